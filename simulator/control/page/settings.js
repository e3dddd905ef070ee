// A reader's EEPROM as a table of settings, each of which can be changed.

import { badge, make, textBox } from "./dom.js";
import { itemsOf } from "./typed.js";

/** @import {Act, Eeprom, Parameter} from "./api.js" */

/**
 * @param {Eeprom} eeprom
 * @param {Act} act
 */
export function eepromElements({ reader, ...dialects }, act) {
  const titles = () => ["Address", "Name", "Stored", "Value"].map((title) => make("th", "", title));
  const tables = Object.entries(dialects).flatMap(([dialect, { parameters }]) => {
    const blocks = new Set(parameters.map((parameter) => parameter.block));
    return [...blocks].flatMap((block) => {
      const rows = parameters
        .filter((parameter) => parameter.block === block)
        .map((parameter) => settingRow(parameter, { reader, dialect }, act));
      return [
        make("h4", "", `${dialect} ${block ?? "settings"}`),
        make("table", "", make("tr", "", ...titles()), ...rows),
      ];
    });
  });
  const hint = "Type a value and press Enter. That stores it, and restarts the reader.";
  return [make("h3", "", reader), make("p", "hint", hint), ...tables];
}

/**
 * @param {Parameter} parameter
 * @param {{reader: string, dialect: string}} owner
 * @param {Act} act
 */
function settingRow({ name, address, bytes, value, until_restart }, owner, act) {
  const box = textBox(name, value);
  box.ariaLabel = name;
  box.dataset.key = `setting ${owner.dialect} ${name}`;
  box.addEventListener("keydown", (event) => {
    if (event.key === "Enter") {
      act({ configure: { ...owner, settings: { [name]: listOrText(box.value) } } });
    }
  });
  // What was typed and not stored must not pass for the setting.
  box.addEventListener("blur", () => (box.value = value));
  const waiting = until_restart ? [badge(`${until_restart} until a restart`, "mark")] : [];
  return make(
    "tr",
    "",
    make("td", "mono faint", `0x${address.toString(16).toUpperCase().padStart(2, "0")}`),
    make("td", "", name),
    make("td", "mono", bytes),
    make("td", "", box, ...waiting),
  );
}

/** @param {string} text Such as "200ms" or "[1, 2]". */
function listOrText(text) {
  const items = text.trim().match(/^\[(.*)\]$/)?.[1];
  return items === undefined ? text.trim() : itemsOf(items);
}
