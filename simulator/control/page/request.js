// Makes a request's data of what was typed into its fields.

import { Refusal } from "./api.js";
import { hexDigitsOf } from "./typed.js";

/** @import {DeclaredField} from "./api.js" */

/** @param {DeclaredField} field */
export const isTypedInHex = (field) => field.min === undefined || field.is_hex === true;

/**
 * Whether the field's value follows from the form, or from the size of another field.
 * @param {DeclaredField[]} fields
 * @param {number} index
 */
export const isImplied = (fields, index) =>
  fields[index]?.kind === "selector" || countedBy(fields, index) >= 0;

/**
 * @param {DeclaredField[]} fields
 * @param {string[]} values What was typed into each.
 */
export const dataOf = (fields, values) =>
  fields
    .map((_, index) => hexOf(fields, values, index))
    .join(" ")
    .trim();

/**
 * The index of the field whose size this one gives, if that alone settles it; otherwise -1.
 * @param {DeclaredField[]} fields
 * @param {number} index
 */
function countedBy(fields, index) {
  const isCount = (/** @type {number} */ at) => fields[at]?.kind === "count";
  if (index === 0 && !isCount(0)) {
    return fields.findIndex((field) => field.kind === "counted_by_first");
  }
  if (!isCount(index) || isCount(index - 1) || isCount(index + 1)) {
    return -1;
  }
  return fields.findIndex((field, at) => at > index && field.kind === "counted");
}

/**
 * A number outside its declared range is sent all the same, to show what the reader makes of it.
 * @param {DeclaredField[]} fields
 * @param {string[]} values
 * @param {number} index
 */
function hexOf(fields, values, index) {
  const { name, kind, size, min, is_hex } = /** @type {DeclaredField} */ (fields[index]);
  const text = values[index]?.trim() ?? "";
  if (min === undefined) {
    return text;
  }
  const typed = is_hex ? `0x${text.replace(/^0x/i, "")}` : text;
  let number = kind === "selector" ? min : Number(typed || NaN);
  const counted = countedBy(fields, index);
  if (counted >= 0) {
    const digits = hexDigitsOf(values[counted] ?? "");
    number = Math.ceil(digits.length / 2 / (fields[counted]?.size ?? 1));
  }
  const most = 256 ** size - 1;
  if (!Number.isInteger(number) || number < 0 || number > most) {
    const range = is_hex
      ? `hex from 0 to ${most.toString(16).toUpperCase()}`
      : `a whole number from 0 to ${most}`;
    throw new Refusal(`${name}: wanted ${range}, but found "${text}"`);
  }
  return number.toString(16).padStart(2 * size, "0");
}
