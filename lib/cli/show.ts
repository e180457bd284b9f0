// termcap show: the resolved entry.
import { readable } from "../core/base/bytes";
import { CAPABILITY_TYPES } from "../core/base/capabilities";
import { type CapabilitySet, valueOf, writeField } from "../core/entry/capability-set";
import { visible } from "../core/base/errors";
import { octalEscape } from "../core/termcap/escapes";
import { writeNames } from "../core/termcap/fields";
import { EXIT, type Invocation, searchForOperand, usageError } from "./invocation";
import { describe } from "./meanings";
import { nameOf, paint, print, printBytes, shown, table } from "./output";

/** With a tab before it and a backslash after, a line fits in 80 columns. */
const LINE_WIDTH = 70;

export function show(invocation: Invocation): number {
  if (invocation.long && invocation.json) throw usageError("choose one of --long and --json");
  const capabilities = searchForOperand(invocation).load();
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

/** UTF-8 stays as it is. Other 8-bit text could hold control codes, so it is escaped. */
function printableNames(names: readonly string[]): string {
  const bytes = writeNames(names);
  const text = readable(bytes);
  return text !== bytes && visible(text) === text ? bytes : bytes.replace(/[\x80-\xff]/g, octalEscape);
}

function asTable({ root, definitions }: CapabilitySet): string[] {
  const rows = definitions.map(({ field, origin }) => {
    const { longName, meaning } = describe(field.type, field.code);
    const value = field.type === "flag" ? "yes" : writeField(field).slice(field.code.length + 1);
    return [field.code, longName ?? "", value, origin === root ? "" : nameOf(origin), meaning ?? ""];
  });
  return [
    paint("bold", shown(root.names.join("|"))),
    ...table([["code", "long name", "value", "from", "meaning"], ...rows]),
  ];
}

/** Strings are byte strings, written in ASCII. */
function asJson({ root, definitions }: CapabilitySet): string {
  const [flags, numbers, strings] = CAPABILITY_TYPES.map((type) =>
    Object.fromEntries(definitions.flatMap(({ field }) => (field.type === type ? [[field.code, valueOf(field)]] : []))),
  );
  const entry = { names: root.names.map(readable), source: root.place().file, flags, numbers, strings };
  return JSON.stringify(entry, null, 2).replace(
    /[^\0-~]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
