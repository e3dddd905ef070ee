// A form for any command, built from its declaration, and the reply to it.

import { getCommands, Refusal, sendCommand } from "./api.js";
import { choice, draw, find, labelled, make, say, textBox } from "./dom.js";
import { exchangeElement } from "./exchange.js";

/** @import {Command, DeclaredField, ReaderStatus} from "./api.js" */

const ID_FIELDS = ["epc", "id"];

export class CommandForm {
  /** @param {(reader: string, field: string) => string | undefined} suggestId */
  constructor(suggestId) {
    this.suggestId = suggestId;
    /** @type {(Command & {dialect: string})[]} */
    this.commands = [];
    /** @type {(HTMLInputElement | HTMLSelectElement | null)[]} One for each field. */
    this.controls = [];
    this.reader = find("#command [name=reader]", HTMLSelectElement);
    this.menu = find("#command [name=command]", HTMLSelectElement);
    this.reader.addEventListener("change", () => this.loadCommands());
    this.menu.addEventListener("change", () => this.drawFields());
    find("#command", HTMLFormElement).addEventListener("submit", (event) => {
      event.preventDefault();
      this.send();
    });
  }

  /** @param {ReaderStatus[]} readers */
  async follow(readers) {
    const names = readers.map((reader) => reader.name);
    if (draw(this.reader, names, () => names.map((name) => new Option(name, name)))) {
      await this.loadCommands();
    }
  }

  async loadCommands() {
    const dialects = Object.entries(await getCommands(this.reader.value));
    this.commands = dialects.flatMap(([dialect, all]) => all.map((one) => ({ dialect, ...one })));
    const options = this.commands.map(({ dialect, command, name }) => {
      return new Option(`${dialect} ${command} ${name}`);
    });
    this.menu.replaceChildren(...options);
    this.drawFields();
  }

  drawFields() {
    const fields = this.commands[this.menu.selectedIndex]?.fields ?? [];
    this.controls = fields.map((field, index) => {
      const isImplied = field.kind === "selector" || countedBy(fields, index) >= 0;
      return isImplied ? null : this.controlFor(field);
    });
    const labels = fields.flatMap((field, index) => {
      const control = this.controls[index];
      const isHex = field.min === undefined;
      const text = isHex ? `${field.name}, in hex` : field.name;
      return control
        ? [labelled(text, control, isHex && field.example.length > 8 ? "wide" : "")]
        : [];
    });
    find("#command-fields", HTMLElement).replaceChildren(...labels);
  }

  /** @param {DeclaredField} field */
  controlFor({ name, example, min, max, names }) {
    if (min === undefined) {
      const id = ID_FIELDS.includes(name) ? this.suggestId(this.reader.value, name) : undefined;
      return textBox(name, id ?? example);
    }
    const value = String(example ? parseInt(example, 16) : min);
    if (names?.length) {
      /** @type {[string, string][]} */
      const options = names.map((text, number) => [`${number}: ${text}`, String(number)]);
      return choice(name, options.slice(min), value);
    }
    return Object.assign(textBox(name, value), {
      title: `${min} to ${max}; decimal, or hex after 0x`,
    });
  }

  async send() {
    const chosen = this.commands[this.menu.selectedIndex];
    if (!chosen) {
      return;
    }
    try {
      const values = this.controls.map((control) => control?.value ?? "");
      const data = chosen.fields.map((_, index) => hexOf(chosen.fields, values, index)).join(" ");
      const { dialect, command } = chosen;
      const events = await sendCommand({
        reader: this.reader.value,
        dialect,
        command,
        data: data.trim(),
      });
      const isLost = !events.some((event) => event.kind === "reply");
      const note = isLost ? [make("li", "aside", "No reply came.")] : [];
      find("#reply", HTMLElement).replaceChildren(exchangeElement(events), ...note);
      say("#refusal", "");
    } catch (error) {
      say("#refusal", error instanceof Refusal ? error.message : "");
    }
  }
}

/**
 * The index of the field whose size this one gives, if that alone settles it; otherwise -1.
 * @param {DeclaredField[]} fields
 * @param {number} index
 */
function countedBy(fields, index) {
  const isCount = (/** @type {number} */ at) => fields[at]?.kind === "count";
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
  const { name, kind, size, min } = /** @type {DeclaredField} */ (fields[index]);
  const text = values[index] ?? "";
  if (min === undefined) {
    return text;
  }
  let number = kind === "selector" ? min : Number(text.trim() || NaN);
  const counted = countedBy(fields, index);
  if (counted >= 0) {
    const digits = values[counted]?.replace(/0x|[^0-9a-f]/gi, "") ?? "";
    number = Math.ceil(digits.length / 2 / (fields[counted]?.size ?? 1));
  }
  const limit = 256 ** size;
  if (!Number.isInteger(number) || number < 0 || number >= limit) {
    throw new Refusal(`${name}: wanted a whole number from 0 to ${limit - 1}, but found "${text}"`);
  }
  return number.toString(16).padStart(2 * size, "0");
}
