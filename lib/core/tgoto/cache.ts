// Speed, and nothing else: no result depends on this file.
//
// A format is compiled once. Most fall into pieces that each depend on one parameter, as `\E[%d;` and `%dH` do, and a
// piece remembers its text by that value. So a screen costs its lines plus its columns, and not their product.
import { flatCopy } from "../base/bytes";
import { type Expandable, isUnsafe } from "./corrections";
import { type Expansion, type Parameter, type Piece, type Program, runWhole, type StaticVariables } from "./program";

/** Lines, columns, counts and colour components are nearly always below this. */
const SMALL = 1024;

/** Everything is forgotten when the estimates add up to this many bytes. A full-screen program needs a fifth of it. */
const BUDGET = 1_000_000;
const BYTES_PER_OBJECT = 32;
/** An array grows by half again, and has 8 bytes a slot. */
const BYTES_PER_SLOT = 12;

export class Format implements Expandable {
  readonly source: string;
  readonly program: Program;
  readonly #pieces: readonly (Piece & { readonly texts: (string | undefined)[] })[];

  constructor(source: string, program: Program) {
    this.source = source;
    this.program = program;
    this.#pieces = program.pieces().map(({ parameter, end }) => ({ parameter, end, texts: [] }));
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
    const run = this.program.start(parameters);
    for (const { parameter, end, texts } of this.#pieces) {
      const value = parameters[parameter];
      const textStart = run.text.length;
      const bytesStart = run.rawBytes.length;
      run.runTo(end);
      if (!isSmall(value) || texts[value] !== undefined || run.rawBytes.slice(bytesStart).some(isUnsafe)) continue;
      const text = flatCopy(run.text.slice(textStart));
      spend(BYTES_PER_OBJECT + text.length + Math.max(value + 1 - texts.length, 0) * BYTES_PER_SLOT);
      texts[value] = text;
    }
    return run;
  }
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
