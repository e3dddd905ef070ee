// The verdict so far: each entry of `expect`, the warnings and the notes.

import { badge, draw, find, make, say } from "./dom.js";

/** @import {Verdict} from "./api.js" */

/** @param {Verdict} verdict */
export function drawVerdict({ checks, warnings, notes }) {
  const lines = (/** @type {string[]} */ texts, /** @type {"mark" | ""} */ tone) =>
    texts.map((text) =>
      make("li", "", badge(tone ? "warning" : "note", tone), " ", withoutLevel(text)),
    );
  draw(find("#verdict ul", HTMLElement), [checks, warnings, notes], () => [
    ...checks.map(({ name, passed, why }) => {
      const mark = passed ? badge("holds", "good") : badge("fails", "bad");
      return make("li", "", mark, " ", passed ? name : `${name}, but ${why}`);
    }),
    ...lines(warnings, "mark"),
    ...lines(notes, ""),
  ]);
  const holding = checks.filter((check) => check.passed).length;
  const counts = [
    checks.length > 0 ? `${holding} of ${checks.length} checks hold` : "",
    countOf(warnings.length, "warning"),
    countOf(notes.length, "note"),
  ];
  const summary = counts.filter(Boolean).join(" · ");
  say("#verdict-summary", summary);
  find("#verdict-summary", HTMLElement).classList.toggle(
    "mark",
    holding < checks.length || warnings.length > 0,
  );
  find("#verdict", HTMLElement).hidden = summary === "";
}

/** @param {string} line */
const withoutLevel = (line) => line.replace(/(^uhfsim: | )(warning|note): /, " ").trim();

/**
 * @param {number} count
 * @param {string} noun
 */
const countOf = (count, noun) => (count > 0 ? `${count} ${noun}${count > 1 ? "s" : ""}` : "");
