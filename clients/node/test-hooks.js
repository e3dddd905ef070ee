"use strict";
/** @import * as api from "./types.js" */

/**
 * What a reader does as its test ends.
 * @typedef {object} Ending
 * @property {(isSkipped: boolean) => Promise<void>} begin Before the hooks that the user adds later.
 * @property {() => Promise<void>} finish After all of the user's hooks. It may throw.
 */

/** node:test runs no `after` hook past one that throws, so the verdicts have to come last. */
class TestHooks {
  /** @type {Ending[]} */
  #endings = [];
  #addHook;
  #isSkipped = false;
  #hasBegun = false;
  #lastTurn = 0;

  /** @param {api.TestContext} test */
  constructor(test) {
    this.#addHook = test.after.bind(test);
    test.after = (...hook) => {
      this.#addHook(...hook);
      this.#goLast();
    };
    // A context does not tell whether its test was skipped.
    const skip = test.skip?.bind(test);
    test.skip = (message) => {
      this.#isSkipped = true;
      skip?.(message);
    };
  }

  /** @param {Ending} ending */
  add(ending) {
    this.#endings.push(ending);
    this.#addHook(() => {
      this.#hasBegun = true;
      return ending.begin(this.#isSkipped);
    });
    this.#goLast();
  }

  #goLast() {
    if (this.#hasBegun) {
      return;
    }
    const turn = ++this.#lastTurn;
    this.#addHook(async () => {
      const endings = turn === this.#lastTurn ? this.#endings : [];
      for (const result of await Promise.allSettled(endings.map((ending) => ending.finish()))) {
        if (result.status === "rejected") {
          throw result.reason;
        }
      }
    });
  }
}

/** @type {WeakMap<api.TestContext, TestHooks>} */
const hooksByTest = new WeakMap();

/** @param {api.TestContext} test @param {Ending} ending */
function endWithTest(test, ending) {
  const hooks = hooksByTest.get(test) ?? new TestHooks(test);
  hooksByTest.set(test, hooks);
  hooks.add(ending);
}

module.exports = { endWithTest };
