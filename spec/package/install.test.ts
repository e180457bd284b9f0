// The package as its users get it.
import { outputOf, ROOT, run, writeFile } from "../support/helpers";

/** npm needs the real home, for its settings and its cache. */
const NPM_ENV = { ...process.env };

const npm = (cwd, ...args) => outputOf("npm", args, { cwd, env: NPM_ENV });
const pack = () =>
  `${process.env.HOME}/${npm(ROOT, "pack", "--silent", "--pack-destination", process.env.HOME).trim()}`;

const USE = `
  import termcap, { type AreaRef, B9600, Entry, findTerminal, ospeed, TermcapError, tgetent, tgetstr, tgoto } from "termcap-ts";
  import { parseTermcap } from "termcap-ts/core";
  import { TermCap } from "termcap-ts/term-cap";
  import { SetupTerm, Tparm } from "termcap-ts/ulm";

  termcap.ospeed = B9600;
  termcap.UP = null;
  const area: AreaRef = { buffer: new Uint8Array(64), offset: 0 };
  const entry: Entry = findTerminal("wezterm");
  const error: TermcapError | null = termcap.lastError;
  const t = TermCap.Tgetent({ TERM: "wezterm", OSPEED: 9600 });
  t._ce = "x";
  const term = {};
  if (tgetent(null, "wezterm") !== 1 || !SetupTerm("wezterm", term)) throw new Error("no entry");
  const moves: string[] = [tgoto(tgetstr("cm", area), 1, 2), t.Tgoto("cm", 1, 2), Tparm(term.CursorAddress, 2, 1)];
  // @ts-expect-error a misspelling does not compile
  void term.CursorAdress;
  // @ts-expect-error a global has a type
  void (() => (termcap.PC = "x"));
  const same = [parseTermcap("t:") instanceof Entry, error instanceof TermcapError];
  console.log(JSON.stringify([moves, ospeed, entry.number("colors"), same]));`;

const PRINTED = `${JSON.stringify([Array(3).fill("\x1b[3;2H"), 13, 256, [true, false]])}\n`;

function install(specifier) {
  writeFile("app/package.json", "{}");
  const cwd = `${process.env.HOME}/app`;
  npm(cwd, "install", specifier);
  return cwd;
}

test.each([
  ["a tarball", pack],
  ["a git URL", () => `git+file://${ROOT}`],
])("from %s, it type-checks and runs under import and require, and so does the command", (_, specifier) => {
  const cwd = install(specifier());
  const files = ["use.mts", "use.cts"].map((name) => writeFile(`app/${name}`, USE));
  const tsc = [`${ROOT}/node_modules/typescript/bin/tsc`, "--strict", "--module", "node16", "--target", "es2022"];
  outputOf(process.execPath, [...tsc, ...files], { cwd });
  for (const script of ["use.mjs", "use.cjs"]) expect(outputOf(process.execPath, [script], { cwd })).toBe(PRINTED);

  const termcap = `${cwd}/node_modules/.bin/termcap`;
  expect(outputOf(termcap, ["-T", "wezterm", "put", "cup", "2", "1"], { cwd })).toBe("\x1b[3;2H");
  expect(outputOf(termcap, ["--version"], { cwd })).toMatch(/^termcap-ts \d/);
});

test("a bundler keeps the built-in entries", () => {
  const cwd = install(pack());
  const bundle = `${process.env.HOME}/bundle.js`;
  const esbuild = `${ROOT}/node_modules/.bin/esbuild`;
  outputOf(esbuild, [writeFile("app/use.ts", USE), "--bundle", "--platform=node", `--outfile=${bundle}`], { cwd });
  expect(outputOf(process.execPath, [bundle])).toBe(PRINTED);
});

test.each([
  ["publint", ["--strict"]],
  ["attw", []],
])("%s finds nothing", (tool, flags) => {
  const { status, stdout } = run(`${ROOT}/node_modules/.bin/${tool}`, [...flags, pack()]);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/All good|No problems found/)]);
});
