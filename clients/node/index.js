"use strict";

const { Control } = require("./control.js");
const { UhfsimError, VerdictError } = require("./errors.js");
const { start, withSimulator } = require("./simulator.js");

module.exports = { Control, UhfsimError, VerdictError, start, withSimulator };
