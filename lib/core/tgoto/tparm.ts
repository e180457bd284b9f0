// tparm: expands any string capability with up to nine parameters. Unlike tgoto, it takes the parameters in the
// capability's own order, and makes no BC or UP corrections.
import { rethrowUnlessTermcapError, wrongArgument } from "../base/errors";
import {
  isInt,
  type Parameter,
  type Parser,
  type Program,
  type StaticVariables,
  usesTerminfoParameters,
} from "./program";
import { compileTermcapCodes } from "./termcap-codes";
import { compileTerminfoCodes } from "./terminfo-machine";

export const MAX_PARAMETERS = 9;

/** Matches the `%` codes for constants and variables, which only terminfo syntax has. */
export const TERMINFO_ONLY = /%(?:\{\d|'[^]'|[Pg][a-zA-Z])/;

/** Checks the arguments and expands `cap`. The `parameters` array may be changed in place. */
export function expandParameters(
  cap: string,
  parameters: Parameter[],
  statics?: StaticVariables,
  parse: Parser = parseFormat,
): string {
  if (typeof cap !== "string") throw wrongArgument("the capability", "a string", cap);
  if (parameters.length > MAX_PARAMETERS)
    throw wrongArgument("the number of parameters", "at most 9", parameters.length);
  for (let i = 0; i < parameters.length; i++) {
    if (!isInt(parameters[i])) parameters[i] = checkParameter(parameters[i], i)!;
  }
  return parse(cap).run(parameters, statics).text;
}

/** Parses a format in whichever syntax it is written. Throws a `TermcapError` for a bad format. */
export function parseFormat(cap: string): Program {
  if (usesTerminfoParameters(cap)) return compileTerminfoCodes(cap);
  try {
    return compileTermcapCodes(cap, "tparm");
  } catch (error) {
    rethrowUnlessTermcapError(error);
    // A string with no %p may still be in terminfo syntax, if it works only on constants and variables.
    if (TERMINFO_ONLY.test(cap)) return compileTerminfoCodes(cap);
    throw error;
  }
}

/** Checks a parameter that is not a signed 32-bit integer. An unsigned one becomes the C int with the same bits. */
function checkParameter(value: unknown, index: number): Parameter | undefined {
  if (typeof value === "string" || value === undefined) return value;
  if (typeof value === "number" && value >>> 0 === value) return value | 0;
  throw wrongArgument(`parameter ${index + 1}`, "a 32-bit integer or a string", value);
}
