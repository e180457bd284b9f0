// The standard capabilities and their names. The data comes from capabilities.txt.
import { PARAMETERIZED, ROWS } from "./capability-names.generated";
import type { CapabilityType } from "./description";

export interface StandardCapability {
  readonly type: CapabilityType;
  /** The code that an entry keeps it under. */
  readonly code: string;
  readonly terminfoName: string | undefined;
  readonly longName: string | undefined;
}

export const CAPABILITY_TYPES: readonly CapabilityType[] = ["flag", "number", "string"];

/** The codes of one type, in the order of a compiled terminfo file. */
export function compiledCodes(type: CapabilityType): string[] {
  return ROWS[type].filter((row) => row.length > 1).map((row) => row[0]!);
}

export function standardCapabilities(): StandardCapability[] {
  return CAPABILITY_TYPES.flatMap((type) => ROWS[type].map((row) => readRow(type, row)));
}

/** Finds a capability by any of its names. A termcap code wins: `dl` and `ed` mean other things in terminfo. */
export function standardCapability(type: CapabilityType, id: string): StandardCapability | undefined {
  return termcapCapability(type, id) ?? terminfoCapability(type, id);
}

/** Finds a capability by the code that an entry keeps it under. */
export function termcapCapability(type: CapabilityType, code: string): StandardCapability | undefined {
  const found = ROWS[type].find((row) => row[0] === code);
  return found && readRow(type, found);
}

/** Finds a capability by its terminfo name or its long name. */
export function terminfoCapability(type: CapabilityType, name: string): StandardCapability | undefined {
  const found = ROWS[type].find((row) => row[1] === name || row[2] === name);
  return found && readRow(type, found);
}

/** The terminfo name of what an entry keeps under `code`, or else that code. */
export function terminfoNameOf(type: CapabilityType, code: string): string {
  return termcapCapability(type, code)?.terminfoName ?? code;
}

export function takesParameters(code: string): boolean {
  return PARAMETERIZED.includes(code);
}

function readRow(type: CapabilityType, row: readonly string[]): StandardCapability {
  return { type, code: row[0]!, terminfoName: row[1], longName: row[2] };
}
