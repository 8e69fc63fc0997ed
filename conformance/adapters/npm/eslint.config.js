"use strict";
const { configs } = require("@eslint/js");

module.exports = [
  configs.recommended,
  // The type checker knows Node's globals, and reports any other undefined name.
  { languageOptions: { sourceType: "commonjs" }, rules: { "no-undef": "off" } },
];
