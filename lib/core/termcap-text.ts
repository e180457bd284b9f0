import type { Source } from "./description";
import { type Place, TermcapError } from "./errors";
import { decodeEscapes } from "./escapes";
import { entryStartBefore } from "./lines";
import { NameIndex } from "./name-index";
import { foreignFormat, normalizeText } from "./saved-text";
import { TextEntry } from "./text-entry";

/** A text search is far quicker than indexing the file, but one for each of thousands of `tc=` fields is not. */
const SEARCHES_BEFORE_INDEXING = 40;

/** The text of a termcap file. It finds an entry without parsing the others. */
export class TermcapText implements Source {
  readonly label: string;
  readonly text: string;
  readonly #found = new Map<number, TextEntry>();
  #searches = 0;
  #index: NameIndex | undefined;
  /** The last line counted, so that messages in file order cost one pass in all. */
  #counted = { offset: 0, line: 1 };

  /** `saved` is a byte string, just as it was stored. */
  constructor(saved: string, label: string) {
    this.label = label;
    this.text = normalizeText(saved);
  }

  find(name: string): TextEntry | undefined {
    if (name === "") return undefined;
    if (!this.#index && ++this.#searches <= SEARCHES_BEFORE_INDEXING) {
      const entry = this.#findInText(name);
      if (entry || !mayBeDisguised(name, this.text)) return entry;
    }
    return this.#findInIndex(name, (this.#index ??= new NameIndex(this.all())));
  }

  *all(): Generator<TextEntry> {
    for (let entry = this.first(); entry; entry = this.#entryFrom(entry.end)) yield entry;
  }

  *names(): Generator<string> {
    for (const entry of this.all()) yield* entry.names;
  }

  first(): TextEntry | undefined {
    return this.#entryFrom(0);
  }

  /** Says so if the whole text is something other than termcap. */
  fault(): TermcapError | undefined {
    const format = foreignFormat(this.text);
    if (format) return new TermcapError("NOT_TERMCAP", `this is ${format}, not termcap text`, { file: this.label });
    const fault = this.first()?.fault();
    return fault?.code === "NOT_TERMCAP" ? fault : undefined;
  }

  placeOf(offset: number): Place {
    const { offset: known, line: knownLine } = this.#counted;
    const between = this.text.slice(Math.min(known, offset), Math.max(known, offset));
    let newlines = 0;
    for (let at = between.indexOf("\n"); at >= 0; at = between.indexOf("\n", at + 1)) newlines++;
    this.#counted = { offset, line: offset < known ? knownLine - newlines : knownLine + newlines };
    return { file: this.label, line: this.#counted.line };
  }

  #findInText(name: string): TextEntry | undefined {
    const { text } = this;
    let floor = 0;
    for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, Math.max(at + 1, floor))) {
      if (isInsideWord(text, at - 1) || isInsideWord(text, at + name.length)) continue;
      const entry = this.#entryFrom(entryStartBefore(text, at, floor));
      if (entry?.lists(name)) return this.#keep(entry);
      floor = entry?.end ?? text.length;
    }
    return undefined;
  }

  #findInIndex(name: string, index: NameIndex): TextEntry | undefined {
    for (const start of index.candidates(name)) {
      const entry = this.#entryFrom(start);
      if (entry?.lists(name)) return this.#keep(entry);
    }
    return undefined;
  }

  #entryFrom(offset: number): TextEntry | undefined {
    const entry = this.#found.get(offset) ?? new TextEntry(this, offset);
    return entry.start === undefined ? undefined : (this.#found.get(entry.start) ?? entry);
  }

  #keep(entry: TextEntry): TextEntry {
    this.#found.set(entry.start!, entry);
    return entry;
  }
}

/** Rules out most matches cheaply: `vt100` in `vt100-w`, or in `tc=vt100`. */
function isInsideWord(text: string, at: number): boolean {
  return /[\w=+-]/.test(text.charAt(at));
}

/** Whether a text search could miss the name: one of its bytes is written in octal, or ends a continued line. */
function mayBeDisguised(name: string, text: string): boolean {
  for (const [match, lastOnLine] of text.matchAll(/\\[0-3][0-7]{2}|\\(?<=([^:|])\\)[ \t\f]*\n/g)) {
    if (name.includes(lastOnLine ?? decodeEscapes(match))) return true;
  }
  return false;
}
