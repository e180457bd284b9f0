// tparm: any capability, with up to nine parameters in their natural order, and no corrections.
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

/** Constants and variables, which only terminfo has. */
export const TERMINFO_ONLY = /%(?:\{\d|'[^]'|[Pg][a-zA-Z])/;

/** `parameters` becomes ours to change. */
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

/** Throws a `TermcapError` for a bad format. */
export function parseFormat(cap: string): Program {
  if (usesTerminfoParameters(cap)) return compileTerminfoCodes(cap);
  try {
    return compileTermcapCodes(cap, "tparm");
  } catch (error) {
    rethrowUnlessTermcapError(error);
    // A terminfo string needs no parameter if it only works on variables.
    if (TERMINFO_ONLY.test(cap)) return compileTerminfoCodes(cap);
    throw error;
  }
}

/** An unsigned 32-bit number is taken as the C int with the same bits. */
function checkParameter(value: unknown, index: number): Parameter | undefined {
  if (typeof value === "string" || value === undefined) return value;
  if (typeof value === "number" && value >>> 0 === value) return value | 0;
  throw wrongArgument(`parameter ${index + 1}`, "a 32-bit integer or a string", value);
}
