// `import "termcap-ts/terminal"` starts far sooner from one ES module than from CommonJS, so dist/terminal.mjs is a second
// copy of that code. It has no state, but its classes and exports must be the ones that `require` gives. So whichever
// copy loads first leaves them on globalThis, and the other takes them from there.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

const CLASSES = { "lib/core/base/errors.ts": "TermcapError", "lib/core/entry/entry.ts": "Entry" };
const HELPER = "\0twin";

/** Another release that is installed beside this one has other classes. */
function buildId() {
  const files = readdirSync("lib", { recursive: true }).filter((name) => name.endsWith(".ts"));
  const hash = createHash("sha256");
  for (const name of files.sort()) hash.update(readFileSync(`lib/${name}`));
  return hash.digest("hex").slice(0, 12);
}

/** A copy never takes from its own kind, so a test runner that loads the CommonJS afresh gets all of it afresh. */
const helper = (own, other) => `
/** What the copy for \`${other}\` made under this name if it came first, and otherwise \`value\`. */
export function oneForBoth(name, value) {
  const key = Symbol.for("termcap-ts ${buildId()}");
  Reflect.defineProperty(globalThis, key, { value: { import: {}, require: {} } });
  const made = globalThis[key];
  return made ? (made.${other}[name] ?? (made.${own}[name] = value)) : value;
}`;

/** The Rollup plugin for the copy that `import` or `require` loads. */
export function twin(own) {
  const rewritten = (file, code) => {
    const name = CLASSES[file];
    if (name) return code.replace(/^export (class [^]*?^\})/m, `export const ${name} = oneForBoth("${name}", $1);`);
    if (file !== "lib/terminal.ts") return undefined;
    if (own === "require") return `${code}module.exports = oneForBoth("terminal", exports);`;
    return `${code}
const all = oneForBoth("terminal", Object.defineProperty({ openTerminal }, "__esModule", { value: true }));
openTerminal = all.openTerminal;
export default all;`;
  };
  return {
    name: "twin",
    resolveId: (specifier) => (specifier === HELPER ? HELPER : undefined),
    load: (id) => (id === HELPER ? helper(own, own === "import" ? "require" : "import") : undefined),
    transform(code, id) {
      const text = rewritten(path.relative(".", id).replaceAll(path.sep, "/"), code);
      return text && `import { oneForBoth } from ${JSON.stringify(HELPER)};\n${text}\n`;
    },
  };
}
