// Which antennas a reader uses, and why it does not see a tag.

/** @import {DialectStatus, ReaderStatus, TagSummary} from "./api.js" */

/**
 * Each dialect's status stands under its name.
 * @param {ReaderStatus} reader
 */
export function dialectsOf(reader) {
  const entries = /** @type {[string, DialectStatus][]} */ (Object.entries(reader));
  return entries.filter(([, status]) => status.mode !== undefined);
}

/**
 * @param {ReaderStatus} reader
 * @param {number} antenna
 */
const usersOf = (reader, antenna) =>
  dialectsOf(reader).filter(([, status]) => status.selected.includes(antenna));

/**
 * @param {ReaderStatus} reader
 * @param {number} antenna
 */
export const isSelectedBy = (reader, antenna) => usersOf(reader, antenna).length > 0;

/**
 * @param {ReaderStatus} reader
 * @param {number} antenna
 */
export function selectionNote(reader, antenna) {
  const names = usersOf(reader, antenna).map(([dialect]) => dialect);
  if (names.length === 0) {
    return "not selected";
  }
  return names.length === dialectsOf(reader).length ? "selected" : `selected for ${names}`;
}

/** @param {ReaderStatus} reader */
export const howToSelect = (reader) =>
  dialectsOf(reader)
    .map(([dialect, status]) => `${dialect}: ${status.selected_by}`)
    .join("\n");

/**
 * Empty if it is always seen there.
 * @param {TagSummary} tag
 * @param {ReaderStatus} reader
 * @param {number} antenna
 */
export function whyUnseen(tag, reader, antenna) {
  const users = usersOf(reader, antenna).map(([, status]) => status);
  const power = Math.max(...users.map((status) => status.power));
  const reasons = {
    "it is killed": tag.killed,
    "antenna unplugged": !reader.antennas.includes(antenna),
    "antenna not selected": !isSelectedBy(reader, antenna),
    [`needs power ${tag.min_power}, has ${power}`]: tag.min_power > power,
  };
  const reason = Object.keys(reasons).find((text) => reasons[text]);
  if (reason) {
    return `Not seen: ${reason}`;
  }
  const reading = users.filter((status) => status.reading);
  if (reading.length > 0 && !reading.some((status) => status.record_types.includes(tag.type))) {
    return `No records: the settings leave out ${tag.type} tags`;
  }
  return tag.read_rate < 1 ? `Missed ${Math.round(100 * (1 - tag.read_rate))}% of the time` : "";
}
