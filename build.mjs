// Builds dist/ (the package) and build/ (the examples, ready to run).
//
// Each file that Node loads costs more than the code in it, so an entry point needs only two: its own, and the core.
// All entry points share the core, and with it one TermcapError class and one cache.
import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { build } from "esbuild";
import { generate } from "./generate.mjs";

const ENTRY_POINTS = ["index", "term-cap", "ulm", "core/index", "cli/main"];
const SHARED_CORE = "core/shared";
/** Loaded on demand. */
const BUILT_IN = "system/built-in-entries.generated";

const common = { platform: "node", target: "node20", format: "cjs", tsconfigRaw: {}, logLevel: "warning" };
/** Names stay, for stack traces. */
const compact = { bundle: true, minifyWhitespace: true, minifySyntax: true, lineLimit: 200 };

async function bundleCore() {
  const contents = readdirSync("lib/core")
    .filter((name) => name.endsWith(".ts") && name !== "index.ts")
    .map((name) => `export * from "./${name}";`)
    .join("\n");
  const stdin = { contents, resolveDir: "lib/core" };
  const { outputFiles } = await build({ ...common, ...compact, format: "esm", stdin, write: false });
  // esbuild's own CommonJS makes a getter for each export, which is slow both to set up and to call through.
  const [code, names] = outputFiles[0].text.split(/\bexport\s*\{/);
  const exported = names.replace(/(\w+)\s+as\s+(\w+)/g, "$2:$1");
  writeFileSync(`dist/${SHARED_CORE}.js`, `"use strict";${code}module.exports={${exported}`);
}

function bundle(entryPoint) {
  const linkToOtherFiles = (builder) =>
    builder.onResolve({ filter: /^\./ }, ({ path: specifier, resolveDir, kind }) => {
      const module = path.relative("lib", path.resolve(resolveDir, specifier)).replaceAll("\\", "/");
      const home = module === BUILT_IN ? BUILT_IN : module.startsWith("core/") ? SHARED_CORE : undefined;
      if (kind === "entry-point" || !home) return undefined;
      const relative = path.posix.relative(path.posix.dirname(entryPoint), home);
      return { path: `${relative.startsWith(".") ? "" : "./"}${relative}.js`, external: true };
    });
  return build({
    ...common,
    ...compact,
    entryPoints: [`lib/${entryPoint}.ts`],
    outfile: `dist/${entryPoint}.js`,
    banner: { js: '"use strict";' },
    plugins: [{ name: "link", setup: linkToOtherFiles }],
  });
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
mkdirSync("dist/core", { recursive: true });
generate();
await Promise.all([
  bundleCore(),
  ...[...ENTRY_POINTS, BUILT_IN].map(bundle),
  build({ ...common, format: "esm", entryPoints: ["lib/index.mts"], outfile: "dist/index.mjs" }),
  build({ ...common, entryPoints: ["docs/examples/*.ts"], outdir: "build" }),
]);
chmodSync("dist/cli/main.js", 0o755);
emitTypes();
