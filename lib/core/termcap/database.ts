// A termcap file as a place to look for entries.
import type { Source } from "../base/description";
import { type Place, TermcapError } from "../base/errors";
import { foreignFormat, normalizeText } from "./encodings";
import { entryStartBefore } from "./lines";
import { MENTIONS } from "./mentions";
import { TextEntry } from "./text-entry";

/** Reading every entry costs about as much as this many searches, and makes all later ones free. */
const MOST_SEARCHES = 40;

/** It finds an entry as a person would: it searches the text for the name, and reads only the entries that mention it. */
export class TermcapText implements Source {
  readonly label: string;
  readonly text: string;
  /** Where the entry of each name starts, as far as that is known. */
  readonly #starts = new Map<string, number | undefined>();
  readonly #found = new Map<number, TextEntry>();
  #knowsAllNames = false;
  /** The last line counted, so that messages in file order cost one pass in all. */
  #counted = { offset: 0, line: 1 };

  /** `saved` is a byte string, just as it was stored. */
  constructor(saved: string, label: string) {
    this.label = label;
    this.text = normalizeText(saved);
  }

  find(name: string): TextEntry | undefined {
    if (name === "") return undefined;
    if (!this.#starts.has(name) && !this.#knowsAllNames) {
      if (this.#starts.size < MOST_SEARCHES) this.#starts.set(name, this.#search(name));
      else this.#learnAllNames();
    }
    const start = this.#starts.get(name);
    if (start === undefined) return undefined;
    if (!this.#found.has(start)) this.#found.set(start, new TextEntry(this, start));
    return this.#found.get(start);
  }

  #search(name: string): number | undefined {
    for (const nextMention of MENTIONS) {
      for (let from = 0, at; (at = nextMention(this.text, name, from)) >= 0;) {
        const entry = this.#entryFrom(entryStartBefore(this.text, at, from));
        if (!entry) break;
        if (entry.lists(name)) {
          this.#found.set(entry.start!, entry);
          return entry.start;
        }
        from = entry.end;
      }
    }
    return undefined;
  }

  #learnAllNames(): void {
    for (const { names, start } of this.all()) {
      for (const name of names) if (!this.#starts.has(name)) this.#starts.set(name, start);
    }
    this.#knowsAllNames = true;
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

  remark(): string | undefined {
    if (this.first()) return undefined;
    return `${this.label} ${this.text.includes("#") ? "holds only comments" : "is empty"}`;
  }

  placeOf(offset: number): Place {
    const { offset: known, line: knownLine } = this.#counted;
    const between = this.text.slice(Math.min(known, offset), Math.max(known, offset));
    let newlines = 0;
    for (let at = between.indexOf("\n"); at >= 0; at = between.indexOf("\n", at + 1)) newlines++;
    this.#counted = { offset, line: offset < known ? knownLine - newlines : knownLine + newlines };
    return { file: this.label, line: this.#counted.line };
  }

  #entryFrom(offset: number): TextEntry | undefined {
    const entry = this.#found.get(offset) ?? new TextEntry(this, offset);
    return entry.start === undefined ? undefined : (this.#found.get(entry.start) ?? entry);
  }
}
