import type { CapabilityType } from "../../lib/core/base/description";
import { shown } from "../../lib/inspect/display";
import { describe } from "../../lib/inspect/meanings";

/** A sentence about one capability of the edited entry. */
export interface Fault {
  readonly code: string;
  readonly text: string;
  /** False where the model cannot tell whether it is wrong. */
  readonly isSure: boolean;
}

/** `complaint` is the rest of the sentence, after the code and its meaning. */
export function fault(type: CapabilityType, code: string, complaint: string, isSure = true): Fault {
  const { meaning = "not a standard capability" } = describe(type, code);
  return { code, text: `${shown(code)} (${meaning}) ${complaint}.`, isSure };
}

export function doubt(type: CapabilityType, code: string, complaint = "is not in the terminal's true entry"): Fault {
  return fault(type, code, complaint, false);
}
