import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const forbid = (...group) => ({ "no-restricted-imports": ["error", { patterns: [{ group }] }] });
const NO_NODE = { "no-restricted-globals": ["error", "process", "Buffer", "require"] };

/** From the bottom up. Each may import only from those before it. */
const CORE_FOLDERS = ["base", "tputs", "tgoto", "termcap", "terminfo", "entry"];
const INTERFACES = ["index", "term-cap", "ulm", "terminal", "tty"];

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
  // Imports point one way: the interfaces and cli, then system and simulator, then the folders of core.
  ...CORE_FOLDERS.map((folder, level) => ({
    files: [`lib/core/${folder}/**`],
    rules: forbid("node:*", "../../**", "../index", ...CORE_FOLDERS.slice(level + 1).map((above) => `../${above}/*`)),
  })),
  { files: ["lib/core/index.ts"], rules: forbid("node:*", "../**") },
  { files: ["lib/inspect/**"], rules: forbid("node:*", "../*", "!../core") },
  { files: ["lib/simulator/**"], rules: forbid("node:*", "../*", "!../core", "!../inspect") },
  { files: ["lib/terminal/**"], rules: forbid("node:*", "../*", "!../core", "!../system") },
  {
    files: ["lib/system/**"],
    rules: forbid(
      "**/cli/*",
      "**/inspect/*",
      "**/simulator/*",
      "**/terminal/*",
      ...INTERFACES.map((name) => `../${name}`),
      ...INTERFACES.map((name) => `../../${name}`),
    ),
  },
  // What a browser loads reaches Node only through system/host.ts.
  {
    files: ["lib/*.ts", "lib/{core,inspect,simulator,terminal}/**", "lib/system/*.ts"],
    ignores: ["lib/system/host.ts"],
    rules: NO_NODE,
  },
);
