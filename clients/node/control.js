"use strict";
/** @import * as api from "./types.js" */

const http = require("node:http");
const { text } = require("node:stream/consumers");
const { UhfsimError } = require("./errors.js");
const { millisecondsIn, spelled } = require("./values.js");

const eventFields = "reader command seq time_us name bytes bits tag detail why".split(" ");

/**
 * A reader may be given by its name alone.
 * @param {api.Target | string} [target]
 */
function keysOf(target) {
  return typeof target === "string" ? { reader: target } : target;
}

/** @implements {api.Control} */
class Control {
  #headers;

  /** @param {string} url @param {string} [token] */
  constructor(url, token) {
    this.url = url;
    this.#headers = {
      "Content-Type": "application/json",
      ...(token ? { Authorization: `Bearer ${token}` } : {}),
    };
  }

  /** @type {api.Control["act"]} */
  async act(...actions) {
    await this.#call("/v1/actions", JSON.stringify(spelled(actions)));
  }

  /** @type {api.Control["move"]} */
  move(tag, to) {
    return this.act({ move: { tag, to } });
  }

  /** @type {api.Control["carry"]} */
  carry(tag, through, duration, times) {
    return this.act({ carry: { tag, through, for: duration, ...times } });
  }

  /** @type {api.Control["addTag"]} */
  addTag(keys) {
    return this.act({ add_tag: keys });
  }

  /** @type {api.Control["removeTag"]} */
  removeTag(name) {
    return this.act({ remove_tag: name });
  }

  /** @type {api.Control["setTag"]} */
  setTag(tag, keys) {
    return this.act({ set_tag: { tag, ...keys } });
  }

  /** @type {api.Control["trigger"]} */
  trigger(level, target) {
    return this.act({ trigger: { level, ...keysOf(target) } });
  }

  /** @type {api.Control["antennas"]} */
  antennas(connected, target) {
    return this.act({ antennas: { connected, ...keysOf(target) } });
  }

  /** @type {api.Control["configure"]} */
  configure(settings, target) {
    return this.act({ configure: { settings, ...keysOf(target) } });
  }

  /** @type {api.Control["powerCycle"]} */
  powerCycle(duration, target) {
    return this.act({ power_cycle: { for: duration, ...keysOf(target) } });
  }

  /** @type {api.Control["disconnect"]} */
  disconnect(duration, target) {
    return this.act({ disconnect: { for: duration, ...keysOf(target) } });
  }

  /** @type {api.Control["halfOpen"]} */
  halfOpen(target) {
    return this.act({ half_open: { ...keysOf(target) } });
  }

  /** @type {api.Control["send"]} */
  send(bytes, target) {
    return this.act({ send: { bytes, ...keysOf(target) } });
  }

  /** @type {api.Control["addFault"]} */
  addFault(keys) {
    return this.act({ add_fault: keys });
  }

  /** @type {api.Control["removeFault"]} */
  removeFault(name) {
    return this.act({ remove_fault: name });
  }

  /** @type {api.Control["clearFaults"]} */
  clearFaults() {
    return this.act({ clear_faults: true });
  }

  /** @type {api.Control["advance"]} */
  advance(duration) {
    return this.act({ advance: duration });
  }

  /** @type {api.Control["reset"]} */
  reset() {
    return this.act({ reset: true });
  }

  /** @type {api.Control["tag"]} */
  tag(name) {
    return this.#view("tag", { tag: name });
  }

  /** @type {api.Control["bank"]} */
  async bank(tag, name = "user") {
    /** @type {{banks: {name: string, bytes: string}[]}} */
    const { banks } = await this.#view("memory", { tag });
    const bank = banks.find(
      (one) => banks.length === 1 || one.name.toLowerCase() === name.toLowerCase(),
    );
    if (!bank) {
      throw new UhfsimError(`a tag has no bank "${name}"; they are reserved, epc, tid and user`);
    }
    return Buffer.from(bank.bytes, "hex");
  }

  /** @type {api.Control["state"]} */
  state(form) {
    return this.#view("state", { defaults: true, ...form });
  }

  /** @type {api.Control["status"]} */
  status() {
    return this.#view("status", {});
  }

  /** @type {api.Control["reads"]} */
  reads(target) {
    return this.#view("reads", { ...keysOf(target) });
  }

  /** @type {api.Control["eeprom"]} */
  eeprom(target) {
    return this.#view("eeprom", { ...keysOf(target) });
  }

  /** @type {api.Control["verdict"]} */
  verdict(rules) {
    return this.#view("verdict", { ...rules });
  }

  /** @type {api.Control["journal"]} */
  async journal(query) {
    const { events, notes } = await this.#view("journal", { ...query });
    if (notes && events.length === 0) {
      await this.#refuseImpossible(query?.command, query?.reader);
      console.error(`uhfsim: note: ${notes[0]}`);
    }
    return events;
  }

  /** @type {api.Control["requests"]} */
  async requests(command, target) {
    const query = { kind: "request", command, decode: true, ...keysOf(target) };
    return (await this.journal(query)).map(({ decoded, ...event }) => {
      const fields = decoded?.[0]?.fields.map(({ name, bytes }) => [name, bytes]) ?? [];
      return { ...event, fields: Object.fromEntries(fields) };
    });
  }

  /** @type {api.Control["traffic"]} */
  traffic(limit = 20) {
    return this.#get("journal", { format: "excerpt", limit });
  }

  /** @type {api.Control["waitFor"]} */
  async waitFor(kind, { since = 0, timeout = 10_000, ...fields } = {}) {
    const unknown = Object.keys(spelled(fields)).find((name) => !eventFields.includes(name));
    if (unknown) {
      throw new UhfsimError(
        `no event has a field "${unknown}"; they are ${eventFields.join(", ")}`,
      );
    }
    const patience = millisecondsIn(timeout);
    const deadline = performance.now() + patience;
    // The journal can look for these two by itself.
    const { reader, command, ...wanted } = spelled(fields);
    await this.#refuseImpossible(fields.command, reader);
    for (let wait = patience; ; wait = Math.max(0, deadline - performance.now())) {
      const { events } = await this.#view("journal", { kind, reader, command, since, wait });
      for (const event of events) {
        if (Object.keys(wanted).every((key) => event[key] === wanted[key])) {
          return event;
        }
        since = event.seq;
      }
      if (wait === 0) {
        const what = JSON.stringify(spelled(fields));
        throw new UhfsimError(
          `no ${kind} event with ${what} came within ${patience} ms${await this.#clockHint()}\n` +
            `The last traffic:\n${await this.traffic()}`,
        );
      }
    }
  }

  async #clockHint() {
    const status = await this.status();
    if (status.waiting_for_host) {
      return "; the clock still waits for a host";
    }
    return status.clock === "manual" ? "; the clock is manual, and moves only by advance" : "";
  }

  /**
   * Throws for a command that no host sends unless the caller meant another. An opcode that the
   * readers lack may yet be sent, so that alone is not enough.
   * @param {api.Command} [command] @param {string} [reader]
   */
  async #refuseImpossible(command, reader) {
    if (command === undefined) {
      return;
    }
    /** @param {api.Command} someCommand */
    const lookUp = (someCommand) =>
      this.#view("journal", { command: someCommand, reader, limit: 1 });
    const { events, notes } = await lookUp(command);
    if (!notes || events.length > 0) {
      return;
    }
    if (typeof command === "string" && !/^(0x)?[0-9a-f]{2}$/i.test(command)) {
      throw new UhfsimError(`${notes[0]}, so no event can have it; check the \`dialect\``);
    }
    const digits = String(command);
    if (typeof command === "number" && digits.length === 2 && !(await lookUp(digits)).notes) {
      throw new UhfsimError(`${notes[0]}, which is ${command} in hex; write 0x${command}`);
    }
  }

  /** @param {string} route @param {api.Keys} query */
  async #view(route, query) {
    return JSON.parse(await this.#get(route, query));
  }

  /** @param {string} route @param {api.Keys} query */
  #get(route, query) {
    const pairs = Object.entries(spelled(query)).map(
      ([name, value]) => `${name}=${encodeURIComponent(value)}`,
    );
    return this.#call(`/v1/${route}?${pairs.join("&")}`);
  }

  /** @param {string} target @param {string} [body] */
  async #call(target, body) {
    // An agent of its own knows no proxy, and keeps no socket open.
    const options = {
      method: body ? "POST" : "GET",
      headers: this.#headers,
      agent: new http.Agent(),
    };
    /** @type {http.IncomingMessage} */
    const response = await new Promise((resolve, reject) => {
      const request = http.request(new URL(target, this.url), options, resolve);
      request.on("error", (error) => {
        reject(new UhfsimError(`uhfsim does not answer at ${this.url}: ${error.message}`));
      });
      request.end(body);
    });
    const reply = await text(response);
    if (response.statusCode !== 200) {
      // The body is ours, so a place in it would tell the caller nothing.
      throw new UhfsimError(JSON.parse(reply).error.replace(/^body:\d+:\d+: /, ""));
    }
    return reply;
  }
}

module.exports = { Control };
