import type { CapabilitySet } from "./capability-set";

/** The codes of the entry's text and background colour strings: `AF` and `AB`, or where absent `Sf` and `Sb`. */
export function colorStrings(entry: CapabilitySet): string[] {
  return [entry.stringField("AF") ? "AF" : "Sf", entry.stringField("AB") ? "AB" : "Sb"];
}
