import type { Description } from "../core/base/description";
import { showPlace, visible } from "../core/base/errors";
import { builtIn } from "../tgetent/built-in";
import { reasonFor } from "../host/files";
import { writeAll } from "../host/stdout";
import { isTerminal } from "../host/stty";
import { windowSize } from "../host/window";
import { CommandError, EXIT } from "./invocation";

const STYLES = { bold: 1, faint: 2, underline: 4, inverse: 7, cursor: "30;42", red: 31, green: 32, yellow: 33 };

/** A cell wider than this does not widen its column. */
const WIDEST_COLUMN = 32;

export function print(lines: readonly string[], fd = 1): void {
  write(fd, Buffer.from(lines.map((line) => `${line}\n`).join("")));
}

export function printBytes(bytes: string): void {
  write(1, Buffer.from(bytes, "latin1"));
}

function write(fd: number, bytes: Uint8Array): void {
  try {
    writeAll(fd, bytes);
  } catch (error) {
    // A failed write to standard error cannot be reported anywhere, so it is ignored. The exit code still stands.
    if (fd === 1) throw new CommandError(EXIT.badCapability, `cannot write the output: ${reasonFor(error)}`);
  }
}

/** How many columns the output may fill: the window's width, else `$COLUMNS`, else (as in a pipe) no limit. */
export function width(): number {
  const { COLUMNS = "" } = process.env;
  return windowSize(1)?.columns || (/^[1-9]\d*$/.test(COLUMNS) ? Number(COLUMNS) : Infinity);
}

/**
 * Wraps `text` into lines of `limit` columns, breaking at a blank where there is one, and otherwise inside a word. The
 * first line starts with `label`, and the others are indented to match.
 */
export function wrap(label: string, text: string, limit: number): string[] {
  const room = Math.max(limit - label.length, 1);
  const lines: string[] = [];
  for (let rest = text; lines.length === 0 || rest !== "";) {
    const blank = rest.length > room ? rest.lastIndexOf(" ", room) : -1;
    lines.push(rest.slice(0, blank > 0 ? blank : room));
    rest = rest.slice(blank > 0 ? blank + 1 : room);
  }
  return lines.map((line, i) => (i === 0 ? label : " ".repeat(label.length)) + line);
}

export function paint(style: keyof typeof STYLES, text: string): string {
  const { NO_COLOR, TERM = "dumb" } = process.env;
  return !NO_COLOR && TERM !== "dumb" && isTerminal(1) ? `\x1b[${STYLES[style]}m${text}\x1b[m` : text;
}

export function whereIs(description: Description, offset?: number): string {
  const place = description.place(offset);
  // The built-in entries are not in a file that the user could open, so their line numbers are left out.
  return visible(place.file === builtIn.label ? place.file : showPlace(place));
}

export function columns(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, cell.length > WIDEST_COLUMN ? 0 : cell.length)));
  }
  return rows.map((row) =>
    row
      .map((cell, i) => cell.padEnd(widths[i]!))
      .join("  ")
      .trimEnd(),
  );
}

/** Aligns `rows` in columns, and styles the first row as a heading. */
export function table(rows: readonly (readonly string[])[]): string[] {
  return columns(rows).map((line, i) => (i === 0 ? paint("faint", line) : line));
}
