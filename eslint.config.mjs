import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const forbid = (...group) => ({ "no-restricted-imports": ["error", { patterns: [{ group }] }] });

export default typescript.config(
  { ignores: ["dist", "build"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    // Control characters are this library's subject.
    rules: { "no-control-regex": "off", "no-eval": "error", "no-new-func": "error" },
  },
  { files: ["**/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { files: ["spec/**"], languageOptions: { globals: globals.jest } },
  {
    files: ["lib/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  // Imports point one way: cli and the three interfaces, then system, then core.
  {
    files: ["lib/core/**"],
    rules: { ...forbid("node:*", "../*"), "no-restricted-globals": ["error", "process", "Buffer", "require"] },
  },
  { files: ["lib/system/**"], rules: forbid("../cli/*", "../index", "../term-cap", "../ulm") },
);
