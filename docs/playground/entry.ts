// The two things that the playground keeps apart: a terminal, and what a program believes about it.
import { toUtf8 } from "../../lib/core/base/bytes";
import type { CapabilitySet } from "../../lib/core/entry/capability-set";
import { resolve } from "../../lib/core/entry/resolve";
import { TermcapText } from "../../lib/core/termcap/database";
import { builtInText } from "../../lib/host/on-demand";
import { checkText, type Finding, findingOf } from "../../lib/inspect/check";
import { Simulator } from "../../lib/simulator/simulator";
import { builtIn } from "../../lib/tgetent/built-in";
import { KIOSK } from "./kiosk.generated";

/** A model that obeys the terminal's true entry, whatever is in the editor. */
export interface Terminal {
  readonly capabilities: CapabilitySet;
  readonly simulator: Simulator;
}

export interface Reading {
  readonly text: string;
  readonly findings: readonly Finding[];
  /** Undefined if the text gives no usable entry. */
  readonly capabilities?: CapabilitySet;
}

/** The true entry of each terminal, by its first name: the built-in ones, and lesson 6's ticket machine. */
export const SAMPLES = new Map(
  [...builtInText().split(/\n(?=\S)/), KIOSK].map((text) => [text.split(/[|:]/)[0]!, text]),
);

/** The first entry counts. Its `tc=` may name a later one, or a built-in one. */
export function readEntry(text: string): Reading {
  const source = new TermcapText(toUtf8(text), "the entry");
  const sources = [source, builtIn];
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
  const names = new TermcapText(toUtf8(text), "the entry").first()?.names ?? [];
  return names.map((name) => (SAMPLES.has(name) ? name : builtIn.find(name)?.names[0])).find(Boolean);
}

let latest: { text: string; terminal: Terminal } | undefined;

/** The terminal that `text` truly describes. Throws a `TermcapError` for a screen that is too large. */
export function terminalOf(text: string): Terminal {
  if (latest?.text === text) return latest.terminal;
  const capabilities = readEntry(text).capabilities!;
  latest = { text, terminal: { capabilities, simulator: new Simulator(capabilities) } };
  return latest.terminal;
}
