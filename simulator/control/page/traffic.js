// The journal as a list of exchanges, newest first.

import { find } from "./dom.js";
import { exchangeElement, hasFailed } from "./exchange.js";

/** @import {JournalEvent} from "./api.js" */

/**
 * A request with all that came of it, or one event by itself. Of an event that came `count` times,
 * it has the latest.
 * @typedef {{events: JournalEvent[], count: number, text: string, element: HTMLElement | null}} Entry
 */

const ENTRIES_KEPT = 2000;
const OLDER_FAILURES_KEPT = 500;
const ENTRIES_SHOWN = 60;
const REPEATING_KINDS = ["record", "wiegand", "relay", "buzzer", "skipped"];
// After so many other entries, the row that counts a repeat is out of sight, and a new one starts.
const ENTRIES_PER_FOLD = 20;

export class TrafficView {
  constructor() {
    /** @type {Entry[]} */
    this.entries = [];
    /** @type {Entry[] | null} What was there when the list was paused. */
    this.frozen = null;
    /** @type {Map<string, Entry>} The entry that counts each repeating event. */
    this.folds = new Map();
    this.entriesSinceFold = 0;
    /** @type {Entry | null} That of the last event. */
    this.latest = null;
    this.filter = find("#filter", HTMLInputElement);
    this.failuresOnly = find("#failures", HTMLInputElement);
    this.filter.addEventListener("input", () => this.draw());
    this.failuresOnly.addEventListener("change", () => this.draw());

    const pause = find("#pause", HTMLButtonElement);
    pause.addEventListener("click", () => {
      this.frozen = this.frozen ? null : [...this.entries];
      pause.setAttribute("aria-pressed", String(this.frozen !== null));
      this.draw();
    });
  }

  clear() {
    this.entries = [];
    this.folds.clear();
    this.latest = null;
    this.draw();
  }

  /**
   * @param {JournalEvent[]} events
   * @param {number} missed How many before them were not fetched.
   * @param {JournalEvent[]} missedFailures Those of them that have a `why`.
   */
  add(events, missed, missedFailures) {
    missedFailures.forEach((event) => this.addEvent(event));
    if (missed > 0 && events[0]) {
      const { seq, time_us } = events[0];
      const detail = `${missed} earlier events are only in the journal`;
      this.addEvent({ seq, time_us, reader: null, kind: "skipped", detail });
    }
    events.forEach((event) => this.addEvent(event));
    // Records come in any number, and must not push a failure out.
    const older = this.entries.slice(0, -ENTRIES_KEPT).filter((entry) => hasFailed(entry.events));
    this.entries = [...older.slice(-OLDER_FAILURES_KEPT), ...this.entries.slice(-ENTRIES_KEPT)];
    this.draw();
  }

  /** @param {JournalEvent} event */
  addEvent(event) {
    if (!this.latest || !belongsWith(event, this.latest.events[0])) {
      this.latest = this.newEntry(event);
    }
    const entry = this.latest;
    const { reader, kind, command, name, bytes, detail, tag, why } = event;
    entry.events.push(event);
    entry.text +=
      ` ${[reader, kind, command, name, bytes, detail, tag, why].join(" ")}`.toLowerCase();
    entry.element = null;
  }

  /**
   * A repeat takes the place of the entry that it repeats, and so pushes nothing down.
   * @param {JournalEvent} event
   */
  newEntry({ reader, kind, name, tag, detail, why }) {
    /** @type {Entry} */
    const entry = { events: [], count: 1, text: "", element: null };
    if (!REPEATING_KINDS.includes(kind) || why) {
      this.entriesSinceFold = (this.entriesSinceFold + 1) % ENTRIES_PER_FOLD;
      if (this.entriesSinceFold === 0) {
        this.folds.clear();
      }
      this.entries.push(entry);
      return entry;
    }
    const key = JSON.stringify([reader, kind, name, tag, kind === "relay" ? detail : ""]);
    const earlier = this.folds.get(key);
    const index = earlier ? this.entries.lastIndexOf(earlier) : -1;
    if (earlier && index >= 0) {
      entry.count += earlier.count;
      this.entries[index] = entry;
    } else {
      this.entries.push(entry);
    }
    if (this.folds.size > ENTRIES_KEPT) {
      this.folds.clear();
    }
    this.folds.set(key, entry);
    return entry;
  }

  draw() {
    const words = this.filter.value.toLowerCase().split(" ");
    const shown = (this.frozen ?? this.entries)
      .filter((entry) => words.every((word) => entry.text.includes(word)))
      .filter((entry) => !this.failuresOnly.checked || hasFailed(entry.events))
      .slice(-ENTRIES_SHOWN)
      .map((entry) => (entry.element ??= exchangeElement(entry.events, entry.count)));

    // Rows that stay are not touched, so that a selection in them lasts.
    const list = find("#traffic", HTMLElement);
    const wanted = new Set(/** @type {Element[]} */ (shown));
    [...list.children].filter((row) => !wanted.has(row)).forEach((row) => row.remove());
    /** @type {HTMLElement | null} */
    let below = null;
    for (const row of shown) {
      if (!row.isConnected) {
        list.insertBefore(row, below);
      }
      below = row;
    }
    find("#quiet", HTMLElement).hidden = shown.length > 0;
  }
}

/**
 * @param {JournalEvent} event
 * @param {JournalEvent | undefined} first
 */
function belongsWith(event, first) {
  if (first?.reader !== event.reader || first.time_us !== event.time_us) {
    return false;
  }
  const isSideEffect = event.kind === "relay" || event.kind === "buzzer";
  if (first.kind === "request") {
    return isSideEffect || (event.kind !== "request" && event.command === first.command);
  }
  return isSideEffect && (first.kind === "record" || first.kind === "wiegand");
}
