// A form for any command, built from its declaration, and the reply to it.

import { getCommands, Refusal, sendCommand } from "./api.js";
import { choice, draw, find, labelled, make, say, textBox } from "./dom.js";
import { exchangeElement } from "./exchange.js";
import { dataOf, isImplied, isTypedInHex } from "./request.js";
import { hexDigitsOf } from "./typed.js";

/** @import {Command, DeclaredField, ReaderStatus} from "./api.js" */
/** @typedef {{name: string, type: string, id: string}} NamedTag */

// The menu opens on one of these, which change nothing.
const FIRST_CHOICES = ["identify", "list"];

export class CommandForm {
  /** @param {(reader: string) => NamedTag[]} tagsAt */
  constructor(tagsAt) {
    this.tagsAt = tagsAt;
    /** @type {Map<string, (Command & {dialect: string})[]>} The forms under each line of the menu. */
    this.commands = new Map();
    /** @type {(HTMLInputElement | HTMLSelectElement | null)[]} One for each field. */
    this.controls = [];
    /** @type {NamedTag | null} */
    this.selected = null;
    this.reader = find("#command [name=reader]", HTMLSelectElement);
    this.menu = find("#command [name=command]", HTMLSelectElement);
    this.forms = find("#command [name=form]", HTMLSelectElement);
    this.reader.addEventListener("change", () => this.loadCommands());
    this.menu.addEventListener("change", () => this.drawForms());
    this.forms.addEventListener("change", () => this.drawFields());
    const form = find("#command", HTMLFormElement);
    form.addEventListener("input", () => this.sayWhichTag());
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.send();
    });
  }

  get chosen() {
    return this.commands.get(this.menu.value)?.[this.forms.selectedIndex];
  }

  // The field that names the tag. The `epc` of a command such as write_epc is a new one.
  get idControl() {
    const isNewId = this.chosen?.name.startsWith("write_epc");
    return this.controls.find((control) => !isNewId && /^(epc|id)$/.test(control?.name ?? ""));
  }

  /**
   * @param {ReaderStatus[]} readers
   * @param {NamedTag | null} selected
   */
  async follow(readers, selected) {
    const isAnother = selected?.id !== this.selected?.id;
    this.selected = selected;
    const names = readers.map((reader) => reader.name);
    if (draw(this.reader, names, () => names.map((name) => new Option(name, name)))) {
      await this.loadCommands();
    }
    if (isAnother && selected) {
      this.fillInId([selected]);
    }
    this.sayWhichTag();
  }

  async loadCommands() {
    const dialects = Object.entries(await getCommands(this.reader.value));
    this.commands.clear();
    for (const [dialect, commands] of dialects) {
      for (const command of commands) {
        const line = `${dialect} ${command.command} ${command.name}`;
        this.commands.set(line, [...(this.commands.get(line) ?? []), { dialect, ...command }]);
      }
    }
    const lines = [...this.commands.keys()];
    const first = lines.find((line) => FIRST_CHOICES.some((name) => line.endsWith(` ${name}`)));
    this.menu.replaceChildren(
      ...lines.map((line) => new Option(line, line, false, line === first)),
    );
    this.drawForms();
  }

  drawForms() {
    const forms = this.commands.get(this.menu.value) ?? [];
    const usual = new Set(forms[0]?.fields.map((field) => field.name));
    const options = forms.map(({ fields }) => {
      const more = fields.map((field) => field.name).filter((name) => !usual.has(name));
      return new Option(more.length > 0 ? `with ${more.join(", ")}` : "the usual form");
    });
    this.forms.replaceChildren(...options);
    this.forms.hidden = forms.length < 2;
    this.drawFields();
  }

  drawFields() {
    const fields = this.chosen?.fields ?? [];
    this.controls = fields.map((field, index) =>
      isImplied(fields, index) ? null : controlFor(field),
    );
    const labels = fields.flatMap((field, index) => {
      const control = this.controls[index];
      const base = isTypedInHex(field) ? ", in hex" : ", decimal";
      const text = field.names?.length ? field.name : field.name + base;
      return control ? [labelled(text, control, field.example.length > 8 ? "wide" : "")] : [];
    });
    find("#command-fields", HTMLElement).replaceChildren(...labels);
    this.fillInId([...(this.selected ? [this.selected] : []), ...this.tagsAt(this.reader.value)]);
    this.sayWhichTag();
  }

  /** @param {NamedTag[]} tags The first of the right type is taken. */
  fillInId(tags) {
    const control = this.idControl;
    const tag = tags.find(({ type }) => (type === "gen2") === (control?.name === "epc"));
    if (control && tag) {
      control.value = tag.id;
    }
  }

  sayWhichTag() {
    say("#command-target", this.whichTag());
  }

  whichTag() {
    if (!this.selected || !this.chosen?.is_for_one_tag) {
      return "";
    }
    const { name, id } = this.selected;
    if (!this.idControl) {
      return `This form names no tag, so it may reach another than ${name}.`;
    }
    const isSelected = hexDigitsOf(this.idControl.value).toUpperCase() === id;
    return isSelected ? `Addressed to ${name}.` : `Not addressed to ${name}.`;
  }

  async send() {
    if (!this.chosen) {
      return;
    }
    const { dialect, command, fields } = this.chosen;
    try {
      const values = this.controls.map((control) => control?.value ?? "");
      const data = dataOf(fields, values);
      const events = await sendCommand({ reader: this.reader.value, dialect, command, data });
      const isLost = !events.some((event) => event.kind === "reply");
      const note = isLost ? [make("li", "aside", "No reply came.")] : [];
      find("#reply", HTMLElement).replaceChildren(exchangeElement(events), ...note);
      say("#refusal", "");
    } catch (error) {
      say("#refusal", error instanceof Refusal ? error.message : "");
    }
  }
}

/** @param {DeclaredField} field */
function controlFor(field) {
  const { name, example, min, names } = field;
  if (isTypedInHex(field)) {
    return textBox(name, example);
  }
  const value = String(example ? parseInt(example, 16) : min);
  if (names?.length) {
    /** @type {[string, string][]} */
    const options = names.map((text, number) => [`${number}: ${text}`, String(number)]);
    return choice(name, options.slice(min), value);
  }
  return Object.assign(textBox(name, value), { title: `${min} to ${field.max}` });
}
