// Makes the same calls in docs/examples/small-termcap.ts and in the library, and reports where they differ.
import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import * as small from "../../docs/examples/small-termcap";
import { TermcapText } from "../../lib/core/termcap/database";
import { mainName } from "../../lib/core/termcap/fields";
import library from "../../lib/index";

/** Every unsafe byte comes up as a line and as a column. */
const CELLS = [0, 4, 8, 10, 13, 23, 79].flatMap((column) => [0, 4, 8, 10, 13, 23].map((line) => [column, line]));

export function setGlobals(values) {
  Object.assign(library, values);
  Object.assign(small.globals, values);
}

export function sent(termcap, text, affcnt) {
  const bytes = [];
  return [termcap.tputs(text, affcnt, (byte) => bytes.push(byte)), String.fromCharCode(...bytes)];
}

const agree = (call) => isDeepStrictEqual(call(small), call(library));
export const lookUps = (termcap, id) => [termcap.tgetflag(id), termcap.tgetnum(id), termcap.tgetstr(id)];

export const TERMINFO_CODES = "tgoto of a string with terminfo's %p";
export const TERMINFO_DELAY = "tputs of a string with terminfo's $<";

/** The ways in which the two differ over one entry. */
function differences(name, codes) {
  if (!agree((termcap) => termcap.tgetent(null, name))) return ["tgetent"];
  const PC = library.tgetstr("pc")?.charCodeAt(0) || 0;
  setGlobals({ PC, BC: library.tgetstr("bc"), UP: library.tgetstr("up"), ospeed: library.B9600 });
  const found = new Set();
  for (const code of codes) {
    if (!agree((termcap) => lookUps(termcap, code).join("\n"))) found.add(`the value of ${code}`);
    const text = library.tgetstr(code);
    if (text === null) continue;
    if (!agree((termcap) => sent(termcap, text, 3).join())) {
      found.add(text.includes("$<") ? TERMINFO_DELAY : `tputs of ${code}`);
    }
    if (text.includes("%") && !agree((termcap) => CELLS.map((cell) => termcap.tgoto(text, ...cell)).join())) {
      found.add(/%p[1-9]/.test(text) ? TERMINFO_CODES : `tgoto of ${code}`);
    }
  }
  return found;
}

/** For each way to differ, the entries of the file that do. */
export function compare(file) {
  process.env.TERMCAP = file;
  const text = readFileSync(file, "latin1");
  // Whatever follows a colon, so that a field that only one of the two sees is asked for too.
  const codes = new Set(Array.from(text.matchAll(/:(?=(..))/g), ([, code]) => code));
  const names = [...new TermcapText(text, file).all()].map((entry) => mainName(entry.names));
  expect(names).not.toEqual([]);
  const differing = {};
  for (const name of names) for (const way of differences(name, codes)) (differing[way] ??= []).push(name);
  return Object.fromEntries(Object.entries(differing).map(([way, entries]) => [way, entries.join(" ")]));
}
