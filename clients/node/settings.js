"use strict";
/** @import * as api from "./types.js" */

const { UhfsimError } = require("./errors.js");

const settingNames = ["test", "options", "strict", "allowWarnings", "judge"];

/** @param {any} value */
function isTestContext(value) {
  return typeof value?.after === "function" || typeof value?.onTestFinished === "function";
}

/**
 * Whether two words differ only in case, in underscores, in order, or by one letter.
 * @param {string} word @param {string} name
 */
function isSlipOf(word, name) {
  const unused = [...name.toLowerCase()];
  let strays = 0;
  for (const letter of word.toLowerCase().replace(/[_-]/g, "")) {
    if (unused.includes(letter)) {
      unused.splice(unused.indexOf(letter), 1);
    } else {
      strays += 1;
    }
  }
  return word[0]?.toLowerCase() === name[0] && strays <= 1 && unused.length <= 1;
}

/**
 * Throws where the settings cannot do what their author meant, and notes any other unknown one.
 * @param {api.Settings} settings
 */
function checkSettings(settings) {
  if (isTestContext(settings)) {
    throw new UhfsimError("the test's context belongs in the settings: write { test: t }");
  }
  for (const [key, value] of Object.entries(settings)) {
    if (settingNames.includes(key) || value === undefined) {
      continue;
    }
    const meant = isTestContext(value) ? "test" : settingNames.find((name) => isSlipOf(key, name));
    if (meant && !(meant in settings)) {
      throw new UhfsimError(`unknown setting "${key}" (did you mean "${meant}"?)`);
    }
    console.error(`uhfsim: note: "${key}" is no setting; they are ${settingNames.join(", ")}`);
  }
  if (settings.test && typeof settings.test.after !== "function") {
    throw new UhfsimError(
      "test takes the context of a node:test test; with Vitest, Jest or Mocha, write " +
        "`await withSimulator(scenario, async (reader) => { ... })`",
    );
  }
  if (typeof settings.options === "string") {
    const words = JSON.stringify(String(settings.options).split(" "));
    throw new UhfsimError(`options is a list of words, so write options: ${words}`);
  }
}

module.exports = { checkSettings };
