// Sends one string as the program would, from the entry that it believes, to a terminal that obeys its own.
import { toUtf8 } from "../../lib/core/base/bytes";
import type { StringField } from "../../lib/core/base/description";
import type { CapabilitySet } from "../../lib/core/entry/capability-set";
import { ownCorrections } from "../../lib/core/entry/sending";
import { splitAfter } from "../../lib/core/tputs/delays";
import { lineSpeed } from "../../lib/core/tputs/speeds";
import { padByte, padded } from "../../lib/core/tputs/tputs";
import { programOf, termcapTemplate, traceCodes, tracePadding } from "../../lib/inspect/trace";
import { Screen } from "../../lib/simulator/screen";
import type { Event } from "../../lib/simulator/simulator";
import { Troubles } from "../../lib/simulator/troubles";
import type { Terminal } from "./model";
import { busyScreen, meantEffect } from "./screens";
import type { State } from "./state";

export interface Outcome {
  readonly screen: Screen;
  readonly events: readonly Event[];
  readonly troubles: readonly string[];
}

export interface Trial {
  /** The `%` steps under a heading row, or nothing. */
  readonly table: readonly string[][];
  readonly notes: readonly string[];
  readonly takesParameters: boolean;
  /** All the bytes that go out: the string, its padding, and the text that is printed after it. */
  readonly sent: string;
  readonly before: Screen;
  readonly wanted: Screen;
  /** Sends the first `count` bytes to a fresh copy of the screen. */
  play(count: number): Outcome;
}

const PACED = "this terminal makes the sender wait (xo), so it loses nothing without padding";

/** `standard` is the entry whose string shows what should happen. Throws a `TermcapError` for a bad string. */
export function tryOut(
  terminal: Terminal,
  believed: CapabilitySet,
  standard: CapabilitySet,
  field: StringField,
  state: State,
): Trial {
  const { code } = field;
  const affcnt = terminal.simulator.linesAffected(code, state.line);
  const speed = lineSpeed(state.speed);
  const text = toUtf8(state.text);
  const parameters = code === "cm" ? [state.line, state.column] : readParameters(state.parameters);

  function expand(entry: CapabilitySet, string: StringField, corrects: boolean) {
    const template = termcapTemplate(string);
    const program = programOf(template, false);
    const given = parameters.slice(0, program?.arity);
    const trace = program && traceCodes(template, given, corrects ? ownCorrections(entry) : undefined);
    const stretches = splitAfter(template.leading, trace?.text ?? template.format, affcnt);
    return { trace, stretches, bare: padded(stretches, undefined, "") };
  }
  const { trace, stretches } = expand(believed, field, state.corrections);
  const sent = padded(stretches, state.padding ? speed : undefined, padByte(believed.string("pc"))) + text;

  const start = (): Screen => (code === "cm" ? new Screen(terminal.traits) : busyScreen(terminal, code, state));
  /** What the standard's string does on a perfect wire. If it has none, what the capability is meant to do. */
  function wanted(): Screen {
    const screen = start();
    const string = code === "cm" ? undefined : standard.stringField(code);
    const numbers = parameters.map((parameter) => Math.min(Math.max(Number(parameter) || 0, 0), 999));
    if (!string) meantEffect(code)?.act(screen, ...numbers, 0, 0);
    terminal.receive((string ? expand(standard, string, true).bare : "") + text, screen);
    return screen;
  }

  return {
    table: trace?.table ?? [],
    notes: [
      ...(trace?.corrections ?? []),
      ...tracePadding(stretches, affcnt, speed).map((sum) => (state.padding ? sum : `left out: ${sum}`)),
      ...(terminal.capabilities.flag("xo") && stretches.some(({ tenths }) => tenths > 0) ? [PACED] : []),
    ],
    takesParameters: trace !== undefined && code !== "cm",
    sent,
    before: start(),
    wanted: wanted(),
    play(count) {
      const screen = start();
      const events = terminal.receive(sent.slice(0, count), screen, { cooked: state.cooked, speed });
      const troubles = new Troubles(sent, "the terminal's true entry");
      for (const event of events) troubles.note(event);
      return { screen, events, troubles: troubles.reports() };
    },
  };
}

function readParameters(typed: string): (number | string)[] {
  const words = typed.split(/[\s,]+/).filter(Boolean);
  return words.map((word) => (/^-?\d{1,9}$/.test(word) ? Number(word) : toUtf8(word)));
}
