// What termcap takes for granted. An entry names these strings only where its terminal is unusual; terminfo names all.
import type { StringField } from "../base/description";
import type { CapabilitySet } from "./capability-set";

export const IMPLIED_CODES = ["cr", "do", "sf", "le", "ta", "bl"];

/** The numbers in which the oldest entries give these strings' delays. */
const DELAYS: Record<string, string | undefined> = { cr: "dC", do: "dN", sf: "dN", le: "dB", ta: "dT" };

/** For a code that the entry has no string for. */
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
