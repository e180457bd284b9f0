// Finds the ways of saving a file, or of breaking its lines, that this library repairs and C libraries misread.
import { skipBlanks, trimTrailingBlanks } from "../core/base/bytes";
import type { TermcapText } from "../core/termcap/database";
import { BYTE_ORDER_MARK, type Line, walkEntry } from "../core/termcap/lines";
import type { TextEntry } from "../core/termcap/text-entry";

/** Records a warning of the "unportable" kind. `offset` is where the line in question starts in the file. */
export type Warn = (message: string, offset: number) => void;

/** Matches a byte-order mark before a comment or a blank line. `checkLines` finds those on the lines of entries. */
const MARK_OUTSIDE_ENTRY = new RegExp(`^${BYTE_ORDER_MARK}[ \\t]*(?:#|$)`, "gm");

export function checkEncoding({ text, savedAs }: TermcapText, warn: Warn): void {
  if (savedAs.utf16) return warn("the file is in UTF-16, which C libraries cannot read", 0);
  if (savedAs.returns) warn("the lines end in CR or CRLF; C libraries join them only with plain newlines", 0);
  for (const { index } of text.matchAll(MARK_OUTSIDE_ENTRY))
    warn("a byte-order mark starts the line, so tic refuses the file", index);
}

/** Warns if the line just above `entry` is a comment that C libraries continue onto the entry. */
export function checkCommentAbove({ text }: TermcapText, entry: TextEntry, warn: Warn): void {
  const end = entry.start! - 1;
  if (text[end - 1] !== "\\") return;
  const start = text.lastIndexOf("\n", end - 1) + 1;
  if (text[skipBlanks(text, start)] === "#")
    warn("the comment ends in a backslash, so C libraries do not find the entry under it", start);
}

/** Warns if the file ends before its `last` entry does. */
export function checkFileEnd({ text, savedAs }: TermcapText, last: TextEntry, warn: Warn): void {
  walkEntry(text, last.start!, (line) => {
    // A backslash takes away the newline after it, so a line that has one needs a second.
    if (line.next > text.length && savedAs.lastNewlines < (line.continued ? 2 : 1))
      warn("the last entry is not ended by a newline, so 4.3BSD's library does not find it", line.start);
  });
}

export function checkLines({ text }: TermcapText, entry: TextEntry, warn: Warn): void {
  let isInNames = true;
  walkEntry(text, entry.start!, (line, link, before) => {
    const warnHere = (message: string): void => warn(message, line.start);
    if (text.startsWith(BYTE_ORDER_MARK, line.start))
      warnHere("a byte-order mark starts the line; C libraries take it for part of the entry");
    if (line.continued && text[line.next - 2] !== "\\")
      warnHere("a blank follows the backslash at the end of the line; C libraries lose the rest of the entry");
    if (!before && line.indented) warnHere("the names are indented; C libraries and tic need them at the margin");
    if (before && link === "continuation") {
      if (isInNames && line.content.startsWith(":"))
        warn("no colon ends the names before the backslash, so 4.3BSD's library or tic misreads them", before.start);
      checkJoin(before, line, warn);
    }
    isInNames &&= !line.content.includes(":");
  });
}

/** C libraries join two lines by dropping the backslash and the newline alone, so the indentation stays. */
function checkJoin(before: Line, line: Line, warn: Warn): void {
  const above = trimTrailingBlanks(before.content);
  if (line.start > before.next) {
    warn("a comment or a blank line is inside the entry; C libraries stop there, or read it as fields", before.next);
  } else if (!line.content.startsWith(":")) {
    const isDescription = above.endsWith("|") && /^[^:|= ]+ [^:|=]*(?::|$)/.test(line.content);
    if ((line.indented || above.endsWith(":")) && !isDescription)
      warn("the continued line does not start with a colon, so C libraries or tic misread it", line.start);
  } else if (!line.indented) {
    if (before.content.endsWith(":"))
      warn("the continued line is not indented, so 4.3BSD's library loses its first field", line.start);
  } else if (/^(?:..(?:=|$)|\w{3,}=)/.test(above.slice(above.lastIndexOf(":") + 1)) && above.includes(":")) {
    warn("no colon ends the last field of the line; C libraries add the next line's indentation to it", before.start);
  }
}
