// Tells a field from an entry's names at the start of a line. C libraries take any such line for names, and a name may
// hold `=`, `#` or `@`, so a line counts as a field only on good evidence.
import { trimTrailingBlanks } from "../base/bytes";
import { CAPABILITY_TYPES, standardCapability } from "../base/capabilities";
import { octalEscape } from "./escapes";

/** The flags that ncurses, screen, tmux and today's emulators add to the standard ones. */
const EXTENDED_FLAG = /^(?:AX|G0|NQ|Su|Tc|XF|XT|RGB|Sxl|fullkbd)$/;

/** The common extended strings whose names are longer than a code. */
const EXTENDED_STRING = /^(?:Smulx|Setulc|Sync|[SR]mol|[sr]mxx|setrgb[fb])$/;

/** Matches two characters or a word, and what follows a code: `=`, `#` and a number (even a mistyped one), or a last `@`. */
const WORD_AND_MARK = /^([^:|]{2}|\w+[ \t]*)(?:=|(?:#[ -]?\d[^:|]*|@[ \t]*)(?::|$))/;

const VALUE_WITH_ESCAPE = /^[^:|=]+=[^:|]*[\\^][^:|]/;

/**
 * Whether a line starts with a field, such as `KM=/x:`, `cols#80:`, `xn@:` or `Xyz=\E[m:`, or with a code that a dot has
 * commented out. `tty#2:`, `vt100-w=132|` and SunOS's `M=|sun-na|` are names.
 */
export function startsWithField(content: string): boolean {
  if (VALUE_WITH_ESCAPE.test(content)) return true;
  if (/^\.\w\w(?::|$)/.test(content)) return startsWithFlag(content.slice(1));
  const word = WORD_AND_MARK.exec(content.replace(/^\.+(?=..[=#@])/, ""))?.[1];
  return word !== undefined && (/^[!-~]{2}$/.test(word) || isKnownName(trimTrailingBlanks(word)));
}

/** Whether a line's first word is a known flag. Any other word, even of two letters, may be an entry's only name. */
export function startsWithFlag(content: string): boolean {
  const word = /^\w+(?=\s*(?::|$))/.exec(content)?.[0];
  return word !== undefined && (EXTENDED_FLAG.test(word) || standardCapability("flag", word) !== undefined);
}

function isKnownName(word: string): boolean {
  const isStandard = CAPABILITY_TYPES.some((type) => standardCapability(type, word));
  return isStandard || word === "tc" || EXTENDED_FLAG.test(word) || EXTENDED_STRING.test(word);
}

/** Escapes the first of the written `names` where they would otherwise be read as a field of the entry above. */
export function escapeFieldLookalike(names: string): string {
  return startsWithField(names) ? names.replace(/^[^|]*/, (first) => first.replace(/^\.|[=#@]/g, octalEscape)) : names;
}
