"use strict";
/** @import * as api from "./types.js" */

const { Control } = require("./control.js");
const { UhfsimError, VerdictError } = require("./errors.js");
const { ServerProcess } = require("./process.js");
const { checkSettings } = require("./settings.js");
const { endWithTest } = require("./test-hooks.js");

const trafficTitle = "uhfsim's last traffic:";

/** @param {string} address */
function splitAddress(address) {
  const colon = address.lastIndexOf(":");
  return {
    host: address.slice(0, colon).replace(/^\[|\]$/g, ""),
    port: Number(address.slice(colon + 1)),
  };
}

/**
 * Gives `target` the links of one entry of the ready line.
 * @template {object} Target
 * @param {Target} target
 * @param {Record<string, string>} entry
 */
function withLinks(target, entry) {
  /** @param {string} kind */
  const link = (kind) => {
    const address = entry[kind];
    if (address === undefined) {
      throw new UhfsimError(
        `there is no ${kind} among this reader's links: ${JSON.stringify(entry)}`,
      );
    }
    return address;
  };
  Object.defineProperties(target, {
    name: { value: entry.name, enumerable: true },
    pty: { get: () => link("pty") },
    tcp: { get: () => link("tcp") },
    udp: { get: () => link("udp") },
    tcpAddress: { get: () => splitAddress(link("tcp")) },
    udpAddress: { get: () => splitAddress(link("udp")) },
  });
  return /** @type {Target & api.Links} */ (target);
}

class Simulator extends Control {
  #server;
  #settings;
  #isRunning = true;
  #owesVerdict = false;
  /** @type {Promise<unknown>} The error of a verdict that was taken early, if it failed. */
  #earlyFailure = Promise.resolve();

  /** @param {ServerProcess} server @param {api.View} ready @param {api.Settings} settings */
  constructor(server, ready, settings) {
    super(ready.control, process.env.UHFSIM_TOKEN);
    this.#server = server;
    this.#settings = settings;
    this.environment = ready.environment ?? {};
    /** @type {Record<string, string>[]} */
    const entries = ready.readers;
    this.readers = Object.fromEntries(entries.map((entry) => [entry.name, withLinks({}, entry)]));
  }

  /** @type {api.Control["act"]} */
  async act(...actions) {
    if (this.#owesVerdict && actions.some((action) => "reset" in action)) {
      await this.#takeOwedVerdict();
    }
    await super.act(...actions);
  }

  async check() {
    const verdict = await this.verdict({ strict: this.#settings.strict });
    const failed = verdict.checks.filter((check) => !check.passed);
    const lines = failed.map((check) => `wanted: ${check.name}\n   but: ${check.why}`);
    lines.push(...(this.#settings.allowWarnings ? [] : verdict.warnings));
    if (lines.length > 0) {
      const message = ["uhfsim's verdict is a failure", ...lines, await this.story()];
      throw new VerdictError(this.#server.withoutDraft(message.join("\n")));
    }
    for (const note of verdict.notes) {
      console.error(this.#server.withoutDraft(note));
    }
  }

  /** The notes and the last traffic, for the report of a failure. */
  async story() {
    const { notes } = await this.verdict();
    return this.#server.withoutDraft([...notes, trafficTitle, await this.traffic()].join("\n"));
  }

  async stop() {
    await this.#takeOwedVerdict();
    if (this.#isRunning) {
      this.#isRunning = false;
      await this.#server.stop();
    }
  }

  /** From here on, a stop or a reset takes the verdict first, and `settle` gives it. */
  oweVerdict() {
    this.#owesVerdict = this.#isRunning && this.#settings.judge !== false;
  }

  finish() {
    this.oweVerdict();
    return this.settle();
  }

  /** Stops, and throws the failure of the verdict that is or was owed. */
  async settle() {
    const failure = await this.#takeOwedVerdict();
    this.#earlyFailure = Promise.resolve();
    await this.stop();
    if (failure) {
      throw failure;
    }
  }

  #takeOwedVerdict() {
    if (this.#owesVerdict) {
      this.#owesVerdict = false;
      this.#earlyFailure = this.check().catch((error) => error);
    }
    return this.#earlyFailure;
  }
}

/**
 * For a test that has failed by itself, and is not judged.
 * @param {Simulator} reader
 */
async function stopWithStory(reader) {
  const story = await reader.story().catch((error) => `${trafficTitle}\n${error.message}`);
  await reader.stop().catch(() => {});
  return story;
}

/** @param {api.Scenario} [scenario] @param {api.Settings} [settings] */
async function start(scenario, settings = {}) {
  checkSettings(settings);
  const server = new ServerProcess(scenario, settings.options ?? []);
  const ready = await server.readyLine();
  const reader = withLinks(new Simulator(server, ready, settings), ready.readers[0]);
  const { test } = settings;
  if (test) {
    endWithTest(test, {
      async begin(isSkipped) {
        if (Reflect.get(test, "error")) {
          test.diagnostic(await stopWithStory(reader));
        } else if (!isSkipped) {
          reader.oweVerdict();
        }
      },
      finish: () => reader.settle(),
    });
  }
  return reader;
}

/** @type {typeof api.withSimulator} */
async function withSimulator(scenario, body, settings) {
  const reader = await start(scenario, settings);
  let result;
  try {
    result = await body(reader);
  } catch (error) {
    const story = await stopWithStory(reader);
    // Runners differ in which of the two they show.
    for (const key of error instanceof VerdictError ? [] : ["stack", "message"]) {
      Reflect.set(Object(error), key, `${Reflect.get(Object(error), key)}\n${story}`);
    }
    throw error;
  }
  await reader.finish();
  return result;
}

module.exports = { start, withSimulator };
