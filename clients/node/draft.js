"use strict";

const fs = require("node:fs");
const { spelled } = require("./values.js");

/**
 * The way to what stands on each line, where JSON has one value to a line.
 * @param {unknown} value
 * @param {string} keys
 * @returns {string[]}
 */
function keysByLine(value, keys) {
  const entries = typeof value === "object" && value !== null ? Object.entries(value) : [];
  const inner = entries.flatMap(([key, item]) =>
    keysByLine(item, Array.isArray(value) ? `${keys}[${key}]` : `${keys}.${key}`),
  );
  return entries.length > 0 ? [keys, ...inner, keys] : [keys];
}

/** A scenario that was given as text or as an object, and so needs a file for uhfsim to read. */
class Draft {
  #tree;

  /** @param {string | object} scenario @param {string} path */
  constructor(scenario, path) {
    this.path = path;
    this.#tree = typeof scenario === "string" ? undefined : spelled(scenario);
    const text = typeof scenario === "string" ? scenario : JSON.stringify(this.#tree, null, 1);
    fs.writeFileSync(path, text, { flag: "wx", mode: 0o600 });
    // The user's CSV files are not beside a draft.
    this.arguments = text.includes("rows") ? [path, "--rows-from", "."] : [path];
  }

  remove() {
    fs.rmSync(this.path, { force: true });
  }

  /**
   * Names each place in the file as the user wrote it: an object has keys, and no lines.
   * @param {string} message
   */
  inUsersTerms(message) {
    const [start, ...places] = message.split(this.path);
    if (!this.#tree || places.length === 0) {
      return [start, ...places].join("scenario");
    }
    const keys = keysByLine(this.#tree, "scenario");
    const named = places.map((rest) =>
      rest.replace(/^(?::(\d+):\d+)?/, (_, line) => keys[line - 1] ?? "scenario"),
    );
    return [start, ...named].join("");
  }
}

module.exports = { Draft };
