"use strict";
// Writes JavaScript's values as a scenario spells them. Whether they are right is uhfsim's to say.

const { UhfsimError } = require("./errors.js");

// uhfsim would read the decimal digits of a number here as hex. Each has its size in bytes.
const codeSizes = new Map([
  ["command", 1],
  ["error", 1],
  ["pc", 2],
  ["access_password", 4],
  ["kill_password", 4],
]);
const durationKeys = new Set([
  "advance",
  "apart",
  "boot_time",
  "delay",
  "every",
  "for",
  "gap",
  "interval",
  "step",
  "time",
  "wait",
]);

/** @param {number} number @param {number} size */
function hexOf(number, size) {
  return number
    .toString(16)
    .toUpperCase()
    .padStart(2 * size, "0");
}

/** @param {number} number @param {string} key */
function spelledNumber(number, key) {
  const size = codeSizes.get(key);
  if (size !== undefined) {
    return hexOf(number, size);
  }
  return durationKeys.has(key) ? `${Math.round(1000 * number)}us` : number;
}

/**
 * In `{0x65: 120}` the key has become "101". An address is understood everywhere with its 0x.
 * @param {string} key
 */
function spelledKey(key) {
  return /^\d+$/.test(key) ? `0x${hexOf(Number(key), 1)}` : key;
}

/**
 * @param {unknown} value
 * @param {string} key The one that it stands under.
 * @returns {any} The value in the types that JSON has.
 */
function spelled(value, key = "") {
  if (typeof value === "number") {
    return spelledNumber(value, key);
  }
  if (ArrayBuffer.isView(value)) {
    return Buffer.from(value.buffer, value.byteOffset, value.byteLength)
      .toString("hex")
      .toUpperCase();
  }
  if (value instanceof Date) {
    return value.toISOString().replace(/(\.000)?Z$/, "");
  }
  if (Array.isArray(value)) {
    return value.map((item) => spelled(item));
  }
  if (typeof value !== "object" || value === null) {
    return value;
  }
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(entries.map(([name, item]) => [spelledKey(name), spelled(item, name)]));
}

/**
 * For a time that the client itself has to count.
 * @param {number | string} timeout
 */
function millisecondsIn(timeout) {
  if (typeof timeout === "number") {
    return timeout;
  }
  const [, count, unit = ""] = /^(\d+(?:\.\d*)?) ?(ms|s|m|h)$/.exec(timeout) ?? [];
  const size = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 }[unit];
  if (!size) {
    throw new UhfsimError(
      `timeout: wanted milliseconds, or text such as "1.5s", but found "${timeout}"`,
    );
  }
  return Number(count) * size;
}

module.exports = { millisecondsIn, spelled };
