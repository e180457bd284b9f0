// Builds dist/ (the package) and build/ (the examples, ready to run). What comes out is the source less its types.
import { chmodSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { format } from "prettier";
import { rollup } from "rollup";
import ts from "typescript";
import { generate } from "./generate.mjs";

/** The entry points that run anywhere. */
const PORTABLE = {
  core: "lib/core/index.ts",
  "term-cap": "lib/term-cap.ts",
  ulm: "lib/ulm.ts",
  terminal: "lib/terminal.ts",
};

/** Rollup knows only ES modules. It turns a lone default export back into `module.exports =`. */
function exportEqualsAsDefault({ factory }) {
  const recast = (node) =>
    ts.isExportAssignment(node) ? factory.createExportAssignment(undefined, false, node.expression) : node;
  return (file) => factory.updateSourceFile(file, file.statements.map(recast));
}

/** For each import, the first of `endings` that names a file. */
const typescript = ({ endings = [".ts"], removeComments = false }) => ({
  name: "typescript",
  resolveId: (specifier, importer) =>
    importer &&
    endings.map((end) => path.resolve(importer, "..", specifier.replace(/\.js$/, "") + end)).find(existsSync),
  transform(source) {
    const { outputText } = ts.transpileModule(source, {
      compilerOptions: { target: "es2022", module: "preserve", removeComments },
      transformers: { before: [exportEqualsAsDefault] },
    });
    return format(outputText, { parser: "acorn", printWidth: 120 });
  },
});

async function bundle(input, output, { external = [/^node:/], ...reading } = {}) {
  const onwarn = (warning) => {
    throw new Error(warning.message);
  };
  const build = await rollup({ input, external, onwarn, plugins: [typescript(reading)] });
  await build.write({
    chunkFileNames: "[name].js",
    generatedCode: { preset: "es2015", symbols: false },
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    ...output,
  });
}

/** CommonJS, so that `import` and `require` share one state. Each file costs start-up time, so the shared code is one. */
function forNode() {
  const input = {
    ...PORTABLE,
    index: "lib/index.ts",
    tty: "lib/tty.ts",
    "cli/main": "lib/cli/main.ts",
    // Loaded on demand.
    "built-in-entries.generated": "lib/system/built-in-entries.generated.ts",
    "modules-imported": "lib/system/node/modules-imported.ts",
  };
  return bundle(input, { dir: "dist", format: "cjs", esModule: true, manualChunks: chunkBy(() => "shared") });
}

/** Names the chunk of each file that the main entry needs. The other files stay out of its way. */
const chunkBy =
  (nameOf) =>
  (file, { getModuleInfo }) => {
    const isNeeded = (module) =>
      module === path.resolve("lib/index.ts") || getModuleInfo(module).importers.some(isNeeded);
    const folder = path.relative("lib", file).split(path.sep)[0];
    return ["core", "system"].includes(folder) && isNeeded(file) ? nameOf(folder) : undefined;
  };

/** ES modules that a page can load as they are. The comments would only add to its download. */
async function forBrowsers() {
  const input = { ...PORTABLE, index: "lib/index.mts", playground: "docs/playground/main.ts" };
  await bundle(
    input,
    { dir: "dist/browser", manualChunks: chunkBy((folder) => `${folder}-shared`) },
    { endings: [".browser.ts", ".ts"], removeComments: true },
  );
  writeFileSync("dist/browser/package.json", JSON.stringify({ type: "module", sideEffects: false }));
}

function examples() {
  const input = readdirSync("docs/examples").flatMap((name) => (name.endsWith(".ts") ? `docs/examples/${name}` : []));
  return bundle(input, { dir: "build", entryFileNames: "[name].mjs" }, { external: [/^node:|^termcap-ts/] });
}

/** The declarations that a user's compiler can reach from the entry points. */
function emitTypes() {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ".");
  const forDeclarations = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
  const roots = [...Object.values(PORTABLE), "lib/index.mts", "lib/tty.ts"];
  const program = ts.createProgram(roots, { ...options, ...forDeclarations, rootDir: "lib", outDir: "dist/types" });
  const written = new Set();
  const emit = (source) =>
    program.emit(program.getSourceFile(source), (file, text) => {
      if (written.has(file)) return;
      written.add(file);
      ts.sys.writeFile(file, text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        emit(path.join(source, "..", `${fileName.replace(/\.js$/, "")}.ts`));
      }
    });
  roots.forEach(emit);
}

for (const folder of ["dist", "build"]) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
}
generate();
await forNode();
await bundle("lib/index.mts", { file: "dist/index.mjs" }, { external: (specifier) => specifier === "./index.js" });
await bundle("lib/system/node/modules-imported.ts", { file: "dist/modules-imported.mjs" });
await forBrowsers();
await examples();
chmodSync("dist/cli/main.js", 0o755);
emitTypes();
writeFileSync("build/finished", "");
