// Decides how many colours to use, from the entry and from `FORCE_COLOR`, `NO_COLOR` and `COLORTERM`.
import type { CapabilitySet } from "../core/entry/capability-set";
import type { Environment } from "../host/environment";
import type { Strings } from "./strings";

export const TRUE_COLOR = 2 ** 24;

const FORCED_COUNTS = new Map([
  ["0", 0],
  ["false", 0],
  ["", 16],
  ["1", 16],
  ["true", 16],
  ["2", 256],
  ["3", TRUE_COLOR],
]);

/**
 * How many colours the entry's own strings can select by number. It is 0 if there are no such strings, as on some
 * Hewlett-Packard terminals, which select only colour pairs.
 */
export function ownCount(capabilities: CapabilitySet, strings: Strings): number {
  const selects = strings.has("setaf") || strings.has("setf") || strings.has("setab") || strings.has("setb");
  return selects ? (capabilities.number("Co") ?? 0) : 0;
}

/** How many colours to use, given the entry's `own` count. Pass an empty `env` to ignore the colour variables. */
export function colorCount(capabilities: CapabilitySet, own: number, env: Environment): number {
  const { FORCE_COLOR } = env;
  const forced = FORCE_COLOR === undefined ? undefined : FORCED_COUNTS.get(FORCE_COLOR);
  if (forced === 0 || (forced === undefined && env.NO_COLOR)) return 0;
  return claimsTrueColor(capabilities, own) || isToldTrueColor(capabilities, own, env)
    ? TRUE_COLOR
    : Math.max(own, forced ?? 0);
}

function claimsTrueColor(capabilities: CapabilitySet, own: number): boolean {
  const hasRgb = capabilities.flag("RGB") || (capabilities.number("RGB") ?? capabilities.string("RGB")) !== undefined;
  return (own > 0 && (hasRgb || capabilities.flag("Tc"))) || capabilities.string("setrgbf") !== undefined;
}

function isToldTrueColor({ root }: CapabilitySet, own: number, env: Environment): boolean {
  if (own < 256 || (env.COLORTERM !== "truecolor" && env.COLORTERM !== "24bit")) return false;
  // Inside GNU screen (`$STY`), COLORTERM is inherited from the outer terminal, and screen misreads 24-bit colours. A
  // tmux entry is still trusted, since tmux converts them.
  return !env.STY || root.names[0]!.startsWith("tmux");
}
