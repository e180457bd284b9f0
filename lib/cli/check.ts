// termcap check: what the library's own reader and resolver make of each entry of some files.
import { readable } from "../core/base/bytes";
import type { Description, Field, Source } from "../core/base/description";
import { asTermcapError, type Place, quote, showPlace, visible } from "../core/base/errors";
import { hasShortFirstName, type SlipListener } from "../core/termcap/fields";
import { MAX_ENTRY_BYTES } from "../core/base/limits";
import { findParent, type Found, resolve } from "../core/entry/resolve";
import type { TermcapText } from "../core/termcap/database";
import type { TextEntry } from "../core/termcap/text-entry";
import { searchOrder } from "../system/search-order";
import { TermcapFile } from "../system/termcap-file";
import { checkFields, type Report, type Severity } from "./check-fields";
import { EXIT, type Invocation, usageError } from "./invocation";
import { nameOf, paint, print } from "./output";

/** The 1,024-byte buffer that C programs give to `tgetent`, less its NUL. */
const CLASSIC_ENTRY_BYTES = 1023;

const BACKSLASH_SLIPS = {
  "forgotten backslash": "forgotten backslash at the end of the line; C libraries lose the rest of the entry",
  "stray backslash": "stray backslash at the end of the entry; C libraries join the next entry to it",
};

interface Finding extends Place {
  readonly severity: Severity;
  readonly message: string;
}

/** `tc=` looks in the later files too, as with `$TERMPATH`, and then in the usual places. */
export function check({ operands, file }: Invocation): number {
  const paths = [file ?? [], operands].flat();
  if (paths.length === 0) throw usageError("check needs a file");
  const files = paths.map((path) => new TermcapFile(path));
  const sources = [...files, ...searchOrder({ ...process.env, TERMCAP: "" }).sources];
  let failed = false;
  files.forEach((source, sourceIndex) => {
    const findings = checkFile(source, { sources, sourceIndex, givenCount: files.length });
    findings.sort((a, b) => (a.line ?? 1) - (b.line ?? 1));
    // One broken parent fails each of its heirs in the same words.
    print([...new Set(findings.map(showFinding))]);
    failed ||= findings.some(({ severity }) => severity === "error");
  });
  return failed ? EXIT.no : EXIT.ok;
}

function showFinding({ file, line = 1, severity, message }: Finding): string {
  const label = paint(severity === "error" ? "red" : "yellow", severity);
  return `${visible(showPlace({ file, line }))}: ${label}: ${visible(message)}`;
}

interface Scope {
  readonly sources: readonly Source[];
  readonly sourceIndex: number;
  /** How many of the sources were named on the command line. */
  readonly givenCount: number;
}

function checkFile(file: TermcapFile, scope: Scope): Finding[] {
  const findings: Finding[] = [];
  const attempt = (step: () => void): void => {
    try {
      step();
    } catch (error) {
      const { detail, file, line } = asTermcapError(error);
      findings.push({ severity: "error", message: detail, file, line });
    }
  };
  attempt(() => {
    const text = file.text();
    if (!text || file.fault()) throw file.fault();
    for (const entry of text.all()) attempt(() => checkEntry(text, entry, scope, findings));
  });
  return findings;
}

function checkEntry(text: TermcapText, entry: TextEntry, scope: Scope, findings: Finding[]): void {
  const report: Report = (severity, message, offset) => findings.push({ severity, message, ...entry.place(offset) });
  if (entry.names.length === 0)
    return report("error", "these fields belong to no entry: there are no names above them");

  for (const { kind, lineStart } of entry.backslashSlips) {
    findings.push({ severity: "warning", message: BACKSLASH_SLIPS[kind], ...text.placeOf(lineStart) });
  }
  checkNames(text, entry, report);
  const found = { description: entry, sourceIndex: scope.sourceIndex };
  const onSlip: SlipListener = (slip, message, offset) =>
    report(slip === "doubtful" ? "warning" : "error", message, offset);
  const fields = entry.size > MAX_ENTRY_BYTES ? [] : entry.fields(onSlip);
  checkFields(fields, report);
  const parents = checkParents(found, fields, scope, report);
  if (parents.length < fields.filter(({ type }) => type === "parent").length) return;

  // Heirs of an entry that is too long would only repeat the warning.
  const length = classicLength(scope.sources, found);
  if (length <= CLASSIC_ENTRY_BYTES) return;
  if (parents.some((parent) => classicLength(scope.sources, parent) > CLASSIC_ENTRY_BYTES)) return;
  report(
    "warning",
    `${nameOf(entry)} is too long for old C libraries: ${length} bytes, and they hold ${CLASSIC_ENTRY_BYTES}`,
  );
}

function checkNames(text: TermcapText, entry: TextEntry, report: Report): void {
  // Nobody looks up a description, or the two-letter first name that 4.3BSD gives every entry.
  const usable = entry.names.slice(hasShortFirstName(entry.names) ? 1 : 0).filter((name) => !name.includes(" "));
  for (const name of new Set(usable)) {
    const first = text.find(name);
    if (first && first.start !== entry.start) {
      report("warning", `duplicate name: ${quote(readable(name))} finds the entry at line ${first.place().line}`);
    }
  }
}

/** Gives those that were found. */
function checkParents(child: Found, fields: readonly Field[], scope: Scope, report: Report): Found[] {
  return fields.flatMap((field) => {
    if (field.type !== "parent") return [];
    const parent = findParent(scope.sources, child, field.name);
    const what = `tc=${quote(readable(field.name))}`;
    const namesItself = child.description.lists(field.name);
    if (!parent) {
      report(
        "error",
        `${what} ${namesItself ? "is a loop: it names its own entry" : "names a missing entry"}`,
        field.offset,
      );
    } else if (parent.sourceIndex >= scope.givenCount && !namesItself) {
      report("warning", `${what} is missing from this file, and works only where the search goes on`, field.offset);
    }
    return parent ?? [];
  });
}

/** About what an old library must hold: it puts each parent's fields in the place of the `tc=` that names it. */
function classicLength(sources: readonly Source[], found: Found): number {
  try {
    const [own, ...parents] = resolve(sources, found).included;
    const dropped = ({ names }: Description): number => `${names.join("|")}:tc=${names[0]}:`.length;
    return parents.reduce((sum, parent) => sum + parent.size - dropped(parent), own!.size);
  } catch (error) {
    // A missing parent is reported at the entry that names it.
    if (asTermcapError(error).code === "TC_MISSING") return 0;
    throw error;
  }
}
