// From the text in the editor to a terminal.
import { toUtf8 } from "../../lib/core/base/bytes";
import type { CapabilitySet } from "../../lib/core/entry/capability-set";
import { resolve } from "../../lib/core/entry/resolve";
import { TermcapText } from "../../lib/core/termcap/database";
import { checkText, type Finding, findingOf } from "../../lib/inspect/check";
import { Simulator } from "../../lib/simulator/simulator";
import { builtIn } from "../../lib/tgetent/built-in";
import { builtInText } from "../../lib/host/on-demand";

export interface Terminal {
  readonly capabilities: CapabilitySet;
  readonly simulator: Simulator;
}

export interface Reading {
  readonly text: string;
  readonly findings: readonly Finding[];
  /** Undefined if the text gives no usable entry. */
  readonly terminal?: Terminal;
}

/** Each built-in entry as its sample file has it, by its first name. */
export const SAMPLES = new Map(
  builtInText()
    .split(/\n(?=\S)/)
    .map((text) => [text.split(/[|:]/)[0]!, text]),
);

/** The first entry counts. Its `tc=` may name a later one, or a built-in one. */
export function readEntry(text: string): Reading {
  const source = new TermcapText(toUtf8(text), "the entry");
  const sources = [source, builtIn];
  const findings = checkText(source, { sources, sourceIndex: 0, givenCount: sources.length });
  const description = source.first();
  if (!description) return { text, findings };
  try {
    const capabilities = resolve(sources, { description, sourceIndex: 0 });
    return { text, findings, terminal: { capabilities, simulator: new Simulator(capabilities) } };
  } catch (error) {
    return {
      text,
      findings: findings.some(({ severity }) => severity === "error") ? findings : [findingOf(error), ...findings],
    };
  }
}
