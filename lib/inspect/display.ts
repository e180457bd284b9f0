// Text from an entry, made safe to show.
import { readable } from "../core/base/bytes";
import type { Description } from "../core/base/description";
import { visible } from "../core/base/errors";
import { encodeEscapes } from "../core/termcap/escapes";
import { mainName } from "../core/termcap/fields";

export function shown(bytes: string): string {
  return visible(readable(bytes));
}

export function nameOf(description: Description): string {
  return shown(mainName(description.names));
}

/** As termcap text would spell them. */
export function spelled(bytes: string): string {
  return encodeEscapes(bytes).replace(/\\\\|\\000/g, (escape) => (escape === "\\000" ? "^@" : escape));
}

/** Quoted, so that a blank shows. */
export function quoted(bytes: string): string {
  return `"${spelled(bytes)}"`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
