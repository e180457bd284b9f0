// tgoto: turns a column and a line into the string that moves the cursor there.
import { rethrowUnlessTermcapError, wrongArgument } from "../base/errors";
import { type Corrections, corrected, countUnsafe } from "./corrections";
import { isInt, type Parser, type Program, type StaticVariables, usesTerminfoParameters } from "./program";
import { compileTermcapCodes } from "./termcap-codes";
import { compileTerminfoCodes } from "./terminfo-machine";

/** What C's `tgoto` has always given for a string that it cannot expand. */
export const OOPS = "OOPS";

export function expandMotion(
  cm: string | null | undefined,
  column: number,
  line: number,
  corrections: Corrections,
  statics?: StaticVariables,
  parse: Parser = parseMotion,
): string {
  if (!isInt(column)) throw wrongArgument("destcol", "a 32-bit integer", column);
  if (!isInt(line)) throw wrongArgument("destline", "a 32-bit integer", line);
  if (cm === null || cm === undefined) return OOPS;
  if (typeof cm !== "string") throw wrongArgument("cm", "a string or null", cm);
  try {
    const program = parse(cm);
    const address = program.run([line, column], statics);
    // Most addresses have no byte that a tty driver would alter. The others are corrected with BC or UP.
    return countUnsafe(address) === 0 ? address.text : corrected(program, address, line, column, corrections, statics);
  } catch (error) {
    rethrowUnlessTermcapError(error);
    return OOPS;
  }
}

/**
 * Parses a cursor motion string in either syntax, and throws a `TermcapError` if it is bad. termcap-codes.ts says what
 * each of termcap's `%` codes does.
 */
export function parseMotion(cm: string): Program {
  return usesTerminfoParameters(cm) ? compileTerminfoCodes(cm) : compileTermcapCodes(cm, "tgoto");
}
