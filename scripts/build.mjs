// Builds dist/ (the package) and build/ (the examples, ready to run).
import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { bundle } from "./bundle.mjs";
import { emitTypes } from "./declarations.mjs";
import { generate } from "./generate.mjs";
import { buildPlayground } from "./playground.mjs";

/** The package's entry points other than the main one, such as `termcap-ts/tty`, each with its source file. */
const SUBPATHS = {
  core: "lib/core/index.ts",
  "term-cap": "lib/term-cap.ts",
  ulm: "lib/ulm.ts",
  terminal: "lib/terminal.ts",
  tty: "lib/tty.ts",
};

/** Bundling options for browser builds, which have no `require`: x.browser.ts is used in place of x.ts if it exists. */
const WITHOUT_REQUIRE = { endings: [".browser.ts", ".ts"] };

/**
 * Names the shared output file that a source file goes in, or returns undefined to let Rollup choose. Each output file
 * costs start-up time, so whole folders are joined. Entry points are kept apart and short, since Node scans an imported
 * CommonJS file to find its exports. lib/core/ has a file to itself, as it must import nothing from Node.
 */
function sharedChunks(file) {
  if (/ulm-fields|modules-imported/.test(path.basename(file))) return undefined;
  const [folder, ...rest] = path.relative("lib", file).split(path.sep);
  const chunk = { core: "core", host: "system", tgetent: "system", terminal: "terminal", tty: "tty" }[folder];
  return chunk && rest[0] !== "index.ts" ? `${chunk}-shared` : undefined;
}

/** Builds the package for Node. It is CommonJS, so that `import` and `require` load one copy and share its state. */
async function forNode() {
  const input = {
    ...SUBPATHS,
    index: "lib/index.ts",
    "cli/main": "lib/cli/main.ts",
    // This module has a file of its own, so that lib/host/on-demand.ts can load it only when it is needed.
    "modules-imported": "lib/host/modules-imported.ts",
  };
  await bundle(input, { dir: "dist", format: "cjs", esModule: true, manualChunks: sharedChunks });
  await bundle("lib/index.mts", { file: "dist/index.mjs" }, { external: (specifier) => specifier === "./index.js" });
  await bundle(input["modules-imported"], { file: "dist/modules-imported.mjs" });
  chmodSync("dist/cli/main.js", 0o755);
}

/** Builds dist/browser/: ES modules that a web page can load without a bundler. */
async function forBrowsers() {
  await bundle(
    { ...SUBPATHS, index: "lib/index.mts" },
    { dir: "dist/browser", manualChunks: sharedChunks },
    WITHOUT_REQUIRE,
  );
  writeFileSync("dist/browser/package.json", JSON.stringify({ type: "module", sideEffects: false }));
  // In Node, a default import of these CommonJS modules gives all their exports. Add a default export to each browser
  // module, so that the same import works there.
  for (const name of Object.keys(SUBPATHS)) {
    const names = Object.keys(createRequire(import.meta.url)(`../dist/${name}.js`));
    const file = `dist/browser/${name}.js`;
    writeFileSync(file, `${readFileSync(file, "utf8")}export default { ${names.join(", ")} };\n`);
  }
}

/** Bundles the examples into build/. Their imports of termcap-ts stay external, so none has a copy of the library. */
async function examples() {
  const input = readdirSync("docs/examples").flatMap((name) => (name.endsWith(".ts") ? `docs/examples/${name}` : []));
  await bundle(input, { dir: "build", entryFileNames: "[name].mjs" }, { external: [/^node:|^termcap-ts/] });
  // Installed packages need the WebAssembly runner too, and build/ is not published, so copy the runner to dist/.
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
