"use strict";
/** @import * as api from "./types.js" */

const { Control } = require("./control.js");
const { UhfsimError, VerdictError } = require("./errors.js");
const { ServerProcess } = require("./process.js");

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

  async check() {
    const verdict = await this.verdict({ strict: this.#settings.strict });
    const failed = verdict.checks.filter((check) => !check.passed);
    const lines = failed.map((check) => `wanted: ${check.name}\n   but: ${check.why}`);
    lines.push(...(this.#settings.allowWarnings ? [] : verdict.warnings));
    if (lines.length > 0) {
      const message = [
        "uhfsim's verdict is a failure",
        ...lines,
        trafficTitle,
        await this.traffic(),
      ];
      throw new VerdictError(this.#server.withoutDraft(message.join("\n")));
    }
  }

  async stop() {
    if (this.#isRunning) {
      this.#isRunning = false;
      await this.#server.stop();
    }
  }

  async finish() {
    try {
      if (this.#isRunning && this.#settings.judge !== false) {
        await this.check();
      }
    } finally {
      await this.stop();
    }
  }
}

/**
 * For a test that has failed by itself, and is not judged.
 * @param {api.Simulator} reader
 */
async function stopWithTraffic(reader) {
  const traffic = await reader.traffic().catch((error) => error.message);
  await reader.stop().catch(() => {});
  return `${trafficTitle}\n${traffic}`;
}

/** @type {typeof api.start} */
async function start(scenario, settings = {}) {
  const server = new ServerProcess(scenario, settings.options ?? []);
  const ready = await server.readyLine();
  const reader = withLinks(new Simulator(server, ready, settings), ready.readers[0]);
  const { test } = settings;
  test?.after(async () => {
    if (Reflect.get(test, "error")) {
      test.diagnostic(await stopWithTraffic(reader));
    }
    await reader.finish();
  });
  return reader;
}

/** @type {typeof api.withSimulator} */
async function withSimulator(scenario, body, settings) {
  const reader = await start(scenario, settings);
  let result;
  try {
    result = await body(reader);
  } catch (error) {
    const traffic = await stopWithTraffic(reader);
    // Runners differ in which of the two they show.
    for (const key of error instanceof VerdictError ? [] : ["stack", "message"]) {
      Reflect.set(Object(error), key, `${Reflect.get(Object(error), key)}\n${traffic}`);
    }
    throw error;
  }
  await reader.finish();
  return result;
}

module.exports = { start, withSimulator };
