"use strict";
/** @import * as api from "./types.js" */

const http = require("node:http");
const { text } = require("node:stream/consumers");
const { UhfsimError } = require("./errors.js");
const { spelled } = require("./values.js");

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
    return this.act({ trigger: { level, ...target } });
  }

  /** @type {api.Control["antennas"]} */
  antennas(connected, target) {
    return this.act({ antennas: { connected, ...target } });
  }

  /** @type {api.Control["configure"]} */
  configure(settings, target) {
    return this.act({ configure: { settings, ...target } });
  }

  /** @type {api.Control["powerCycle"]} */
  powerCycle(duration, target) {
    return this.act({ power_cycle: { for: duration, ...target } });
  }

  /** @type {api.Control["disconnect"]} */
  disconnect(duration, target) {
    return this.act({ disconnect: { for: duration, ...target } });
  }

  /** @type {api.Control["halfOpen"]} */
  halfOpen(target) {
    return this.act({ half_open: { ...target } });
  }

  /** @type {api.Control["send"]} */
  send(bytes, target) {
    return this.act({ send: { bytes, ...target } });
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

  /** @type {api.Control["state"]} */
  state(form) {
    return this.#view("state", { defaults: true, ...form });
  }

  /** @type {api.Control["status"]} */
  status() {
    return this.#view("status", {});
  }

  /** @type {api.Control["eeprom"]} */
  eeprom(target) {
    return this.#view("eeprom", { ...target });
  }

  /** @type {api.Control["verdict"]} */
  verdict(rules) {
    return this.#view("verdict", { ...rules });
  }

  /** @type {api.Control["journal"]} */
  async journal(query) {
    return (await this.#view("journal", { ...query })).events;
  }

  /** @type {api.Control["requests"]} */
  requests(command, target) {
    return this.journal({ kind: "request", command, ...target });
  }

  /** @type {api.Control["traffic"]} */
  traffic(limit = 20) {
    return this.#get("journal", { format: "text", limit });
  }

  /** @type {api.Control["waitFor"]} */
  async waitFor(kind, { since = 0, timeout = 10_000, ...fields } = {}) {
    const deadline = performance.now() + timeout;
    // The journal can look for these two by itself.
    const { reader, command, ...wanted } = spelled(fields);
    for (let wait = timeout; ; wait = Math.max(0, deadline - performance.now())) {
      for (const event of await this.journal({ kind, reader, command, since, wait })) {
        if (Object.keys(wanted).every((key) => Reflect.get(event, key) === wanted[key])) {
          return event;
        }
        since = event.seq;
      }
      if (wait === 0) {
        const what = JSON.stringify(spelled(fields));
        throw new UhfsimError(`no ${kind} event with ${what} came within ${timeout} ms`);
      }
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
      throw new UhfsimError(JSON.parse(reply).error);
    }
    return reply;
  }
}

module.exports = { Control };
