// Reads the operands of `termcap put` and `termcap explain`: a capability's name, and then its parameters.
import { toUtf8 } from "../core/base/bytes";
import { standardCapabilities, terminfoNameOf } from "../core/base/capabilities";
import { quote } from "../core/base/errors";
import type { CapabilitySet } from "../core/entry/capability-set";
import { type Named, readName } from "../core/entry/names";
import { nearName } from "../core/entry/near-name";
import { readNumber } from "../core/termcap/fields";
import type { Parameter, Program } from "../core/tgoto/program";
import { CommandError, EXIT, usageError } from "./invocation";

/**
 * Finds the capability that `id` names, and throws if the name is unknown. `next` is the following operand. Unless that
 * is a number, `dl` means termcap's "delete one line", and not terminfo's `dl`, which takes a count.
 */
export function identify(capabilities: CapabilitySet, id: string, next = ""): Named {
  const named = readName(capabilities, id === "dl" && Number.isNaN(readInteger(next)) ? "dl1" : id);
  if (named) return named;
  // A non-standard name that the entry lists with no value, or cancels, counts as absent and not as unknown.
  const isListed = capabilities.included.some(({ extendedNames }) => extendedNames?.includes(id));
  if (isListed || capabilities.cancels(id)) return { type: "string", code: id, definition: undefined };
  // Gather names for a "did you mean" hint. The terminal's own capabilities come first, so that they win a tie. Any two
  // letters are close to some code, so an `id` that short gets a hint only for a difference of case.
  const own = capabilities.definitions.map(({ field }) => terminfoNameOf(field.type, field.code));
  const standard = standardCapabilities().flatMap(({ code, terminfoName = code, longName = code }) => [
    code,
    terminfoName,
    longName,
  ]);
  const names = [...own, ...standard].filter((name) => id.length > 2 || name.toLowerCase() === id.toLowerCase());
  // A typo is likelier at the end of a name than at its start, so names that `id` starts with are tried first.
  const stems = names.filter((name) => id.startsWith(name));
  const near = nearName(id, [{ names: () => [...stems, ...names] }]);
  throw new CommandError(
    EXIT.noCapability,
    `unknown capability ${quote(id)}${near ? ` (did you mean ${quote(near)}?)` : ""}`,
  );
}

/**
 * Converts operands to the format's parameters: text where it prints one with `%s` or takes its length, and otherwise
 * whole numbers. An operand that the format does not use may be anything.
 */
export function readParameters(program: Program, words: readonly string[]): Parameter[] {
  const isUsed = (i: number): boolean =>
    program.syntax === "termcap"
      ? program.pieces().some(({ parameter }) => parameter === i)
      : program.steps.includes(`%p${i + 1}`);
  return words.map((word, i) => {
    if (program.textParameters.includes(i)) return toUtf8(word);
    const value = readInteger(word);
    if ((value | 0) !== value && isUsed(i))
      throw usageError(`parameter ${i + 1} must be a whole number, not ${quote(word)}`);
    return value | 0;
  });
}

/**
 * Parses a signed decimal, octal or hexadecimal integer, much as C's `strtol` does, or returns NaN. Blanks around it
 * are allowed, since some versions of `wc` put blanks before their count.
 */
export function readInteger(word: string): number {
  const [, sign, digits = ""] = /^\s*([-+]?)(\S*)\s*$/.exec(word) ?? [];
  return (sign === "-" ? -1 : 1) * readNumber(digits);
}
