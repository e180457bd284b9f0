// Whether a colour string can select all the colours that its entry's `Co` counts.
import { rethrowUnlessTermcapError } from "../core/base/errors";
import type { CapabilitySet } from "../core/entry/capability-set";
import { templateOf } from "../core/entry/sending";
import { expandParameters } from "../core/tgoto/tparm";

/** The strings that a program selects colours with. The older `Sf` and `Sb` count only if `AF` and `AB` are absent. */
export function colorStrings(entry: CapabilitySet): string[] {
  return [entry.stringField("AF") ? "AF" : "Sf", entry.stringField("AB") ? "AB" : "Sb"];
}

/** ANSI has a range of numbers for 8 colours, a second for 8 more, and a third for 256. A string can run off each. */
const RANGES = [
  { colors: 8, pastTheEnd: /^(?:\d*;)*?0*[34]8(?![\d:]|;0*[25];)/ },
  { colors: 16, pastTheEnd: /^(?:\d*;)*?0*(?:9|10)8\b/ },
  { colors: 256, pastTheEnd: /[34]8[;:]0*5[;:]0*256\b/ },
];

/** How many colours the string selects, if that is plainly fewer than `Co`. */
export function colorsReached(entry: CapabilitySet, code: string): number | undefined {
  const field = entry.stringField(code);
  if (!field) return undefined;
  const { format } = templateOf(field);
  const claimed = entry.number("Co") ?? 0;
  // Colours count from 0, so the number of a range's size is the first that lies outside it.
  const overrun = RANGES.find(
    ({ colors, pastTheEnd }) => colors < claimed && sgrParameters(format, colors).some((list) => pastTheEnd.test(list)),
  );
  return overrun?.colors;
}

/** The parameters of each `\E[…m` that the format sends for this colour. A bad format has its own message, and sends none. */
function sgrParameters(format: string, color: number): string[] {
  try {
    return expandParameters(format, [color]).match(/(?<=\x1b\[|\x9b)[\d;:]*(?=m)/g) ?? [];
  } catch (error) {
    rethrowUnlessTermcapError(error);
    return [];
  }
}
