// Checks every entry of a termcap file, with the same reader and `tc=` resolver that the library uses to load it.
import { decodeText } from "../core/base/bytes";
import type { Description, Field, Source } from "../core/base/description";
import { termcapErrorOrRethrow, type Place, quote } from "../core/base/errors";
import { MAX_ENTRY_BYTES } from "../core/base/limits";
import type { CapabilitySet } from "../core/entry/capability-set";
import { nearName } from "../core/entry/near-name";
import { findParent, type Found, resolve } from "../core/entry/resolve";
import type { TermcapText } from "../core/termcap/database";
import { hasShortFirstName, type SlipListener } from "../core/termcap/fields";
import type { TextEntry } from "../core/termcap/text-entry";
import { causeOfUnreadable, checkFields } from "./check-fields";
import { COMMENT_ADVICE } from "./check-habits";
import { checkCommentAbove, checkEncoding, checkFileEnd, checkLines, type Warn } from "./check-layout";
import { checkWhole } from "./check-whole";
import { nameOf } from "./display";
import type { FindingKind, Report, Severity } from "./report";

/** The 1,024-byte buffer that C programs give to `tgetent`, less its NUL. */
const CLASSIC_ENTRY_BYTES = 1023;

/**
 * After this many findings, a missing `tc=` gets no "did you mean" hint. Finding a hint means reading through the names
 * in the databases, which is too slow for a file that is wrong throughout.
 */
const MOST_HINTS = 100;

const BACKSLASH_SLIPS = {
  "forgotten backslash": "forgotten backslash at the end of the line; C libraries lose the rest of the entry",
  "stray backslash": "stray backslash at the end of the entry; C libraries join the next entry to it",
};

export interface Finding extends Place {
  readonly severity: Severity;
  /**
   * Test `kind === "unportable"`, and never the words of `message`, for an entry that works here but is misread by some
   * C library. Such a finding is always a warning. An entry that is only too long for C does not get this kind.
   */
  readonly kind: FindingKind;
  readonly message: string;
}

export interface Scope {
  readonly sources: readonly Source[];
  readonly sourceIndex: number;
  /** How many of the sources, at the front of the list, were named on the command line. */
  readonly givenCount: number;
  /** Whether the text is a file that a C library could open. Text that is typed or piped needs no last newline. */
  readonly isFile?: boolean;
}

/** Checks every entry in `text`, and returns the findings in order of line number. */
export function checkText(text: TermcapText, scope: Scope): Finding[] {
  const fault = text.fault();
  if (fault) return [findingOf(fault)];
  if (!text.first())
    return [
      { severity: "warning", kind: "other", message: "there is no entry in the file", file: text.label, line: 1 },
    ];

  const findings: Finding[] = [];
  const warn = warningsTo(findings, text);
  checkEncoding(text, warn);
  for (const entry of text.all()) {
    try {
      checkEntry(text, entry, scope, findings);
    } catch (error) {
      findings.push(findingOf(error));
    }
    if (scope.isFile && entry.end === text.text.length) checkFileEnd(text, entry, warn);
  }
  // A broken parent gives the same finding for each entry that inherits from it, so duplicates are removed.
  const unique = new Map(findings.map((finding) => [`${finding.file}:${finding.line} ${finding.message}`, finding]));
  return [...unique.values()].sort((a, b) => (a.line ?? 1) - (b.line ?? 1));
}

export function findingOf(error: unknown): Finding {
  const { detail, file, line } = termcapErrorOrRethrow(error);
  return { severity: "error", kind: "other", message: detail, file, line };
}

function warningsTo(findings: Finding[], text: TermcapText): Warn {
  return (message, offset) =>
    findings.push({ severity: "warning", kind: "unportable", message, ...text.placeOf(offset) });
}

