// The journal as a list of exchanges, newest first.

import { find, make, seconds } from "./dom.js";

/** @import {Field, JournalEvent} from "./api.js" */

/**
 * A request with all that came of it, or one event by itself.
 * @typedef {{events: JournalEvent[], text: string, element: HTMLElement | null}} Entry
 */

const ENTRIES_KEPT = 2000;
const ENTRIES_SHOWN = 60;
const FRAME_FIELDS = ["head", "length", "checksum", "tail", "end", "padding"];
const MOST_PARTS = 8;

export class TrafficView {
  constructor() {
    /** @type {Entry[]} */
    this.entries = [];
    /** @type {Entry[] | null} What was there when the list was paused. */
    this.frozen = null;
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
    this.draw();
  }

  /**
   * @param {JournalEvent[]} events
   * @param {number} missed How many before them were not fetched.
   */
  add(events, missed) {
    if (missed > 0 && events[0]) {
      const { seq, time_us } = events[0];
      const detail = `${missed} earlier events are only in the journal`;
      this.addEvent({ seq, time_us, reader: null, kind: "skipped", detail });
    }
    events.forEach((event) => this.addEvent(event));
    this.entries = this.entries.slice(-ENTRIES_KEPT);
    this.draw();
  }

  /** @param {JournalEvent} event */
  addEvent(event) {
    let entry = this.entries.at(-1);
    if (!entry || !belongsWith(event, entry.events[0])) {
      entry = { events: [], text: "", element: null };
      this.entries.push(entry);
    }
    const { reader, kind, command, name, bytes, detail, tag, why } = event;
    entry.events.push(event);
    entry.text += ` ${[reader, kind, command, name, bytes, detail, tag, why].join(" ")}`.toLowerCase();
    entry.element = null;
  }

  draw() {
    const words = this.filter.value.toLowerCase().split(" ");
    const shown = (this.frozen ?? this.entries)
      .filter((entry) => words.every((word) => entry.text.includes(word)))
      .filter((entry) => !this.failuresOnly.checked || hasFailed(entry))
      .slice(-ENTRIES_SHOWN)
      .map((entry) => (entry.element ??= entryElement(entry)));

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

/** @param {Entry} entry */
const hasFailed = (entry) => entry.events.some((event) => event.why);

/** @param {JournalEvent} event */
function caption({ kind, name, detail, bits, tag }) {
  const what = kind === "request" ? name : [kind, name].filter(Boolean).join(" ");
  return [what, tag, detail ?? bits].filter(Boolean).join(": ");
}

/** @param {Entry} entry */
function entryElement(entry) {
  const first = /** @type {JournalEvent} */ (entry.events[0]);
  const effects = entry.events.slice(1).filter((event) => !event.bytes && !event.why);
  const heading = make(
    "div",
    "title",
    make("span", "mono faint", seconds(first.time_us)),
    make("span", "faint", first.reader ?? ""),
    make(first.bytes ? "strong" : "span", "", caption(first)),
    ...effects.map((event) => make("span", "faint", caption(event))),
  );
  const row = make("li", first.bytes ? "" : "aside", heading);
  row.classList.toggle("failed", hasFailed(entry));
  for (const event of entry.events) {
    row.append(...messageElements(event));
    if (event.why) {
      row.append(make("p", "why", event.why));
    }
  }
  return row;
}

/** @param {JournalEvent} event */
function messageElements({ kind, bytes, decoded }) {
  if (!bytes) {
    return [];
  }
  const isInbound = kind === "request" || kind === "noise";
  const parts = decoded ?? [{ title: "noise", fields: [{ name: "ignored", bytes }] }];
  const elements = parts.slice(0, MOST_PARTS).map(({ title, fields }) => {
    const arrow = make("span", "arrow", isInbound ? "→" : "←");
    arrow.title = title;
    const labelled = make("div", "fields", ...fields.map(fieldElement));
    return make("div", `message ${isInbound ? kind : "outbound"}`, arrow, labelled);
  });
  if (parts.length > MOST_PARTS) {
    elements.push(make("div", "hint", `and ${parts.length - MOST_PARTS} more`));
  }
  return elements;
}

/** @param {Field} field */
function fieldElement({ name, bytes, meaning }) {
  const isFrame = FRAME_FIELDS.includes(name) && !meaning?.startsWith("wrong");
  // "05 (tag command failed)" already has its 05 above it.
  const said = meaning?.replace(/^.. \((.*)\)$/, "$1");
  const addsNothing = !said || isFrame || Number(said) === Number(bytes) || name === "command";
  return make(
    "span",
    isFrame ? "field frame" : "field",
    make("span", "mono", name === "padding" ? "…" : bytes),
    make("span", "label", addsNothing ? name : `${name}: ${said}`),
  );
}
