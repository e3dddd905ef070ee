"use strict";

class UhfsimError extends Error {
  name = "UhfsimError";
}

class VerdictError extends Error {
  name = "VerdictError";
}

module.exports = { UhfsimError, VerdictError };
