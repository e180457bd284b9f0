// Builds dist/ (the package) and build/ (the examples, ready to run).
import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { bundle } from "./bundle.mjs";
import { emitTypes } from "./declarations.mjs";
import { generate } from "./generate.mjs";
import { buildPlayground } from "./playground.mjs";

/** The entry points beside the main one. */
const SUBPATHS = {
  core: "lib/core/index.ts",
  "term-cap": "lib/term-cap.ts",
  ulm: "lib/ulm.ts",
  terminal: "lib/terminal.ts",
  tty: "lib/tty.ts",
};

/** For ES modules. */
const WITHOUT_REQUIRE = { endings: [".browser.ts", ".ts"] };

/**
 * Each file costs start-up time, so a whole folder goes in one. Entry points stay short, since Node scans what is
 * imported for its exports. The core has a file to itself, as it may import nothing from Node.
 */
function sharedChunks(file) {
  if (/ulm-fields|modules-imported/.test(path.basename(file))) return undefined;
  const [folder, ...rest] = path.relative("lib", file).split(path.sep);
  const chunk = { core: "core", host: "system", tgetent: "system", terminal: "terminal", tty: "tty" }[folder];
  return chunk && rest[0] !== "index.ts" ? `${chunk}-shared` : undefined;
}

/** CommonJS, so that `import` and `require` share one state. */
async function forNode() {
  const input = {
    ...SUBPATHS,
    index: "lib/index.ts",
    "cli/main": "lib/cli/main.ts",
    // Loaded on demand.
    "modules-imported": "lib/host/modules-imported.ts",
  };
  await bundle(input, { dir: "dist", format: "cjs", esModule: true, manualChunks: sharedChunks });
  await bundle("lib/index.mts", { file: "dist/index.mjs" }, { external: (specifier) => specifier === "./index.js" });
  await bundle(input["modules-imported"], { file: "dist/modules-imported.mjs" });
  chmodSync("dist/cli/main.js", 0o755);
}

/** ES modules that a page can load as they are. */
async function forBrowsers() {
  await bundle(
    { ...SUBPATHS, index: "lib/index.mts" },
    { dir: "dist/browser", manualChunks: sharedChunks },
    WITHOUT_REQUIRE,
  );
  writeFileSync("dist/browser/package.json", JSON.stringify({ type: "module", sideEffects: false }));
  // A default import of a CommonJS module gives all of its exports, and must do so here too.
  for (const name of Object.keys(SUBPATHS)) {
    const names = Object.keys(createRequire(import.meta.url)(`../dist/${name}.js`));
    const file = `dist/browser/${name}.js`;
    writeFileSync(file, `${readFileSync(file, "utf8")}export default { ${names.join(", ")} };\n`);
  }
}

/** The examples import the package by its name, so none holds a second copy of the library. */
async function examples() {
  const input = readdirSync("docs/examples").flatMap((name) => (name.endsWith(".ts") ? `docs/examples/${name}` : []));
  await bundle(input, { dir: "build", entryFileNames: "[name].mjs" }, { external: [/^node:|^termcap-ts/] });
  // build/ is not packed, and the WebAssembly runner must work in an installed package.
  copyFileSync("build/run-wasm.mjs", "dist/run-wasm.mjs");
}

for (const folder of ["dist", "build"]) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
}
generate();
await forNode();
await forBrowsers();
await buildPlayground(WITHOUT_REQUIRE);
await examples();
emitTypes([...Object.values(SUBPATHS), "lib/index.mts"]);
writeFileSync("build/finished", "");
