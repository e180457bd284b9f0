// An optimization: searches a file's text for a name, so that only the entries that mention it need to be parsed. Extra
// candidates do no harm, but a name must never be missed. One result differs from reading the file from the top: if two
// entries share a name, and only the second spells it plainly, the search finds the second.
import { decodeEscapes } from "./escapes";
import { entryStartBefore } from "./lines";
import type { TextEntry } from "./text-entry";

/** After this many searches, all names are indexed. That costs about as much as those searches, but only once. */
const MOST_SEARCHES = 40;

/** Matches what can hide a name from a plain text search: an octal escape, or the last byte of a continued line. */
const ESCAPE_OR_LINE_BREAK = /\\[0-3][0-7]{2}|([^:|])\\[ \t\f]*\n/g;

interface File {
  readonly text: string;
  /** The first entry at or after this offset. */
  entryFrom(offset: number): TextEntry | undefined;
  all(): Iterable<TextEntry>;
}

export class Shortlist {
  readonly #file: File;
  #searches = 0;
  /** The index from each name to the start of its first entry. It is built only after `MOST_SEARCHES` searches. */
  #starts: Map<string, number> | undefined;

  constructor(file: File) {
    this.#file = file;
  }

  /** The entries that may have `name`. Those that spell it plainly come before those that escape or split it. */
  *for(name: string): Generator<TextEntry> {
    const file = this.#file;
    if (++this.#searches > MOST_SEARCHES) {
      const start = (this.#starts ??= startsByName(file)).get(name);
      if (start !== undefined) yield file.entryFrom(start)!;
      return;
    }
    for (const nextMention of [findLiteral, findEscapedOrSplit]) {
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

/** The offset of the first whole-word occurrence of `name` at or after `from`, or -1. */
function findLiteral(text: string, name: string, from: number): number {
  let at = text.indexOf(name, from);
  while (at >= 0 && (isInsideWord(text, at - 1) || isInsideWord(text, at + name.length))) {
    at = text.indexOf(name, at + 1);
  }
  return at;
}

/** The next offset after `from` where `name` may be spelled with an escape or split over lines, or -1. */
function findEscapedOrSplit(text: string, name: string, from: number): number {
  ESCAPE_OR_LINE_BREAK.lastIndex = from;
  for (let match; (match = ESCAPE_OR_LINE_BREAK.exec(text));) {
    if (name.includes(match[1] ?? decodeEscapes(match[0]))) return match.index + 1;
  }
  return -1;
}

/**
 * Whether the character at `at`, next to a match, makes the match part of a longer word. This cheaply rules out most
 * false matches, such as `vt100` in `vt100-w` or in `tc=vt100`.
 */
function isInsideWord(text: string, at: number): boolean {
  return /[\w=+-]/.test(text.charAt(at));
}
