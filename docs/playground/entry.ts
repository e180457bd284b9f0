// The two things that the playground keeps apart: a terminal, and what a program believes about it.
import { toUtf8 } from "../../lib/core/base/bytes";
import type { Description } from "../../lib/core/base/description";
import type { CapabilitySet } from "../../lib/core/entry/capability-set";
import { resolve } from "../../lib/core/entry/resolve";
import { TermcapText } from "../../lib/core/termcap/database";
import { normalizeText } from "../../lib/core/termcap/encodings";
import { ENTRIES } from "../../lib/tgetent/built-in-entries.generated";
import { checkText, type Finding, findingOf } from "../../lib/inspect/check";
import { builtIn } from "../../lib/tgetent/built-in";
import { KIOSK } from "./kiosk.generated";
import { Terminal } from "./model";

/** One of the entries in the editor. */
export interface EditedEntry {
  readonly names: readonly string[];
  readonly line: number;
  /** The page's terminals for which a search of the editor's text finds this entry. */
  readonly terminals: readonly string[];
  /** Whether the `tc=` of another entry in the editor leads to this one. */
  readonly isParent: boolean;
  /** Undefined if the entry cannot be loaded. */
  readonly capabilities: CapabilitySet | undefined;
}

/** The editor's text, with its entries and what `termcap check` finds in it. */
export interface Reading {
  readonly text: string;
  readonly findings: readonly Finding[];
  readonly entries: readonly EditedEntry[];
}

const EDITOR_LABEL = "the entry";

/** The later model of lesson 6's ticket machine. This is the exercise's answer, so no `tc=` may reach it. */
const KIOSK8 = "kiosk8|the tall model:\\\n\t:li#8:so@:se@:tc=kiosk:";

/** The true entry of each terminal, by its first name. */
export const SAMPLES = new Map(
  [...ENTRIES.split(/\n(?=\S)/), KIOSK, KIOSK8].map((text) => [text.split(/[|:]/)[0]!, text]),
);

/** What the terminal menu first shows. For kiosk8 it is the exercise's starting text, and for the rest the true entry. */
export function startingText(terminal: string): string {
  return terminal === "kiosk8" ? `${KIOSK8.split(":")[0]}:` : "";
}

/** Whether lesson 6 asks the student to describe this terminal. No database has an entry for one of those. */
export function isTicketMachine(terminal: string): boolean {
  return !builtIn.find(terminal);
}

export function readEntries(text: string): Reading {
  // A link's text may have CRs. The editor shows them as newlines, so they must not count as a slip.
  const editor = new TermcapText(normalizeText(toUtf8(text)), EDITOR_LABEL);
  // The exercise builds on the true kiosk, but a student's own kiosk must not inherit from the answer.
  const sources = editor.find("kiosk") ? [editor, builtIn] : [editor, new TermcapText(KIOSK, "kiosk.termcap"), builtIn];
  const findings = checkText(editor, { sources, sourceIndex: 0, givenCount: sources.length });

  const loaded = [...editor.all()].map((description) => {
    try {
      return { description, capabilities: resolve(sources, { description, sourceIndex: 0 }) };
    } catch (error) {
      if (!findings.some(({ severity }) => severity === "error")) findings.unshift(findingOf(error));
      return { description, capabilities: undefined };
    }
  });
  const parentLines = new Set(loaded.flatMap(({ capabilities }) => capabilities?.included.slice(1).map(lineInEditor)));
  const entries = loaded.map(({ description, capabilities }) => {
    const { names } = description;
    const line = lineInEditor(description)!;
    const terminals = terminalsCalled(names.filter((name) => editor.find(name)?.start === description.start));
    return { names, line, terminals, isParent: parentLines.has(line), capabilities };
  });
  return { text, findings, entries };
}

/** Undefined for a parent from outside the editor. */
function lineInEditor(description: Description): number | undefined {
  const { file, line } = description.place();
  return file === EDITOR_LABEL ? line : undefined;
}

/** The page's terminals that have any of these names, even as an alias. */
export function terminalsCalled(names: readonly string[]): string[] {
  return [...new Set(names.flatMap((name) => (SAMPLES.has(name) ? name : (builtIn.find(name)?.names[0] ?? []))))];
}

/** The entry that drives a terminal: the one with its name, or else the first that is not another's parent. */
export function entryFor({ entries }: Reading, terminal = ""): EditedEntry | undefined {
  return entries.find(({ terminals }) => terminals.includes(terminal)) ?? entries.find(({ isParent }) => !isParent);
}

/** The page's terminals that the entry in `text` is named after or inherits from, nearest first. */
export function lineageOf(text: string): string[] {
  const entry = entryFor(readEntries(text));
  const parents = entry?.capabilities?.included.slice(1) ?? [];
  return [...(entry?.terminals ?? []), ...parents.flatMap(({ names }) => terminalsCalled(names))];
}

/**
 * The terminal to show after an edit. An entry that is named after a relative of the chosen terminal, as kiosk8 is of
 * kiosk, is meant for that relative, unless it is only there as another entry's parent.
 */
export function terminalMeantBy(text: string, chosen: string): string {
  const named = readEntries(text).entries.flatMap(({ terminals, isParent }) => (isParent ? [] : terminals));
  if (named.includes(chosen)) return chosen;
  const eldest = (name: string): string | undefined => lineageOf(SAMPLES.get(name)!).at(-1);
  return named.find((name) => eldest(name) === eldest(chosen)) ?? chosen;
}

const terminals = new Map<string, Terminal>();

/** The model of one of the page's terminals, built when it is first needed. */
export function terminalOf(name: string): Terminal {
  if (!terminals.has(name)) terminals.set(name, new Terminal(entryFor(readEntries(SAMPLES.get(name)!))!.capabilities!));
  return terminals.get(name)!;
}
