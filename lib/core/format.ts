// Compiles each format once, and remembers what it gave for small values: a screen has only so many cells.
import { flatCopy } from "./bytes";
import { asTermcapError } from "./errors";
import { type Parameter, type Program, usesTerminfoParameters } from "./program";
import { compileTermcapCodes } from "./termcap-codes";
import { compileTerminfoCodes } from "./terminfo-machine";

/** Lines, columns, counts and palette colours are nearly always below this. */
const SMALL = 512;

/** Everything is forgotten when the estimates below add up to this many bytes. */
const BUDGET = 6_000_000;
const BYTES_PER_OBJECT = 32;
/** An array grows by half again, and has 8 bytes a slot. */
const BYTES_PER_SLOT = 12;

/** Constants and variables, which only terminfo has. */
const TERMINFO_ONLY = /%(?:\{\d|'[^]'|[Pg][a-zA-Z])/;

/** A program's results by its first two parameters. It stays empty if they depend on anything else. */
export class Results {
  readonly #usable: boolean;
  readonly #usesSecond: boolean;
  readonly #rows: (string | undefined)[][] = [];

  constructor({ arity, keepsState }: Program) {
    this.#usable = (arity === 1 || arity === 2) && !keepsState;
    this.#usesSecond = arity === 2;
  }

  get(first: Parameter | undefined, second: Parameter | undefined): string | undefined {
    const column = this.#usesSecond ? second : 0;
    return isSmall(first) && isSmall(column) ? this.#rows[first]?.[column] : undefined;
  }

  set(first: Parameter | undefined, second: Parameter | undefined, text: string): void {
    const column = this.#usesSecond ? second : 0;
    if (!this.#usable || !isSmall(first) || !isSmall(column)) return;
    const row = this.#rows[first] ?? [];
    const newSlots = Math.max(first + 1 - this.#rows.length, 0) + Math.max(column + 1 - row.length, 0);
    // A new array starts with room for 17.
    spend(text.length + BYTES_PER_OBJECT + (newSlots + (row.length === 0 ? 17 : 0)) * BYTES_PER_SLOT);
    row[column] = flatCopy(text);
    this.#rows[first] = row;
  }
}

function isSmall(value: Parameter | undefined): value is number {
  return typeof value === "number" && value >= 0 && value < SMALL;
}

export class Format {
  readonly source: string;
  readonly program: Program;
  /** Results with no unsafe byte in them. They hold for `tgoto` and `tparm`, whatever `BC` and `UP` are. */
  readonly safe: Results;
  #corrected: { readonly left: unknown; readonly up: unknown; readonly results: Results } | undefined;

  constructor(source: string) {
    this.source = source;
    this.program = compile(source);
    this.safe = new Results(this.program);
  }

  /** The other results of `tgoto`, which hold only while `BC` and `UP` stay the same. */
  corrected(left: unknown, up: unknown): Results {
    if (!this.#corrected || this.#corrected.left !== left || this.#corrected.up !== up) {
      this.#corrected = { left, up, results: new Results(this.program) };
    }
    return this.#corrected.results;
  }
}

function compile(source: string): Program {
  if (usesTerminfoParameters(source)) return compileTerminfoCodes(source);
  try {
    return compileTermcapCodes(source);
  } catch (error) {
    asTermcapError(error);
    // A terminfo string needs no parameter if it only works on variables.
    if (TERMINFO_ONLY.test(source)) return compileTerminfoCodes(source);
    throw error;
  }
}

const formats = new Map<string, Format>();
let latest: Format | undefined;
let spent = 0;

/** Throws a `TermcapError` for a bad format. */
export function formatOf(source: string): Format {
  if (latest !== undefined && latest.source === source) return latest;
  return (latest = formats.get(source)) ?? add(source);
}

function add(source: string): Format {
  const format = new Format(source);
  formats.set(source, format);
  // A step takes about two characters of the source, and four small objects' worth of memory.
  spend((32 + 2 * source.length) * BYTES_PER_OBJECT);
  return format;
}

function spend(bytes: number): void {
  spent += bytes;
  if (spent <= BUDGET) return;
  formats.clear();
  latest = undefined;
  spent = 0;
}
