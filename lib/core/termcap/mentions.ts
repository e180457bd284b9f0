// Where a terminal's name may stand in a termcap file. Too many places do no harm, but none may be missed.
import { decodeEscapes } from "./escapes";

/** Gives the first such place at or after `from`, or -1. */
type Finder = (text: string, name: string, from: number) => number;

/** A byte in octal, or the last byte of a continued line. */
const DISGUISE = /\\[0-3][0-7]{2}|([^:|])\\[ \t\f]*\n/g;

const asWritten: Finder = (text, name, from) => {
  let at = text.indexOf(name, from);
  while (at >= 0 && (isInsideWord(text, at - 1) || isInsideWord(text, at + name.length))) {
    at = text.indexOf(name, at + 1);
  }
  return at;
};

const disguised: Finder = (text, name, from) => {
  DISGUISE.lastIndex = from;
  for (let match; (match = DISGUISE.exec(text));) {
    if (name.includes(match[1] ?? decodeEscapes(match[0]))) return match.index + 1;
  }
  return -1;
};

/** The usual case first. */
export const MENTIONS = [asWritten, disguised];

/** Rules out most matches cheaply: `vt100` in `vt100-w`, or in `tc=vt100`. */
function isInsideWord(text: string, at: number): boolean {
  return /[\w=+-]/.test(text.charAt(at));
}
