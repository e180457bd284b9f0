// The standard capabilities and their names. The data comes from capabilities.txt.
import { CODES, COMPILED_COUNTS, OTHER_NAMES, PARAMETERIZED } from "./capability-names.generated";
import type { CapabilityType } from "./description";

export interface StandardCapability {
  readonly type: CapabilityType;
  /** The code that an entry keeps it under. */
  readonly code: string;
  readonly terminfoName: string | undefined;
  readonly longName: string | undefined;
}

export const CAPABILITY_TYPES: readonly CapabilityType[] = ["flag", "number", "string"];

let table: StandardCapability[] | undefined;
let byCode: Map<string, StandardCapability> | undefined;
let byName: Map<string, StandardCapability> | undefined;

/** The codes of one type, in the order of a compiled terminfo file. */
export function compiledCodes(type: CapabilityType): string[] {
  return CODES[type].split(" ", COMPILED_COUNTS[type]);
}

export function standardCapabilities(): readonly StandardCapability[] {
  return (table ??= CAPABILITY_TYPES.flatMap((type) => {
    const codes = CODES[type].split(" ");
    const otherNames = OTHER_NAMES[type].split(" ");
    return codes.map((code, i) => {
      const [terminfoName, longName] = otherNames[i]?.split(",") ?? [];
      return { type, code, terminfoName, longName };
    });
  }));
}

/** Finds a capability by any of its names. A termcap code wins: `dl` and `ed` mean other things in terminfo. */
export function standardCapability(type: CapabilityType, id: string): StandardCapability | undefined {
  return termcapCapability(type, id) ?? terminfoCapability(type, id);
}

/** Finds a capability by the code that an entry keeps it under. */
export function termcapCapability(type: CapabilityType, code: string): StandardCapability | undefined {
  return (byCode ??= indexBy("code")).get(`${type} ${code}`);
}

/** Finds a capability by its terminfo name or its long name. */
export function terminfoCapability(type: CapabilityType, name: string): StandardCapability | undefined {
  return (byName ??= indexBy("longName", "terminfoName")).get(`${type} ${name}`);
}

/** The terminfo name of what an entry keeps under `code`, or else that code. */
export function terminfoNameOf(type: CapabilityType, code: string): string {
  return termcapCapability(type, code)?.terminfoName ?? code;
}

export function takesParameters(code: string): boolean {
  return PARAMETERIZED.includes(` ${code} `);
}

function indexBy(...keys: ("code" | "terminfoName" | "longName")[]): Map<string, StandardCapability> {
  const index = new Map<string, StandardCapability>();
  for (const capability of standardCapabilities()) {
    for (const key of keys) if (capability[key]) index.set(`${capability.type} ${capability[key]}`, capability);
  }
  return index;
}
