// Splits typed input into keys, using the key strings of the terminal's entry.
import { fromCodes, isBytes, matchAt, decodeText } from "../core/base/bytes";
import { terminfoNameOf } from "../core/base/capabilities";
import { wrongArgument } from "../core/base/errors";
import type { CapabilitySet } from "../core/entry/capability-set";
import { type KeyCutter, keysOf } from "../core/entry/keys";

/**
 * Matches a shifted key of rxvt's such as `\E[3$`, an ANSI control sequence, an `\EO` key or a control string such as a
 * reply; else any one character.
 */
const SEQUENCE_OR_CHARACTER =
  /\x1b\[\d\d?\$|(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]|\x1bO[\d;]*[ -~]|\x1b[\]P_^][^\x07\x1b]*(?:\x07|\x1b\\)|[\ud800-\udbff][\udc00-\udfff]|[^]/y;

/** Matches text that more input could make into a sequence of `SEQUENCE_OR_CHARACTER`, or into a longer one. */
const UNFINISHED_SEQUENCE =
  /^(?!\x1b\[\d\d?\$)(?:\x1b?|(?:\x1b\[|\x9b)[0-?]*[ -/]*|\x1bO[\d;]*|\x1b[\]P_^][^\x07\x1b]*\x1b?)$/;

/** Matches one character, or a sequence that ends as keys do and replies do not. A paste's two marks are left out. */
const CHARACTER_OR_KEY = /^(?:[^]|\x1bO.+|\x1b\[(?!20[01]~)[\d;]*[~^$@A-HPQSZa-du])$/u;
/** The mouse and focus reports, which terminfo lists among the keys. */
const REPORT_NAMES = ["kmous", "kxIN", "kxOUT"];

/** Matches the newer form of mouse report, which has decimal numbers after `\E[<`. */
const MOUSE = /(?:\x1b\[|\x9b)<[\d;-]+[Mm]/;
const UTF8_CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/;
const UNFINISHED_CHARACTER = /(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})$/;

export class Keys {
  /** Maps the string that each key sends to that key's terminfo name. */
  readonly names = new Map<string, string>();
  /** The lengths of the keys' strings, the longest first. */
  readonly #lengths: number[];
  /** Matches a mouse report in either form: with decimal numbers, or the older one with three raw bytes. */
  readonly #mouse: RegExp;
  readonly #unfinishedMouse: RegExp;
  /** Matches a UTF-8 character (group 1), or an older mouse report, whose raw bytes must not be decoded as UTF-8. */
  readonly #multibyte: RegExp;

  constructor(capabilities: CapabilitySet) {
    for (const [sends, code] of keysOf(capabilities)) this.names.set(sends, terminfoNameOf("string", code));
    this.#lengths = [...new Set(Array.from(this.names.keys(), (sends) => sends.length))].sort((a, b) => b - a);
    // The older mouse report is a prefix and three bytes. Skip a prefix that is a key: on SCO's terminals, \E[M is F1.
    const starts = ["\x1b[M", "\x9bM", "\x1b[>M"].filter((start) => (this.names.get(start) ?? "kmous") === "kmous");
    const olderStart = `(?:${starts.join("|").replaceAll("[", "\\[") || "(?!)"})`;
    const older = `${olderStart}[^\\x1b]{3}`;
    this.#mouse = new RegExp(`${MOUSE.source}|${older}`, "y");
    this.#unfinishedMouse = new RegExp(`^(?:(?:\\x1b\\[|\\x9b)<[\\d;-]*|${olderStart}[^\\x1b]{0,2})$`);
    // In xterm's mode 1005, the three values of an older report are UTF-8 characters, so they are decoded like text.
    const isUtf8 = capabilities.string("XM")?.includes("1005");
    this.#multibyte = new RegExp(`(${UTF8_CHARACTER.source})${isUtf8 ? "" : `|${older}`}`, "g");
  }

  split(input: string | Uint8Array): string[] {
    if (typeof input !== "string" && !isBytes(input)) throw wrongArgument("input", "a string or a Uint8Array", input);
    const text = typeof input === "string" ? input : this.#decode(fromCodes(input));
    const keys: string[] = [];
    for (let at = 0; at < text.length; at += keys.at(-1)!.length) keys.push(this.#keyAt(text, at));
    return keys;
  }

  /** The terminal's `KeyCutter`. It decodes only as far as it must, or a long paste would be decoded for each key. */
  first(typed: string, moreMayCome: boolean): ReturnType<KeyCutter> {
    for (let size = 32; ; size *= 2) {
      const isCut = moreMayCome || size < typed.length;
      const bytes = typed.slice(0, size);
      const text = this.#decode(isCut ? bytes.replace(UNFINISHED_CHARACTER, "") : bytes);
      let item = this.#firstWithAlt(text, isCut);
      // A garbled mouse report may end in half of a surrogate pair, and a character's bytes cannot be taken by halves.
      if (item && /[\udc00-\udfff]/.test(text.charAt(item.length))) item += text.charAt(item.length);
      if (item) return { id: item, length: this.#bytesOf(item, bytes) };
      if (size >= typed.length) return "partial";
    }
  }

  /** The first key, or Escape with the key after it, as Alt sends them. Undefined if the rest of `text` must decide. */
  #firstWithAlt(text: string, isCut: boolean): string | undefined {
    if (isCut && this.#isUnfinished(text)) return undefined;
    const key = this.#keyAt(text, 0);
    if (key !== "\x1b" || text === key) return key;
    if (isCut && this.#isUnfinished(text.slice(1))) return undefined;
    const next = this.#keyAt(text, 1);
    return this.#canBeTyped(next) ? key + next : key;
  }

  /** Whether `item` is a character or a key, and not something that the terminal sends by itself. */
  #canBeTyped(item: string): boolean {
    const name = this.names.get(item);
    return name ? !REPORT_NAMES.includes(name) : CHARACTER_OR_KEY.test(item);
  }

  /** Whether more input could change the key that starts `text`. */
  #isUnfinished(text: string): boolean {
    const startsLongerKey = (): boolean => [...this.names.keys()].some((key) => key !== text && key.startsWith(text));
    if (this.#unfinishedMouse.test(text) || (text.length < this.#lengths[0]! && startsLongerKey())) return true;
    // A key of the entry wins over any sequence that starts with it, as a vt52's \EP does.
    return UNFINISHED_SEQUENCE.test(text) && (text === "" || text === "\x1b" || !this.names.has(this.#keyAt(text, 0)));
  }

  /** How many of `bytes` were decoded to make `item`, which starts them. */
  #bytesOf(item: string, bytes: string): number {
    let length = item.length;
    for (const { 1: character, index } of bytes.matchAll(this.#multibyte)) {
      if (index >= length) break;
      if (character) length += character.length - decodeText(character).length;
    }
    return length;
  }

  #decode(input: string): string {
    return input.replace(this.#multibyte, (bytes, isCharacter) => (isCharacter ? decodeText(bytes) : bytes));
  }

  #keyAt(text: string, at: number): string {
    const report = matchAt(this.#mouse, text, at);
    if (report) return report[0];
    for (const length of this.#lengths) {
      const part = text.slice(at, at + length);
      if (this.names.has(part)) return part;
    }
    return matchAt(SEQUENCE_OR_CHARACTER, text, at)![0];
  }
}
