// Normalizes a text file's UTF-16 encoding, CR line ends and DOS ^Z, so that the parser sees only bytes and \n.
import { fromCodes, toUtf8 } from "../base/bytes";

/** How many characters are converted at a time. Converting a large file at once would take far more memory. */
const CHUNK = 1 << 16;
const DOS_END_OF_FILE = "\x1a";

export function normalizeText(saved: string): string {
  const order = utf16ByteOrder(saved);
  let text = order ? decodeUtf16(saved, order) : saved;
  if (text.includes("\r")) text = unifyLineEnds(text);
  return dropDosEndOfFile(text);
}

/** What `normalizeText` hides of how a file was saved. `termcap check` reports these. */
export interface SavedForm {
  readonly utf16: boolean;
  readonly returns: boolean;
  /** How many line ends follow the last line that is not empty. */
  readonly lastNewlines: number;
}

export function savedForm(saved: string): SavedForm {
  const [ending] = /[\n\r]*$/.exec(saved.slice(-256).replace(/[\0\x1a]/g, ""))!;
  const lastNewlines = unifyLineEnds(ending).length;
  return { utf16: utf16ByteOrder(saved) !== undefined, returns: saved.includes("\r"), lastNewlines };
}

/** Names the kind of file, if `text` is plainly something other than termcap. */
export function foreignFormat(text: string): string | undefined {
  const start = text.slice(0, 512);
  if (/^(\x1a\x01|\x1e\x02)/.test(start)) return "a compiled terminfo entry (name its folder in $TERMINFO)";
  if (start.startsWith("\x1f\x8b")) return "a gzip file (unpack it first)";
  // The magic numbers of NetBSD's cdb, and of Berkeley DB's hash and B-tree files in either byte order.
  if (/^(NBCDB\n|([^]{12})?(\0\x06\x15a|a\x15\x06\0|\0\x051b|b1\x05\0))/.test(start)) {
    return "a hashed database (name the text file that it was made from)";
  }
  if (start.includes("\0")) return "binary data or UTF-32 text";
  return undefined;
}

type ByteOrder = "little" | "big";

/**
 * The byte order of `saved`, or undefined if it is not UTF-16. Without a byte-order mark, UTF-16 is recognized by a NUL
 * beside each of the first two ASCII characters.
 */
function utf16ByteOrder(saved: string): ByteOrder | undefined {
  if (saved.startsWith("\xff\xfe") || /^[\t-~]\0[\t-~]\0/.test(saved)) return "little";
  if (saved.startsWith("\xfe\xff") || /^\0[\t-~]\0[\t-~]/.test(saved)) return "big";
  return undefined;
}

function decodeUtf16(saved: string, order: ByteOrder): string {
  const [low, high] = order === "little" ? [0, 1] : [1, 0];
  const units = new Uint16Array(saved.length >> 1);
  for (let i = 0; i < units.length; i++) {
    units[i] = saved.charCodeAt(2 * i + low) | (saved.charCodeAt(2 * i + high) << 8);
  }
  let text = "";
  for (let at = 0, end; at < units.length; at = end) {
    end = at + CHUNK;
    const splitsPair = ((units[end] ?? 0) & 0xfc00) === 0xdc00;
    if (splitsPair) end++;
    text += toUtf8(fromCodes(units.subarray(at, end)));
  }
  return text;
}

function unifyLineEnds(saved: string): string {
  let text = "";
  for (let at = 0, end; at < saved.length; at = end) {
    end = at + CHUNK;
    if (saved[end] === "\r") end++;
    if (saved[end] === "\n") end++;
    // \r\r\n is one line end, from a file that was converted to CRLF twice.
    text += saved
      .slice(at, end)
      .split(/\r\r\n|\r\n?/)
      .join("\n");
  }
  return text;
}

function dropDosEndOfFile(text: string): string {
  let end = text.length;
  while (text[end - 1] === DOS_END_OF_FILE || text[end - 1] === "\n") end--;
  return text.slice(0, end);
}