function checkEntry(text: TermcapText, entry: TextEntry, scope: Scope, findings: Finding[]): void {
  const report: Report = (severity, message, offset, kind = "other") =>
    findings.push({ severity, kind, message, ...entry.place(offset) });
  if (entry.names.length === 0)
    return report("error", "these fields belong to no entry: there are no names above them");

  const [mark] = /^(?:\/[/*]|\*|--|;|<!--)/.exec(entry.names[0]!) ?? [];
  // A first name of two characters may hold any punctuation, as in `*a|adm|`, so it is not taken for a comment.
  const isShortName = entry.names.length > 1 && entry.names[0]!.length === 2;
  if (mark && !isShortName)
    return report("error", `a line that starts with ${mark} is read as an entry's names; ${COMMENT_ADVICE}`);

  const warn = warningsTo(findings, text);
  for (const { kind, lineStart } of entry.backslashSlips) warn(BACKSLASH_SLIPS[kind], lineStart);
  checkCommentAbove(text, entry, warn);
  checkLines(text, entry, warn);
  checkNames(text, entry, report);
  const found = { description: entry, sourceIndex: scope.sourceIndex };
  const onSlip: SlipListener = (slip, message, offset, word = "") => {
    if (slip === "doubtful") report("warning", message, offset, "unportable");
    else report("error", message + causeOfUnreadable(word), offset);
  };
  const fields = entry.size > MAX_ENTRY_BYTES ? [] : entry.fields(onSlip);
  checkFields(fields, report);
  checkLastFlag(entry, fields, report);
  const parents = checkParents(found, fields, scope, report, findings.length < MOST_HINTS);
  if (parents.length < fields.filter(({ type }) => type === "parent").length) return;

  const whole = resolveIfComplete(scope.sources, found);
  if (whole) checkWhole(whole, fields, report);
  if (fields.length === 0 && /[ \t]/.test(entry.names[0]!))
    report("warning", `this line is read as the name of a terminal with no fields; ${COMMENT_ADVICE}`);

  // Warn of an entry that is too long for old C libraries, unless a parent is too long and gets the warning itself.
  const length = classicLength(whole);
  if (length <= CLASSIC_ENTRY_BYTES) return;
  if (parents.some((parent) => classicLength(resolveIfComplete(scope.sources, parent)) > CLASSIC_ENTRY_BYTES)) return;
  report(
    "warning",
    `${nameOf(entry)} is too long for old C libraries: ${length} bytes, and they hold ${CLASSIC_ENTRY_BYTES}`,
  );
}

function checkNames(text: TermcapText, entry: TextEntry, report: Report): void {
  const field = /(?:co|li)#\d+|\w\w=[\\^]|(?<=,\s*)(?:am|bs)\b/.exec(entry.names.at(-1)!)?.[0];
  if (field) report("warning", `a colon seems lost after the names, which now hold ${field}`);
  // Only names that people look up can clash, which leaves out descriptions and 4.3BSD's two-letter first names.
  const usable = entry.names.slice(hasShortFirstName(entry.names) ? 1 : 0).filter((name) => !name.includes(" "));
  for (const name of new Set(usable)) {
    const first = text.find(name);
    if (first && first.start !== entry.start) {
      report("warning", `duplicate name: ${quote(decodeText(name))} finds the entry at line ${first.place().line}`);
    }
  }
}

function checkLastFlag(entry: TextEntry, fields: readonly Field[], report: Report): void {
  const last = fields.at(-1);
  if (last?.type !== "flag" || last.offset! + last.code.length < entry.size) return;
  const message = `no colon follows the last flag, ${last.code}, so GNU termcap and tic lose it`;
  report("warning", message, last.offset, "unportable");
}

/** Reports each `tc=` that loops, is missing, or is found only outside the given files. Returns the parents found. */
function checkParents(child: Found, fields: readonly Field[], scope: Scope, report: Report, mayHint: boolean): Found[] {
  return fields.flatMap((field) => {
    if (field.type !== "parent") return [];
    const parent = findParent(scope.sources, child, field.name);
    const what = `tc=${quote(decodeText(field.name))}`;
    const namesItself = child.description.lists(field.name);
    if (!parent && namesItself) {
      report("error", `${what} is a loop: it names its own entry`, field.offset);
    } else if (!parent) {
      const near = mayHint ? nearName(field.name, scope.sources.slice(child.sourceIndex)) : undefined;
      const hint = near && !child.description.lists(near) ? `; did you mean tc=${decodeText(near)}?` : "";
      report("error", `${what} names a missing entry${hint}`, field.offset);
    } else if (parent.sourceIndex >= scope.givenCount && !namesItself) {
      report("warning", `${what} is missing from this file, and works only where the search goes on`, field.offset);
    }
    return parent ?? [];
  });
}

function resolveIfComplete(sources: readonly Source[], found: Found): CapabilitySet | undefined {
  try {
    return resolve(sources, found);
  } catch (error) {
    // A missing parent is reported at the entry that names it.
    if (termcapErrorOrRethrow(error).code === "TC_MISSING") return undefined;
    throw error;
  }
}

/** The entry's approximate length in an old C library, which replaces each `tc=` with that parent's fields. */
function classicLength(entry: CapabilitySet | undefined): number {
  const [own, ...parents] = entry?.included ?? [];
  const dropped = ({ names }: Description): number => `${names.join("|")}:tc=${names[0]}:`.length;
  return parents.reduce((sum, parent) => sum + parent.size - dropped(parent), own?.size ?? 0);
}
