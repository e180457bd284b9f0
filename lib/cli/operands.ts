// Reads CAP [PARAM...], for put and explain.
import { toUtf8 } from "../core/base/bytes";
import { quote } from "../core/base/errors";
import type { CapabilitySet } from "../core/entry/capability-set";
import { type Named, readName } from "../core/entry/names";
import { readNumber } from "../core/termcap/fields";
import type { Parameter, Program } from "../core/tgoto/program";
import { CommandError, EXIT, usageError } from "./invocation";

/** `next` is the word after it. With no count there, `dl` is termcap's, which deletes one line. */
export function identify(capabilities: CapabilitySet, id: string, next = ""): Named {
  const named = readName(capabilities, id === "dl" && Number.isNaN(readInteger(next)) ? "dl1" : id);
  if (named) return named;
  throw new CommandError(EXIT.noCapability, `unknown capability ${quote(id)}`);
}

/** A parameter is text if the format prints it with `%s`, or measures it. */
export function readParameters({ textParameters }: Program, words: readonly string[]): Parameter[] {
  return words.map((word, i) => {
    if (textParameters.includes(i)) return toUtf8(word);
    const value = readInteger(word);
    if ((value | 0) !== value) throw usageError(`parameter ${i + 1} must be a whole number, not ${quote(word)}`);
    return value | 0;
  });
}

/** As C's `strtol` reads it. Some versions of `wc` put blanks before their count. */
export function readInteger(word: string): number {
  const [, sign, digits = ""] = /^\s*([-+]?)(\S*)\s*$/.exec(word) ?? [];
  return (sign === "-" ? -1 : 1) * readNumber(digits);
}
