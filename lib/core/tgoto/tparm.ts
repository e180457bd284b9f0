// tparm: any capability, with up to nine parameters in their natural order, and no corrections.
import { asTermcapError, wrongArgument } from "../base/errors";
import { compiledOnce } from "./cache";
import { isInt, type Parameter, type StaticVariables, usesTerminfoParameters } from "./program";
import { compileTermcapCodes } from "./termcap-codes";
import { compileTerminfoCodes } from "./terminfo-machine";

const MAX_PARAMETERS = 9;

/** Constants and variables, which only terminfo has. */
export const TERMINFO_ONLY = /%(?:\{\d|'[^]'|[Pg][a-zA-Z])/;

/** Throws a `TermcapError` for a bad format. */
export const compileFormat = /* @__PURE__ */ compiledOnce((cap) => {
  if (usesTerminfoParameters(cap)) return compileTerminfoCodes(cap);
  try {
    return compileTermcapCodes(cap, "tparm");
  } catch (error) {
    asTermcapError(error);
    // A terminfo string needs no parameter if it only works on variables.
    if (TERMINFO_ONLY.test(cap)) return compileTerminfoCodes(cap);
    throw error;
  }
});

/** `parameters` becomes ours to change. */
export function expandParameters(cap: string, parameters: Parameter[], statics?: StaticVariables): string {
  if (typeof cap !== "string") throw wrongArgument("the capability", "a string", cap);
  if (parameters.length > MAX_PARAMETERS)
    throw wrongArgument("the number of parameters", "at most 9", parameters.length);
  for (let i = 0; i < parameters.length; i++) {
    if (!isInt(parameters[i])) parameters[i] = checkParameter(parameters[i], i)!;
  }
  const format = compileFormat(cap);
  return format.safeText(parameters) ?? format.expand(parameters, statics).text;
}

/** An unsigned 32-bit number is taken as the C int with the same bits. */
function checkParameter(value: unknown, index: number): Parameter | undefined {
  if (typeof value === "string" || value === undefined) return value;
  if (typeof value === "number" && value >>> 0 === value) return value | 0;
  throw wrongArgument(`parameter ${index + 1}`, "a 32-bit integer or a string", value);
}
