import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { files: ["simulator/**/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["clients/**/*.js", "tests/**/*.mjs"], languageOptions: { globals: globals.node } },
  {
    rules: {
      curly: "error",
      eqeqeq: "error",
      "prefer-const": "error",
      // Names come from users, and must stay text.
      "no-restricted-properties": [
        "error",
        { property: "innerHTML" },
        { property: "outerHTML" },
        { property: "insertAdjacentHTML" },
      ],
    },
  },
];
