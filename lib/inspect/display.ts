// Formats text from an entry for display, with control characters spelled out so that they cannot affect the terminal.
import { decodeText } from "../core/base/bytes";
import type { Description } from "../core/base/description";
import { visible } from "../core/base/errors";
import { encodeEscapes } from "../core/termcap/escapes";
import { mainName } from "../core/termcap/fields";

export function shown(bytes: string): string {
  return visible(decodeText(bytes));
}

export function nameOf(description: Description): string {
  return shown(mainName(description.names));
}

/** Writes bytes with termcap's escapes, such as `\E` and `^H`. A NUL is shown as `^@`. */
export function spelled(bytes: string): string {
  return encodeEscapes(bytes).replace(/\\\\|\\000/g, (escape) => (escape === "\\000" ? "^@" : escape));
}

/** Writes bytes with termcap's escapes and in double quotes, so that a blank at either end is visible. */
export function quoted(bytes: string): string {
  return `"${spelled(bytes)}"`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
