// An optimization: a cache around the functions of tgoto.ts and tparm.ts. It never changes a result.
//
// Each format is parsed once. Most formats split into pieces that each depend on one parameter, as `\E[%d;` and `%dH`
// do, and each piece's output is cached by the value of its parameter. So the cache for a screen's cursor addresses
// grows with its lines plus its columns, and not with their product.
import { flatCopy } from "../base/bytes";
import { isUnsafe } from "./corrections";
import {
  type Expansion,
  isInt,
  type Parameter,
  type Piece,
  type Program,
  type Runnable,
  type StaticVariables,
} from "./program";
import { type expandMotion, parseMotion } from "./tgoto";
import { type expandParameters, MAX_PARAMETERS, parseFormat } from "./tparm";

export function cachedMotion(expand: typeof expandMotion): typeof expandMotion {
  const parse = (format: string): CachedFormat => tgotoFormats.parse(format);
  return (cm, column, line, corrections, statics) =>
    (isInt(column) && isInt(line) ? tgotoFormats.get(cm)?.safeText([line, column]) : undefined) ??
    expand(cm, column, line, corrections, statics, parse);
}

export function cachedParameters(expand: typeof expandParameters): typeof expandParameters {
  const parse = (format: string): CachedFormat => tparmFormats.parse(format);
  return (cap, parameters, statics) =>
    (areInts(parameters) ? tparmFormats.get(cap)?.safeText(parameters) : undefined) ??
    expand(cap, parameters, statics, parse);
}

export function cachedArity(cap: string): number {
  return tparmFormats.parse(cap).program.arity;
}

/** Whether the parameters are at most nine 32-bit integers. Other lists go to `expandParameters` to be validated. */
function areInts(parameters: readonly Parameter[]): boolean {
  for (let i = 0; i < parameters.length; i++) if (!isInt(parameters[i])) return false;
  return parameters.length <= MAX_PARAMETERS;
}

/** Only parameter values below this are cached. Lines, columns, counts and colour components nearly always are. */
const CACHED_VALUES = 1024;

/**
 * All caches are cleared when their estimated size passes this many bytes. A full-screen program in 24-bit colour needs
 * a fifth of this.
 */
const MOST_BYTES = 1_000_000;
const BYTES_PER_OBJECT = 32;
/** The estimated cost of an array element: 8 bytes, and half as much again for the room that an array grows by. */
const BYTES_PER_SLOT = 12;

interface CachedPiece extends Piece {
  /**
   * The output of this part of the format, by its parameter's value. Output that sends the value as a byte that a tty
   * driver may alter is not stored here, because `tgoto` has to correct it.
   */
  readonly safeTextByValue: (string | undefined)[];
  /**
   * The output of this part of the format, by its parameter's value, if it sends values as single bytes (`%.`, `%c`).
   * Those bytes are kept with the text, because `tgoto` searches them for any that a tty driver may alter.
   */
  readonly expansionByValue: (Expansion | undefined)[];
}

class CachedFormat implements Runnable {
  readonly source: string;
  readonly program: Program;
  readonly #pieces: readonly CachedPiece[];

  constructor(source: string, program: Program) {
    this.source = source;
    this.program = program;
    this.#pieces = program
      .pieces()
      .map(({ parameter, end }) => ({ parameter, end, safeTextByValue: [], expansionByValue: [] }));
  }

  /**
   * Joins the cached output of the format's pieces, the parts that each depend on one parameter. Undefined if any piece
   * is not cached for its parameter's value, or outputs that value as a byte that a tty driver may alter.
   */
  safeText(parameters: readonly Parameter[]): string | undefined {
    const pieces = this.#pieces;
    let whole: string | undefined;
    for (let i = 0; i < pieces.length; i++) {
      const { parameter, safeTextByValue } = pieces[i]!;
      const value = parameters[parameter];
      const text = isCacheable(value) ? safeTextByValue[value] : undefined;
      if (text === undefined) return undefined;
      whole = whole === undefined ? text : whole + text;
    }
    return whole;
  }

  run(parameters: readonly Parameter[], statics?: StaticVariables): Expansion {
    if (this.#pieces.length === 0) return this.program.run(parameters, statics);
    const whole = { text: "", rawBytes: [] as number[] };
    for (let i = 0; i < this.#pieces.length; i++) {
      const { parameter, expansionByValue } = this.#pieces[i]!;
      const value = parameters[parameter];
      const known = isCacheable(value) ? expansionByValue[value] : undefined;
      if (!known) return this.#runAndRemember(parameters);
      whole.text += known.text;
      for (let at = 0; at < known.rawBytes.length; at++) whole.rawBytes.push(known.rawBytes[at]!);
    }
    return whole;
  }

  #runAndRemember(parameters: readonly Parameter[]): Expansion {
    const run = this.program.start(parameters);
    for (const { parameter, end, safeTextByValue, expansionByValue } of this.#pieces) {
      const value = parameters[parameter];
      const textStart = run.text.length;
      const bytesStart = run.rawBytes.length;
      run.runTo(end);
      if (!isCacheable(value) || safeTextByValue[value] !== undefined || expansionByValue[value]) continue;
      const [text, rawBytes] = [flatCopy(run.text.slice(textStart)), run.rawBytes.slice(bytesStart)];
      if (!rawBytes.some(isUnsafe)) store(safeTextByValue, value, text, text.length);
      if (rawBytes.length > 0)
        store(expansionByValue, value, { text, rawBytes }, 3 * BYTES_PER_OBJECT + text.length * BYTES_PER_SLOT);
    }
    return run;
  }
}

function store<Item>(items: (Item | undefined)[], index: number, item: Item, bytes: number): void {
  countBytes(BYTES_PER_OBJECT + bytes + Math.max(index + 1 - items.length, 0) * BYTES_PER_SLOT);
  items[index] = item;
}

function isCacheable(value: Parameter | undefined): value is number {
  return typeof value === "number" && value >= 0 && value < CACHED_VALUES;
}

/** A cache of the formats that one parser has parsed, by their source text. */
class FormatCache {
  readonly #parse: (source: string) => Program;
  readonly #formats = new Map<unknown, CachedFormat>();
  #lastUsed: CachedFormat | undefined;

  constructor(parse: (source: string) => Program) {
    this.#parse = parse;
    caches.push(this);
  }

  get(source: unknown): CachedFormat | undefined {
    const last = this.#lastUsed;
    return last !== undefined && last.source === source ? last : (this.#lastUsed = this.#formats.get(source));
  }

  parse(source: string): CachedFormat {
    const known = this.get(source);
    if (known) return known;
    const format = new CachedFormat(source, this.#parse(source));
    this.#formats.set(source, format);
    countBytes(source.length + (32 + 8 * format.program.steps.length) * BYTES_PER_OBJECT);
    return format;
  }

  clear(): void {
    this.#formats.clear();
    this.#lastUsed = undefined;
  }
}

const caches: FormatCache[] = [];
const tgotoFormats = /* @__PURE__ */ new FormatCache(parseMotion);
const tparmFormats = /* @__PURE__ */ new FormatCache(parseFormat);
let bytesUsed = 0;

function countBytes(bytes: number): void {
  bytesUsed += bytes;
  if (bytesUsed <= MOST_BYTES) return;
  bytesUsed = 0;
  for (const cache of caches) cache.clear();
}
