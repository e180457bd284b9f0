// Checks that an entry's colour strings can select as many colours as its `Co` claims.
import { rethrowUnlessTermcapError } from "../core/base/errors";
import type { CapabilitySet } from "../core/entry/capability-set";
import { templateOf } from "../core/entry/sending";
import { expandParameters } from "../core/tgoto/tparm";

/**
 * ANSI has one range of numbers for 8 colours, a second for 8 more, and a third for 256. `pastTheEnd` matches what a
 * string sends if it counts past the end of a range, as `\E[3%dm` does when it gives `\E[38m` for colour 8.
 */
const RANGES = [
  { colors: 8, pastTheEnd: /^(?:\d*;)*?0*[34]8(?![\d:]|;0*[25];)/ },
  { colors: 16, pastTheEnd: /^(?:\d*;)*?0*(?:9|10)8\b/ },
  { colors: 256, pastTheEnd: /[34]8[;:]0*5[;:]0*256\b/ },
];

/** How many colours the string `code` can select, if that is plainly fewer than `Co` claims. Otherwise undefined. */
export function colorsReached(entry: CapabilitySet, code: string): number | undefined {
  const field = entry.stringField(code);
  if (!field) return undefined;
  const { format } = templateOf(field);
  const claimed = entry.number("Co") ?? 0;
  // Colours count from 0, so a range of 8 is tested with colour 8, the first that lies outside it.
  const overrun = RANGES.find(
    ({ colors, pastTheEnd }) => colors < claimed && sgrParameters(format, colors).some((list) => pastTheEnd.test(list)),
  );
  return overrun?.colors;
}

/**
 * The parameters of each `\E[…m` sequence that the format sends for `color`. A bad format gives an empty list, since
 * another check reports it.
 */
function sgrParameters(format: string, color: number): string[] {
  try {
    return expandParameters(format, [color]).match(/(?<=\x1b\[|\x9b)[\d;:]*(?=m)/g) ?? [];
  } catch (error) {
    rethrowUnlessTermcapError(error);
    return [];
  }
}
