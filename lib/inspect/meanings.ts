import { CAPABILITY_TYPES, type StandardCapability, termcapCapability } from "../core/base/capabilities";
import type { CapabilityType } from "../core/base/description";
import { MEANINGS } from "./meanings.generated";

/** Looks up a code's names and meaning in the table of standard capabilities. Empty if the code is not standard. */
export function describe(type: CapabilityType, code: string): Partial<StandardCapability> & { meaning?: string } {
  const standard = termcapCapability(type, code);
  return standard ? { ...standard, meaning: MEANINGS[type]?.[code] } : {};
}

/** The types (flag, number, string) under which `code` is a standard capability. Empty if it is not standard. */
export function standardTypes(code: string): CapabilityType[] {
  return CAPABILITY_TYPES.filter((type) => describe(type, code).meaning);
}

/** How many parameters a standard string takes, going by the `#1`, `#2`… in its meaning. Undefined for other codes. */
export function parameterCount(code: string): number | undefined {
  const { meaning } = describe("string", code);
  return meaning === undefined
    ? undefined
    : Math.max(0, ...Array.from(meaning.matchAll(/#(\d)/g), ([, n]) => Number(n)));
}
