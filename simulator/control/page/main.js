// Keeps the page in step with the server.

import { call, getEvents, getPlaces, getStatus, getVerdict, Refusal } from "./api.js";
import { CommandForm } from "./command.js";
import { drawDetail } from "./detail.js";
import { find, make, say, seconds } from "./dom.js";
import { TagEditor } from "./editor.js";
import { copyBytes } from "./exchange.js";
import { drawFaults, setUpFaults } from "./faults.js";
import { FieldView } from "./field.js";
import { TrafficView } from "./traffic.js";
import { drawVerdict } from "./verdict.js";

/** @import {Act, Status} from "./api.js" */
/** @import {Selection} from "./detail.js" */

const REFRESH_MS = 200;
// These two bound the work of a refresh, however large or busy the world is.
const TAGS_PER_PLACE = 30;
const EVENTS_PER_REFRESH = 500;

const match = find("#match", HTMLInputElement);
const traffic = new TrafficView();
const field = new FieldView(act, select, editTag);
const commands = new CommandForm((reader) => field.tagsAt(reader));
const editor = new TagEditor(refresh);

let seen = { seq: 0, resets: 0, places: "" };
let lastRefresh = Promise.resolve();

/** @param {unknown} error */
function explain(error) {
  const gone = "uhfsim has gone: it does not answer. This page goes on trying.";
  return error instanceof Refusal ? error.message : gone;
}

/** @type {Act} */
async function act(action) {
  try {
    await call("actions", action);
    say("#refusal", "");
    await refresh();
    return true;
  } catch (error) {
    say("#refusal", error instanceof Refusal ? error.message : "");
    return false;
  }
}

/** @param {Status} status */
async function followJournal(status) {
  if (status.resets !== seen.resets || status.seq < seen.seq) {
    traffic.clear();
    seen = { seq: 0, resets: status.resets, places: "" };
  }
  if (status.seq === seen.seq) {
    return;
  }
  const events = await getEvents(seen.seq, EVENTS_PER_REFRESH);
  const first = events[0]?.seq ?? 0;
  const missed = first - seen.seq - 1;
  const failures = missed > 0 ? await getEvents(seen.seq, EVENTS_PER_REFRESH, true) : [];
  traffic.add(
    events,
    seen.seq > 0 ? missed : 0,
    failures.filter((event) => event.seq < first),
  );
  seen.seq = events.at(-1)?.seq ?? status.seq;
}

async function update() {
  const status = await getStatus();
  find("#clock", HTMLElement).textContent = `${seconds(status.time_us)} · ${status.clock} clock`;
  find("#steps", HTMLElement).hidden = status.clock !== "manual";
  const timeline = status.timeline === "ended" ? "The timeline has ended" : "";
  say("#progress", status.waiting_for_host ? "The clock waits for a host" : timeline);
  drawFaults(status, act);
  await followJournal(status);

  const places = `${status.tag_changes} ${match.value}`;
  if (places !== seen.places) {
    field.places = await getPlaces(match.value, TAGS_PER_PLACE);
    seen.places = places;
  }
  field.readers = status.readers;
  field.draw();
  await commands.follow(status.readers, await drawDetail(field.selection, act));
  drawVerdict(await getVerdict());
}

/** @param {Selection | null} selection */
async function select(selection) {
  field.selection = selection;
  await refresh();
  find("#inspector", HTMLElement).scrollIntoView({ block: "nearest" });
}

/** @param {string} name */
async function editTag(name) {
  await select({ kind: "tag", name });
  await editor.open(name).catch(refresh);
}

async function removeTag() {
  if (await act({ remove_tag: field.selection?.name })) {
    select(null);
  }
}

function reset() {
  if (
    confirm("Go back to the scenario as it was loaded? Every change and the journal will be lost.")
  ) {
    act({ reset: true });
  }
}

// One at a time, so that an old answer never overwrites a newer one.
function refresh() {
  lastRefresh = lastRefresh.then(async () => {
    let trouble = "";
    try {
      await update();
    } catch (error) {
      trouble = explain(error);
      // What answers next may be another uhfsim.
      seen.resets = -1;
    }
    say("#gone", trouble);
    document.body.classList.toggle("gone", trouble !== "");
  });
  return lastRefresh;
}

async function download() {
  const link = make("a", "");
  link.href = URL.createObjectURL(await (await call("state?format=yaml")).blob());
  link.download = "uhfsim-state.yaml";
  link.click();
  URL.revokeObjectURL(link.href);
}

async function keepRefreshing() {
  await refresh();
  setTimeout(keepRefreshing, REFRESH_MS);
}

setUpFaults(act);
match.addEventListener("input", refresh);
document.addEventListener("copy", copyBytes);
const onClick = {
  "#reset": reset,
  "#refusal": () => say("#refusal", ""),
  "#download": () => download().catch(refresh),
  "#verdict-summary": () => find("#verdict", HTMLElement).scrollIntoView(),
  "#edit-tag": () => editTag(field.selection?.name ?? ""),
  "#remove-tag": removeTag,
  "#close-detail": () => select(null),
};
for (const [selector, handler] of Object.entries(onClick)) {
  find(selector, HTMLElement).addEventListener("click", handler);
}
for (const step of document.querySelectorAll("[data-step]")) {
  step.addEventListener("click", () => act({ advance: step.getAttribute("data-step") }));
}
keepRefreshing();
