// The standard capabilities and their names. The data comes from capabilities.txt.
import { CODES, PARAMETERIZED, ROWS } from "./capability-names.generated";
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
  return CODES[type].split(" ");
}

export function standardCapabilities(): StandardCapability[] {
  return CAPABILITY_TYPES.flatMap((type) =>
    ROWS[type]
      .trim()
      .split("\n")
      .map((row) => readRow(type, row)),
  );
}

/** Finds a capability by any of its names. A termcap code wins: `dl` and `ed` mean other things in terminfo. */
export function standardCapability(type: CapabilityType, id: string): StandardCapability | undefined {
  return termcapCapability(type, id) ?? terminfoCapability(type, id);
}

/** Finds a capability by the code that an entry keeps it under. */
export function termcapCapability(type: CapabilityType, code: string): StandardCapability | undefined {
  return rowWith(type, "\n", code);
}

/** Finds a capability by its terminfo name or its long name. */
export function terminfoCapability(type: CapabilityType, name: string): StandardCapability | undefined {
  return rowWith(type, " ", name);
}

/** The terminfo name of what an entry keeps under `code`, or else that code. */
export function terminfoNameOf(type: CapabilityType, code: string): string {
  return termcapCapability(type, code)?.terminfoName ?? code;
}

export function takesParameters(code: string): boolean {
  return PARAMETERIZED.includes(` ${code} `);
}

/** No name in the table is longer. */
const LONGEST_NAME = 32;
/** A caller may try any number of names that are not there. */
const MOST_ANSWERS = 4096;
const answers = new Map<string, StandardCapability | undefined>();

/** A program asks for few names, so searching the table's text is far quicker than making an index of it. */
function rowWith(type: CapabilityType, before: "\n" | " ", name: string): StandardCapability | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const key = type + before + name;
  if (answers.has(key)) return answers.get(key);
  const rows = ROWS[type];
  const at = name.includes(" ") || name.includes("\n") ? -1 : rows.indexOf(`${before}${name} `);
  const row =
    at < 0 ? undefined : readRow(type, rows.slice(rows.lastIndexOf("\n", at) + 1, rows.indexOf("\n", at + 1)));
  if (answers.size >= MOST_ANSWERS) answers.clear();
  answers.set(key, row);
  return row;
}

function readRow(type: CapabilityType, row: string): StandardCapability {
  const [code = "", terminfoName, longName] = row.split(" ");
  return { type, code, terminfoName: terminfoName || undefined, longName };
}
