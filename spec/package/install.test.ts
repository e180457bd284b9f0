// The package as its users get it.
import { readFileSync } from "node:fs";
import { outputOf, ROOT, run, writeFile } from "../support/helpers";
import { install, pack } from "./packed";

const TSC = [`${ROOT}/node_modules/typescript/bin/tsc`, "--strict", "--module", "node16", "--target", "es2022"];

const USE = `
  import termcap, { type AreaRef, B9600, Entry, findTerminal, ospeed, TermcapError, tgetent, tgetstr, tgoto } from "termcap-ts";
  import { parseTermcap } from "termcap-ts/core";
  import { TermCap } from "termcap-ts/term-cap";
  import { openTerminal } from "termcap-ts/terminal";
  import { EOF } from "termcap-ts/tty";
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
  const moves: string[] = [tgoto(tgetstr("cm", area), 1, 2), t.Tgoto("cm", 1, 2), Tparm(term.CursorAddress, 2, 1), openTerminal(entry).move(1, -2 * EOF)];
  // @ts-expect-error a misspelling does not compile
  void term.CursorAdress;
  // @ts-expect-error a global has a type
  void (() => (termcap.PC = "x"));
  const same = [parseTermcap("t:") instanceof Entry, error instanceof TermcapError];
  console.log(JSON.stringify([moves, ospeed, entry.number("colors"), same]));`;

const PRINTED = `${JSON.stringify([Array(4).fill("\x1b[3;2H"), 13, 256, [true, false]])}\n`;

test.each([
  ["a tarball", pack],
  ["a git URL", () => `git+file://${ROOT}`],
])("from %s, it type-checks and runs under import and require, and so does the command", (_, specifier) => {
  const cwd = install(specifier());
  const files = ["use.mts", "use.cts"].map((name) => writeFile(`app/${name}`, USE));
  outputOf(process.execPath, [...TSC, ...files], { cwd });
  for (const script of ["use.mjs", "use.cjs"]) expect(outputOf(process.execPath, [script], { cwd })).toBe(PRINTED);

  const termcap = `${cwd}/node_modules/.bin/termcap`;
  expect(outputOf(termcap, ["-T", "wezterm", "put", "cup", "2", "1"], { cwd })).toBe("\x1b[3;2H");
  expect(outputOf(termcap, ["--version"], { cwd })).toMatch(/^termcap-ts \d/);
});

test("each form of call in the three manuals compiles as strict TypeScript", () => {
  const cwd = install(pack());
  const file = writeFile("app/manuals.ts", readFileSync(`${__dirname}/manual-calls.ts`));
  expect(run(process.execPath, [...TSC, "--noEmit", file], { cwd })).toMatchObject({ status: 0, stdout: "" });
  const strictest = [...TSC, "--noEmit", "--noUncheckedIndexedAccess", "--exactOptionalPropertyTypes", file];
  expect(run(process.execPath, strictest, { cwd })).toMatchObject({ status: 0, stdout: "" });
});

test("the README's example runs as pasted, as .mjs and as .ts under the settings of tsc --init", () => {
  const [, code, shown] = /^```js\n([^]*?)^```\n\n```text\n([^]*?)^```/m.exec(
    readFileSync(`${ROOT}/README.md`, "latin1"),
  );
  const cwd = install(pack());
  writeFile("app/package.json", '{ "type": "module" }');
  for (const name of ["first.mjs", "first.ts"]) writeFile(`app/${name}`, code);
  for (const args of [["--init"], []]) outputOf(process.execPath, [TSC[0], ...args], { cwd });
  for (const script of ["first.mjs", "first.js"]) expect(outputOf(process.execPath, [script], { cwd })).toBe(shown);
});

test("the picker of docs/terminal.md compiles under the strict settings of tsc --init", () => {
  const [, code] = /## A picker\n[^]*?```js\n([^]*?)```/.exec(readFileSync(`${ROOT}/docs/terminal.md`, "utf8"));
  const cwd = install(pack());
  const withSignal = "await readKey(t, { signal: AbortSignal.timeout(5), timeoutMs: undefined });";
  writeFile("app/picker.mts", code + withSignal);
  outputOf(process.execPath, [TSC[0], "--init"], { cwd });
  const nodeTypes = ["--types", "node", "--typeRoots", `${ROOT}/node_modules/@types`];
  expect(run(process.execPath, [TSC[0], "--noEmit", ...nodeTypes], { cwd })).toMatchObject({ status: 0, stdout: "" });
});

test("a library can declare wrappers of the reads, with neither Node's types nor the DOM's", () => {
  const cwd = install(pack());
  const file = writeFile(
    "app/wrappers.ts",
    `import { getchar } from "termcap-ts/tty";
    export const bound = getchar.bind(null), echo = (wait: Parameters<typeof getchar>[0]) => [wait];`,
  );
  const declaring = [...TSC, "--lib", "es2022", "--declaration", file];
  expect(run(process.execPath, declaring, { cwd })).toMatchObject({ status: 0, stdout: "" });
});

test("what is installed is not minified", () => {
  expect(readFileSync(`${ROOT}/dist/core-shared.js`, "utf8")).toMatch(/\n +case "%r": \/\/ Hewlett-Packard/);
});

test.each([
  ["publint", ["--strict"]],
  ["attw", []],
])("%s finds nothing", (tool, flags) => {
  const { status, stdout } = run(`${ROOT}/node_modules/.bin/${tool}`, [...flags, pack()]);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/All good|No problems found/)]);
});
