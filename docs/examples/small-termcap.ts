// Termcap in one file: the six calls of termcap(3x), over the file that $TERMCAP names. Lesson 7 walks through it.
// Each character of a string here stands for one byte.
import { readFileSync } from "node:fs";

/** termcap's globals, which the caller sets: the pad byte, the cursor-left and cursor-up strings, and a speed code. */
export const globals = { PC: 0, BC: null as string | null, UP: null as string | null, ospeed: 0 };

/** What the last `tgetent` found: the terminal's names, then its fields, then its parents' fields. */
let entry: string[] = [];

/** Loads the entry for `name`, and copies it to `bp`. Gives 1, or 0 if there is none, or -1 if there is no file. */
export function tgetent(bp: Uint8Array | null, name?: string | null): -1 | 0 | 1 {
  const terminal = name || process.env.TERM;
  const text = readFile(process.env.TERMCAP ?? "");
  entry = text && terminal ? resolve(splitEntries(text), terminal) : [];
  if (bp) store(fieldsThatFit(bp.length), bp, 0);
  if (text === null) return -1;
  return entry.length > 0 ? 1 : 0;
}

function readFile(path: string): string | null {
  try {
    return readFileSync(path, "latin1");
  } catch {
    return null;
  }
}

/** Splits a termcap file into one line for each entry. A backslash at the end of a line joins the next line to it. */
function splitEntries(text: string): string[] {
  const withoutComments = text.replace(/^#.*\n?/gm, "");
  return withoutComments.replace(/\\\n[ \t]*/g, "").split("\n");
}

/** A field runs to the next colon, but not to one that is written `\:`. The backslash of `^\` hides no colon. */
const FIELD = /(?:\\.|\^[^:]|[^:])+/g;

/** The names and fields of the entry `name`, then those fields that `tc=` inherits. Empty if any entry is missing. */
function resolve(entries: string[], name: string, depth = 0): string[] {
  const found = entries.find((line) => line.split(":")[0]?.split("|").includes(name));
  if (!found || depth > 32) return []; // A chain that long is taken for a loop.

  const fields = found.match(FIELD) ?? [];
  const resolved = fields.filter((field) => !field.startsWith("tc="));
  for (const link of fields.filter((field) => field.startsWith("tc="))) {
    const parent = resolve(entries, link.slice("tc=".length), depth + 1);
    if (parent.length === 0) return [];
    resolved.push(...parent.slice(1)); // All but the parent's names.
  }
  return resolved;
}

/** The entry as text, cut between two fields so that it and a NUL take no more than `size` bytes. */
function fieldsThatFit(size: number): string {
  let text = "";
  for (const field of entry) {
    if (`${text}${field}:\0`.length > size) break;
    text += `${field}:`;
  }
  return text;
}

/** Writes a C string, which ends in a NUL, unless it would overrun the buffer. Gives the number of bytes written. */
function store(text: string, buffer: Uint8Array, offset: number): number {
  const bytes = Buffer.from(`${text}\0`, "latin1");
  if (offset + bytes.length > buffer.length) return 0;
  buffer.set(bytes, offset);
  return bytes.length;
}

/** The text after `id` and `mark`: "80" in `co#80`. The first match wins, so an entry overrides or cancels a parent. */
function lookUp(id: string, mark: "" | "#" | "="): string | null {
  const code = id.slice(0, 2);
  for (const field of entry.slice(1)) {
    if (field.startsWith(".")) continue; // A dot comments a field out.
    if (field.slice(0, 3) === `${code}@`) return null;
    if (field.slice(0, 3) === code + mark) return field.slice(3);
  }
  return null;
}

/** 1 if the entry has this flag, else 0. */
export function tgetflag(id: string): 0 | 1 {
  return lookUp(id, "") === null ? 0 : 1;
}

/** The number with this code, or -1. As in C, a leading 0 means octal, and 0x hexadecimal. */
export function tgetnum(id: string): number {
  const digits = lookUp(id, "#") ?? "";
  if (!/^\d/.test(digits)) return -1;
  return /^0[0-7]+$/.test(digits) ? parseInt(digits, 8) : parseInt(digits);
}

/** The string capability `id`, or null. Copies it to `areaRef` (C's `char **area`), and advances that past the copy. */
export function tgetstr(id: string, areaRef?: { buffer: Uint8Array; offset: number } | null): string | null {
  const written = lookUp(id, "=");
  if (written === null) return null;
  const value = written.replace(/\\[0-7]\d?\d?|\\.|\^./g, (escape) => String.fromCharCode(byteOf(escape)));
  if (areaRef) areaRef.offset += store(value, areaRef.buffer, areaRef.offset);
  return value;
}

const NAMED_BYTES: Record<string, number> = { E: 27, e: 27, n: 10, l: 10, r: 13, t: 9, b: 8, f: 12, a: 7, s: 32 };

/** The byte that an escape stands for. Old files have bad octal such as \128, so 8 and 9 are accepted as digits. */
function byteOf(escape: string): number {
  const rest = escape.slice(1);
  if (escape === "^?") return 127;
  if (escape.startsWith("^")) return rest.charCodeAt(0) & 0x1f; // The Ctrl key keeps only the low five bits.
  if (/^[0-7]/.test(rest)) return [...rest].reduce((byte, digit) => 8 * byte + Number(digit), 0) & 0xff;
  return NAMED_BYTES[rest] ?? rest.charCodeAt(0); // So \\, \^ and \: are those characters themselves.
}

type Axis = "line" | "column";

/** Bytes that a tty driver may drop or rewrite, so `tgoto` avoids sending a coordinate as one of them. */
const UNSAFE_BYTES = ["\0", "\x04", "\b", "\n", "\r"];

/** The string that moves the cursor, or "OOPS". To avoid UNSAFE_BYTES, it aims past the cell and then steps back. */
export function tgoto(cm: string | null, destcol: number, destline: number): string {
  if (cm === null) return "OOPS";
  const aim = { line: destline, column: destcol };
  const stepBack = { line: globals.UP ?? "", column: globals.BC ?? "\b" };
  let wayBack = "";
  for (const axis of expand(cm, aim).unsafe) {
    const step = stepBack[axis].replace(DELAY, ""); // In the middle of a string, a delay would be sent as digits.
    if (step === "") continue; // With no way back, the unsafe byte has to go out.
    for (let tries = 0; tries < 8 && expand(cm, aim).unsafe.includes(axis); tries++) {
      aim[axis]++;
      wayBack += step;
    }
  }
  return expand(cm, aim).text + wayBack;
}

/** Matches one piece of a `cm` string: a % code with its argument characters, or else one plain character. */
const PIECE = /%\+.|%>..|%0[23]|%[^+>]|./gs;

/** Expands the % codes of `cm` into `text`. `unsafe` lists each coordinate that is sent as one of UNSAFE_BYTES. */
function expand(cm: string, { line, column }: Record<Axis, number>): { text: string; unsafe: Axis[] } {
  const unsafe: Axis[] = [];
  let text = "";
  let axis: Axis = "line"; // The coordinate that goes out next.
  let value = line;
  for (const piece of cm.match(PIECE) ?? []) {
    const spelling = spell(piece, value);
    if (spelling !== null) {
      if (UNSAFE_BYTES.includes(spelling)) unsafe.push(axis);
      text += spelling === "\0" ? "\x80" : spelling; // A NUL would end a C string, and terminals ignore the eighth bit.
      [axis, value] = axis === "line" ? ["column", column] : ["line", line];
    } else if (piece === "%r") {
      [axis, value] = ["column", column]; // Hewlett-Packard terminals take the column first.
    } else if (piece === "%i") {
      [line, column, value] = [line + 1, column + 1, value + 1]; // ANSI terminals count from 1.
    } else if (piece === "%n") {
      [line, column] = [line ^ 0o140, column ^ 0o140]; // The Datamedia 2500 needs two bits of each flipped.
      value = axis === "line" ? line : column;
    } else if (/^%[BD>]/.test(piece)) value = renumber(piece, value);
    else if (piece === "%%") text += "%";
    else if (piece.startsWith("%")) return { text: "OOPS", unsafe: [] };
    else text += piece;
  }
  return { text, unsafe };
}

/** The digits or the byte that a % code sends for the coordinate `value`. Null if `code` sends no coordinate. */
function spell(code: string, value: number): string | null {
  if (code === "%d") return String(value);
  if (code === "%2" || code === "%02") return String(value).padStart(2, "0");
  if (code === "%3" || code === "%03") return String(value).padStart(3, "0");
  if (code === "%.") return String.fromCharCode(value & 0xff);
  if (code.startsWith("%+")) return String.fromCharCode((value + code.charCodeAt(2)) & 0xff);
  return null;
}

/** Applies %B, %D or %> to a coordinate, for terminals that do not number their lines and columns 0, 1, 2 and so on. */
function renumber(code: string, value: number): number {
  if (code === "%B") return 16 * Math.trunc(value / 10) + (value % 10); // Four bits for each decimal digit.
  if (code === "%D") return value - 2 * (value % 16); // Backwards within each run of 16.
  return value > code.charCodeAt(2) ? value + code.charCodeAt(3) : value; // %>xy adds y if the value exceeds x.
}

/** A delay at the start of a string, such as 20, 3.5* or .5: the milliseconds, the tenths, and the star. */
const DELAY = /^(?=\.?\d)(\d*)(?:\.(\d?)\d*)?(\*?)/;

/** The tenths of a millisecond that one character takes, for each `ospeed` from 1 (B50) to 15 (B38400). */
const CHARACTER_TIMES = [2000, 1333, 909, 743, 666, 500, 333, 166, 83, 55, 41, 20, 10, 5, 2];

/** Sends `cp` to `outc`, then enough `PC` bytes to fill its leading delay. `affcnt` is the number of lines affected. */
export function tputs(cp: string | null, affcnt: number, outc: (byte: number) => unknown): 0 | -1 {
  if (cp === null) return -1;
  const [delay = "", milliseconds = 0, tenths = 0, star] = DELAY.exec(cp) ?? [];
  for (const char of cp.slice(delay.length)) outc(char.charCodeAt(0));

  const time = (10 * Number(milliseconds) + Number(tenths)) * (star ? affcnt : 1);
  const characterTime = CHARACTER_TIMES[globals.ospeed - 1];
  const pads = characterTime ? Math.round(time / characterTime) : 0;
  for (let i = 0; i < pads; i++) outc(globals.PC);
  return 0;
}
