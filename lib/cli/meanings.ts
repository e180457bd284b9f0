import { type StandardCapability, standardCapability } from "../core/base/capabilities";
import type { CapabilityType } from "../core/base/description";
import { usesTerminfoParameters } from "../core/tgoto/program";
import { MEANINGS } from "./meanings.generated";

/** What the table says of a code. Empty for one that is not standard. */
export function describe(type: CapabilityType, code: string): Partial<StandardCapability> & { meaning?: string } {
  const standard = standardCapability(type, code);
  return standard?.code === code ? { ...standard, meaning: MEANINGS[type]?.[code] } : {};
}

/** By the table, or by the string's own `%p`. */
export function takesParameters(code: string, value: string): boolean {
  return Boolean(describe("string", code).meaning?.includes("#1")) || usesTerminfoParameters(value);
}
