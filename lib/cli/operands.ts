// Reads CAP [PARAM...], for put and explain.
import { toUtf8 } from "../core/bytes";
import { CAPABILITY_TYPES, standardCapability } from "../core/capabilities";
import type { CapabilitySet } from "../core/capability-set";
import type { CapabilityType } from "../core/description";
import { codeFor } from "../core/entry";
import { quote } from "../core/errors";
import { readNumber } from "../core/fields";
import { type Parameter, usesTerminfoParameters } from "../core/program";
import { parseTerminfoCodes } from "../core/terminfo-codes";
import { CommandError, EXIT, usageError } from "./invocation";

export interface Named {
  readonly type: CapabilityType;
  /** The code that the entry has it under, or would. */
  readonly code: string;
}

/** Two names mean one thing in termcap and another in terminfo. tput's reading wins, wherever it makes sense. */
export function disambiguate(id: string, hasParameters: boolean): string {
  if (id === "ed") return "clr_eos";
  return id === "dl" && hasParameters ? "parm_delete_line" : id;
}

export function identify(capabilities: CapabilitySet, id: string): Named {
  const readings = CAPABILITY_TYPES.map((type) => ({ type, code: codeFor(capabilities, type, id) }));
  const named =
    readings.find(({ type, code }) => capabilities.definition(type, code)) ??
    readings.find(({ type }) => standardCapability(type, id));
  if (named) return named;
  throw new CommandError(EXIT.noCapability, `unknown capability ${quote(id)}`);
}

/** Numbers are read as C reads them. A parameter is text if the format prints it with `%s`, or measures it. */
export function readParameters(format: string, words: readonly string[]): Parameter[] {
  const textual = new Set<number>();
  let pushed = -1;
  for (const step of usesTerminfoParameters(format) ? parseTerminfoCodes(format) : []) {
    if (step.kind === "parameter") pushed = step.operand;
    if (step.kind === "length" || (step.kind === "printf" && step.text === "s")) textual.add(pushed);
  }
  return words.map((word, i) => {
    if (textual.has(i)) return toUtf8(word);
    const value = word.startsWith("-") ? -readNumber(word.slice(1)) : readNumber(word);
    if ((value | 0) !== value) throw usageError(`parameter ${i + 1} must be a whole number, not ${quote(word)}`);
    return value | 0;
  });
}
