// The readers, and the tags that stand at their antennas.

import { badge, button, draw, find, focusKey, make } from "./dom.js";
import { dialectsOf, howToSelect, isSelectedBy, selectionNote, whyUnseen } from "./radio.js";

/** @import {Act, Place, ReaderStatus, TagSummary} from "./api.js" */
/** @import {Selection} from "./detail.js" */

const ANTENNAS = [1, 2, 3, 4];
const READERS_AT_ONCE = 12;
const ID_DIGITS_SHOWN = 12;

export class FieldView {
  /**
   * @param {Act} act
   * @param {(selection: Selection) => void} select
   * @param {(tag: string) => void} edit
   */
  constructor(act, select, edit) {
    this.edit = edit;
    this.act = act;
    this.select = select;
    /** @type {ReaderStatus[]} */
    this.readers = [];
    /** @type {Place[]} */
    this.places = [];
    /** @type {Selection | null} */
    this.selection = null;
    /** @type {string | null} */
    this.dragged = null;
    this.readersShown = READERS_AT_ONCE;

    const form = find("#add-tag", HTMLFormElement);
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.addTag(form);
    });
  }

  /** @param {string} reader */
  tagsAt(reader) {
    const places = this.places.filter((place) => place.at?.startsWith(`${reader}/`));
    return places.flatMap((place) => place.tags);
  }

  /** @param {HTMLFormElement} form */
  async addTag(form) {
    const { name, type, hex } = Object.fromEntries(new FormData(form));
    const tag = { type, [type === "gen2" ? "epc" : "id"]: hex, ...(name ? { name } : {}) };
    if (await this.act({ add_tag: tag })) {
      form.reset();
    }
  }

  draw() {
    // Replacing the element that is being dragged would end the drag.
    if (this.dragged !== null) {
      return;
    }
    const shown = this.readers.slice(0, this.readersShown);
    const hidden = this.readers.length - shown.length;
    const more = button(`Show more of the other ${hidden} readers`, "more", () => {
      this.readersShown += READERS_AT_ONCE;
      this.draw();
    });
    draw(find("#readers", HTMLElement), [shown, this.places, this.selection], () => [
      ...shown.map((reader) => this.readerCard(reader)),
      ...(hidden > 0 ? [more] : []),
    ]);
    draw(find("#nowhere", HTMLElement), [this.places, this.selection], () => [
      this.placeBox(null, make("h4", "", "Out of every field")),
    ]);
  }

  /** @param {ReaderStatus} reader */
  readerCard(reader) {
    const { name } = reader;
    const level = reader.trigger === "high" ? "low" : "high";
    const trigger = button(`Set trigger ${level}`, `trigger ${name}`, () =>
      this.act({ trigger: { reader: name, level } }),
    );
    const controls = make(
      "span",
      "row end",
      trigger,
      button("Power-cycle", `power ${name}`, () => this.act({ power_cycle: { reader: name } })),
      button("Settings", `eeprom ${name}`, () => this.select({ kind: "eeprom", name })),
    );
    return make(
      "div",
      "reader",
      make("div", "row", make("h3", "", name), ...modeBadges(reader), controls),
      make("div", "row", ...portBadges(reader)),
      make("div", "antennas", ...ANTENNAS.map((antenna) => this.antennaBox(reader, antenna))),
    );
  }

  /**
   * @param {ReaderStatus} reader
   * @param {number} antenna
   */
  antennaBox(reader, antenna) {
    const isPlugged = reader.antennas.includes(antenna);
    const plug = button(isPlugged ? "Unplug" : "Plug in", `plug ${reader.name}/${antenna}`, () => {
      const others = reader.antennas.filter((other) => other !== antenna);
      const connected = isPlugged ? others : [...others, antenna];
      this.act({ antennas: { reader: reader.name, connected } });
    });
    const isSelected = isSelectedBy(reader, antenna);
    const heading = make("div", "row", make("h4", "", `Antenna ${antenna}`), plug);
    const box = this.placeBox(`${reader.name}/${antenna}`, heading, (tag) =>
      whyUnseen(tag, reader, antenna),
    );
    const note = selectionNote(reader, antenna);
    heading.after(make("span", "hint", isPlugged ? note : `unplugged, ${note}`));
    box.title = isSelected ? "" : howToSelect(reader);
    box.classList.toggle("selected", isSelected && isPlugged);
    box.classList.toggle("unplugged", !isPlugged);
    return box;
  }

  /**
   * @param {string | null} at
   * @param {HTMLElement} heading
   * @param {(tag: TagSummary) => string} [explain] Why a tag here is not seen.
   */
  placeBox(at, heading, explain) {
    const { count, tags } = this.places.find((place) => place.at === at) ?? { count: 0, tags: [] };
    const box = make("div", "place", heading);
    for (const tag of tags) {
      const why = explain?.(tag);
      box.append(this.tagButton(tag, at));
      box.lastElementChild?.append(...(why ? [make("span", "unseen", why)] : []));
    }
    if (count > tags.length) {
      heading.after(make("span", "hint", `${tags.length} of ${count.toLocaleString("en")} tags`));
    }
    box.dataset.key = `place ${at ?? ""}`;
    box.addEventListener("dragover", (event) => {
      event.preventDefault();
      box.classList.add("target");
    });
    box.addEventListener("dragleave", () => box.classList.remove("target"));
    box.addEventListener("drop", (event) => {
      event.preventDefault();
      box.classList.remove("target");
      if (this.dragged !== null) {
        this.move(this.dragged, at);
      }
      this.dragged = null;
    });
    return box;
  }

  /**
   * @param {TagSummary} tag
   * @param {string | null} at
   */
  tagButton(tag, at) {
    const { name, id } = tag;
    const element = button("", `tag ${name}`, () => this.select({ kind: "tag", name }));
    // IDs differ at their ends.
    const shortId = id.length > ID_DIGITS_SHOWN ? `…${id.slice(1 - ID_DIGITS_SHOWN)}` : id;
    const type = tag.type === "gen2" ? "" : `${tag.type.toUpperCase()} `;
    element.append(make("span", "name", name), make("span", "mono", type + shortId));
    element.className = tag.killed ? "tag killed" : "tag";
    element.title = `${name}\n${id}`;
    element.draggable = true;
    const isSelected = this.selection?.kind === "tag" && this.selection.name === name;
    element.setAttribute("aria-pressed", String(isSelected));

    element.addEventListener("dragstart", (event) => {
      event.dataTransfer?.setData("text/plain", name);
      this.dragged = name;
    });
    element.addEventListener("dragend", () => (this.dragged = null));
    element.addEventListener("keydown", (event) => {
      const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey;
      const to = isPlain ? this.placeForKey(event.key, at) : undefined;
      if (to !== undefined) {
        this.move(name, to);
      } else if (isPlain && event.key.toLowerCase() === "e") {
        event.preventDefault();
        this.edit(name);
      }
    });
    return element;
  }

  /**
   * @param {string} key
   * @param {string | null} at
   * @returns {string | null | undefined} Undefined for a key that moves nothing.
   */
  placeForKey(key, at) {
    const names = this.readers.map((reader) => reader.name);
    const index = names.indexOf(at?.slice(0, at.lastIndexOf("/")) ?? "");
    if (ANTENNAS.includes(Number(key))) {
      return `${names[Math.max(index, 0)]}/${key}`;
    }
    if (key.toLowerCase() === "n") {
      return `${names[(index + 1) % names.length]}/1`;
    }
    return key === "0" ? null : undefined;
  }

  /**
   * @param {string} tag
   * @param {string | null} at
   */
  async move(tag, at) {
    await this.act({ move: { tag, to: at ?? [] } });
    focusKey(document, `tag ${tag}`);
  }
}

/** @param {ReaderStatus} reader */
function modeBadges(reader) {
  return dialectsOf(reader).map(([dialect, { mode, reading }]) =>
    badge(`${dialect}: ${mode}${reading ? ", reading" : ""}`, reading ? "good" : ""),
  );
}

/** @param {ReaderStatus} reader */
function portBadges(reader) {
  const links = reader.links.map(({ type, address, clients }) => {
    const who = clients === 1 ? "1 client" : `${clients || "no"} clients`;
    return badge(`${type} ${address} · ${who}`, clients > 0 ? "good" : "");
  });
  const relays = reader.relays.map((relay) => badge(`relay ${relay} closed`, "mark"));
  const power = reader.down ? [badge("off or booting", "bad")] : [];
  return [
    ...power,
    ...(reader.asleep ? [badge("asleep", "mark")] : []),
    ...links,
    badge(`${reader.baud} baud`),
    badge(`trigger is ${reader.trigger}`, reader.trigger === "high" ? "mark" : ""),
    ...(relays.length ? relays : [badge("relays open")]),
  ];
}
