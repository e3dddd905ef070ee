// Keeps the page in step with the server.

import { call, getEvents, getPlaces, getStatus, Refusal } from "./api.js";
import { drawDetail } from "./detail.js";
import { find, make, seconds } from "./dom.js";
import { drawFaults, setUpFaults } from "./faults.js";
import { FieldView } from "./field.js";
import { TrafficView } from "./traffic.js";

/** @import {Act, Status} from "./api.js" */

const REFRESH_MS = 200;
// These two bound the work of a refresh, however large or busy the world is.
const TAGS_PER_PLACE = 30;
const EVENTS_PER_REFRESH = 500;

const match = find("#match", HTMLInputElement);
const traffic = new TrafficView();
const field = new FieldView(act, (selection) => {
  field.selection = selection;
  refresh();
});

let seen = { seq: 0, resets: 0, places: "" };
let lastRefresh = Promise.resolve();

/**
 * @param {string} selector
 * @param {string} text Empty hides the banner.
 */
function say(selector, text) {
  const banner = find(selector, HTMLElement);
  if (banner.textContent !== text) {
    banner.textContent = text;
  }
  banner.hidden = text === "";
}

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
    // The place in a body that the user never saw would not help.
    say("#refusal", error instanceof Refusal ? error.message.replace(/^body:\d+:\d+: /, "") : "");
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
  traffic.add(events, seen.seq > 0 ? first - seen.seq - 1 : 0);
  seen.seq = events.at(-1)?.seq ?? status.seq;
}

async function update() {
  const status = await getStatus();
  find("#clock", HTMLElement).textContent = `${seconds(status.time_us)} · ${status.clock} clock`;
  find("#steps", HTMLElement).hidden = status.clock !== "manual";
  drawFaults(status);
  await followJournal(status);

  const places = `${status.tag_changes} ${match.value}`;
  if (places !== seen.places) {
    field.places = await getPlaces(match.value, TAGS_PER_PLACE);
    seen.places = places;
  }
  field.readers = status.readers;
  field.draw();
  await drawDetail(field.selection);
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
find("#reset", HTMLElement).addEventListener("click", () => act({ reset: true }));
find("#refusal", HTMLElement).addEventListener("click", () => say("#refusal", ""));
find("#download", HTMLElement).addEventListener("click", () => download().catch(refresh));
for (const step of document.querySelectorAll("[data-step]")) {
  step.addEventListener("click", () => act({ advance: step.getAttribute("data-step") }));
}
keepRefreshing();
