// Speed, and nothing else. It wraps tgoto.ts and tparm.ts from outside, and no result depends on it.
//
// A format is parsed once. Most fall into pieces that each depend on one parameter, as `\E[%d;` and `%dH` do, and a
// piece remembers its text by that value. So a screen costs its lines plus its columns, and not their product.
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
  const parse = (format: string): Format => motions.parse(format);
  return (cm, column, line, corrections, statics) =>
    (isInt(column) && isInt(line) ? motions.known(cm)?.safeText([line, column]) : undefined) ??
    expand(cm, column, line, corrections, statics, parse);
}

export function cachedParameters(expand: typeof expandParameters): typeof expandParameters {
  const parse = (format: string): Format => formats.parse(format);
  return (cap, parameters, statics) =>
    (areInts(parameters) ? formats.known(cap)?.safeText(parameters) : undefined) ??
    expand(cap, parameters, statics, parse);
}

export function cachedArity(cap: string): number {
  return formats.parse(cap).program.arity;
}

/** Anything else is left to `expand`, which checks it. */
function areInts(parameters: readonly Parameter[]): boolean {
  for (let i = 0; i < parameters.length; i++) if (!isInt(parameters[i])) return false;
  return parameters.length <= MAX_PARAMETERS;
}

/** Lines, columns, counts and colour components are nearly always below this. */
const SMALL = 1024;

/** Everything is forgotten when the estimates add up to this many bytes. A full-screen program in 24-bit colour needs a fifth of it. */
const BUDGET = 1_000_000;
const BYTES_PER_OBJECT = 32;
/** An array grows by half again, and has 8 bytes a slot. */
const BYTES_PER_SLOT = 12;

interface RememberingPiece extends Piece {
  /** By value, its text, unless that has an unsafe byte. */
  readonly texts: (string | undefined)[];
  /** By value, all that it gave, if that has raw bytes. A detour needs those. */
  readonly binary: (Expansion | undefined)[];
}

class Format implements Runnable {
  readonly source: string;
  readonly program: Program;
  readonly #pieces: readonly RememberingPiece[];

  constructor(source: string, program: Program) {
    this.source = source;
    this.program = program;
    this.#pieces = program.pieces().map(({ parameter, end }) => ({ parameter, end, texts: [], binary: [] }));
  }

  /** The result, if each piece has had its value before, and then sent no unsafe byte. */
  safeText(parameters: readonly Parameter[]): string | undefined {
    const pieces = this.#pieces;
    let whole: string | undefined;
    for (let i = 0; i < pieces.length; i++) {
      const { parameter, texts } = pieces[i]!;
      const value = parameters[parameter];
      const text = isSmall(value) ? texts[value] : undefined;
      if (text === undefined) return undefined;
      whole = whole === undefined ? text : whole + text;
    }
    return whole;
  }

  run(parameters: readonly Parameter[], statics?: StaticVariables): Expansion {
    if (this.#pieces.length === 0) return this.program.run(parameters, statics);
    const whole = { text: "", rawBytes: [] as number[] };
    for (let i = 0; i < this.#pieces.length; i++) {
      const { parameter, binary } = this.#pieces[i]!;
      const value = parameters[parameter];
      const known = isSmall(value) ? binary[value] : undefined;
      if (!known) return this.#runAndRemember(parameters);
      whole.text += known.text;
      for (let at = 0; at < known.rawBytes.length; at++) whole.rawBytes.push(known.rawBytes[at]!);
    }
    return whole;
  }

  #runAndRemember(parameters: readonly Parameter[]): Expansion {
    const run = this.program.start(parameters);
    for (const { parameter, end, texts, binary } of this.#pieces) {
      const value = parameters[parameter];
      const textStart = run.text.length;
      const bytesStart = run.rawBytes.length;
      run.runTo(end);
      if (!isSmall(value) || texts[value] !== undefined || binary[value]) continue;
      const [text, rawBytes] = [flatCopy(run.text.slice(textStart)), run.rawBytes.slice(bytesStart)];
      if (!rawBytes.some(isUnsafe)) keep(texts, value, text, text.length);
      if (rawBytes.length > 0)
        keep(binary, value, { text, rawBytes }, 3 * BYTES_PER_OBJECT + text.length * BYTES_PER_SLOT);
    }
    return run;
  }
}

function keep<Item>(items: (Item | undefined)[], index: number, item: Item, bytes: number): void {
  spend(BYTES_PER_OBJECT + bytes + Math.max(index + 1 - items.length, 0) * BYTES_PER_SLOT);
  items[index] = item;
}

function isSmall(value: Parameter | undefined): value is number {
  return typeof value === "number" && value >= 0 && value < SMALL;
}

/** The formats that one parser has read. */
class Shelf {
  readonly #parse: (source: string) => Program;
  readonly #formats = new Map<unknown, Format>();
  #latest: Format | undefined;

  constructor(parse: (source: string) => Program) {
    this.#parse = parse;
    shelves.push(this);
  }

  known(source: unknown): Format | undefined {
    const latest = this.#latest;
    return latest !== undefined && latest.source === source ? latest : (this.#latest = this.#formats.get(source));
  }

  parse(source: string): Format {
    const known = this.known(source);
    if (known) return known;
    const format = new Format(source, this.#parse(source));
    this.#formats.set(source, format);
    spend(source.length + (32 + 8 * format.program.steps.length) * BYTES_PER_OBJECT);
    return format;
  }

  clear(): void {
    this.#formats.clear();
    this.#latest = undefined;
  }
}

const shelves: Shelf[] = [];
const motions = /* @__PURE__ */ new Shelf(parseMotion);
const formats = /* @__PURE__ */ new Shelf(parseFormat);
let spent = 0;

function spend(bytes: number): void {
  spent += bytes;
  if (spent <= BUDGET) return;
  spent = 0;
  for (const shelf of shelves) shelf.clear();
}
