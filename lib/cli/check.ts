// termcap check: finds mistakes in termcap files.
import { showPlace, visible } from "../core/base/errors";
import { TermcapText } from "../core/termcap/database";
import { checkText, type Finding, findingOf, type Scope } from "../inspect/check";
import { placesSearched } from "../tgetent/search";
import { TermcapFile } from "../tgetent/termcap-file";
import { EXIT, type Invocation, readInput, STDIN_LABEL, usageError } from "./invocation";
import { paint, print } from "./output";

/**
 * Checks each file and prints the findings. A `tc=` is looked for in its own file, then in the files named after that
 * one, as with `$TERMPATH`, and last in the databases that `tgetent` searches.
 */
export function check({ operands, file = [] }: Invocation): number {
  const paths = [...file, ...operands];
  if (paths.length === 0) throw usageError("check needs a file, or - for standard input");
  const files = paths.map((path) =>
    path === "-" ? new TermcapText(readInput(path), STDIN_LABEL) : new TermcapFile(path),
  );
  const sources = [...files, ...placesSearched({ ...process.env, TERMCAP: "" }).sources];
  let failed = false;
  files.forEach((source, sourceIndex) => {
    const findings = checkFile(source, { sources, sourceIndex, givenCount: files.length });
    print(findings.map(showFinding));
    failed ||= findings.some(({ severity }) => severity === "error");
  });
  return failed ? EXIT.no : EXIT.ok;
}

function checkFile(file: TermcapFile | TermcapText, scope: Scope): Finding[] {
  try {
    const text = file instanceof TermcapFile ? file.text() : file;
    return text ? checkText(text, { ...scope, isFile: file instanceof TermcapFile }) : [findingOf(file.fault())];
  } catch (error) {
    return [findingOf(error)];
  }
}

function showFinding({ file, line = 1, severity, message }: Finding): string {
  const label = paint(severity === "error" ? "red" : "yellow", severity);
  return `${visible(showPlace({ file, line }))}: ${label}: ${visible(message)}`;
}
