// Termcap's % language. Each output code takes the next parameter; the other codes change it on the way.
import { printNumber } from "./printf";
import { asNumber, badFormat, type Context, type Expansion, type Parameter, type Program, rawByte } from "./program";

interface Step {
  /** The character after the %, or "" for plain text. */
  readonly code: string;
  /** Whether it sends a parameter, and moves on to the next. */
  readonly isOutput: boolean;
  /** Plain text, or the code as written. */
  readonly text: string;
  /** The index of the parameter at hand, for `tparm` and for `tgoto`. */
  readonly parameter: number;
  readonly coordinate: number;
}

/** Each code, and how many characters follow it. */
const OPERAND_COUNTS = new Map([..."d23.ri%nBD"].map((code) => [code, 0])).set("+", 1).set(">", 2);
const OUTPUT_CODES = new Set("d23.+");
const PADDED = { "2": { flags: "0", width: 2 }, "3": { flags: "0", width: 3 } };

export function compileTermcapCodes(format: string): Program {
  const steps = parse(format);
  const outputs = steps.filter((step) => step.isOutput).map((step) => step.parameter);
  return {
    syntax: "termcap",
    arity: outputs.reduce((most, index) => Math.max(most, index + 1), 0),
    keepsState: false,
    run: (parameters, context) => run(steps, parameters, context),
  };
}

function parse(format: string): Step[] {
  const steps: Step[] = [];
  let outputs = 0;
  let coordinate = 0;
  let reversedAt = NaN;
  for (let at = 0, end; at < format.length; at = end) {
    const code = format[at] === "%" ? format.charAt(at + 1) : "";
    end = format[at] === "%" ? endOfCode(format, at) : format.indexOf("%", at);
    if (end < 0) end = format.length;

    // %r makes the column come next. Past the second parameter, it swaps the next two.
    if (code === "r") [coordinate, reversedAt] = [1, outputs < 2 ? NaN : outputs];
    const swap = outputs === reversedAt ? 1 : outputs === reversedAt + 1 ? -1 : 0;
    const isOutput = OUTPUT_CODES.has(code);
    steps.push({
      code,
      isOutput,
      text: format.slice(at, end),
      parameter: outputs < 2 ? coordinate : outputs + swap,
      coordinate,
    });
    if (isOutput) [coordinate, outputs] = [1 - coordinate, outputs + 1];
  }
  return steps;
}

function endOfCode(format: string, percent: number): number {
  const code = format.charAt(percent + 1);
  const operands = OPERAND_COUNTS.get(code);
  if (operands === undefined && code !== "") throw badFormat(format, `unknown code %${code}`);
  const end = percent + 2 + (operands ?? 0);
  if (end > format.length) throw badFormat(format, `the code %${code} is cut short`);
  return end;
}

function run(steps: readonly Step[], parameters: readonly Parameter[], context: Context): Expansion {
  const values = parameters.slice();
  const rawBytes: number[] = [];
  let text = "";
  /** The parameter at hand, once %>, %B or %D has changed it. As in BSD, the change lasts for one output. */
  let changed: number | undefined;

  for (const step of steps) {
    const { code } = step;
    const index = context.twoCoordinates ? step.coordinate : step.parameter;
    const before = context.trace && snapshot(values, index, changed);
    let output = "";
    if (code === "") output = step.text;
    else if (code === "%") output = "%";
    else if (code === "r") changed = undefined;
    else if (code === "i") {
      for (let i = 0; i < 2; i++) values[i] = (asNumber(values[i]) + 1) | 0;
      if (changed !== undefined) changed = (changed + 1) | 0;
    } else if (code === "n") {
      for (let i = 0; i < 2; i++) values[i] = asNumber(values[i]) ^ 0o140;
      changed = undefined;
    } else {
      changed = change(step, changed ?? asNumber(values[index]));
      if (code === "d") output = String(changed);
      else if (code === "2" || code === "3") output = printNumber(changed, "d", PADDED[code]);
      else if (code === "." || code === "+") {
        rawBytes.push(changed & 0xff);
        output = rawByte(changed);
      }
    }
    text += output;
    if (before) {
      context.trace?.({ code: code ? step.text : undefined, before, after: snapshot(values, index, changed), output });
    }
    if (step.isOutput) changed = undefined;
  }
  return { text, rawBytes };
}

function change({ code, text }: Step, value: number): number {
  switch (code) {
    case "+":
      return (value + text.charCodeAt(2)) | 0;
    case ">":
      return value > text.charCodeAt(2) ? (value + text.charCodeAt(3)) | 0 : value;
    case "B": // Binary-coded decimal: the tens go in the high four bits.
      return (16 * Math.trunc(value / 10) + (value % 10)) | 0;
    case "D": // The Delta Data counts backwards within each run of 16.
      return (value - 2 * (value % 16)) | 0;
    default:
      return value;
  }
}

function snapshot(values: readonly Parameter[], index: number, changed: number | undefined): Parameter[] {
  return values.map((value, i) => (i === index ? (changed ?? value) : value));
}
