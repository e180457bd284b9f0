// Which lines of a termcap file make up an entry. The answer for a line depends only on the lines next to it, so a
// reader can start in the middle of a file.
import { skipBlanks, trimTrailingBlanks } from "../base/bytes";

const BYTE_ORDER_MARK = "\xef\xbb\xbf";

export interface Line {
  readonly start: number;
  /** Where the next line starts. */
  readonly next: number;
  /** A gap is a blank line, or a names line that is commented out. */
  readonly kind: "content" | "comment" | "gap";
  /** The text without its indentation and its continuation backslash. */
  readonly content: string;
  readonly indented: boolean;
  readonly continued: boolean;
}

/** How a line of content stands to the one before it. */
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
  // The first of several may belong to ^\.
  return (backslashes > 1 && text[at - 1] === "^" ? backslashes - 1 : backslashes) % 2 === 1;
}

function kindOf(content: string, indented: boolean, continued: boolean): Line["kind"] {
  if (content === "") return continued ? "comment" : "gap";
  if (content[0] !== "#") return "content";
  // Indented, "#2=..." is a capability, and "#8:" the rest of a value.
  if (indented && /^#[^ \t#:]/.test(content) && (continued || content.includes(":"))) return "content";
  // In C, the backslash carries such a comment over the lines below. They must not join the entry above.
  const hidesNames = continued && !/^[# \t]*:/.test(content) && looksLikeNames(content.slice(1));
  return hidesNames ? "gap" : "comment";
}

/** Whether the first word holds what only a capability would. */
function looksLikeFields(content: string): boolean {
  return /^[^:|=#%^\\]*[=#%^\\]/.test(content) && !looksLikeTerminfo(content);
}

/** Stricter than the opposite of `looksLikeFields`: two characters alone could be a flag. */
function looksLikeNames(content: string): boolean {
  return /^[^:|=#@%^\\]+\|/.test(content) || /^[\w.+-]{3,}:/.test(content);
}

/** Terminfo source ends each field with a comma, and has no two-character field after a colon. */
export function looksLikeTerminfo(content: string): boolean {
  return trimTrailingBlanks(content).endsWith(",") && !/:..[:=#@]/.test(content);
}

/** `gap` says whether a gap lies between the two lines. */
function linkOf(line: Line, before: Line, gap: boolean): Link {
  const { content, indented } = line;
  if (content[0] === ":") return before.continued ? "continuation" : gap ? "new entry" : "forgotten backslash";
  if (gap) return "new entry";
  const betweenFields = trimTrailingBlanks(before.content).endsWith(":");
  if (before.continued)
    return betweenFields && !indented && looksLikeNames(content) ? "stray backslash" : "continuation";
  if (indented ? looksLikeNames(content) : !looksLikeFields(content)) return "new entry";
  return betweenFields ? "forgotten backslash" : "ambiguous";
}

function startsEntry(link: Link): boolean {
  return link === "new entry" || link === "stray backslash";
}

/**
 * Visits the lines of the first entry at or after `from`, and gives the offset at which the next one starts.
 * A stray backslash is told to `onStray`.
 */
export function walkEntry(
  text: string,
  from: number,
  visit: (line: Line, link: Link, before?: Line) => void,
  onStray?: (line: Line) => void,
): number {
  let before: Line | undefined;
  let gap = false;
  for (let at = from; at < text.length;) {
    const line = readLine(text, at);
    at = line.next;
    if (line.kind === "gap") gap = true;
    if (line.kind !== "content") continue;
    const link = before ? linkOf(line, before, gap) : "new entry";
    if (before && startsEntry(link)) {
      if (link === "stray backslash") onStray?.(before);
      return line.start;
    }
    visit(line, link, before);
    before = line;
    gap = false;
  }
  return text.length;
}

/** The start of the entry that holds `offset`, or of the one above if that is in a comment. `floor` starts an entry. */
export function entryStartBefore(text: string, offset: number, floor: number): number {
  let below: Line | undefined;
  let gap = false;
  for (let end = offset; end > floor;) {
    const line = readLine(text, text.lastIndexOf("\n", end - 1) + 1);
    end = line.start - 1;
    if (line.kind === "gap") gap = true;
    if (line.kind !== "content") continue;
    if (below && startsEntry(linkOf(below, line, gap))) return below.start;
    below = line;
    gap = false;
  }
  return floor;
}
