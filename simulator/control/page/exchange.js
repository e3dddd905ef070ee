// One exchange, field by field.

import { badge, make, seconds } from "./dom.js";

/** @import {Field, JournalEvent} from "./api.js" */

const FRAME_FIELDS = ["head", "length", "checksum", "tail", "end", "padding"];
const MOST_PARTS = 8;

/** @param {JournalEvent[]} events */
export const hasFailed = (events) => events.some((event) => event.why);

/**
 * A selection that reaches into frames is copied as their bytes, a frame to a line.
 * @param {ClipboardEvent} event
 */
export function copyBytes(event) {
  const selection = getSelection();
  const lines = [...document.querySelectorAll(".fields")].flatMap((frame) => {
    const fields = [...frame.children].filter((field) => selection?.containsNode(field, true));
    const hex = fields.map((field) => field.getAttribute("data-bytes")).join("");
    return hex ? [hex.replace(/..(?!$)/g, "$& ")] : [];
  });
  if (lines.length > 0 && !selection?.isCollapsed) {
    event.clipboardData?.setData("text/plain", lines.join("\n"));
    event.preventDefault();
  }
}

/** @param {JournalEvent} event */
function caption({ kind, name, detail, bits, tag }) {
  const what = kind === "request" ? name : [kind, name].filter(Boolean).join(" ");
  return [what, tag, detail ?? bits].filter(Boolean).join(": ");
}

/**
 * @param {JournalEvent[]} events A request and all that came of it, or one event by itself.
 * @param {number} count How often the like has come.
 */
export function exchangeElement(events, count = 1) {
  const first = /** @type {JournalEvent} */ (events[0]);
  const effects = events.slice(1).filter((event) => !event.bytes && !event.why);
  const heading = make(
    "div",
    "title",
    make("span", "mono faint", seconds(first.time_us)),
    make("span", "faint", first.reader ?? ""),
    make(first.bytes ? "strong" : "span", "", caption(first)),
    ...(count > 1 ? [badge(`latest of ${count.toLocaleString("en")}`)] : []),
    ...effects.map((event) => make("span", "faint", caption(event))),
  );
  const row = make("li", first.bytes ? "" : "aside", heading);
  row.classList.toggle("failed", hasFailed(events));
  for (const event of events) {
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
    const isText = kind === "record" && fields.some(spellsItsMeaning);
    const labelled = make("div", "fields", ...fields.map((field) => fieldElement(field, isText)));
    return make("div", `message ${isInbound ? kind : "outbound"}`, arrow, labelled);
  });
  if (parts.length > MOST_PARTS) {
    elements.push(make("div", "hint", `and ${parts.length - MOST_PARTS} more`));
  }
  return elements;
}

/** @param {string} hex */
const textOf = (hex) => hex.replace(/../g, (byte) => String.fromCharCode(parseInt(byte, 16)));

/** @param {Field} field */
const spellsItsMeaning = ({ bytes, meaning = "" }) =>
  meaning.length > 1 && textOf(bytes).endsWith(meaning);

/**
 * @param {Field} field
 * @param {boolean} isInText Whether its record is made of characters.
 */
function fieldElement({ name, bytes, meaning, urn }, isInText) {
  const isFrame = FRAME_FIELDS.includes(name) && !meaning?.startsWith("wrong");
  const isText = isInText && !FRAME_FIELDS.includes(name) && /^[ -~]+$/.test(textOf(bytes));
  // "05 (tag command failed)" already has its 05 above it.
  const said = urn ?? (isText ? "" : meaning?.replace(/^.. \((.*)\)$/, "$1"));
  const addsNothing = !said || isFrame || Number(said) === Number(bytes) || name === "command";
  const shown = isText ? textOf(bytes) : bytes;
  const element = make(
    "span",
    isFrame ? "field frame" : "field",
    make("span", isText ? "mono text" : "mono", name === "padding" ? "…" : shown),
    make("span", "label", addsNothing ? name : `${name}: ${said}`),
  );
  element.dataset.bytes = bytes;
  return element;
}
