// Speed, and nothing else: no result depends on this file.
//
// A format is compiled once. Most fall into pieces that each depend on one parameter, as `\E[%d;` and `%dH` do, and a
// piece remembers its text by that value. So a screen costs its lines plus its columns, and not their product.
import { flatCopy } from "../base/bytes";
import { type Expandable, isUnsafe } from "./corrections";
import { type Expansion, type Parameter, type Piece, type Program, runWhole, type StaticVariables } from "./program";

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

class Format implements Expandable {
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

  expand(parameters: readonly Parameter[], statics?: StaticVariables): Expansion {
    if (this.#pieces.length === 0) return runWhole(this.program, parameters, statics);
    const whole = { text: "", rawBytes: [] as number[] };
    for (const { parameter, binary } of this.#pieces) {
      const value = parameters[parameter];
      const known = isSmall(value) ? binary[value] : undefined;
      if (!known) return this.#runAndRemember(parameters);
      whole.text += known.text;
      for (const byte of known.rawBytes) whole.rawBytes.push(byte);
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

const forgetters: (() => void)[] = [];
let spent = 0;

export function compiledOnce(compile: (source: string) => Program): (source: string) => Format {
  const formats = new Map<string, Format>();
  let latest: Format | undefined;
  forgetters.push(() => {
    formats.clear();
    latest = undefined;
  });

  function add(source: string): Format {
    const format = new Format(source, compile(source));
    formats.set(source, format);
    spend(source.length + (32 + 8 * format.program.steps.length) * BYTES_PER_OBJECT);
    return format;
  }
  return (source) =>
    latest !== undefined && latest.source === source ? latest : ((latest = formats.get(source)) ?? add(source));
}

function spend(bytes: number): void {
  spent += bytes;
  if (spent <= BUDGET) return;
  spent = 0;
  for (const forget of forgetters) forget();
}
