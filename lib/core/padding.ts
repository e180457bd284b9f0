// Delays: the time that a terminal needs for a command, which a sender fills with pad bytes or waits out.
import { isDigit } from "./bytes";
import { TermcapError, wrongArgument } from "./errors";
import { MAX_DELAY_TENTHS, MAX_PAD_BYTES } from "./limits";
import { type LineSpeed, lineSpeed } from "./speeds";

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

export interface PaddingOptions {
  /** The pad byte. Without it, NUL. */
  readonly PC?: number | undefined;
  /** An ioctl speed code or bits per second. Without it, no padding. */
  readonly ospeed?: number | undefined;
}

/** A delay of nothing. Its `*` ends it, so `tputs` takes a digit after it as text. */
export const NO_DELAY = "0*";

const AMOUNT = String.raw`(\d+(?:\.\d*)?|\.\d+)`;
const LEADING_DELAY = new RegExp(String.raw`^${AMOUNT}(\*?)`);
const INLINE_DELAY = new RegExp(String.raw`\$<${AMOUNT}([*/]{0,2})>`, "g");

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
function leadingDelay(text: string): Delay | undefined {
  const match = LEADING_DELAY.exec(text);
  return match ? toDelay(match) : undefined;
}

function mayStartDelay(text: string): boolean {
  const first = text.charCodeAt(0);
  return isDigit(first) || first === POINT;
}

/** Terminfo's delays, as in `\E[J$<20*>`. */
export function readDelays(text: string): Delay[] {
  return text.includes("$<") ? Array.from(text.matchAll(INLINE_DELAY), toDelay) : [];
}

export function withoutLeadingDelay(text: string): string {
  return text.replace(LEADING_DELAY, "");
}

/** Takes out terminfo's delays. */
export function withoutDelays(text: string): string {
  return text.replace(INLINE_DELAY, "");
}

/** Cuts a string at its delays. Termcap's is written first, but falls due after the last byte. */
export function splitAtDelays(text: string, affcnt: number): Stretch[] {
  checkSendable(text, affcnt);
  const leading = leadingDelay(text);
  const stretches: Stretch[] = [];
  let at = leading?.end ?? 0;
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

/** Refuses before anything is sent. */
function checkSendable(text: string, affcnt: number): void {
  if (typeof text !== "string") throw wrongArgument("the capability", "a string", text);
  if (!Number.isInteger(affcnt)) throw wrongArgument("affcnt", "an integer", affcnt);
  if (/[^\0-\xff]/.test(text)) {
    throw wrongArgument("the capability", "a byte string (encode other text as UTF-8 first)", text);
  }
}

/** Whether the text is all bytes, and has nothing that could be a delay. Most strings today are so. */
function isPlain(text: string): boolean {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 0xff || code === 0x24 /* $ */) return false;
  }
  return !mayStartDelay(text);
}

export function checkTotalDelay(stretches: readonly Stretch[]): void {
  const tenths = stretches.reduce((sum, stretch) => sum + stretch.tenths, 0);
  if (tenths > MAX_DELAY_TENTHS) {
    throw new TermcapError("DELAY_TOO_LONG", `a delay of ${tenths / 10_000} s is over the limit of 60 s`);
  }
}

/** The pad bytes after each stretch, to the nearest character. */
export function padCounts(stretches: readonly Stretch[], speed: LineSpeed | undefined): number[] {
  if (!speed) return stretches.map(() => 0);
  checkTotalDelay(stretches);
  const counts = stretches.map(({ tenths }) => Math.round((tenths * speed.characters) / speed.tenths));
  if (counts.reduce((sum, count) => sum + count) > MAX_PAD_BYTES + counts.length) {
    throw new TermcapError("DELAY_TOO_LONG", "the padding is over the limit of 60 s at 4,000,000 bits per second");
  }
  return counts;
}

/** From an entry's `pc`. */
export function padByte(pc: string | undefined): string {
  return pc?.charAt(0) || "\0";
}

/** The whole output as one string. */
export function padded(stretches: readonly Stretch[], speed: LineSpeed | undefined, pad: string): string {
  const counts = padCounts(stretches, speed);
  return stretches.map(({ text }, i) => text + pad.repeat(counts[i]!)).join("");
}

export function sendPadded(
  cp: string | null | undefined,
  affcnt: number,
  outc: (byte: number) => unknown,
  options: PaddingOptions,
): 0 | -1 {
  if (typeof outc !== "function") throw wrongArgument("outc", "a function", outc);
  if (cp === null || cp === undefined) return -1;
  if (typeof cp === "string" && Number.isInteger(affcnt) && isPlain(cp)) send(cp, outc);
  else send(withPadding(cp, affcnt, options), outc);
  return 0;
}

function send(bytes: string, outc: (byte: number) => unknown): void {
  for (let at = 0; at < bytes.length; at++) outc(bytes.charCodeAt(at));
}

function withPadding(cp: string, affcnt: number, { PC = 0, ospeed = 0 }: PaddingOptions): string {
  if (!Number.isInteger(PC)) throw wrongArgument("PC", "a byte's number", PC);
  return padded(splitAtDelays(cp, affcnt), lineSpeed(ospeed), String.fromCharCode(PC & 0xff));
}
