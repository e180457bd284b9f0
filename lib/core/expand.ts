// Puts parameters into a capability string.
import { type Corrections, countUnsafe, type Detour, findDetour } from "./corrections";
import { asTermcapError, wrongArgument } from "./errors";
import { type Format, formatOf } from "./format";
import type { Expansion, Parameter, StaticVariables } from "./program";

/** What C's `tgoto` has always given for a string that it cannot expand. */
export const OOPS = "OOPS";

const MAX_PARAMETERS = 9;

export function expandMotion(
  cm: string | null | undefined,
  column: number,
  line: number,
  corrections: Corrections,
  statics?: StaticVariables,
): string {
  if (!isInt(column)) throw wrongArgument("destcol", "a 32-bit integer", column);
  if (!isInt(line)) throw wrongArgument("destline", "a 32-bit integer", line);
  if (typeof cm !== "string") {
    if (cm === null || cm === undefined) return OOPS;
    throw wrongArgument("cm", "a string or null", cm);
  }
  try {
    const format = formatOf(cm);
    return format.safe.get(line, column) ?? address(format, line, column, corrections, statics);
  } catch (error) {
    asTermcapError(error);
    return OOPS;
  }
}

function address(
  format: Format,
  line: number,
  column: number,
  corrections: Corrections,
  statics: StaticVariables | undefined,
): string {
  const { syntax, arity } = format.program;
  // For tgoto, only %p makes a string terminfo's.
  if (syntax === "terminfo" && arity === 0) return OOPS;
  const corrected = format.corrected(corrections.BC, corrections.UP);
  const known = corrected.get(line, column);
  if (known !== undefined) return known;

  const direct = format.program.run([line, column], { statics, twoCoordinates: true });
  const isSafe = countUnsafe(direct) === 0;
  const text = isSafe ? direct.text : detourText(detour(format, direct, line, column, corrections, statics));
  (isSafe ? format.safe : corrected).set(line, column, text);
  return text;
}

export function detour(
  { program }: Format,
  direct: Expansion,
  line: number,
  column: number,
  corrections: Corrections,
  statics?: StaticVariables,
): Detour {
  // A trial must not change the variables.
  const trial = (...cell: number[]): Expansion =>
    program.run(cell, { statics: statics?.slice(), twoCoordinates: true });
  return findDetour(trial, direct, line, column, corrections);
}

export function detourText({ expansion, moves }: Detour): string {
  return moves.reduce((text, move) => text + move.text.repeat(move.times), expansion.text);
}

/** `parameters` becomes ours to change. */
export function expandParameters(cap: string, parameters: Parameter[], statics?: StaticVariables): string {
  if (typeof cap !== "string") throw wrongArgument("the capability", "a string", cap);
  if (parameters.length > MAX_PARAMETERS)
    throw wrongArgument("the number of parameters", "at most 9", parameters.length);
  for (let i = 0; i < parameters.length; i++) {
    if (!isInt(parameters[i])) parameters[i] = checkParameter(parameters[i], i)!;
  }
  const format = formatOf(cap);
  const known = format.safe.get(parameters[0], parameters[1]);
  if (known !== undefined) return known;

  const expansion = format.program.run(parameters, { statics });
  if (countUnsafe(expansion) === 0) format.safe.set(parameters[0], parameters[1], expansion.text);
  return expansion.text;
}

/** An unsigned 32-bit number is taken as the C int with the same bits. */
function checkParameter(value: unknown, index: number): Parameter | undefined {
  if (typeof value === "string" || value === undefined) return value;
  if (typeof value === "number" && value >>> 0 === value) return value | 0;
  throw wrongArgument(`parameter ${index + 1}`, "a 32-bit integer or a string", value);
}

function isInt(value: unknown): value is number {
  return typeof value === "number" && (value | 0) === value;
}
