// Looks up entries in the text of a termcap file.
import type { Source } from "../base/description";
import { type Place, TermcapError } from "../base/errors";
import { foreignFormat, normalizeText, type SavedForm, savedForm } from "./encodings";
import { Shortlist } from "./shortlist";
import { TextEntry } from "./text-entry";

export class TermcapText implements Source {
  readonly label: string;
  readonly text: string;
  readonly savedAs: SavedForm;
  readonly #shortlist = new Shortlist(this);
  /**
   * The entries found so far, by start offset. An entry must come back as the same object each time, because `resolve`
   * detects a `tc=` loop by meeting the same object twice.
   */
  readonly #found = new Map<number, TextEntry>();
  /**
   * The last offset that `placeOf` was given, and its line. Counting on from there means that messages made in file
   * order take one pass over the text in all.
   */
  #counted = { offset: 0, line: 1 };

  /** `saved` is the file's contents as a byte string, with its encoding and line ends not yet normalized. */
  constructor(saved: string, label: string) {
    this.label = label;
    this.text = normalizeText(saved);
    this.savedAs = savedForm(saved);
  }

  /** The first entry that lists the name. */
  find(name: string): TextEntry | undefined {
    if (name === "") return undefined;
    for (const entry of this.#shortlist.for(name)) {
      if (!entry.lists(name)) continue;
      this.#found.set(entry.start!, entry);
      return entry;
    }
    return undefined;
  }

  *all(): Generator<TextEntry> {
    for (let entry = this.first(); entry; entry = this.entryFrom(entry.end)) yield entry;
  }

  *names(): Generator<string> {
    for (const entry of this.all()) yield* entry.names;
  }

  first(): TextEntry | undefined {
    return this.entryFrom(0);
  }

  /** Gives a `NOT_TERMCAP` error if the text as a whole is in some format other than termcap. */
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

  /** The first entry at or after `offset`. */
  entryFrom(offset: number): TextEntry | undefined {
    const entry = this.#found.get(offset) ?? new TextEntry(this, offset);
    return entry.start === undefined ? undefined : (this.#found.get(entry.start) ?? entry);
  }
}
