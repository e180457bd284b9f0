// Groups the lines of a termcap file into entries. Whether a line starts an entry depends only on that line and the
// lines just above it, so a reader can start in the middle of a file.
import { skipBlanks, trimTrailingBlanks } from "../base/bytes";
import { startsWithField, startsWithFlag } from "./field-or-name";

export const BYTE_ORDER_MARK = "\xef\xbb\xbf";

/**
 * The kinds of line that hold no part of an entry. "hidden names" is a comment that ends in a backslash and looks like
 * the first line of an entry, such as `#vt52|dec vt52:\`.
 */
type Filler = "comment" | "hidden names" | "blank";

export interface Line {
  readonly start: number;
  /** Where the next line starts. */
  readonly next: number;
  readonly kind: "content" | Filler;
  /** The text without its indentation and its continuation backslash. */
  readonly content: string;
  readonly indented: boolean;
  readonly continued: boolean;
}

/** How a line of content relates to the line of content before it. */
export type Link =
  | "new entry"
  | "continuation"
  /** The line before ends in a backslash, but this one is plainly the names of another entry. */
  | "stray backslash"
  /** The line before lacks its backslash, and a colon shows where the next field starts. */
  | "forgotten backslash"
  /** The line before lacks its backslash, and may have been broken in the middle of a value. */
  | "ambiguous";

function readLine(text: string, start: number): Line {
  const newline = text.indexOf("\n", start);
  const end = newline < 0 ? text.length : newline;
  // Files joined with cat can have a byte-order mark on any line.
  const margin = text.startsWith(BYTE_ORDER_MARK, start) ? start + BYTE_ORDER_MARK.length : start;
  const first = skipBlanks(text, margin);
  const whole = text.slice(first, end);
  const trimmed = trimTrailingBlanks(whole);
  const continued = endsInLoneBackslash(trimmed);
  const content = continued ? trimmed.slice(0, -1) : whole;
  const indented = first > margin;
  return { start, next: end + 1, kind: kindOf(content, indented, continued), content, indented, continued };
}

function endsInLoneBackslash(text: string): boolean {
  let at = text.length;
  while (text[at - 1] === "\\") at--;
  const backslashes = text.length - at;
  // After a caret, the first of several backslashes is the end of the control character ^\, so it is not counted.
  return (backslashes > 1 && text[at - 1] === "^" ? backslashes - 1 : backslashes) % 2 === 1;
}

