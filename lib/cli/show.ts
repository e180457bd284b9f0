// termcap show: prints a terminal's entry, including all that it inherits through `tc=`.
import { decodeText } from "../core/base/bytes";
import { CAPABILITY_TYPES } from "../core/base/capabilities";
import { type CapabilitySet, valueOf, writeField } from "../core/entry/capability-set";
import { visible } from "../core/base/errors";
import { octalEscape } from "../core/termcap/escapes";
import { escapeFieldLookalike } from "../core/termcap/field-or-name";
import { writeNames } from "../core/termcap/fields";
import { EXIT, type Invocation, searchForOperand, usageError } from "./invocation";
import { nameOf, shown } from "../inspect/display";
import { describe } from "../inspect/meanings";
import { load } from "../tgetent/load";
import { columns, paint, print, printBytes, table, width, wrap } from "./output";

/** The longest line of fields. With the tab before it and the backslash after it, such a line fits in 80 columns. */
const LINE_WIDTH = 70;

export function show(invocation: Invocation): number {
  if (invocation.long && invocation.json) throw usageError("choose one of --long and --json");
  const capabilities = load(searchForOperand(invocation));
  if (invocation.json) print([asJson(capabilities)]);
  else if (invocation.long) print(asTable(capabilities));
  else printBytes(asTermcap(capabilities));
  return EXIT.ok;
}

function asTermcap({ root, definitions }: CapabilitySet): string {
  const lines: string[] = [];
  for (const { field } of definitions) {
    const text = `${writeField(field)}:`;
    if (lines.length === 0 || lines.at(-1)!.length + text.length > LINE_WIDTH) lines.push(`:${text}`);
    else lines[lines.length - 1] += text;
  }
  return `${[`${printableNames(root.names)}:`, ...lines].join("\\\n\t")}\n`;
}

/**
 * Writes the entry's names as termcap text. Printable UTF-8 is kept as it is. Any other 8-bit text could hold control
 * codes, so its bytes are escaped in octal.
 */
function printableNames(names: readonly string[]): string {
  const bytes = writeNames(names);
  const text = decodeText(bytes);
  if (text !== bytes && visible(text) === text) return bytes;
  return escapeFieldLookalike(bytes.replace(/[\x80-\xff]/g, octalEscape));
}

function asTable({ root, definitions }: CapabilitySet): string[] {
  const rows = definitions.map(({ field, origin }) => {
    const { longName, meaning } = describe(field.type, field.code);
    const value = field.type === "flag" ? "yes" : writeField(field).slice(field.code.length + 1);
    return [field.code, longName ?? "", value, origin === root ? "" : nameOf(origin), meaning ?? ""];
  });
  const limit = width();
  const title = wrap("", shown(root.names.join("|")), limit).map((line) => paint("bold", line));
  const all = [["code", "long name", "value", "from", "meaning"], ...rows];
  if (columns(all).every((line) => line.length <= limit)) return [...title, ...table(all)];

  // The window is too narrow for the table, so each capability's long name, meaning and origin go under its value.
  const indent = " ".repeat(Math.min(Math.max(...rows.map(([code = ""]) => code.length + 2)), 9));
  const records = rows.flatMap(([code = "", longName, value = "", from, meaning]) => {
    const about = [[longName, meaning].filter(Boolean).join(": "), from && `(from ${from})`].filter(Boolean).join(" ");
    // `wrap` drops the blank at which it breaks a line. A value's blanks matter, so NULs stand in for them meanwhile.
    const valueLines = wrap(`${code} `.padEnd(indent.length), value.replaceAll(" ", "\0"), limit);
    const aboutLines = about ? wrap(indent, about, limit) : [];
    return [...valueLines.map((line) => line.replaceAll("\0", " ")), ...aboutLines.map((line) => paint("faint", line))];
  });
  return [...title, ...records];
}

/** The entry as JSON, in ASCII alone. In a string's value each character stands for one byte. */
function asJson({ root, definitions }: CapabilitySet): string {
  const [flags, numbers, strings] = CAPABILITY_TYPES.map((type) =>
    Object.fromEntries(definitions.flatMap(({ field }) => (field.type === type ? [[field.code, valueOf(field)]] : []))),
  );
  const entry = { names: root.names.map(decodeText), source: root.place().file, flags, numbers, strings };
  return JSON.stringify(entry, null, 2).replace(
    /[^\0-~]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
