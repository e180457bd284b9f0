// The standard capabilities and their names. The data comes from capabilities.txt.
import { PARAMETERIZED, ROWS } from "./capability-names.generated";
import type { CapabilityType } from "./description";

export interface StandardCapability {
  readonly type: CapabilityType;
  /**
   * The key under which an entry stores this capability. It is the termcap code, except for `smgl`, which is stored
   * as "smgl" because its termcap code, `ML`, also belongs to `smglr`.
   */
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

/**
 * Finds a capability by any of its names. Termcap codes are tried first, which matters for `dl` and `ed`: each is also
 * the terminfo name of a different capability.
 */
export function standardCapability(type: CapabilityType, id: string): StandardCapability | undefined {
  return termcapCapability(type, id) ?? terminfoCapability(type, id);
}

/** Finds a standard capability by its termcap code. */
export function termcapCapability(type: CapabilityType, code: string): StandardCapability | undefined {
  const found = ROWS[type].find((row) => row[0] === code);
  return found && readRow(type, found);
}

/** Finds a capability by its terminfo name or its long name. */
export function terminfoCapability(type: CapabilityType, name: string): StandardCapability | undefined {
  const found = ROWS[type].find((row) => row[1] === name || row[2] === name);
  return found && readRow(type, found);
}

/** The terminfo name of the capability with this termcap code, or `code` itself if there is no such name. */
export function terminfoNameOf(type: CapabilityType, code: string): string {
  return termcapCapability(type, code)?.terminfoName ?? code;
}

export function takesParameters(code: string): boolean {
  return PARAMETERIZED.includes(code);
}

function readRow(type: CapabilityType, row: readonly string[]): StandardCapability {
  return { type, code: row[0]!, terminfoName: row[1], longName: row[2] };
}
