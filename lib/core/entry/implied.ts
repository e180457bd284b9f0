// The default strings that termcap assumes, such as \r for `cr`. A termcap entry lists one of these only if its
// terminal differs from the default, whereas a terminfo entry lists them all.
import type { StringField } from "../base/description";
import type { CapabilitySet } from "./capability-set";

export const IMPLIED_CODES = ["cr", "do", "sf", "le", "ta", "bl"];

/** For each default string, the numeric capability in which the oldest entries give its delay in milliseconds. */
const DELAYS: Record<string, string | undefined> = { cr: "dC", do: "dN", sf: "dN", le: "dB", ta: "dT" };

/** The default string for a `code` that the entry does not define. Undefined if there is none, or it is cancelled. */
export function impliedString(capabilities: CapabilitySet, code: string): StringField | undefined {
  const text = capabilities.cancels(code) ? undefined : usualValue(capabilities, code);
  if (text === undefined) return undefined;
  const delay = text.length === 1 && text < " " ? capabilities.number(DELAYS[code] ?? "") : undefined;
  return { type: "string", code, isImplied: true, decode: () => `${delay || ""}${text}` };
}

function usualValue(capabilities: CapabilitySet, code: string): string | undefined {
  switch (code) {
    case "cr":
      return capabilities.flag("nc") ? undefined : "\r";
    case "do":
      return capabilities.string("nl") ?? "\n";
    case "sf":
      return capabilities.flag("ns") ? undefined : (capabilities.string("nl") ?? "\n");
    case "le":
      return capabilities.string("bc") ?? (capabilities.flag("bs") ? "\b" : undefined);
    case "ta":
      return "\t";
    case "bl":
      return "\x07";
  }
  return undefined;
}
