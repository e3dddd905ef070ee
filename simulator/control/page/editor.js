// A dialog that changes a tag's memory and locks, whatever those locks say.

import { call, getMemory, getTag, Refusal } from "./api.js";
import { choice, find, labelled, make, say, textBox } from "./dom.js";
import { hexDigitsOf, itemsOf } from "./typed.js";

/** @import {Memory} from "./api.js" */

const LOCKS = ["open", "perma_open", "locked", "perma_locked"];
const LOCKABLE_AREAS = ["kill", "access", "epc", "user"];
const FLAGS = ["false", "true"];
const ID_DIGITS = 16;

/** @param {string[]} texts */
const optionsOf = (texts) => texts.map((text) => /** @type {[string, string]} */ ([text, text]));

export class TagEditor {
  /** @param {() => unknown} onSaved */
  constructor(onSaved) {
    this.onSaved = onSaved;
    this.dialog = find("#editor", HTMLDialogElement);
    this.form = find("#editor form", HTMLFormElement);
    this.tag = "";
    /** @type {FormData} As it was opened. */
    this.before = new FormData();
    find("#cancel-edit", HTMLElement).addEventListener("click", () => this.dialog.close());
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.save();
    });
  }

  /** @param {string} name */
  async open(name) {
    const [keys, memory] = await Promise.all([getTag(name), getMemory(name)]);
    const own = memory.type === "gen2" ? gen2Inputs(keys, memory) : blockInputs(keys, memory);
    const signal = ["read_rate", "min_power"].map((key) =>
      labelled(key, textBox(key, String(keys[key]))),
    );
    this.tag = name;
    find("#editor-title", HTMLElement).textContent = `Edit ${name}`;
    find("#editor-fields", HTMLElement).replaceChildren(...own, ...signal);
    this.before = new FormData(this.form);
    say("#editor-refusal", "");
    this.dialog.showModal();
  }

  // Only what was changed is sent, so that what a host writes meanwhile elsewhere stays.
  async save() {
    /** @type {Record<string, unknown>} */
    const change = {};
    for (const [path, value] of new FormData(this.form)) {
      if (value === this.before.get(path)) {
        continue;
      }
      const [key = "", part] = path.split(".");
      const typed = valueOf(key, String(value), String(this.before.get(path)));
      change[key] =
        part === undefined ? typed : { .../** @type {object} */ (change[key]), [part]: typed };
    }
    try {
      if (Object.keys(change).length > 0) {
        await call("actions", { set_tag: { tag: this.tag, ...change } });
      }
      this.dialog.close();
      this.onSaved();
    } catch (error) {
      say("#editor-refusal", error instanceof Refusal ? error.message : "uhfsim does not answer.");
    }
  }
}

/**
 * @param {string} key
 * @param {string} text What was typed.
 * @param {string} before What stood there.
 */
function valueOf(key, text, before) {
  if (key === "protected") {
    return itemsOf(text);
  }
  if (key !== "user" && key !== "data") {
    return text;
  }
  // The box stands for the whole bank, and set_tag would keep whatever is not given.
  const missingDigits = hexDigitsOf(before).length - hexDigitsOf(text).length;
  const missing = Math.max(0, Math.floor(missingDigits / 2));
  return (text + " 00".repeat(missing)).trim();
}

/**
 * @param {string} label
 * @param {string} name
 * @param {string} hex
 * @param {number} digitsPerGroup
 */
function hexArea(label, name, hex, digitsPerGroup) {
  const value = hex.match(new RegExp(`.{${digitsPerGroup}}`, "g"))?.join(" ") ?? "";
  const area = Object.assign(make("textarea", "mono"), { name, value, rows: 3, spellcheck: false });
  return labelled(`${label}; what is left out becomes zeros`, area, "whole");
}

/**
 * @param {Record<string, unknown>} keys
 * @param {string} unit
 */
function protectionInput(keys, unit) {
  const numbers = /** @type {number[]} */ (keys.protected);
  return labelled(`write-protected ${unit}`, textBox("protected", numbers.join(", ")), "wide");
}

/**
 * @param {Record<string, unknown>} keys
 * @param {Memory} memory
 */
function gen2Inputs(keys, memory) {
  const hexBox = (/** @type {string} */ key) =>
    labelled(key, textBox(key, String(keys[key])), "wide");
  const user = memory.banks.at(-1)?.bytes;
  const locks = LOCKABLE_AREAS.map((area) => {
    const lock = memory.locks?.[area] ?? "";
    return labelled(`${area} lock`, choice(`locks.${area}`, optionsOf(LOCKS), lock));
  });
  const flags = ["eas", "read_protected", "killed"].map((key) => {
    return labelled(key, choice(key, optionsOf(FLAGS), String(keys[key])));
  });
  return [
    ...["epc", "tid", "access_password", "kill_password"].map(hexBox),
    ...(user ? [hexArea("user", "user", user, 4), protectionInput(keys, "User words")] : []),
    ...locks,
    ...flags,
  ];
}

/**
 * @param {Record<string, unknown>} keys
 * @param {Memory} memory
 */
function blockInputs(keys, memory) {
  const blockDigits = 2 * (memory.block_size ?? 1);
  const unit = blockDigits > 2 ? "page" : "byte";
  const first = ID_DIGITS / blockDigits;
  const data = memory.banks[0]?.bytes.slice(ID_DIGITS) ?? "";
  return [
    labelled("id", textBox("id", memory.id), "whole"),
    hexArea(`data, from ${unit} ${first}`, `data.${first}`, data, blockDigits),
    protectionInput(keys, `${unit}s`),
  ];
}
