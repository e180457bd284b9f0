// Runs termcap's % language. One parameter at a time is the current one, `currentIndex`, starting with the first (for
// tgoto, the line). Some codes change the current parameter; others output it, and make the next one current.
import { printNumber } from "./printf";
import { asNumber, badFormat, type Parameter, type Piece, type Program, rawByte, type Run } from "./program";

/**
 * The function that expands a format. `tgoto` alternates between two numbers; `tparm` takes up to nine numbers or
 * strings.
 */
type Caller = "tgoto" | "tparm";

class TermcapRun implements Run {
  text = "";
  next = 0;
  currentIndex = 0;
  /** How many parameters have been output so far. */
  sent = 0;
  readonly rawBytes: number[] = [];

  readonly #steps: readonly string[];
  readonly #caller: Caller;
  readonly #parameters: Parameter[];
  /** The current parameter's value after %>, %B or %D has changed it. As in BSD, the change lasts for one output. */
  #changed: number | undefined;
  /** After two outputs, %r swaps the next two parameters. This is the index of the one that now goes second. */
  #skipped: number | undefined;

  constructor(steps: readonly string[], caller: Caller, parameters: readonly Parameter[]) {
    this.#steps = steps;
    this.#caller = caller;
    this.#parameters = parameters.slice();
  }

  #obey(code: string): void {
    switch (code[1] === "0" ? code : code.slice(0, 2)) {
      case "%d": // In decimal, as ANSI terminals want it.
        return this.#send(String(this.#value));

      case "%2": // In two digits, as on the HP 2645. A third digit is never dropped.
      case "%02": // infocmp's spelling.
        return this.#send(printNumber(this.#value, "d", { flags: "0", width: 2 }));

      case "%3": // In three digits, for screens wider than 99 columns.
      case "%03":
        return this.#send(printNumber(this.#value, "d", { flags: "0", width: 3 }));

      case "%.": // As one byte, which is the quickest on a slow line: Data General's Dashers.
        return this.#sendByte(this.#value);

      case "%+": // The ADM-3A and the VT52 add a blank (32) to the value, so the byte is never a control character.
        return this.#sendByte(this.#value + code.charCodeAt(2));

      case "%>": // The Hazeltine 1500's addresses have a gap in them, so %>xy adds y to a value above x.
        return this.#change(this.#value + (this.#value > code.charCodeAt(2) ? code.charCodeAt(3) : 0));

      case "%B": // The ADDS Regent takes binary-coded decimal: the tens go in the high four bits.
        return this.#change(16 * Math.trunc(this.#value / 10) + (this.#value % 10));

      case "%D": // The Delta Data counts backwards within each run of 16.
        return this.#change(this.#value - 2 * (this.#value % 16));

      case "%r": // Hewlett-Packard and Data General want the column first.
        return this.#reverse();

      case "%i": // ANSI terminals count from 1.
        if (this.#changed !== undefined) this.#change(this.#changed + 1);
        return this.#changeBoth((value) => value + 1);

      case "%n": // The Datamedia 2500 wants two bits of each coordinate inverted.
        this.#changed = undefined;
        return this.#changeBoth((value) => value ^ 0o140);

      case "%%":
        this.text += "%";
        return;

      case "%s": // As text, such as a function key's label. %s is newer than tgoto, which takes only numbers.
        if (this.#caller === "tparm") return this.#send(String(this.values[this.currentIndex] ?? ""));
    }
    throw badFormat(this.#steps.join(""), `unknown code ${code}`);
  }

  runTo(end: number): this {
    while (this.next < end) {
      const step = this.#steps[this.next++]!;
      if (step[0] === "%") this.#obey(step);
      else this.text += step;
    }
    return this;
  }

  get values(): Parameter[] {
    return this.#parameters.map((value, i) => (i === this.currentIndex ? (this.#changed ?? value) : value));
  }

  get #value(): number {
    return this.#changed ?? asNumber(this.#parameters[this.currentIndex]);
  }

  /** Whether the next output is one of the first two parameters. That is always so for `tgoto`, which has only two. */
  get #withinFirstTwo(): boolean {
    return this.#caller === "tgoto" || this.sent < 2;
  }

  #send(text: string): void {
    this.text += text;
    this.sent++;
    this.currentIndex = this.#withinFirstTwo ? 1 - this.currentIndex : (this.#skipped ?? this.sent);
    this.#changed = this.#skipped = undefined;
  }

  #sendByte(value: number): void {
    this.rawBytes.push(value & 0xff);
    this.#send(rawByte(value));
  }

  #change(value: number): void {
    this.#changed = value | 0;
  }

  #changeBoth(change: (value: number) => number): void {
    for (let i = 0; i < 2; i++) {
      const value = this.#parameters[i] ?? 0;
      if (typeof value === "number") this.#parameters[i] = change(value) | 0;
    }
  }

  #reverse(): void {
    this.#changed = undefined;
    if (this.#withinFirstTwo) {
      this.currentIndex = 1;
    } else {
      this.currentIndex = this.sent + 1;
      this.#skipped = this.sent;
    }
  }
}

/** Parses a format in termcap syntax. Throws a `TermcapError` for a code that is unknown or cut short. */
export function compileTermcapCodes(format: string, caller: Caller): Program {
  const steps = splitIntoSteps(format);
  const start = (parameters: readonly Parameter[]): TermcapRun => new TermcapRun(steps, caller, parameters);

  // The order in which parameters are output does not depend on their values, so one dry run reveals it.
  const dryRun = start([]);
  const pieces: Piece[] = [];
  const textParameters: number[] = [];
  let arity = 0;
  for (const step of steps) {
    const parameter = dryRun.currentIndex;
    dryRun.runTo(dryRun.next + 1);
    if (dryRun.sent > pieces.length) {
      pieces.push({ parameter, end: 0 });
      arity = Math.max(arity, parameter + 1);
    }
    if (step === "%s") textParameters.push(parameter);
    if (pieces.length > 0) pieces.at(-1)!.end = dryRun.next;
  }
  const run = (parameters: readonly Parameter[]): Run => start(parameters).runTo(steps.length);
  return { syntax: "termcap", steps, arity, textParameters, pieces: () => pieces, start, run };
}

/** Matches one step: plain text, or a code with its operands. The group captures a code that is cut short. */
const STEP = /[^%]+|%(?:\+[^]|>[^]{2}|0[23]|[^+>])|(%[^]*)/g;

function splitIntoSteps(format: string): string[] {
  return Array.from(format.matchAll(STEP), ([step, cutShort]) => {
    if (cutShort) throw badFormat(format, `the code ${cutShort.slice(0, 2)} is cut short`);
    return step;
  });
}
