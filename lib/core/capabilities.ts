// The standard capabilities and their names. The data comes from capabilities.txt.
import { CODES, COMPILED_COUNTS, OTHER_NAMES } from "./capability-names.generated";
import type { CapabilityType } from "./description";

export interface StandardCapability {
  readonly type: CapabilityType;
  /** The code that an entry keeps it under. */
  readonly code: string;
  readonly terminfoName: string | undefined;
  readonly longName: string | undefined;
  /** Its field in Ulm's `Term` record. */
  readonly ulmName: string;
}

export const CAPABILITY_TYPES: readonly CapabilityType[] = ["flag", "number", "string"];

let table: StandardCapability[] | undefined;
let byName: Map<string, StandardCapability> | undefined;

/** The codes of one type, in the order of a compiled terminfo file. */
export function compiledCodes(type: CapabilityType): string[] {
  return CODES[type].split(" ", COMPILED_COUNTS[type]);
}

export function standardCapabilities(): readonly StandardCapability[] {
  return (table ??= CAPABILITY_TYPES.flatMap((type) => {
    const codes = CODES[type].split(" ");
    return OTHER_NAMES[type].split(" ").map((names, i) => {
      const [ulmName = "", terminfoName, longName] = names.split(",");
      return { type, code: codes[i]!, terminfoName, longName, ulmName };
    });
  }));
}

/** Finds a capability by any of its names. A termcap code wins: `dl` and `ed` mean other things in terminfo. */
export function standardCapability(type: CapabilityType, id: string): StandardCapability | undefined {
  if (!byName) {
    byName = new Map();
    for (const key of ["longName", "terminfoName", "code"] as const) {
      for (const capability of standardCapabilities()) {
        if (capability[key]) byName.set(`${capability.type} ${capability[key]}`, capability);
      }
    }
  }
  return byName.get(`${type} ${id}`);
}
