// The C interface of termcap(3x). The globals are at the end, on the object that the module exports.
import { isBytes, storeWithNul } from "./core/base/bytes";
import { termcapErrorOrRethrow, checkName, checkObject, TermcapError, wrongArgument } from "./core/base/errors";
import type { TermcapError as ErrorType, TermcapErrorCode as ErrorCode } from "./core/base/errors";
import { Entry } from "./core/entry/entry";
import type { Entry as EntryType } from "./core/entry/entry";
import { fitEntry } from "./core/entry/fit";
import { cachedMotion, cachedParameters } from "./core/tgoto/cache";
import type { StaticVariables } from "./core/tgoto/program";
import { expandMotion } from "./core/tgoto/tgoto";
import { expandParameters } from "./core/tgoto/tparm";
import { SPEED_CODES } from "./core/tputs/speeds";
import { sendPadded } from "./core/tputs/tputs";
import { environment } from "./host/environment";
import { flush, putchar } from "./host/stdout";
import { ttySpeed } from "./host/stty";
import { currentEntry, setCurrentEntry, watchBuffer } from "./tgetent/current-entry";
import { searchLikeTput } from "./tgetent/like-tput";
import { load, whyNotFound } from "./tgetent/load";
import { search } from "./tgetent/search";

// These caches only add speed: each returns exactly what the function that it wraps would return.
const motion = cachedMotion(expandMotion);
const parameters = cachedParameters(expandParameters);

let statics: StaticVariables = [];

/**
 * Loads the entry for `name`, or for `$TERM`, and copies its text to `bp`. Returns 1 on success, 0 if there is no
 * usable entry, or -1 if no database can be opened. After a failure, `lastError` says why.
 *
 * @example
 * if (tgetent(new Uint8Array(1024), "adm3a") !== 1) throw termcap.lastError;
 */
function tgetent(bp: Uint8Array | null, name?: string | null): -1 | 0 | 1 {
  if (bp != null && !isBytes(bp)) throw wrongArgument("bp", "a Uint8Array or null", bp);
  checkName("name", name);
  statics = [];
  try {
    const result = search(name, environment);
    if (!result.found) return fail(whyNotFound(result), bp);
    const entry = load(result);
    if (bp) storeWithNul(fitEntry(entry, bp.length - 1), bp, 0);
    setCurrentEntry(entry);
    termcap.lastError = null;
    return 1;
  } catch (error) {
    return fail(termcapErrorOrRethrow(error), bp);
  }
}

function fail(error: ErrorType, bp: Uint8Array | null): -1 | 0 {
  termcap.lastError = error;
  setCurrentEntry(undefined);
  if (bp) watchBuffer(bp, (fault) => (termcap.lastError = fault));
  return error.code === "NO_DATABASE" || error.code === "FILE_TOO_LARGE" ? -1 : 0;
}

/** The first two characters of `id`. The rest is ignored, as old programs walk a string like "ambsda" two at a time. */
function codeOf(id: string): string {
  if (typeof id !== "string") throw wrongArgument("id", "a string", id);
  return id.length > 2 ? id.slice(0, 2) : id;
}

/**
 * Returns the loaded entry's numeric capability with the code `id`, or -1 if it has none.
 *
 * @example
 * tgetnum("co"); // 80
 */
function tgetnum(id: string): number {
  const code = codeOf(id);
  return currentEntry()?.number(code) ?? -1;
}

/**
 * Returns 1 if the loaded entry has the flag with the code `id`, and otherwise 0.
 *
 * @example
 * tgetflag("am"); // 1
 */
function tgetflag(id: string): 0 | 1 {
  const code = codeOf(id);
  return currentEntry()?.flag(code) ? 1 : 0;
}

/**
 * Returns the loaded entry's string capability with the code `id`, or null if it has none. If the string and a NUL fit
 * in `areaRef`, they are also copied there.
 *
 * @example
 * tgetstr("ce"); // "\x1b[K"
 */
function tgetstr(id: string, areaRef?: termcap.AreaRef | null): string | null {
  const code = codeOf(id);
  if (areaRef != null) checkArea(areaRef);
  const value = currentEntry()?.string(code);
  if (value === undefined) return null;
  if (areaRef && areaRef.offset + value.length < areaRef.buffer.length) {
    storeWithNul(value, areaRef.buffer, areaRef.offset);
    areaRef.offset += value.length + 1;
  }
  return value;
}