function kindOf(content: string, indented: boolean, continued: boolean): Line["kind"] {
  if (content === "") return continued ? "comment" : "blank";
  if (content[0] !== "#") return "content";
  // An indented line that starts with # is not always a comment: "#2=..." is a capability, and "#8:" may be the end of
  // a value such as \E#8 that was broken across lines.
  if (indented && /^#[^ \t#:]/.test(content) && (continued || content.includes(":"))) return "content";
  return continued && isCommentedOutNames(content) ? "hidden names" : "comment";
}

/** Whether a comment is an entry's first line with a `#` put in front, and not a note or a commented-out field. */
function isCommentedOutNames(comment: string): boolean {
  const text = comment.replace(/^#+/, "");
  const afterBlanks = text.slice(skipBlanks(text, 0));
  if (afterBlanks !== text) return afterBlanks.includes("|") && startsWithNames(afterBlanks);
  return /^[^:]+[:|]/.test(text) && !startsWithField(text) && !startsWithFlag(text);
}

/** Whether a line could be the rest of a split value: before its first colon it has one of `=#%^\`, and no `|`. */
function mayBeRestOfValue(content: string): boolean {
  return /^(?![^:]*\|)[^:]*[=#%^\\]/.test(content);
}

/** Whether a line starts with an entry's names, and not with what could be a flag, such as `zz:`, `.am:` or `RGB:`. */
function startsWithNames(content: string): boolean {
  if (/^(?:[^:|]{2}|[^:|=#@%^\\]+)\|/.test(content)) return true;
  return /^[\w+-][\w.+-]{2,}:/.test(content) && !startsWithFlag(content);
}

/** Whether a line looks like terminfo source: it ends in a comma, and has no two-character code after a colon. */
export function looksLikeTerminfo(content: string): boolean {
  return trimTrailingBlanks(content).endsWith(",") && !/:..[:=#@]/.test(content);
}

/**
 * Decides how `line` relates to `before`, the previous line of content. `filler` is the kind of comment or blank line
 * between them, if any. In a well-formed file the result is always "new entry" or "continuation".
 */
function linkOf(line: Line, before: Line, filler: Filler | undefined): Link {
  const { content, indented } = line;
  const startsWithColon = content[0] === ":";
  const betweenFields = trimTrailingBlanks(before.content).endsWith(":");
  if (before.continued) {
    if (startsWithColon) return "continuation";
    if (filler === "blank") return "new entry";
    if (filler === "hidden names" && !indented && mayStartEntry(content, betweenFields)) return "new entry";
    // No entry ends straight after its names, so a word of letters there is a flag.
    if (!before.indented && /^[^:=#]{3,}:$/.test(before.content) && /^[a-z]+:/i.test(content)) return "continuation";
    return betweenFields && !indented && startsWithNames(content) ? "stray backslash" : "continuation";
  }
  // C libraries continue a comment that ends in a backslash onto the lines below, so those lines are commented out, and
  // must not join the entry above.
  if (filler === "blank" || filler === "hidden names") return "new entry";
  if (startsWithColon) return "forgotten backslash";
  if (indented ? startsWithNames(content) : mayStartEntry(content, betweenFields)) return "new entry";
  return betweenFields ? "forgotten backslash" : "ambiguous";
}

/**
 * Whether an unindented line, under a line with no backslash, starts a new entry. C libraries always assume that it
 * does. Here it does not if it looks like a field, or like the rest of a value.
 */
function mayStartEntry(content: string, betweenFields: boolean): boolean {
  if (looksLikeTerminfo(content)) return true;
  return !startsWithField(content) && (betweenFields || !mayBeRestOfValue(content));
}

/** Picks the kind of filler that separates lines more strongly: "blank", then "hidden names", then "comment". */
function stronger(one: Filler | undefined, other: Filler): Filler {
  return one === undefined || one === "comment" || other === "blank" ? other : one;
}

function startsEntry(link: Link): boolean {
  return link === "new entry" || link === "stray backslash";
}

/**
 * Visits the lines of the first entry at or after `from`, and gives the offset at which the next entry starts. If the
 * entry's last line ends in a stray backslash, `onStray` is called with that line.
 */
export function walkEntry(
  text: string,
  from: number,
  visit: (line: Line, link: Link, before?: Line) => void,
  onStray?: (line: Line) => void,
): number {
  let before: Line | undefined;
  let filler: Filler | undefined;
  for (let at = from; at < text.length;) {
    const line = readLine(text, at);
    at = line.next;
    if (line.kind !== "content") {
      filler = stronger(filler, line.kind);
      continue;
    }
    const link = before ? linkOf(line, before, filler) : "new entry";
    if (before && startsEntry(link)) {
      if (link === "stray backslash") onStray?.(before);
      return line.start;
    }
    visit(line, link, before);
    before = line;
    filler = undefined;
  }
  return text.length;
}

/**
 * Finds the start of the entry that contains `offset`, or of the entry above if `offset` is in a comment. The search
 * goes back no further than `floor`, which must be the start of an entry or of the text.
 */
export function entryStartBefore(text: string, offset: number, floor: number): number {
  let below: Line | undefined;
  let filler: Filler | undefined;
  for (let end = offset; end > floor;) {
    const line = readLine(text, text.lastIndexOf("\n", end - 1) + 1);
    end = line.start - 1;
    if (line.kind !== "content") {
      filler = stronger(filler, line.kind);
      continue;
    }
    if (below && startsEntry(linkOf(below, line, filler))) return below.start;
    below = line;
    filler = undefined;
  }
  return floor;
}
