// Parses terminfo's % language into steps for the stack machine.
import { isDigit, matchAt } from "../base/bytes";
import { MAX_PRINTF_WIDTH } from "../base/limits";
import type { PrintfOptions } from "./printf";
import { badFormat } from "./program";

export interface TerminfoStep {
  readonly kind:
    | "text"
    | "parameter"
    | "constant"
    | "get"
    | "set"
    | "printf"
    | "char"
    | "length"
    | "unary"
    | "binary"
    | "increment"
    | "then"
    | "else"
    | "mark"; // A code that does nothing when it is run: %?, %; or %u.
  /** The code as written, or undefined for plain text. */
  readonly code: string | undefined;
  /** The text to output, the operator, or the printf conversion. */
  readonly text: string;
  /** A constant, or the index of a parameter, of a variable or of the step to jump to. */
  operand: number;
  /** The flags, width and precision of a printf step. Undefined for a bare `%d` or `%s`, and for all other steps. */
  readonly options: PrintfOptions | undefined;
}

/** Variables a to z have the indexes 0 to 25, and A to Z come after. */
export const FIRST_STATIC_VARIABLE = 26;

const VARIABLES = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/**
 * Matches a printf code, such as `%02x`. The flags `-` and `+` need a colon first, since `%-` and `%+` are operators.
 */
const PRINTF = /%(:[-+# ]{0,8}|[# ]{0,8})(\d*)(?:\.(\d*))?[doxXs]/y;

const BINARY_OPERATORS = "+-*/m&|^=<>AO";

const KINDS = new Map<string, TerminfoStep["kind"]>([
  ["%", "text"],
  ["d", "printf"],
  ["s", "printf"],
  ["c", "char"],
  ["l", "length"],
  ["!", "unary"],
  ["~", "unary"],
  ["i", "increment"],
  ["t", "then"],
  ["e", "else"],
  ["?", "mark"],
  [";", "mark"],
  // %u occurs only in descriptions of xterm's mouse reports. ncurses ignores it, so it does nothing here either.
  ["u", "mark"],
]);

export function parseTerminfoCodes(format: string): TerminfoStep[] {
  const steps: TerminfoStep[] = [];
  for (let at = 0; at < format.length;) {
    const percent = format.indexOf("%", at);
    const step = percent === at ? readCode(format, at) : plainText(format.slice(at, percent < 0 ? undefined : percent));
    steps.push(step);
    at += (step.code ?? step.text).length;
  }
  linkJumps(steps);
  return steps;
}

function plainText(text: string): TerminfoStep {
  return { kind: "text", code: undefined, text, operand: 0, options: undefined };
}

function readCode(format: string, at: number): TerminfoStep {
  const letter = format[at + 1] ?? " ";
  const next = format[at + 2] ?? " ";
  const kind = BINARY_OPERATORS.includes(letter) ? "binary" : KINDS.get(letter);
  if (kind) return codeStep(format.slice(at, at + 2), kind);
  if (letter === "p" && next >= "1" && next <= "9") return codeStep(`%p${next}`, "parameter", Number(next) - 1);
  if ((letter === "P" || letter === "g") && VARIABLES.includes(next)) {
    return codeStep(format.slice(at, at + 3), letter === "P" ? "set" : "get", VARIABLES.indexOf(next));
  }
  if (letter === "'" && format[at + 3] === "'") return codeStep(`%'${next}'`, "constant", next.charCodeAt(0));
  const step = letter === "{" ? readConstant(format, at) : readPrintf(format, at);
  if (!step) throw badFormat(format, `the code ${format.slice(at, at + 2)} is unknown or cut short`);
  return step;
}

function codeStep(code: string, kind: TerminfoStep["kind"], operand = 0, options?: PrintfOptions): TerminfoStep {
  return { kind, code, text: code[code.length - 1]!, operand, options };
}

/** Reads a `%{123}` constant. The value is built digit by digit, so that a long number wraps as a C int does. */
function readConstant(format: string, at: number): TerminfoStep | undefined {
  let value = 0;
  let end = at + 2;
  while (isDigit(format.charCodeAt(end))) value = (value * 10 + Number(format[end++])) | 0;
  return end > at + 2 && format[end] === "}" ? codeStep(format.slice(at, end + 1), "constant", value) : undefined;
}

function readPrintf(format: string, at: number): TerminfoStep | undefined {
  const [code, flags = "", width = "", precision] = matchAt(PRINTF, format, at) ?? [];
  if (code === undefined) return undefined;
  if (Math.max(Number(width), Number(precision ?? 0)) > MAX_PRINTF_WIDTH) {
    throw badFormat(format, `a printf width is over the limit of ${MAX_PRINTF_WIDTH}`);
  }
  return codeStep(code, "printf", 0, {
    flags: width.startsWith("0") ? `${flags}0` : flags,
    width: Number(width),
    precision: precision === undefined ? undefined : Number(precision),
  });
}

/**
 * Points each `%t` past the next `%e` or `%;` of its conditional, and each `%e` past the `%;`. As in ncurses, a missing
 * `%?` or a stray `%;` does no harm, and a missing `%;` means the end of the string.
 */
function linkJumps(steps: readonly TerminfoStep[]): void {
  const outer: (typeof waiting)[] = [];
  let waiting = { thens: [] as TerminfoStep[], elses: [] as TerminfoStep[] };
  steps.forEach((step, index) => {
    const land = (jumps: TerminfoStep[]): void => jumps.splice(0).forEach((jump) => (jump.operand = index + 1));
    if (step.kind === "then" || step.kind === "else") step.operand = steps.length;
    if (step.code === "%?") {
      outer.push(waiting);
      waiting = { thens: [], elses: [] };
    } else if (step.code === "%t") {
      waiting.thens.push(step);
    } else if (step.code === "%e") {
      land(waiting.thens);
      waiting.elses.push(step);
    } else if (step.code === "%;") {
      land(waiting.thens);
      land(waiting.elses);
      waiting = outer.pop() ?? waiting;
    }
  });
}
