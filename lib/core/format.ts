// Compiles each format once, and remembers what it gave for small values.
import { asTermcapError } from "./errors";
import { type Expansion, type Parameter, type Program, usesTerminfoParameters } from "./program";
import { compileTermcapCodes } from "./termcap-codes";
import { compileTerminfoCodes } from "./terminfo-machine";

/** Lines, columns, counts and palette colours are nearly always below this. */
const SMALL = 512;

/** The cache is emptied when it holds about this many bytes. A real program never gets near. */
const BUDGET = 4_000_000;
const BYTES_PER_FORMAT = 2 * SMALL * 8;
const BYTES_PER_OBJECT = 64;

/** Constants, variables and conditionals, which only terminfo has. */
const TERMINFO_ONLY = /%(?:\{\d|'[^]'|[Pg][a-zA-Z])/;

/**
 * A format such as `\E[%i%d;%dH` has a head that depends only on the line, and a tail that depends only on the column.
 * So 24 heads and 80 tails give all 1,920 results, each by one concatenation.
 */
export class Format {
  readonly source: string;
  readonly program: Program;
  readonly #headIsSecond: boolean;
  readonly #tailIsSecond: boolean;
  readonly #heads: (string | undefined)[] = [];
  readonly #tails: (string | undefined)[] = [];

  constructor(source: string) {
    this.source = source;
    this.program = compile(source);
    this.#headIsSecond = this.program.halves?.[0] === 1;
    this.#tailIsSecond = this.program.halves?.[1] === 1;
  }

  /** The result for the first two parameters, if both halves have been seen. */
  recall(first: Parameter, second: Parameter): string | undefined {
    const headKey = this.#headIsSecond ? second : first;
    const tailKey = this.#tailIsSecond ? second : first;
    if (!isSmall(headKey) || !isSmall(tailKey)) return undefined;
    const head = this.#heads[headKey];
    const tail = this.#tails[tailKey];
    return head === undefined || tail === undefined ? undefined : head + tail;
  }

  /** Only for a result that needs no cursor correction, so that it holds whatever `BC` and `UP` become. */
  remember(first: Parameter, second: Parameter, { text, cut }: Expansion): void {
    const headKey = this.#headIsSecond ? second : first;
    const tailKey = this.#tailIsSecond ? second : first;
    if (!this.program.halves || !isSmall(headKey) || !isSmall(tailKey)) return;
    this.#heads[headKey] = text.slice(0, cut);
    this.#tails[tailKey] = text.slice(cut);
    spend(text.length + 2 * BYTES_PER_OBJECT);
  }
}

function isSmall(value: Parameter): value is number {
  return typeof value === "number" && value >= 0 && value < SMALL;
}

function compile(source: string): Program {
  if (usesTerminfoParameters(source)) return compileTerminfoCodes(source);
  try {
    return compileTermcapCodes(source);
  } catch (error) {
    // A terminfo string needs no parameter if it only works on variables.
    if (asTermcapError(error) && TERMINFO_ONLY.test(source)) return compileTerminfoCodes(source);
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
  spend(BYTES_PER_FORMAT + source.length * BYTES_PER_OBJECT);
  return format;
}

function spend(bytes: number): void {
  spent += bytes;
  if (spent <= BUDGET) return;
  formats.clear();
  latest = undefined;
  spent = 0;
}
