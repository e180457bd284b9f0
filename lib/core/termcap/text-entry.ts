import { flatCopy, decodeText } from "../base/bytes";
import type { Description, Field } from "../base/description";
import { type Place, quote, TermcapError } from "../base/errors";
import { readFields, readNames, type SlipListener } from "./fields";
import { MAX_ENTRY_BYTES } from "../base/limits";
import { type Line, looksLikeTerminfo, walkEntry } from "./lines";

/** The file that contains an entry. */
export interface EntryFile {
  readonly text: string;
  placeOf(offset: number): Place;
}

/** A line that lacks a continuation backslash which it needs, or ends in one which it should not have. */
export interface BackslashSlip {
  readonly kind: "forgotten backslash" | "stray backslash";
  readonly lineStart: number;
}

/** One entry of a termcap file, with its lines joined. */
export class TextEntry implements Description {
  readonly names: readonly string[];
  readonly size: number;
  /** Where the next entry starts. */
  readonly end: number;
  readonly backslashSlips: BackslashSlip[] = [];

  readonly #file: EntryFile;
  readonly #text: string;
  /** For each line: where it starts in the joined text, and where in the file. */
  readonly #lines: { readonly joined: number; readonly inFile: number }[] = [];
  #terminfoSource = false;
  #ambiguousLine: Line | undefined;
  #nameSet: Set<string> | undefined;

  constructor(file: EntryFile, from: number) {
    const pieces: string[] = [];
    let size = 0;
    this.end = walkEntry(
      file.text,
      from,
      (line, link, before) => {
        if (size > MAX_ENTRY_BYTES) return;
        if (!before) this.#terminfoSource = !line.continued && looksLikeTerminfo(line.content);
        else if (link === "ambiguous") this.#ambiguousLine ??= line;
        else if (link === "forgotten backslash") this.backslashSlips.push({ kind: link, lineStart: before.start });
        this.#lines.push({ joined: size, inFile: line.start });
        pieces.push(line.content.slice(0, MAX_ENTRY_BYTES + 1));
        size += line.content.length;
      },
      (line) => this.backslashSlips.push({ kind: "stray backslash", lineStart: line.start }),
    );
    this.#file = file;
    // Names and values are sliced from this text. It is copied so that those slices do not keep the whole file alive.
    this.#text = flatCopy(pieces.join(""));
    this.size = size;
    this.names = readNames(this.#text);
  }

  /** Where the first line starts in the file; undefined if there was no entry left to read. */
  get start(): number | undefined {
    return this.#lines[0]?.inFile;
  }

  lists(name: string): boolean {
    return (this.#nameSet ??= new Set(this.names)).has(name);
  }

  /** The error that makes the entry unusable, if any: it is terminfo source, or a line may be broken in mid-value. */
  fault(): TermcapError | undefined {
    if (this.#terminfoSource) {
      return new TermcapError(
        "NOT_TERMCAP",
        "this is terminfo source, not termcap (compile it with tic)",
        this.place(),
      );
    }
    const line = this.#ambiguousLine;
    if (!line) return undefined;
    const message = `${quote(decodeText(line.content))} may go on from the line above, which has no backslash at its end`;
    return new TermcapError("BAD_ENTRY", message, this.#file.placeOf(line.start));
  }

  fields(onSlip?: SlipListener): readonly Field[] {
    const fault = this.fault();
    if (fault) throw fault;
    return readFields(this.#text, onSlip);
  }

  place(offset = 0): Place {
    let low = 0;
    let high = this.#lines.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.#lines[middle]!.joined <= offset) low = middle;
      else high = middle;
    }
    return this.#file.placeOf(this.#lines[low]?.inFile ?? 0);
  }
}
