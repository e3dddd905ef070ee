// The faults that can still fire, and a form for another.

import { button, draw, find, make } from "./dom.js";

/** @import {Act, Status} from "./api.js" */

/** Each effect with a value to start from; `true` where it takes none. */
const EFFECTS = {
  drop: "reply",
  delay: "300ms",
  split: "8, 80ms",
  truncate: "5",
  corrupt: "checksum",
  prepend: "00 FF",
  append: "00 FF",
  duplicate: true,
  error: "05",
  reply: "E4 04 82 00 05 91",
  tear: "1",
  mutate: true,
  disconnect: true,
};

/** @param {Act} act */
export function setUpFaults(act) {
  const form = find("#add-fault", HTMLFormElement);
  const effect = find("#add-fault [name=effect]", HTMLSelectElement);
  const value = find("#add-fault [name=value]", HTMLInputElement);
  const suggestValue = () => {
    const example = EFFECTS[/** @type {keyof EFFECTS} */ (effect.value)];
    value.disabled = example === true;
    value.value = String(example);
    value.title = effect.value === "split" ? "After how many bytes, and the gap" : "";
  };
  effect.append(...Object.keys(EFFECTS).map((name) => new Option(name)));
  effect.addEventListener("change", suggestValue);
  suggestValue();

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const [after, gap] = value.value.split(/[\s,]+/);
    const matching = [...new FormData(form)].filter(
      ([key, text]) => text && key !== "effect" && key !== "value",
    );
    const argument = effect.value === "split" ? { after, gap } : value.value;
    act({ add_fault: { ...Object.fromEntries(matching), [effect.value]: argument } });
  });
  find("#clear-faults", HTMLElement).addEventListener("click", () => act({ clear_faults: true }));
}

/**
 * As it would stand in a scenario.
 * @param {unknown} value
 * @returns {string}
 */
function spell(value) {
  if (typeof value !== "object" || value === null) {
    return String(value);
  }
  const entries = Object.entries(value).map(([key, inner]) => `${key}: ${spell(inner)}`);
  return `{${entries.join(", ")}}`;
}

/**
 * @param {Status} status
 * @param {Act} act
 */
export function drawFaults({ faults, readers }, act) {
  const names = readers.map((reader) => reader.name);
  draw(find("#add-fault [name=reader]", HTMLElement), names, () => [
    new Option("any reader", ""),
    ...names.map((name) => new Option(name, name)),
  ]);
  draw(find("#faults", HTMLElement), faults, () =>
    faults.map((fault, index) => {
      const remove = () => act({ remove_fault: fault.name ?? { position: index + 1 } });
      return make("li", "", spell(fault), button("Remove", `remove fault ${index + 1}`, remove));
    }),
  );
  find("#clear-faults", HTMLElement).hidden = faults.length === 0;
}
