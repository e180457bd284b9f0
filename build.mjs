// Builds dist/ (the package) and build/ (the examples, ready to run).
//
// Each file that Node loads costs more than the code in it, so a layer becomes one file. The entry points share those
// files, and with them one TermcapError class and one cache.
import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { build } from "esbuild";
import { generate } from "./generate.mjs";

const LAYERS = ["core", "system"];
const ENTRY_POINTS = ["index", "term-cap", "ulm", "core/index", "cli/main"];
/** Loaded on demand, so it stays out of its layer. */
const BUILT_IN = "system/built-in-entries.generated";

const common = { platform: "node", target: "node20", format: "cjs", tsconfigRaw: {}, logLevel: "warning" };

/** The built file that holds a module of lib/. */
function homeOf(module) {
  if (module === BUILT_IN) return "system/built-in-entries";
  const layer = module.split("/")[0];
  return ENTRY_POINTS.includes(module) ? module : LAYERS.includes(layer) ? `${layer}/layer` : "cli/main";
}

function bundle(output, input) {
  const linkToOtherFiles = (builder) =>
    builder.onResolve({ filter: /^\./ }, ({ path: specifier, resolveDir, kind }) => {
      const home = homeOf(path.relative("lib", path.resolve(resolveDir, specifier)).replaceAll("\\", "/"));
      if (kind === "entry-point" || home === output) return undefined;
      const relative = path.posix.relative(path.posix.dirname(output), home);
      return { path: `${relative.startsWith(".") ? "" : "./"}${relative}.js`, external: true };
    });
  const plugins = [{ name: "layers", setup: linkToOtherFiles }];
  return build({ ...common, ...input, bundle: true, outfile: `dist/${output}.js`, plugins });
}

function bundleLayer(layer) {
  const modules = readdirSync(`lib/${layer}`)
    .filter((name) => name.endsWith(".ts"))
    .map((name) => `${layer}/${name.slice(0, -".ts".length)}`)
    .filter((module) => homeOf(module) === `${layer}/layer`);
  const contents = modules.map((module) => `export * from "./${module}";`).join("\n");
  return bundle(`${layer}/layer`, { stdin: { contents, resolveDir: "lib" } });
}

function emitTypes() {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const config = {
    extends: "../tsconfig.json",
    compilerOptions: {
      noEmit: false,
      declaration: true,
      emitDeclarationOnly: true,
      rootDir: "../lib",
      outDir: "../dist",
    },
    include: ["../lib/*.ts", "../lib/*.mts", "../lib/core/index.ts"],
  };
  writeFileSync("build/tsconfig.json", JSON.stringify(config));
  execFileSync(process.execPath, [tsc, "--project", "build"], { stdio: "inherit" });
}

for (const folder of ["dist", "build"]) rmSync(folder, { recursive: true, force: true });
generate();
await Promise.all([
  ...LAYERS.map(bundleLayer),
  ...[...ENTRY_POINTS, BUILT_IN].map((module) => bundle(homeOf(module), { entryPoints: [`lib/${module}.ts`] })),
  build({ ...common, format: "esm", entryPoints: ["lib/index.mts"], outfile: "dist/index.mjs" }),
  build({ ...common, entryPoints: ["docs/examples/*.ts"], outdir: "build" }),
]);
chmodSync("dist/cli/main.js", 0o755);
emitTypes();
