// Sends the chosen string twice: as the switches say, and as a careful program would on a perfect line.
import { toUtf8 } from "../../lib/core/base/bytes";
import type { StringField } from "../../lib/core/base/description";
import { ownCorrections } from "../../lib/core/entry/sending";
import { splitAfter } from "../../lib/core/tputs/delays";
import { lineSpeed } from "../../lib/core/tputs/speeds";
import { padByte, padded } from "../../lib/core/tputs/tputs";
import { programOf, termcapTemplate, traceCodes, tracePadding } from "../../lib/inspect/trace";
import { Screen } from "../../lib/simulator/screen";
import type { Event } from "../../lib/simulator/simulator";
import { Troubles } from "../../lib/simulator/troubles";
import type { Terminal } from "./entry";
import type { State } from "./state";

export interface Trial {
  /** The `%` steps under a heading row, or nothing. */
  readonly table: readonly string[][];
  readonly notes: readonly string[];
  readonly takesParameters: boolean;
  readonly sent: string;
  readonly before: Screen;
  readonly wanted: Screen;
  /** What the first `count` bytes come to. */
  play(count: number): { screen: Screen; events: Event[]; troubles: string[] };
}

/** Throws a `TermcapError` for a string that cannot be sent. */
export function tryOut({ capabilities, simulator }: Terminal, field: StringField, state: State): Trial {
  const template = termcapTemplate(field);
  const isMove = field.code === "cm";
  const program = programOf(template, false);
  const words = state.parameters
    .split(/[\s,]+/)
    .filter(Boolean)
    .slice(0, program?.arity);
  const given = words.map((word) => (/^-?\d{1,9}$/.test(word) ? Number(word) : toUtf8(word)));
  const trace = (corrects: boolean) =>
    program &&
    traceCodes(
      template,
      isMove ? [state.line, state.column] : given,
      corrects ? ownCorrections(capabilities) : undefined,
    );

  const affcnt = simulator.linesAffected(field.code, state.line);
  const speed = lineSpeed(state.speed);
  const pad = padByte(capabilities.string("pc"));
  const stretchesOf = (text = template.format) => splitAfter(template.leading, text, affcnt);
  const chosen = trace(state.corrections);
  const stretches = stretchesOf(chosen?.text);
  const sent = padded(stretches, state.padding ? speed : undefined, pad) + toUtf8(state.text);
  const sums = tracePadding(stretches, affcnt, speed);

  const start = (): Screen => (isMove ? new Screen(simulator.traits) : filled(new Screen(simulator.traits), state));
  return {
    table: chosen?.table ?? [],
    notes: [...(chosen?.corrections ?? []), ...sums.map((sum) => (state.padding ? sum : `left out: ${sum}`))],
    takesParameters: program !== undefined && !isMove,
    sent,
    before: start(),
    wanted: isMove
      ? simulator.show(toUtf8(state.text), {}, undefined, at(start(), state))
      : simulator.show(
          padded(stretchesOf(trace(true)?.text), undefined, pad) + toUtf8(state.text),
          {},
          undefined,
          start(),
        ),
    play(count) {
      const events: Event[] = [];
      const troubles = new Troubles(sent);
      const note = (event: Event): void => (events.push(event), troubles.note(event));
      const screen = simulator.show(sent.slice(0, count), { cooked: state.cooked, speed }, note, start());
      return { screen, events, troubles: troubles.reports() };
    },
  };
}

/** Erasing and inserting show only on a screen that has something on it. */
function filled(screen: Screen, state: State): Screen {
  screen.cells.forEach((row, line) => {
    const text = `line ${`${line}`.padEnd(3)}${"the quick brown fox jumps over the lazy dog ".repeat(12)}`;
    for (let column = 0; column < row.length - 12 || column < Math.min(row.length, 8); column++) {
      row[column] = { char: text[column]!, standout: false, underline: false };
    }
  });
  return at(screen, state);
}

function at(screen: Screen, { line, column }: State): Screen {
  screen.moveTo(line, column);
  return screen;
}
