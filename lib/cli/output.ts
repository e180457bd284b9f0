import { isatty } from "node:tty";
import { readable } from "../core/base/bytes";
import type { Description } from "../core/base/description";
import { showPlace, visible } from "../core/base/errors";
import { mainName } from "../core/termcap/fields";
import { builtIn } from "../system/built-in";
import { writeAll } from "../system/node/stdout";

const STYLES = { bold: 1, faint: 2, red: 31, green: 32, yellow: 33 };

/** A cell wider than this does not widen its column. */
const WIDEST_COLUMN = 32;

export function print(lines: readonly string[], fd = 1): void {
  writeAll(fd, Buffer.from(lines.map((line) => `${line}\n`).join("")));
}

export function printBytes(bytes: string): void {
  writeAll(1, Buffer.from(bytes, "latin1"));
}

export function paint(style: keyof typeof STYLES, text: string): string {
  const { NO_COLOR, TERM = "dumb" } = process.env;
  return !NO_COLOR && TERM !== "dumb" && isatty(1) ? `\x1b[${STYLES[style]}m${text}\x1b[m` : text;
}

/** A byte string from a file, made safe to show. */
export function shown(bytes: string): string {
  return visible(readable(bytes));
}

export function nameOf(description: Description): string {
  return shown(mainName(description.names));
}

export function whereIs(description: Description, offset?: number): string {
  const place = description.place(offset);
  // The built-in entries are in no file that a line number could lead to.
  return visible(place.file === builtIn.label ? place.file : showPlace(place));
}

export function columns(rows: readonly (readonly string[])[], indent = ""): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, cell.length > WIDEST_COLUMN ? 0 : cell.length)));
  }
  return rows.map((row) => (indent + row.map((cell, i) => cell.padEnd(widths[i]!)).join("  ")).trimEnd());
}

/** Columns under a heading row. */
export function table(rows: readonly (readonly string[])[], indent = ""): string[] {
  return columns(rows, indent).map((line, i) => (i === 0 ? paint("faint", line) : line));
}
