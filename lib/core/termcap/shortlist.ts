// Speed, and nothing else: which entries of a file are worth reading for a name. Too many do no harm, but none may be
// missed. It does what a person would, and searches the text for the name.
import { decodeEscapes } from "./escapes";
import { entryStartBefore } from "./lines";
import type { TextEntry } from "./text-entry";

/** Reading every entry costs about as much as this many searches, and makes all later ones free. */
const MOST_SEARCHES = 40;

/** A byte in octal, or the last byte of a continued line. */
const DISGUISE = /\\[0-3][0-7]{2}|([^:|])\\[ \t\f]*\n/g;

interface File {
  readonly text: string;
  /** The first entry at or after this offset. */
  entryFrom(offset: number): TextEntry | undefined;
  all(): Iterable<TextEntry>;
}

export class Shortlist {
  readonly #file: File;
  #searches = 0;
  /** Where the first entry of each name starts, once searching has cost as much as learning that. */
  #starts: Map<string, number> | undefined;

  constructor(file: File) {
    this.#file = file;
  }

  *for(name: string): Generator<TextEntry> {
    const file = this.#file;
    if (++this.#searches > MOST_SEARCHES) {
      const start = (this.#starts ??= startsByName(file)).get(name);
      if (start !== undefined) yield file.entryFrom(start)!;
      return;
    }
    for (const nextMention of [asWritten, disguised]) {
      for (let from = 0, at; (at = nextMention(file.text, name, from)) >= 0;) {
        const entry = file.entryFrom(entryStartBefore(file.text, at, from));
        if (!entry) break;
        yield entry;
        from = entry.end;
      }
    }
  }
}

function startsByName(file: File): Map<string, number> {
  const starts = new Map<string, number>();
  for (const { names, start } of file.all()) {
    for (const name of names) if (!starts.has(name)) starts.set(name, start!);
  }
  return starts;
}

/** The first mention at or after `from`, or -1. */
function asWritten(text: string, name: string, from: number): number {
  let at = text.indexOf(name, from);
  while (at >= 0 && (isInsideWord(text, at - 1) || isInsideWord(text, at + name.length))) {
    at = text.indexOf(name, at + 1);
  }
  return at;
}

/** The same, for a name that is escaped or broken over lines. */
function disguised(text: string, name: string, from: number): number {
  DISGUISE.lastIndex = from;
  for (let match; (match = DISGUISE.exec(text));) {
    if (name.includes(match[1] ?? decodeEscapes(match[0]))) return match.index + 1;
  }
  return -1;
}

/** Rules out most matches cheaply: `vt100` in `vt100-w`, or in `tc=vt100`. */
function isInsideWord(text: string, at: number): boolean {
  return /[\w=+-]/.test(text.charAt(at));
}
