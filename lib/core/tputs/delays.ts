// Delays: the time that a terminal needs for a command, which a sender fills with pad bytes or waits out.
import { isDigit } from "../base/bytes";
import { TermcapError } from "../base/errors";
import { MAX_DELAY_TENTHS } from "../base/limits";

/** A delay as it is written in a string, between the offsets `start` and `end`. */
export interface Delay {
  readonly start: number;
  readonly end: number;
  /** The milliseconds, as written. */
  readonly amount: string;
  /** Whether the delay has a `*`, which multiplies it by the number of lines affected. */
  readonly perLine: boolean;
  /** Whether the delay has terminfo's `/`, which makes it needed even if the terminal has flow control. */
  readonly mandatory: boolean;
}

/** Text to send, and then a pause in tenths of a millisecond. */
export interface Stretch {
  readonly text: string;
  readonly tenths: number;
  readonly delay?: Delay;
}

/**
 * A delay of zero, to put before text that starts with a digit, which termcap would otherwise read as a delay. The `*`
 * ends the delay, so the digit stays text.
 */
export const NO_DELAY = "0*";

const LEADING_DELAY = /^(\d+(?:\.\d*)?|\.\d+)(\*?)/;
const INLINE_DELAY = /\$<(\d+(?:\.\d*)?|\.\d+)([*/]{0,2})>/g;

const POINT = 0x2e;

function toDelay({ 0: whole, 1: amount = "", 2: flags = "", index }: RegExpExecArray): Delay {
  return {
    start: index,
    end: index + whole.length,
    amount,
    perLine: flags.includes("*"),
    mandatory: flags.includes("/"),
  };
}

/** Reads the termcap-style delay at the start of `text`, as in `20*\E[J`. */
export function leadingDelay(text: string): Delay | undefined {
  const match = LEADING_DELAY.exec(text);
  return match ? toDelay(match) : undefined;
}

export function mayStartDelay(text: string): boolean {
  const first = text.charCodeAt(0);
  return isDigit(first) || first === POINT;
}

/** Finds the terminfo-style delays anywhere in `text`, as in `\E[J$<20*>`. */
export function readDelays(text: string): Delay[] {
  return text.includes("$<") ? Array.from(text.matchAll(INLINE_DELAY), toDelay) : [];
}

export function withoutLeadingDelay(text: string): string {
  return mayStartDelay(text) ? text.replace(LEADING_DELAY, "") : text;
}

/** Removes the terminfo-style delays, such as `$<20*>`. A leading termcap-style delay stays. */
export function withoutDelays(text: string): string {
  return text.includes("$<") ? text.replace(INLINE_DELAY, "") : text;
}

/** Cuts a string at its delays. */
export function splitAtDelays(text: string, affcnt: number): Stretch[] {
  const leading = leadingDelay(text);
  return splitAfter(leading, text.slice(leading?.end ?? 0), affcnt);
}

/**
 * Cuts `text` at its terminfo-style delays. `leading` is the termcap-style delay that was already taken off its front;
 * that delay takes effect after the last byte.
 */
export function splitAfter(leading: Delay | undefined, text: string, affcnt: number): Stretch[] {
  const stretches: Stretch[] = [];
  let at = 0;
  for (const delay of readDelays(text)) {
    stretches.push({ text: text.slice(at, delay.start), tenths: tenthsOf(delay, affcnt), delay });
    at = delay.end;
  }
  stretches.push({ text: text.slice(at), tenths: leading ? tenthsOf(leading, affcnt) : 0, delay: leading });
  return stretches;
}

/** A delay's length in tenths of a millisecond, for `affcnt` lines. Digits past the first decimal are ignored. */
function tenthsOf({ amount, perLine }: Delay, affcnt: number): number {
  if (perLine && affcnt <= 0) return 0;
  const [whole, fraction = ""] = amount.split(".");
  return (Number(whole) * 10 + Number(fraction.charAt(0))) * (perLine ? affcnt : 1);
}

export function checkTotalDelay(stretches: readonly Stretch[]): void {
  const tenths = stretches.reduce((sum, stretch) => sum + stretch.tenths, 0);
  if (tenths > MAX_DELAY_TENTHS) {
    throw new TermcapError("DELAY_TOO_LONG", `a delay of ${tenths / 10_000} s is over the limit of 60 s`);
  }
}
