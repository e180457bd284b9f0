import { CAPABILITY_TYPES, type StandardCapability, termcapCapability } from "../core/base/capabilities";
import type { CapabilityType } from "../core/base/description";
import { MEANINGS } from "./meanings.generated";

/** What the table says of a code. Empty for one that is not standard. */
export function describe(type: CapabilityType, code: string): Partial<StandardCapability> & { meaning?: string } {
  const standard = termcapCapability(type, code);
  return standard ? { ...standard, meaning: MEANINGS[type]?.[code] } : {};
}

/** The types that the table has this code under. */
export function standardTypes(code: string): CapabilityType[] {
  return CAPABILITY_TYPES.filter((type) => describe(type, code).meaning);
}

/** How many parameters the table gives a string; undefined if it is not standard. */
export function parameterCount(code: string): number | undefined {
  const { meaning } = describe("string", code);
  return meaning === undefined
    ? undefined
    : Math.max(0, ...Array.from(meaning.matchAll(/#(\d)/g), ([, n]) => Number(n)));
}
