// Delays: the time that a terminal needs for a command, which a sender fills with pad bytes or waits out.
import { isDigit } from "../base/bytes";
import { TermcapError } from "../base/errors";
import { MAX_DELAY_TENTHS } from "../base/limits";

/** A delay as it stands in a string. */
export interface Delay {
  readonly start: number;
  readonly end: number;
  /** The milliseconds, as written. */
  readonly amount: string;
  /** `*`: once for each line affected. */
  readonly perLine: boolean;
  /** Terminfo's `/`: needed even where the terminal paces the sender. */
  readonly mandatory: boolean;
}

/** Text to send, and then a pause in tenths of a millisecond. */
export interface Stretch {
  readonly text: string;
  readonly tenths: number;
  readonly delay?: Delay;
}

/** A delay of nothing. Its `*` ends it, so `tputs` takes a digit after it as text. */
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

/** Termcap's delay, as in `20*\E[J`. */
export function leadingDelay(text: string): Delay | undefined {
  const match = LEADING_DELAY.exec(text);
  return match ? toDelay(match) : undefined;
}

export function mayStartDelay(text: string): boolean {
  const first = text.charCodeAt(0);
  return isDigit(first) || first === POINT;
}

/** Terminfo's delays, as in `\E[J$<20*>`. */
export function readDelays(text: string): Delay[] {
  return text.includes("$<") ? Array.from(text.matchAll(INLINE_DELAY), toDelay) : [];
}

export function withoutLeadingDelay(text: string): string {
  return mayStartDelay(text) ? text.replace(LEADING_DELAY, "") : text;
}

/** Takes out terminfo's delays. */
export function withoutDelays(text: string): string {
  return text.includes("$<") ? text.replace(INLINE_DELAY, "") : text;
}

/** Cuts a string at its delays. */
export function splitAtDelays(text: string, affcnt: number): Stretch[] {
  const leading = leadingDelay(text);
  return splitAfter(leading, text.slice(leading?.end ?? 0), affcnt);
}

/** The same, for the text after a leading delay. That one is written first, but falls due after the last byte. */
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

/** Only one decimal place counts. */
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
