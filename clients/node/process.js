"use strict";
/** @import * as api from "./types.js" */

const { spawn } = require("node:child_process");
const { randomBytes } = require("node:crypto");
const { once } = require("node:events");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { createInterface } = require("node:readline");
const { fileURLToPath } = require("node:url");
const { Draft } = require("./draft.js");
const { UhfsimError } = require("./errors.js");

const linkOptions = /^--(pty|pty-link|tcp|udp|connect|serial)(=|$)/;
const howToGetOne =
  "In a checkout of uhfsim, `./dev dist npm` makes a package that carries it; " +
  "or run `./dev build`, and set UHFSIM to the path of build/uhfsim";

function findProgram() {
  if (process.env.UHFSIM) {
    return process.env.UHFSIM;
  }
  const carried = path.join(__dirname, "bin", "uhfsim");
  if (!fs.existsSync(carried)) {
    return "uhfsim";
  }
  if (process.platform === "linux" && process.arch === "x64") {
    return carried;
  }
  // npm puts the carried program first on the path, also where it cannot run.
  const name = process.platform === "win32" ? "uhfsim.exe" : "uhfsim";
  const other = (process.env.PATH ?? "")
    .split(path.delimiter)
    .map((folder) => path.resolve(folder, name))
    .find((file) => fs.existsSync(file) && fs.realpathSync(file) !== fs.realpathSync(carried));
  if (!other) {
    throw new UhfsimError(
      "this package carries uhfsim for x86-64 Linux alone; build uhfsim for this machine, and " +
        "put it on the path or set UHFSIM to it",
    );
  }
  return other;
}

function temporaryPath() {
  return path.join(os.tmpdir(), `uhfsim-${randomBytes(8).toString("hex")}`);
}

/** @param {string[]} options */
function withUsualLinks(options) {
  if (options.some((option) => linkOptions.test(option))) {
    return options;
  }
  // Only a pty that has a symlink can be disconnected.
  const pty = process.platform === "win32" ? [] : ["--pty-link", temporaryPath()];
  return [...options, ...pty, "--tcp", "0", "--udp", "0"];
}

/**
 * Any scenario that says something has a colon and a space, a brace or a second line.
 * @param {string} text
 */
function isPath(text) {
  return fs.existsSync(text) || (text !== "" && !/: |\{|\n/.test(text));
}

/** One `uhfsim serve`. Its input ends with this process, however that ends, and so it does too. */
class ServerProcess {
  /** @type {Draft | undefined} */
  #draft;
  #log = "";
  #child;
  #ending;

  /** @param {api.Scenario | undefined} scenario @param {string[]} options */
  constructor(scenario, options) {
    const program = findProgram();
    const words = [...this.#nameScenario(scenario), ...withUsualLinks(options)];
    this.#child = spawn(program, ["serve", "--json", "--watch-stdin", ...words]);
    this.#child.stderr.setEncoding("utf8").on("data", (text) => (this.#log += text));
    this.#ending = once(this.#child, "close").catch((error) => {
      this.#log = `cannot start the uhfsim program (${error.message}). ${howToGetOne}`;
    });
  }

  /** @returns {Promise<api.View>} */
  async readyLine() {
    const [line] =
      (await Promise.race([once(createInterface(this.#child.stdout), "line"), this.#ending])) ?? [];
    this.#draft?.remove();
    if (typeof line !== "string") {
      throw new UhfsimError(this.withoutDraft(this.#log.trim()));
    }
    this.#holdProcess("unref");
    return JSON.parse(line);
  }

  async stop() {
    this.#holdProcess("ref");
    this.#child.stdin.destroy();
    await this.#ending;
    const status = this.#child.exitCode ?? this.#child.signalCode;
    if (status !== 0) {
      throw new UhfsimError(`uhfsim exited with ${status}: ${this.withoutDraft(this.#log.trim())}`);
    }
  }

  /** @param {string} message */
  withoutDraft(message) {
    const plain = message.replace(/\bbody:\d+:\d+:/g, "an action:");
    return this.#draft?.inUsersTerms(plain) ?? plain;
  }

  /** @param {"ref" | "unref"} change */
  #holdProcess(change) {
    for (const handle of [this.#child, ...this.#child.stdio]) {
      /** @type {import("node:net").Socket} */ (handle)[change]();
    }
  }

  /** @param {api.Scenario | undefined} scenario */
  #nameScenario(scenario) {
    if (scenario === undefined) {
      return [];
    }
    if (scenario instanceof URL) {
      return [fileURLToPath(scenario)];
    }
    if (typeof scenario === "string" && isPath(scenario)) {
      return [scenario];
    }
    this.#draft = new Draft(scenario, temporaryPath());
    return this.#draft.arguments;
  }
}

module.exports = { ServerProcess };
