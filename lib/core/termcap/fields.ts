// The tokenizer: cuts an entry's text into its names and fields.
import { skipBlanks, trimTrailingBlanks } from "../base/bytes";
import type { Field } from "../base/description";
import { quote } from "../base/errors";
import { decodeEscapes, octalEscape } from "./escapes";
import { escapeFieldLookalike } from "./field-or-name";

/**
 * Called for each mistake in an entry's text. No mistake is fatal: an "unreadable" field is left out, and a "doubtful"
 * one is read in the likeliest way.
 */
export type SlipListener = (slip: "unreadable" | "doubtful", message: string, offset: number, word?: string) => void;

const LARGEST_NUMBER = 0x7fffffff;
const LEFT_OVER_BACKSLASH = "a backslash is left over before the next field";

/**
 * Matches `\:` before the start of a string field, such as `kd=`. The backslash there is not an escape, but a
 * continuation mark that was left when two lines were joined by hand.
 */
const FIELD_AFTER_BACKSLASH = /\\:[\w@#%&*!][\w;]=/y;

/** Reads the names before an entry's first colon. Only octal escapes are decoded, which lets a name hold any byte. */
export function readNames(text: string): string[] {
  return text
    .slice(0, endOfWord(text, 0))
    .split("|")
    .map((name) => trimTrailingBlanks(name.slice(skipBlanks(name, 0))))
    .filter((name) => name !== "")
    .map((name) => (name.includes("\\") ? name.replace(/\\[0-3][0-7]{2}/g, (octal) => decodeEscapes(octal)) : name));
}

/** Whether the names start with the two-character name that 4.3BSD gives each entry, and that nobody uses. */
export function hasShortFirstName(names: readonly string[]): boolean {
  return names.length > 2 && names[0]!.length === 2;
}

export function mainName(names: readonly string[]): string {
  return names[hasShortFirstName(names) ? 1 : 0] ?? "";
}

/** The reverse of `readNames`. The first byte is escaped if it could be read as a comment or a byte-order mark. */
export function writeNames(names: readonly string[]): string {
  const written = names
    .map((name) => name.replace(/[\0-\x1f\x7f\\:|]|^[ #]| $/g, octalEscape))
    .join("|")
    .replace(/^[\xef\xfe\xff]/, octalEscape);
  return escapeFieldLookalike(written);
}

export function readFields(text: string, onSlip?: SlipListener): Field[] {
  const fields: Field[] = [];
  for (let end = endOfWord(text, 0); end < text.length;) {
    const offset = skipBlanks(text, end + 1);
    end = endOfWord(text, offset);
    if (end === offset) continue;

    const word = text.slice(offset, end);
    const mark = indexOfMark(word);
    let rest = word.slice(mark + 1);
    if (word[mark] === "=") {
      end = endOfValue(text, offset + mark + 1);
      rest = text.slice(offset + mark + 1, end);
      if (text[end] === "\\") {
        onSlip?.("doubtful", LEFT_OVER_BACKSLASH, end);
        end++;
      }
    }
    const commentedOut = word[0] === ".";
    if (commentedOut) continue;

    const field = makeField(trimTrailingBlanks(word.slice(0, mark)), word.charAt(mark), rest, offset);
    if (field && field.code.length < mark && mark < word.length) {
      onSlip?.(
        "doubtful",
        `a blank stands between ${field.code} and ${word[mark]}, so C libraries do not find the field`,
        offset,
      );
    }
    if (field && (text[offset - 1] !== ":" || (field.type === "flag" && field.code !== word))) {
      onSlip?.("doubtful", `a blank stands beside ${field.code}, so C libraries do not find the field`, offset);
    }
    if (field) fields.push(field);
    else if (word === "\\") onSlip?.("doubtful", LEFT_OVER_BACKSLASH, offset);
    else onSlip?.("unreadable", `${quote(word)} is not a ${word[mark] === "#" ? "number" : "field"}`, offset, word);
  }
  return fields;
}

function endOfWord(text: string, from: number): number {
  const colon = text.indexOf(":", from);
  return colon < 0 ? text.length : colon;
}

/**
 * The index of the mark (`=`, `#` or `@`) after a field's code, or the end of `word` if there is none. A two-character
 * code may itself contain one of those characters, as `#2` and `@7` do.
 */
function indexOfMark(word: string): number {
  if (word.length === 2 || isMark(word[2])) return 2;
  let at = 1;
  while (at < word.length && !isMark(word[at])) at++;
  return at;
}

function isMark(char: string | undefined): boolean {
  return char === "=" || char === "#" || char === "@";
}

function endOfValue(text: string, from: number): number {
  let at = from;
  while (at < text.length && text[at] !== ":") {
    if (text[at] === "\\") {
      FIELD_AFTER_BACKSLASH.lastIndex = at;
      if (text[at + 1] === ":" && FIELD_AFTER_BACKSLASH.test(text)) break;
      at++;
    } else if (text[at] === "^" && text[at + 1] !== ":") {
      at++;
    }
    at++;
  }
  return Math.min(at, text.length);
}

function makeField(code: string, mark: string, rest: string, offset: number): Field | undefined {
  if (!isCode(code)) return undefined;
  if (mark === "") return { type: "flag", code, offset };
  if (mark === "@") return { type: "cancel", code, offset };
  if (mark === "#") {
    const written = trimTrailingBlanks(rest);
    const value = readNumber(written);
    return value <= LARGEST_NUMBER ? { type: "number", code, offset, value, written } : undefined;
  }
  if (code === "tc") return { type: "parent", code, offset, name: trimTrailingBlanks(rest.slice(skipBlanks(rest, 0))) };
  return { type: "string", code, offset, written: rest, decode: () => decodeEscapes(rest) };
}

/**
 * Whether `code` can name a capability: two printable characters, or an extended name such as `Smulx`. Only codes that
 * survive being written as termcap text and read back are accepted.
 */
export function isCode(code: string): boolean {
  return /^(?:\w[\w.+-]*|[!--/-9;-~][!-9;-~])$/.test(code);
}

/** Reads a decimal, octal (leading 0) or hexadecimal (0x) whole number. Gives NaN for any other text. */
export function readNumber(digits: string): number {
  if (/^0[0-7]+$/.test(digits)) return parseInt(digits, 8);
  return /^\d+$/.test(digits) || /^0x[\da-f]+$/i.test(digits) ? Number(digits) : NaN;
}
