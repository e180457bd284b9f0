import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const forbid = (...group) => ({ "no-restricted-imports": ["error", { patterns: [{ group }] }] });
const NO_NODE = { "no-restricted-globals": ["error", "process", "Buffer", "require"] };

/** From the bottom up. Each may import only from those before it. */
const CORE_FOLDERS = ["base", "tputs", "tgoto", "termcap", "terminfo", "entry"];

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
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "no-sequences": ["error", { allowInParentheses: false }],
      "no-restricted-syntax": [
        "error",
        { selector: "AssignmentExpression > ArrayPattern", message: "Assign one name at a time." },
      ],
    },
  },
  // Imports point one way: the interfaces and cli, then their folders, then tgetent, host and core.
  ...CORE_FOLDERS.map((folder, level) => ({
    files: [`lib/core/${folder}/**`],
    rules: forbid("node:*", "../../**", "../index", ...CORE_FOLDERS.slice(level + 1).map((above) => `../${above}/*`)),
  })),
  { files: ["lib/core/index.ts"], rules: forbid("node:*", "../**") },
  { files: ["lib/inspect/**"], rules: forbid("node:*", "../*", "!../core") },
  { files: ["lib/simulator/**"], rules: forbid("node:*", "../*", "!../core", "!../inspect") },
  { files: ["lib/host/**"], rules: forbid("../*", "!../core") },
  { files: ["lib/tgetent/**"], rules: forbid("node:*", "../*", "!../core", "!../host") },
  { files: ["lib/terminal/**"], rules: forbid("node:*", "../*", "!../core", "!../host", "!../tgetent") },
  { files: ["lib/tty/*"], rules: forbid("../*", "!../core", "!../host", "./sync/*") },
  { files: ["lib/tty/sync/*"], rules: forbid("../../*", "!../../core", "!../../host") },
  // What a browser loads reaches Node only through host/.
  { files: ["lib/*.ts", "lib/{core,inspect,simulator,terminal,tgetent}/**"], rules: NO_NODE },
);
