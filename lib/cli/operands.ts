// Reads CAP [PARAM...], for put and explain.
import { toUtf8 } from "../core/base/bytes";
import { standardCapabilities, terminfoNameOf } from "../core/base/capabilities";
import { quote } from "../core/base/errors";
import type { CapabilitySet } from "../core/entry/capability-set";
import { type Named, readName } from "../core/entry/names";
import { nearName } from "../core/entry/near-name";
import { readNumber } from "../core/termcap/fields";
import type { Parameter, Program } from "../core/tgoto/program";
import { CommandError, EXIT, usageError } from "./invocation";

/** `next` is the word after it. With no count there, `dl` is termcap's, which deletes one line. */
export function identify(capabilities: CapabilitySet, id: string, next = ""): Named {
  const named = readName(capabilities, id === "dl" && Number.isNaN(readInteger(next)) ? "dl1" : id);
  if (named) return named;
  // An extended name that the entry cancels is known, and absent.
  const isListed = capabilities.included.some(({ extendedNames }) => extendedNames?.includes(id));
  if (isListed || capabilities.cancels(id)) return { type: "string", code: id, definition: undefined };
  // The terminal's own come first, and so win a tie. Any two letters are near some code.
  const own = capabilities.definitions.map(({ field }) => terminfoNameOf(field.type, field.code));
  const standard = standardCapabilities().flatMap(({ code, terminfoName = code, longName = code }) => [
    code,
    terminfoName,
    longName,
  ]);
  const names = [...own, ...standard].filter((name) => id.length > 2 || name.toLowerCase() === id.toLowerCase());
  // A slip is likelier at the end of a name than at its start, so these win a tie first.
  const stems = names.filter((name) => id.startsWith(name));
  const near = nearName(id, [{ names: () => [...stems, ...names] }]);
  throw new CommandError(
    EXIT.noCapability,
    `unknown capability ${quote(id)}${near ? ` (did you mean ${quote(near)}?)` : ""}`,
  );
}

/** A parameter is text if the format prints it with `%s`, or measures it. One that it does not use may be anything. */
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

/** As C's `strtol` reads it. Some versions of `wc` put blanks before their count. */
export function readInteger(word: string): number {
  const [, sign, digits = ""] = /^\s*([-+]?)(\S*)\s*$/.exec(word) ?? [];
  return (sign === "-" ? -1 : 1) * readNumber(digits);
}
