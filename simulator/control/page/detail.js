// A tag's memory, or a reader's EEPROM.

import { getEeprom, getMemory, Refusal } from "./api.js";
import { badge, draw, find, make } from "./dom.js";
import { eepromElements } from "./settings.js";

/** @import {Act, Memory} from "./api.js" */
/** @typedef {{kind: "tag" | "eeprom", name: string}} Selection */

const BYTES_PER_LINE = 16;

/** @type {Record<string, string[]>} */
const AREAS_OF_BANK = { Reserved: ["kill", "access"], EPC: ["epc"], TID: ["tid"], User: ["user"] };

/**
 * @param {Selection | null} selection
 * @param {Act} act
 * @returns {Promise<Memory | null>} That of the selected tag.
 */
export async function drawDetail(selection, act) {
  /** @type {Memory | null} */
  let shown = null;
  const container = find("#detail", HTMLElement);
  const isTag = selection?.kind === "tag";
  find("#detail-title", HTMLElement).textContent = isTag ? "Memory" : "Settings";
  find("#edit-tag", HTMLElement).hidden = !isTag;
  find("#remove-tag", HTMLElement).hidden = !isTag;
  try {
    if (selection?.kind === "tag") {
      const memory = await getMemory(selection.name);
      draw(container, memory, () => memoryElements(memory));
      shown = memory;
    } else if (selection) {
      const eeprom = await getEeprom(selection.name);
      draw(container, eeprom, () => eepromElements(eeprom, act));
    }
  } catch (error) {
    if (!(error instanceof Refusal)) {
      throw error;
    }
    const text = `${selection?.name} is no longer there.`;
    draw(container, text, () => [make("p", "hint", text)]);
  }
  find("#inspector", HTMLElement).hidden = selection === null;
  return shown;
}

/** @param {Memory} memory */
function memoryElements(memory) {
  const flags = { killed: memory.killed, "read-protected": memory.read_protected, EAS: memory.eas };
  const heading = make(
    "div",
    "row",
    make("h3", "", memory.name),
    badge(memory.chip ? `Gen2, ${memory.chip}` : memory.type.toUpperCase()),
    ...Object.entries(flags).flatMap(([flag, isSet]) => (isSet ? [badge(flag, "bad")] : [])),
  );
  const urn = memory.urn ? [make("p", "hint", memory.urn)] : [];
  return [heading, ...urn, ...memory.banks.map((bank, index) => bankElement(memory, bank, index))];
}

/**
 * @param {Memory} memory
 * @param {{name: string, bytes: string}} bank
 * @param {number} index
 */
function bankElement(memory, bank, index) {
  const areas = AREAS_OF_BANK[bank.name] ?? [];
  const locks = areas.map((area) => {
    const lock = memory.locks?.[area] ?? "";
    return badge(
      areas.length > 1 ? `${area}: ${lock}` : lock,
      lock.endsWith("locked") ? "bad" : "",
    );
  });
  const heading = make("div", "row", make("h4", "", bank.name), ...locks);
  if (protectedIn(memory, index).length > 0) {
    heading.append(badge("write-protected", "bad"));
  }
  if (memory.latest_write?.bank === index) {
    heading.append(badge("latest write", "mark"));
  }
  const content = bank.bytes ? dump(memory, bank.bytes, index) : make("p", "hint", "absent");
  return make("div", "bank", heading, content);
}

/**
 * Only a tag's last bank can be protected piece by piece.
 * @param {Memory} memory
 * @param {number} bank
 */
const protectedIn = (memory, bank) => (bank === memory.banks.length - 1 && memory.protected) || [];

/**
 * Addresses count in the tag's own unit: words, bytes or pages.
 * @param {Memory} memory
 * @param {string} hex
 * @param {number} bank
 */
function dump(memory, hex, bank) {
  const unit = memory.block_size ?? 2;
  const write = memory.latest_write?.bank === bank ? memory.latest_write : { offset: 0, size: 0 };
  const lines = make("div", "dump mono");
  let cells = lines;
  for (let offset = 0; offset < hex.length / 2; offset += unit) {
    if (offset % BYTES_PER_LINE === 0) {
      cells = make("div", "cells");
      lines.append(make("span", "faint", String(offset / unit).padStart(3, "\u00A0")), cells);
    }
    const digits = hex.slice(2 * offset, 2 * (offset + unit));
    const cell = make("span", "cell", digits);
    cell.classList.toggle("zero", /^0+$/.test(digits));
    cell.classList.toggle("protected", protectedIn(memory, bank).includes(offset / unit));
    cell.classList.toggle("written", offset >= write.offset && offset < write.offset + write.size);
    cells.append(cell);
  }
  return lines;
}
