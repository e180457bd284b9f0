// tgoto: from a cell to the string that moves the cursor there.
import { asTermcapError, wrongArgument } from "../base/errors";
import { compiledOnce } from "./cache";
import { type Corrections, corrected } from "./corrections";
import { isInt, type StaticVariables, usesTerminfoParameters } from "./program";
import { compileTermcapCodes } from "./termcap-codes";
import { compileTerminfoCodes } from "./terminfo-machine";

/** What C's `tgoto` has always given for a string that it cannot expand. */
export const OOPS = "OOPS";

/** termcap-codes.ts says what each `%` code does. */
export const compileMotion = /* @__PURE__ */ compiledOnce((cm) =>
  usesTerminfoParameters(cm) ? compileTerminfoCodes(cm) : compileTermcapCodes(cm, "tgoto"),
);

export function expandMotion(
  cm: string | null | undefined,
  column: number,
  line: number,
  corrections: Corrections,
  statics?: StaticVariables,
): string {
  if (!isInt(column)) throw wrongArgument("destcol", "a 32-bit integer", column);
  if (!isInt(line)) throw wrongArgument("destline", "a 32-bit integer", line);
  if (cm === null || cm === undefined) return OOPS;
  if (typeof cm !== "string") throw wrongArgument("cm", "a string or null", cm);
  try {
    const format = compileMotion(cm);
    // Most addresses are safe as they are. The others need BC or UP.
    return format.safeText([line, column]) ?? corrected(format, line, column, corrections, statics);
  } catch (error) {
    asTermcapError(error);
    return OOPS;
  }
}
