import { outputOf, ROOT, writeFile } from "../support/helpers";

/** npm needs the real home, for its settings and its cache. */
export const NPM_ENV = { ...process.env };

/** Not among the project's own dependencies: an install from git would have to fetch them all. */
export const OTHER_RUNTIMES = ["bun@1.5.0", "deno@2.9.6", `node-linux-${process.arch}@20.0.0`];

export const npm = (cwd, ...args) => outputOf("npm", args, { cwd, env: NPM_ENV });

/** Of dist/ as it stands, which the script's first step has built. */
export const pack = (into = process.env.HOME) =>
  `${into}/${npm(ROOT, "pack", "--silent", "--ignore-scripts", "--pack-destination", into).trim()}`;

export function install(...specifiers) {
  writeFile("app/package.json", "{}");
  const cwd = `${process.env.HOME}/app`;
  npm(cwd, "install", ...specifiers);
  return cwd;
}
