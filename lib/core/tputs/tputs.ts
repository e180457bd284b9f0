// tputs: sends a string, and fills the time of its delays with pad bytes.
import { TermcapError, wrongArgument } from "../base/errors";
import { MAX_PAD_BYTES } from "../base/limits";
import { checkTotalDelay, mayStartDelay, splitAtDelays, type Stretch } from "./delays";
import { charactersIn, type LineSpeed, lineSpeed } from "./speeds";

export interface PaddingOptions {
  /** The byte to pad with. The default is NUL. */
  readonly PC?: number | undefined;
  /** The line's speed, as a termios speed code or in bits per second. If it is left out, nothing is padded. */
  readonly ospeed?: number | undefined;
}

const DOLLAR = 0x24;

export function sendPadded(
  cp: string | null | undefined,
  affcnt: number,
  outc: (byte: number) => unknown,
  options: PaddingOptions,
): 0 | -1 {
  if (typeof outc !== "function") throw wrongArgument("outc", "a function", outc);
  if (cp === null || cp === undefined) return -1;
  const bytes =
    typeof cp === "string" && Number.isInteger(affcnt) && isPlain(cp) ? cp : withPadding(cp, affcnt, options);
  for (let at = 0; at < bytes.length; at++) outc(bytes.charCodeAt(at));
  return 0;
}

/** Whether `text` is a byte string with nothing that could be a delay. Most of today's strings take this fast path. */
function isPlain(text: string): boolean {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 0xff || code === DOLLAR) return false;
  }
  return !mayStartDelay(text);
}

function withPadding(cp: string, affcnt: number, { PC = 0, ospeed = 0 }: PaddingOptions): string {
  if (!Number.isInteger(PC)) throw wrongArgument("PC", "a byte's number", PC);
  return padded(splitSendable(cp, affcnt), lineSpeed(ospeed), String.fromCharCode(PC & 0xff));
}

/**
 * Checks the arguments, and cuts `text` at its delays. The checks come before anything is sent, so that an error never
 * leaves half a sequence on the screen.
 */
export function splitSendable(text: string, affcnt: number): Stretch[] {
  if (typeof text !== "string") throw wrongArgument("the capability", "a string", text);
  if (!Number.isInteger(affcnt)) throw wrongArgument("affcnt", "an integer", affcnt);
  if (/[^\0-\xff]/.test(text)) {
    throw wrongArgument("the capability", "a byte string (encode other text as UTF-8 first)", text);
  }
  return splitAtDelays(text, affcnt);
}

/** How many times to send the pad after each stretch of text. Throws a `TermcapError` if the total is over a limit. */
export function padCounts(stretches: readonly Stretch[], speed: LineSpeed | undefined, padLength = 1): number[] {
  if (!speed) return stretches.map(() => 0);
  checkTotalDelay(stretches);
  const counts = stretches.map(({ tenths }) => charactersIn(tenths, speed));
  if (counts.reduce((sum, count) => sum + count) * padLength > MAX_PAD_BYTES + counts.length) {
    throw new TermcapError("DELAY_TOO_LONG", "the padding is over the limit of 60 s at 4,000,000 bits per second");
  }
  return counts;
}

/** The pad byte for an entry's `pc` string: its first byte, or NUL if it is missing or empty. */
export function padByte(pc: string | undefined): string {
  return pc?.charAt(0) || "\0";
}

/** Joins the stretches into one string, with enough copies of `pad` after each to fill its delay. */
export function padded(stretches: readonly Stretch[], speed: LineSpeed | undefined, pad: string): string {
  const counts = padCounts(stretches, speed, pad.length);
  return stretches.map(({ text }, i) => text + pad.repeat(counts[i]!)).join("");
}
