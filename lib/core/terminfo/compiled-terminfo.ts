// Reads the binary format that tic writes (term(5)): a header, the names, then flags, numbers and strings by position,
// and perhaps a second section whose capabilities carry their own names.
import { fromCodes } from "../base/bytes";
import { compiledCodes } from "../base/capabilities";
import type { Capability, CapabilityType, Description } from "../base/description";
import { quote, TermcapError } from "../base/errors";
import { isCode } from "../termcap/fields";
import { MAX_ENTRY_BYTES, showLimit } from "../base/limits";
import { termcapView, terminfoString } from "./classic-view";

/** Maps a file's magic number to the size in bytes of its numeric capabilities. */
const NUMBER_WIDTHS = new Map([
  [0o432, 2],
  [0o1036, 4],
]);
const ABSENT = -1;
const CANCELLED = -2;

/** Parses a compiled terminfo file. The whole file is checked at once, so that a damaged one is never half used. */
export function readCompiledTerminfo(bytes: Uint8Array, file: string): Description {
  const reader = new Reader(bytes, file);
  if (reader.atEnd()) throw reader.damaged("it is empty");
  const width = NUMBER_WIDTHS.get(reader.integer(2));
  if (!width) throw reader.damaged("it does not start with a terminfo magic number");

  const [namesSize, flagCount, numberCount, stringCount, tableSize] = reader.header();
  const names = reader.stringAt(reader.text(namesSize), 0).split("|").filter(Boolean);
  const values = reader.values(flagCount, numberCount, stringCount, width);
  const table = reader.text(tableSize);
  const compiled = capabilities(reader, values, table, compiledCodes);

  reader.align();
  const extendedNames: string[] = [];
  if (!reader.atEnd()) compiled.push(...readExtended(reader, width, extendedNames));

  return {
    names,
    size: reader.stringBytes,
    extendedNames,
    lists: (name) => names.includes(name),
    fields: () => termcapView(compiled),
    terminfoFields: () => compiled,
    place: () => ({ file }),
  };
}

export function terminfoTooLarge(file: string): TermcapError {
  return new TermcapError("ENTRY_TOO_LARGE", `the terminfo entry is over ${showLimit(MAX_ENTRY_BYTES)}`, { file });
}

/** Reads the section of extended capabilities. Also adds the name of each, even one with no value, to `names`. */
function readExtended(reader: Reader, width: number, names: string[]): Capability[] {
  const [flagCount, numberCount, stringCount, , tableSize] = reader.header();
  const values = reader.values(flagCount, numberCount, stringCount, width);
  const nameOffsets = {
    flag: reader.integers(flagCount, 2),
    number: reader.integers(numberCount, 2),
    string: reader.integers(stringCount, 2),
  };
  const table = reader.text(tableSize);

  // The names follow the last value in the table, and their offsets count from there.
  const lastValue = values.string.reduce((last, offset) => Math.max(last, offset), ABSENT);
  const nameTable = lastValue < 0 ? table : table.slice(table.indexOf("\0", lastValue) + 1);
  return capabilities(reader, values, table, (type) =>
    nameOffsets[type].map((offset) => {
      const name = reader.stringAt(nameTable, offset);
      names.push(name);
      if (isCode(name) && !(name === "tc" && type === "string")) return name;
      throw reader.damaged(`${quote(name)} cannot be the name of a capability`);
    }),
  );
}

/** The raw values of one section of the file, by type and position. A string's value is its string table offset. */
type Values = Record<CapabilityType, number[]>;

/**
 * Pairs a section's values with the codes that `codesOf` lists for their positions. Values past the last code come from
 * a newer terminfo than ours, and are dropped because they have no known name.
 */
function capabilities(
  reader: Reader,
  values: Values,
  table: string,
  codesOf: (type: CapabilityType) => string[],
): Capability[] {
  const found: Capability[] = [];
  for (const type of ["flag", "number", "string"] as const) {
    const codes = codesOf(type);
    const ofType = values[type];
    const count = Math.min(codes.length, ofType.length);
    for (let i = 0; i < count; i++) {
      const value = ofType[i]!;
      if (value === ABSENT || value === CANCELLED) continue;
      const code = codes[i]!;
      if (value < 0 || (type === "flag" && value > 1))
        throw reader.damaged(`${code} has the impossible value ${value}`);
      if (type === "string") found.push(terminfoString(code, reader.stringAt(table, value)));
      else if (type === "number") found.push({ type, code, value });
      else if (value === 1) found.push({ type, code });
    }
  }
  return found;
}

/** Reads a compiled file's little-endian values in order, and throws a `TermcapError` rather than pass its end. */
class Reader {
  /** The total length of the strings read so far. It can exceed the file's size, since offsets may share a string. */
  stringBytes = 0;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #file: string;
  #at = 0;

  constructor(bytes: Uint8Array, file: string) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#file = file;
    this.#checkSize(bytes.length);
  }

  header(): [number, number, number, number, number] {
    const counts = this.integers(5, 2);
    if (counts.some((count) => count < 0)) throw this.damaged("its header has a negative count");
    return counts as [number, number, number, number, number];
  }

  values(flagCount: number, numberCount: number, stringCount: number, width: number): Values {
    const flag = this.integers(flagCount, 1);
    this.align();
    return { flag, number: this.integers(numberCount, width), string: this.integers(stringCount, 2) };
  }

  integer(width: number): number {
    return this.integers(1, width)[0]!;
  }

  integers(count: number, width: number): number[] {
    const view = this.#view;
    const values: number[] = [];
    for (let at = this.#take(count * width); values.length < count; at += width) {
      values.push(width === 2 ? view.getInt16(at, true) : width === 4 ? view.getInt32(at, true) : view.getInt8(at));
    }
    return values;
  }

  text(size: number): string {
    return fromCodes(this.#bytes.subarray(this.#take(size), this.#at));
  }

  stringAt(table: string, offset: number): string {
    const end = offset < 0 ? -1 : table.indexOf("\0", offset);
    if (end < 0) throw this.damaged("a string lies outside its table");
    this.#checkSize((this.stringBytes += end - offset));
    return table.slice(offset, end);
  }

  /** Skips to an even offset. The format starts its numbers at even offsets, as the PDP-11 needed. */
  align(): void {
    this.#at += this.#at % 2;
  }

  atEnd(): boolean {
    return this.#at >= this.#bytes.length;
  }

  damaged(cause: string): TermcapError {
    return new TermcapError("BAD_TERMINFO", `damaged terminfo file: ${cause}`, { file: this.#file });
  }

  #take(size: number): number {
    const start = this.#at;
    this.#at += size;
    if (this.#at > this.#bytes.length) throw this.damaged("it is cut short");
    return start;
  }

  #checkSize(size: number): void {
    if (size > MAX_ENTRY_BYTES) throw terminfoTooLarge(this.#file);
  }
}
