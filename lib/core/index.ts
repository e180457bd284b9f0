// termcap-ts/core: no files, no environment and no Node API, so it runs in a browser.
import { fromCodes, isBytes, toUtf8 } from "./base/bytes";
import { readCompiledTerminfo } from "./terminfo/compiled-terminfo";
import type { Corrections } from "./tgoto/corrections";
import { Entry } from "./entry/entry";
import { quote, TermcapError, wrongArgument } from "./base/errors";
import { cachedMotion, cachedParameters } from "./tgoto/cache";
import { expandMotion } from "./tgoto/tgoto";
import { expandParameters } from "./tgoto/tparm";
import { MAX_FILE_BYTES, showLimit } from "./base/limits";
import { type PaddingOptions, sendPadded } from "./tputs/tputs";
import { resolve } from "./entry/resolve";
import { TermcapText } from "./termcap/database";

export { Entry } from "./entry/entry";
export { TermcapError, type TermcapErrorCode } from "./base/errors";
export type { Corrections } from "./tgoto/corrections";
export type { PaddingOptions } from "./tputs/tputs";

const motion = /* @__PURE__ */ cachedMotion(expandMotion);
const parameters = /* @__PURE__ */ cachedParameters(expandParameters);

/**
 * Reads the entry called `name` from termcap text, or the first entry if no name is given. `tc=` looks in the same
 * text. A string is taken as one byte per character, unless a character is above 255: then the whole string is encoded
 * as UTF-8.
 *
 * @example
 * parseTermcap("adm3a:am:co#80:").number("co"); // 80
 */
export function parseTermcap(text: string | Uint8Array, name?: string): Entry {
  if (typeof text !== "string" && !isBytes(text)) throw wrongArgument("text", "a string or a Uint8Array", text);
  if (name !== undefined && typeof name !== "string") throw wrongArgument("name", "a string", name);
  if (text.length > MAX_FILE_BYTES) {
    throw new TermcapError("FILE_TOO_LARGE", `the termcap text is over ${showLimit(MAX_FILE_BYTES)}`);
  }
  const bytes = typeof text !== "string" ? fromCodes(text) : /[^\0-\xff]/.test(text) ? toUtf8(text) : text;
  const source = new TermcapText(bytes, "termcap text");
  const description = name === undefined ? !source.fault() && source.first() : source.find(toUtf8(name));
  if (description) return new Entry(resolve([source], { description, sourceIndex: 0 }));
  const which = name === undefined ? "" : ` for ${quote(name)}`;
  throw (
    source.fault() ?? new TermcapError("NOT_FOUND", `the ${source.remark() ?? `termcap text has no entry${which}`}`)
  );
}

/**
 * Reads a compiled terminfo file, and presents its capabilities in the form that termcap programs expect.
 *
 * @example
 * parseTerminfo(new Uint8Array(await response.arrayBuffer())).string("cm");
 */
export function parseTerminfo(bytes: Uint8Array): Entry {
  if (!isBytes(bytes)) throw wrongArgument("bytes", "a Uint8Array", bytes);
  return new Entry(resolve([], { description: readCompiledTerminfo(bytes, "terminfo data"), sourceIndex: 0 }));
}

/**
 * Expands the cursor motion string `cm` for a column and a line, as C's `tgoto` does. C's globals `BC` and `UP` are
 * passed in `corrections`.
 *
 * @example
 * tgoto(entry.string("cm"), 10, 5, { BC: entry.string("bc"), UP: entry.string("up") });
 */
export function tgoto(
  cm: string | null | undefined,
  destcol: number,
  destline: number,
  corrections: Corrections = {},
): string {
  return motion(cm, destcol, destline, corrections);
}

/**
 * Expands the `%` codes of a string in termcap or terminfo syntax. Terminfo's variables start at 0 in each call.
 *
 * @example
 * tparm("\x1b[3%p1%dm", 2); // "\x1b[32m"
 */
export function tparm(cap: string, ...params: (number | string)[]): string {
  return parameters(cap, params);
}

/**
 * Passes each byte of `cp` to `outc`, with pad bytes for its delays, as C's `tputs` does. C's globals `PC` and `ospeed`
 * are passed in `options`.
 *
 * @example
 * tputs(entry.string("cl"), 24, (byte) => bytes.push(byte), { ospeed: 9600 });
 */
export function tputs(
  cp: string | null | undefined,
  affcnt: number,
  outc: (byte: number) => unknown,
  options: PaddingOptions = {},
): 0 | -1 {
  return sendPadded(cp, affcnt, outc, options);
}
