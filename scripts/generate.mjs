// Turns the capability table and the sample termcap files into TypeScript. Git ignores the results.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

const TYPES = { flag: "boolean", number: "number", string: "string" };

export function generate() {
  const table = readTable();
  const perType = (value) =>
    json(Object.fromEntries(Object.keys(TYPES).map((type) => [type, value(table.filter((row) => row.type === type))])));

  write("lib/core/base/capability-names", "lib/core/base/capabilities.txt", [
    "/** For each type, the code, the terminfo name and the long name of each capability. */",
    `export const ROWS = ${perType((rows) => rows.map((row) => [row.code, ...row.names]))};`,
    `export const PARAMETERIZED = ${json(table.flatMap((row) => (row.meaning.includes("#1") ? row.code : [])))};`,
  ]);
  write("lib/core/base/capability-types", "lib/core/base/capabilities.txt", [
    ...Object.keys(TYPES).map((type) => {
      const names = table.filter((row) => row.type === type).flatMap((row) => [row.code, ...row.names]);
      return `export type ${pascalCase(type)}Name = ${[...new Set(names)].map(json).join(" | ")};`;
    }),
    `/** A terminal's capabilities. Absent ones are false, -1 and "". */`,
    "export interface Term {",
    "  /** Any other two-character code that the entry has. Only the entry knows its type. */",
    // This index signature accepts T and a two-character code. No lower-case letter may follow the code, so a misspelt
    // `ToStatusLine` is still an error. The value's type is `any` because, with any other type, `term[key]` would not
    // compile for every `key` of `Term` under all compiler options.
    "  // eslint-disable-next-line @typescript-eslint/no-explicit-any",
    "  [local: `T${string}${string}${Uppercase<string>}`]: any;",
    ...table.map((row) => `  /** \`${row.code}\`: ${row.meaning} */\n  ${row.ulmName}: ${TYPES[row.type]};`),
    "}",
  ]);
  write("lib/core/base/ulm-fields", "lib/core/base/capabilities.txt", [
    "/** The fields of `Term`, in the order of the table. */",
    `export const ULM_FIELDS = ${json(table.map((row) => row.ulmName).join(" "))}.split(" ");`,
  ]);
  write("lib/inspect/meanings", "lib/core/base/capabilities.txt", [
    `export const MEANINGS: Record<string, Record<string, string | undefined>> = ${perType((rows) =>
      Object.fromEntries(rows.map((row) => [row.code, row.meaning])),
    )};`,
  ]);
  write("lib/tgetent/built-in-entries", "termcap-samples/*.termcap", [
    `export const ENTRIES: string = \`${readSamples().replace(/[\\`]|\$\{/g, "\\$&")}\`;`,
  ]);
  const kiosk = "termcap-samples/lessons/kiosk.termcap";
  write("docs/playground/kiosk", kiosk, [`export const KIOSK: string = ${json(linesOf(kiosk).join("\n"))};`]);
}

function readTable() {
  const rows = linesOf("lib/core/base/capabilities.txt").map((line) => {
    const [type, code, terminfoName, longName, ...meaning] = line.split(/ +/);
    const termcapOnly = /^(-|OT)/.test(terminfoName);
    const names = terminfoName === "-" ? [] : [terminfoName, longName];
    return { type, code, names, ulmName: termcapOnly ? `T${code}` : pascalCase(longName), meaning: meaning.join(" ") };
  });
  return rows.map((row) => {
    const owner = rows.findLast((other) => other.type === row.type && other.code === row.code);
    return owner === row ? row : { ...row, code: row.names[0] };
  });
}

function readSamples() {
  const files = readdirSync("termcap-samples").filter((name) => name.endsWith(".termcap"));
  return files
    .sort()
    .flatMap((name) => linesOf(`termcap-samples/${name}`))
    .join("\n");
}

/** The lines of the file at `path`, without its comment lines and blank lines. */
function linesOf(path) {
  return readFileSync(path, "latin1")
    .split(/\r?\n/)
    .filter((line) => line !== "" && !line.startsWith("#"));
}

function pascalCase(name) {
  return name.replace(/(?:^|_)(.)/g, (_, first) => first.toUpperCase());
}

function json(value) {
  return JSON.stringify(value);
}

function write(module, source, lines) {
  writeFileSync(`${module}.generated.ts`, `// Generated from ${source}. Do not edit.\n${lines.join("\n")}\n`);
}
