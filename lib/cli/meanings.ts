import { type StandardCapability, standardCapability } from "../core/capabilities";
import type { CapabilityType } from "../core/description";
import { MEANINGS } from "./meanings.generated";

/** What the table says of a code. Empty for one that is not standard. */
export function describe(type: CapabilityType, code: string): Partial<StandardCapability> & { meaning?: string } {
  const standard = standardCapability(type, code);
  return standard?.code === code ? { ...standard, meaning: MEANINGS[type]?.[code] } : {};
}
