// Runs the build, unless no source has changed since the last build finished. The npm test scripts run this first.
import { existsSync, readdirSync, statSync } from "node:fs";

const FOLDERS = ["lib", "scripts", "termcap-samples", "docs/examples", "docs/playground"];
const FILES = ["package.json", "tsconfig.json"];

const changed = (path) => statSync(path).mtimeMs;
const inputs = FOLDERS.flatMap((folder) => [
  folder,
  ...readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`),
]);
const built = existsSync("dist") && existsSync("build/finished") ? changed("build/finished") : 0;
if ([...FILES, ...inputs].some((path) => changed(path) > built)) await import("./build.mjs");
