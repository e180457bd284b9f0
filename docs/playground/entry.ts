// The two things that the playground keeps apart: a terminal, and what a program believes about it.
import { toUtf8 } from "../../lib/core/base/bytes";
import type { CapabilitySet } from "../../lib/core/entry/capability-set";
import { resolve } from "../../lib/core/entry/resolve";
import { TermcapText } from "../../lib/core/termcap/database";
import { ENTRIES } from "../../lib/tgetent/built-in-entries.generated";
import { checkText, type Finding, findingOf } from "../../lib/inspect/check";
import { builtIn } from "../../lib/tgetent/built-in";
import { KIOSK } from "./kiosk.generated";
import { Terminal } from "./model";

export interface Reading {
  readonly text: string;
  readonly findings: readonly Finding[];
  /** Undefined if the text gives no usable entry. */
  readonly capabilities?: CapabilitySet;
}

/** Lesson 6's ticket machine, and the later model of its exercise. */
const KIOSKS = `${KIOSK}\nkiosk8|the tall model:\\\n\t:li#8:so@:se@:tc=kiosk:`;
const PARENTS = [new TermcapText(KIOSKS, "the ticket machines"), builtIn];

/** The true entry of each terminal, by its first name. */
export const SAMPLES = new Map(`${ENTRIES}\n${KIOSKS}`.split(/\n(?=\S)/).map((text) => [text.split(/[|:]/)[0]!, text]));

/** The first entry counts. Its `tc=` may name a later one, or one of the samples. */
export function readEntry(text: string): Reading {
  const source = new TermcapText(toUtf8(text), "the entry");
  const sources = [source, ...PARENTS];
  const findings = checkText(source, { sources, sourceIndex: 0, givenCount: sources.length });
  const description = source.first();
  if (!description) return { text, findings };
  try {
    return { text, findings, capabilities: resolve(sources, { description, sourceIndex: 0 }) };
  } catch (error) {
    return {
      text,
      findings: findings.some(({ severity }) => severity === "error") ? findings : [findingOf(error), ...findings],
    };
  }
}

/** The terminal that the entry in `text` says that it describes, if that is one of ours. */
export function terminalNamedIn(text: string): string | undefined {
  return terminalCalled(new TermcapText(toUtf8(text), "the entry").first()?.names ?? []);
}

/** The terminals of ours that the entry is named after or inherits from, nearest first. */
export function lineageOf(text: string): string[] {
  const included = readEntry(text).capabilities?.included ?? [];
  return [terminalNamedIn(text), ...included.map(({ names }) => terminalCalled(names))].flatMap((name) => name ?? []);
}

function terminalCalled(names: readonly string[]): string | undefined {
  return names.map((name) => (SAMPLES.has(name) ? name : builtIn.find(name)?.names[0])).find(Boolean);
}

/** An edit that is named after another model of the chosen terminal, as kiosk8 is of kiosk, is meant for that one. */
export function terminalMeantBy(text: string, chosen: string): string {
  const named = terminalNamedIn(text) ?? chosen;
  const eldest = (name: string): string | undefined => lineageOf(SAMPLES.get(name)!).at(-1);
  return named !== chosen && eldest(named) === eldest(chosen) ? named : chosen;
}

const terminals = new Map<string, Terminal>();

export function terminalOf(name: string): Terminal {
  if (!terminals.has(name)) terminals.set(name, new Terminal(readEntry(SAMPLES.get(name)!).capabilities!));
  return terminals.get(name)!;
}
