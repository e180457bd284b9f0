// Finds notation from other languages in a string's value, such as quotes or `\x1b`. Termcap silently misreads it.
import { decodeEscapes, encodeEscapes } from "../core/termcap/escapes";
import { usesTerminfoParameters } from "../core/tgoto/program";
import type { Severity } from "./report";

interface Value {
  readonly code: string;
  /** `written` is the value as it stands in the file, and `bytes` is the same value with its escapes decoded. */
  readonly written: string;
  readonly bytes: string;
}

export interface Habit {
  readonly severity: Severity;
  readonly message: string;
}

/** The codes of the capabilities whose value is usually a single control character. */
export const ONE_CONTROL = /^(do|cr|nl|nw|le|bc|ta|sf|ff|bl|cl|ho|up|nd|kb)$/;

const spell = (byte: number): string => encodeEscapes(String.fromCharCode(byte));

/**
 * Finds escapes that termcap lacks, such as `\x1b` and `\u001b`. They are errors in any capability, since nobody would
 * write a backslash before a plain x or u.
 */
export function foreignEscapes(written: string): Habit[] {
  const habits: Habit[] = [];
  decodeEscapes(written, (escape, _, at) => {
    if (!/^\\[xXuU]$/.test(escape)) return;
    const [whole] =
      /^\\(?:[xu]\{[\da-f]+\}|x[\da-f]{1,2}|u(?:0000(?=00))?[\da-f]{4}|u[\da-f]{2})/i.exec(
        written.slice(at, at + 16),
      ) ?? [];
    if (!whole) return;
    const digits = whole.slice(2).replace(/[{}]/g, "");
    const byte = parseInt(digits, 16);
    const advice = byte <= 0xff ? `write ${spell(byte)}` : "write its UTF-8 bytes in octal";
    habits.push({
      severity: "error",
      message: `termcap has no escape ${whole}, and sends "${whole.slice(1)}" as text; ${advice}`,
    });
  });
  return habits;
}

/**
 * Checks a value for habits: notation from other languages, such as quotes or printf's `%02d`. Returns only the first
 * warning, since one mistake often looks like another.
 */
export function habitIn(value: Value): Habit | undefined {
  const message = [quotes, comment, byteAsNumber, slash, delay, blanks, cutAtColon, percentCodes]
    .map((check) => check(value))
    .find(Boolean);
  return message ? { severity: "warning", message } : undefined;
}

function quotes({ written }: Value): string | false {
  const isQuoted = /^ *[\d.*]*(?:\$?(["'`]).+\1|\xe2\x80[\x98\x9c].+\xe2\x80[\x99\x9d])[ ,;]*$/.test(written);
  return isQuoted && "the quotes are sent too; a value needs none, since a colon ends it";
}

function comment({ written }: Value): string | false {
  return (
    /[ \t](\/\/|\/\*|#[ \t]+\w)|\/\/[ \t]+\w/.test(written) &&
    `${COMMENT_ADVICE}; this one is sent as part of the value`
  );
}

export const COMMENT_ADVICE = "a comment is a line of its own that starts with #";

function byteAsNumber({ code, written }: Value): string | false {
  const [hex] = /(?<![[;\d=?]|%\+|\\E)0[xX][\da-fA-F]{1,2}/.exec(written) ?? [];
  if (hex && (hex.length > 3 || hex === written)) return `${hex} is not read as a byte; write ${spell(Number(hex))}`;
  const isDecimal = /^[1-9]\d?$/.test(written) && Number(written) < 32 && ONE_CONTROL.test(code);
  return (
    isDecimal && `${written} is a delay, and nothing is sent; byte ${written} is written ${spell(Number(written))}`
  );
}

function slash({ written }: Value): string | false {
  const [, escape] =
    /(?:^[\d.*]*|\^.|\\[nrtb])\/([nrtbfa](?![a-z])|[01][0-7]{2})/.exec(written) ??
    /(?<!\\E|%\+|\\E.)\/([nr])$/.exec(written) ??
    [];
  return escape !== undefined && `/${escape} is sent as text; an escape starts with a backslash: \\${escape}`;
}

function delay({ written, bytes }: Value): string | false {
  const [, amount] = /^\*(\d+(?:\.\d+)?)/.exec(written) ?? [];
  if (amount) return `*${amount} is sent as text; a delay for each line is written ${amount}*`;
  if (/^\d+ ?ms[\\^]/.test(written)) return '"ms" is sent as text; a delay is a bare number of milliseconds';
  return /\x1b\[[\d;]*[A-Za-z]\d+\*$/.test(bytes) && "the delay is sent as text; it goes at the start of the value";
}

function blanks({ written }: Value): string | false {
  return /^ +\\[Ee]\[|\\[Ee]\[[\d;?]*[A-Za-z] +$/.test(written) && "the blank beside the value is sent too";
}

function cutAtColon({ bytes }: Value): string | false {
  const isCutShort = /\x1b\[(?:[\d;]*;)?(?:[345]8|4)$/.test(bytes);
  return isCutShort && "a colon ends the value in the middle of a sequence; inside a value, a colon is written \\072";
}

function percentCodes({ code, written, bytes }: Value): string | false {
  if (usesTerminfoParameters(bytes)) return false;
  const codes = bytes.replaceAll("%%", "");
  // ANSI's command for `cv`, the move to a line, really ends in the letter d, so that last d is not printf's.
  const [printf] = /%0?[23]d/.exec(code === "cv" ? codes.replace(/d$/, "") : codes) ?? [];
  if (printf)
    return `${printf} is printf's spelling, and here sends a d after the number; write ${printf.slice(0, -1).replace("0", "")}`;

  const [added] =
    /(?<=%\+)(?:0x[\da-f]+|[1-9]\d+|0\d\d|[{(]\d+[})]|'.'|\\32(?!\d)|(?<=\[[^\\]*)1| 32)/i.exec(written) ?? [];
  if (added) {
    const reading = added === "\\32" ? "reads \\32 as octal, which is 26" : `does not read ${added.trim()}`;
    return `%+ adds the one byte after it, and ${reading}; to add 32 write %+ and a blank, and to add 1 write %i first`;
  }
  // An ANSI sequence ends in its command letter, so a % before that letter is a mistake, as in `\E[%d;%d%H`.
  const [, letter] = /\x1b\[(?:[\d;?]|%[d23i])*%([A-Zmrhl@])(?=\x1b|$)/.exec(codes) ?? [];
  return letter !== undefined && `%${letter} does not send ${letter}; a letter that is to be sent needs no %`;
}