function checkArea(areaRef: termcap.AreaRef): void {
  const { buffer, offset } = areaRef;
  // A bare Uint8Array has a `buffer` property too, so it needs its own test to get the message about the wrapper.
  if (buffer === undefined || ArrayBuffer.isView(areaRef)) {
    throw wrongArgument("areaRef", "an object like { buffer: new Uint8Array(1024), offset: 0 }", areaRef);
  }
  if (!isBytes(buffer)) throw wrongArgument("areaRef.buffer", "a Uint8Array", buffer);
  if (!Number.isInteger(offset) || offset < 0) throw wrongArgument("areaRef.offset", "an integer from 0", offset);
}

/**
 * Expands `cm` into the string that moves the cursor to a column and line. Returns "OOPS" if `cm` is null or a bad
 * format. A format with only one parameter takes it from `destline`.
 *
 * @example
 * tgoto("\x1b[%i%d;%dH", 10, 5); // "\x1b[6;11H"
 */
function tgoto(cm: string | null, destcol: number, destline: number): string {
  return motion(cm, destcol, destline, termcap, statics);
}

/**
 * Sends `cp` to `outc` byte by byte, and fills each delay in it with as many `PC` bytes as take that long at `ospeed`.
 * `affcnt` is the number of lines affected, or 1. Returns -1 if `cp` is null.
 *
 * @example
 * tputs(tgoto(tgetstr("cm"), 10, 5), 1, putchar);
 */
function tputs(cp: string | null, affcnt: number, outc: (byte: number) => unknown): 0 | -1 {
  return sendPadded(cp, affcnt, outc, termcap);
}

/**
 * Expands the `%` codes of a string, in termcap or terminfo syntax. It takes up to nine parameters in the capability's
 * own order, so a line comes before a column. Throws for a bad format.
 *
 * @example
 * tparm(tgetstr("AF")!, 208); // "\x1b[38;5;208m"
 */
function tparm(cap: string, ...params: (number | string)[]): string {
  return parameters(cap, params, statics);
}

/**
 * Finds a terminal's entry without changing any global. Where `tgetent` and `tput` would find different entries, this
 * returns the one that `tput` would. Throws a `TermcapError` if there is no entry.
 *
 * @example
 * findTerminal(undefined, { fallback: "dumb" }).number("colors");
 */
function findTerminal(name?: string | null, options: termcap.FindOptions = {}): EntryType {
  checkObject("options", options);
  const { env = environment, fallback } = options;
  checkObject("env", env);
  checkName("name", name);
  checkName("fallback", fallback);
  const result = searchLikeTput(name, env);
  return new Entry(load(result.found || !fallback ? result : searchLikeTput(fallback, env)));
}

const termcap = {
  /** The byte that `tputs` pads with. Set it from the entry's `pc`. */
  PC: 0,
  /** What `tgoto` sends to go back a column, or null for a backspace. Set it from the entry's `bc`. */
  BC: null as string | null,
  /** What `tgoto` sends to go back a line. Set it from the entry's `up`. */
  UP: null as string | null,
  /** The line's speed, as a code such as `B9600` or in bits per second. 0 means no padding. */
  ospeed: 0,
  /** Why the last `tgetent` failed; null after a success. */
  lastError: null as ErrorType | null,
  tgetent,
  tgetnum,
  tgetflag,
  tgetstr,
  tgoto,
  tputs,
  tparm,
  findTerminal,
  putchar,
  flush,
  ttySpeed,
  Entry,
  TermcapError,
  ...SPEED_CODES,
};

// `__esModule` and `default` make code that was compiled from `import` to `require` use this object itself. Otherwise
// it would get a copy, and its globals would not be the ones that the functions read.
Object.defineProperties(termcap, { __esModule: { value: true }, default: { value: termcap } });

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace termcap {
  /** Where `tgetstr` copies strings, in place of C's `char **area`. Each copy advances `offset`. */
  interface AreaRef {
    buffer: Uint8Array;
    offset: number;
  }
  interface FindOptions {
    /** Stands in for `process.env`. */
    readonly env?: Readonly<Record<string, string | undefined>> | undefined;
    /** The terminal to use if `name` has no entry. */
    readonly fallback?: string | undefined;
  }
  type Entry = EntryType;
  type TermcapError = ErrorType;
  type TermcapErrorCode = ErrorCode;
}

export = termcap;
