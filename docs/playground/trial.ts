// Sends one string as the program would, from the entry that it believes, to a terminal that obeys its own.
import { toUtf8 } from "../../lib/core/base/bytes";
import type { StringField } from "../../lib/core/base/description";
import type { CapabilitySet } from "../../lib/core/entry/capability-set";
import { ownCorrections } from "../../lib/core/entry/sending";
import { splitAfter } from "../../lib/core/tputs/delays";
import { lineSpeed } from "../../lib/core/tputs/speeds";
import { padByte, padded } from "../../lib/core/tputs/tputs";
import { programOf, termcapTemplate, traceCodes, tracePadding } from "../../lib/inspect/trace";
import { ACTIONS, MODES } from "../../lib/simulator/effects";
import { Screen } from "../../lib/simulator/screen";
import type { Event } from "../../lib/simulator/simulator";
import { Troubles } from "../../lib/simulator/troubles";
import type { Terminal } from "./entry";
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
  /** With padding, and the text after it. */
  readonly sent: string;
  /** The string as the program's entry has it, and as the terminal's own does, if it does. Neither is padded. */
  readonly command: string;
  readonly trueCommand: string | undefined;
  readonly before: Screen;
  readonly wanted: Screen;
  /** What the first `count` bytes come to. */
  play(count: number): Outcome;
}

/** A string that ends a mode shows only if the mode was on. */
const STARTED_BY: Record<string, readonly string[] | undefined> = {
  se: ["so"],
  ue: ["us"],
  me: ["so", "us"],
  ei: ["im"],
};

/** Throws a `TermcapError` for a string that cannot be sent. */
export function tryOut(
  { capabilities: truth, simulator }: Terminal,
  believed: CapabilitySet,
  field: StringField,
  state: State,
): Trial {
  const { code } = field;
  const affcnt = simulator.linesAffected(code, state.line);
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
  const { trace, stretches, bare } = expand(believed, field, state.corrections);
  const sent = padded(stretches, state.padding ? speed : undefined, padByte(believed.string("pc"))) + text;
  const trueField = truth.stringField(code);
  const trueCommand = trueField && expand(truth, trueField, true).bare;

  function start(): Screen {
    const screen = new Screen(simulator.traits);
    if (code === "cm") return screen;
    fill(screen);
    screen.moveTo(state.line, state.column);
    for (const mode of STARTED_BY[code] ?? []) if (truth.stringField(mode)) MODES[mode]!.act(screen);
    return screen;
  }
  /** What the terminal's own string does on a perfect line. If it has none, what the capability is meant to do. */
  function wanted(): Screen {
    const screen = start();
    const isByHand = code === "cm" || trueCommand === undefined;
    const numbers = parameters.map((parameter) => Math.min(Math.max(Number(parameter) || 0, 0), 999));
    if (isByHand) new Map(Object.entries({ ...ACTIONS, ...MODES })).get(code)?.act(screen, ...numbers, 0, 0);
    return simulator.show((isByHand ? "" : trueCommand) + text, {}, undefined, screen);
  }

  return {
    table: trace?.table ?? [],
    notes: [
      ...(trace?.corrections ?? []),
      ...tracePadding(stretches, affcnt, speed).map((sum) => (state.padding ? sum : `left out: ${sum}`)),
    ],
    takesParameters: trace !== undefined && code !== "cm",
    sent,
    command: bare,
    trueCommand,
    before: start(),
    wanted: wanted(),
    play(count) {
      const events: Event[] = [];
      const troubles = new Troubles(sent, "the terminal's true entry");
      const note = (event: Event): void => (events.push(event), troubles.note(event));
      const screen = simulator.show(sent.slice(0, count), { cooked: state.cooked, speed }, note, start());
      return { screen, events, troubles: troubles.reports() };
    },
  };
}

function readParameters(typed: string): (number | string)[] {
  const words = typed.split(/[\s,]+/).filter(Boolean);
  return words.map((word) => (/^-?\d{1,9}$/.test(word) ? Number(word) : toUtf8(word)));
}

/** Erasing and inserting show only on a screen that has something on it. */
function fill({ cells }: Screen): void {
  cells.forEach((row, line) => {
    const text = `line ${`${line}`.padEnd(3)}${"the quick brown fox jumps over the lazy dog ".repeat(12)}`;
    for (let column = 0; column < row.length - 12 || column < Math.min(row.length, 8); column++) {
      row[column] = { char: text[column]!, standout: false, underline: false };
    }
  });
}
