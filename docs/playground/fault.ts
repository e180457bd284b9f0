import type { CapabilityType } from "../../lib/core/base/description";
import { shown } from "../../lib/inspect/display";
import { describe, parameterCount } from "../../lib/inspect/meanings";

/** A sentence about one capability of the edited entry. */
export interface Fault {
  readonly code: string;
  readonly text: string;
  /** False where the model cannot tell whether the capability is wrong. */
  readonly isSure: boolean;
}

/** `complaint` is the rest of the sentence, after the code and its meaning. */
export function fault(type: CapabilityType, code: string, complaint: string, isSure = true): Fault {
  return { code, text: sentence(`${shown(code)} (${meaningOf(type, code)}) ${complaint}`), isSure };
}

/** Adds a full stop, unless the text ends in a question, as the library's "did you mean" messages do. */
export function sentence(text: string): string {
  return text.endsWith("?") ? text : `${text}.`;
}

/** A fault that the model only suspects. */
export function doubt(type: CapabilityType, code: string, complaint = "is not in the terminal's true entry"): Fault {
  return fault(type, code, complaint, false);
}

/** A capability's meaning, with letters for its parameters: the table's "line #1" would be read as "line 1". */
export function meaningOf(type: CapabilityType, code: string): string {
  const { meaning = "not a standard capability" } = describe(type, code);
  return meaning.replace(/#(\d)/g, (_, number: string) => parameterLetter(code, Number(number) - 1));
}

/** N for a string's only parameter, and otherwise A, B, C and so on. */
export function parameterLetter(code: string, index: number): string {
  return parameterCount(code) === 1 ? "N" : "ABCDEFGHI".charAt(index);
}
