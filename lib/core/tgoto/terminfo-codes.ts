// Parses terminfo's % language into steps for the stack machine.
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
    | "mark";
  /** The code as written, or undefined for plain text. */
  readonly code: string | undefined;
  /** The text to output, the operator, or the printf conversion. */
  readonly text: string;
  /** A constant, or the index of a parameter, of a variable or of the step to jump to. */
  operand: number;
  /** Undefined for a bare `%d`, `%s` and the like. */
  readonly options: PrintfOptions | undefined;
}

/** Variables a to z have the indexes 0 to 25, and A to Z come after. */
export const FIRST_STATIC_VARIABLE = 26;

const VARIABLES = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** One code. Without a colon first, `-` and `+` are operators rather than printf flags. */
const CODE =
  /%(?:p[1-9]|[Pg][a-zA-Z]|'[^]'|\{\d+\}|[-+*/m&|^=<>AO!~cil?te;%u]|(:[-+# ]{0,8}|[# ]{0,8})(\d*)(?:\.(\d*))?[doxXs])/y;

const KINDS = new Map<string, TerminfoStep["kind"]>([
  ["%", "text"],
  ["c", "char"],
  ["l", "length"],
  ["!", "unary"],
  ["~", "unary"],
  ["i", "increment"],
  ["t", "then"],
  ["e", "else"],
  ["?", "mark"],
  [";", "mark"],
  // Only in descriptions of xterm's mouse reports. ncurses passes over it.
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
  CODE.lastIndex = at;
  const match = CODE.exec(format);
  if (!match) throw badFormat(format, `the code ${format.slice(at, at + 2)} is unknown or cut short`);
  const [code, flags, width = "", precision] = match;
  const step = (kind: TerminfoStep["kind"], operand = 0, options?: PrintfOptions): TerminfoStep => ({
    kind,
    code,
    text: code.slice(-1),
    operand,
    options,
  });

  if (flags !== undefined) {
    if (Math.max(Number(width), Number(precision ?? 0)) > MAX_PRINTF_WIDTH) {
      throw badFormat(format, `a printf width is over the limit of ${MAX_PRINTF_WIDTH}`);
    }
    const options = {
      flags: width.startsWith("0") ? `${flags}0` : flags,
      width: Number(width),
      precision: precision === undefined ? undefined : Number(precision),
    };
    return step("printf", 0, code.length > 2 ? options : undefined);
  }
  switch (code[1]) {
    case "p":
      return step("parameter", Number(code[2]) - 1);
    case "P":
    case "g":
      return step(code[1] === "P" ? "set" : "get", VARIABLES.indexOf(code.charAt(2)));
    case "'":
      return step("constant", code.charCodeAt(2));
    case "{": // Digit by digit, so that a long number wraps as a C int does.
      return step(
        "constant",
        [...code.slice(2, -1)].reduce((value, digit) => (value * 10 + Number(digit)) | 0, 0),
      );
    default:
      return step(KINDS.get(code.charAt(1)) ?? "binary");
  }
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
