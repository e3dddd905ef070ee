// The control API, and the shapes of what it gives.

/**
 * @typedef {{mode: string, reading: boolean, selected: number[], selected_by: string,
 *   power: number, record_types: string[]}} DialectStatus
 * @typedef {{type: string, address: string, clients: number}} LinkStatus
 * @typedef {{name: string, links: LinkStatus[], baud: number, antennas: number[], relays: number[],
 *   trigger: string} & Record<string, unknown>} ReaderStatus
 * @typedef {{time_us: number, clock: string, seq: number, resets: number, tag_changes: number,
 *   faults: Record<string, unknown>[], readers: ReaderStatus[], timeline?: string,
 *   waiting_for_host?: boolean}} Status
 * @typedef {{checks: {name: string, passed: boolean, why: string}[], warnings: string[],
 *   notes: string[]}} Verdict
 * @typedef {{name: string, type: string, id: string, killed: boolean, min_power: number,
 *   read_rate: number}} TagSummary
 * @typedef {{at: string | null, count: number, tags: TagSummary[]}} Place
 * @typedef {{name: string, bytes: string, meaning?: string, urn?: string}} Field
 * @typedef {{title: string, fields: Field[], problem?: string}} Decoded
 * @typedef {{seq: number, time_us: number, reader: string | null, kind: string, command?: string,
 *   name?: string, bytes?: string, bits?: string, detail?: string, tag?: string, why?: string,
 *   decoded?: Decoded[]}} JournalEvent
 * @typedef {{name: string, type: string, id: string, chip?: string, urn?: string,
 *   banks: {name: string, bytes: string}[], locks?: Record<string, string>, eas?: boolean,
 *   read_protected?: boolean, killed?: boolean, block_size?: number, protected?: number[],
 *   latest_write: {bank: number, offset: number, size: number} | null}} Memory
 * @typedef {{name: string, block?: string, address: number, bytes: string, value: string,
 *   until_restart?: string}} Parameter
 * @typedef {{reader: string} & Record<string, {parameters: Parameter[]}>} Eeprom
 * @typedef {{name: string, kind: string, size: number, example: string, min?: number, max?: number,
 *   names?: string[], is_hex?: boolean}} DeclaredField
 * @typedef {{command: string, name: string, is_for_one_tag: boolean, fields: DeclaredField[]}} Command
 * @typedef {(action: Record<string, unknown>) => Promise<boolean>} Act
 */

/** The server answered, and said no. */
export class Refusal extends Error {}

// The token stands after the # of the address, which a browser never sends.
// It is not read as a form would be, where + is a space.
const token = location.hash
  .match(/[#&]token=(.*)/)?.[1]
  ?.replace(/%([0-9A-F]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));

/**
 * @param {string} route
 * @param {unknown} [body] Makes it a POST.
 */
export async function call(route, body) {
  const headers = new Headers({ "Content-Type": "application/json" });
  if (token) {
    headers.set("Authorization", `Bearer ${token}`);
  }
  const request = body === undefined ? {} : { method: "POST", body: JSON.stringify(body) };
  const response = await fetch(`v1/${route}`, { headers, ...request });
  if (response.status === 401) {
    throw new Refusal("uhfsim asks for its token: add #token=TOKEN to the address, and reload.");
  }
  if (!response.ok) {
    // The place in a body that the user never saw would not help.
    throw new Refusal((await response.json()).error.replace(/^body:\d+:\d+: /, ""));
  }
  return response;
}

/**
 * @param {string} route
 * @param {Record<string, string>} [query]
 * @returns {Promise<unknown>}
 */
async function get(route, query = {}) {
  return (await call(`${route}?${new URLSearchParams(query)}`)).json();
}

export const getStatus = () => /** @type {Promise<Status>} */ (get("status"));

/** @param {string} tag */
export const getMemory = (tag) => /** @type {Promise<Memory>} */ (get("memory", { tag }));

/** @param {string} reader */
export const getEeprom = (reader) => /** @type {Promise<Eeprom>} */ (get("eeprom", { reader }));

/**
 * @param {string} match
 * @param {number} limit For each place.
 */
export async function getPlaces(match, limit) {
  const body = await get("places", { match, limit: String(limit) });
  return /** @type {{places: Place[]}} */ (body).places;
}

/** @param {string} tag */
export const getTag = (tag) =>
  /** @type {Promise<Record<string, unknown>>} */ (get("tag", { tag }));

/** @param {string} reader */
export const getCommands = (reader) =>
  /** @type {Promise<Record<string, Command[]>>} */ (get("commands", { reader }));

export const getVerdict = () => /** @type {Promise<Verdict>} */ (get("verdict"));

/**
 * @param {number} since
 * @param {number} limit The newest this many.
 * @param {boolean} failed Only those that have a `why`.
 */
export async function getEvents(since, limit, failed = false) {
  const query = { since: String(since), limit: String(limit), failed: String(failed) };
  const body = await get("journal", { ...query, decode: "true" });
  return /** @type {{events: JournalEvent[]}} */ (body).events;
}

/**
 * @param {{reader: string, dialect: string, command: string, data: string}} request
 * @returns {Promise<JournalEvent[]>} What came of it.
 */
export async function sendCommand(request) {
  return (await (await call("requests", request)).json()).events;
}
