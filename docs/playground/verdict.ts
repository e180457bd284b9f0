// Says whether the terminal did what the program meant. Where the model cannot tell, it says that.
import type { CapabilitySet } from "../../lib/core/entry/capability-set";
import { ownCorrections } from "../../lib/core/entry/sending";
import { expandMotion } from "../../lib/core/tgoto/tgoto";
import { withoutDelays, withoutLeadingDelay } from "../../lib/core/tputs/delays";
import { quoted } from "../../lib/inspect/display";
import { type Cell, Screen } from "../../lib/simulator/screen";
import type { Terminal } from "./entry";
import type { State } from "./state";
import type { Outcome, Trial } from "./trial";

export interface Verdict {
  readonly kind: "right" | "wrong" | "";
  readonly heading: string;
  readonly text: string;
}

// An ANSI terminal obeys more sequences than its entry lists, and the model knows only those. These may be among them.
const WELL_FORMED = /^\x1b(?:\[[\d;?]*[@-~]|[78DEHMc=>]|[()].)$/;
const OTHER_ADDRESS = /^\x1b\[[\d;]*[fdG`]$/;

export const wrong = (text: string, heading = "Wrong."): Verdict => ({ kind: "wrong", heading, text });
export const undecided = (text: string): Verdict => ({ kind: "", heading: "No verdict.", text });

export function isSame(a: Cell, b: Cell): boolean {
  return a.char === b.char && a.standout === b.standout && a.underline === b.underline;
}

export function placeOf({ line, column }: Pick<Screen, "line" | "column">): string {
  return `line ${line}, column ${column}`;
}

export function judge(
  terminal: Terminal,
  believed: CapabilitySet,
  trial: Trial,
  outcome: Outcome,
  state: State,
): Verdict {
  const { wanted, sent, command, trueCommand } = trial;
  const { screen, events, troubles } = outcome;
  const samePlace = placeOf(screen) === placeOf(wanted);
  const looksRight =
    samePlace && screen.cells.every((row, y) => row.every((cell, x) => isSame(cell, wanted.cells[y]![x]!)));
  const isOwn = command === trueCommand;
  const mapped = state.cooked && sent.includes("\n") ? ["the cooked driver put a return before the newline"] : [];
  const causes = [...mapped, ...troubles].map((cause) => ` ${cause[0]!.toUpperCase()}${cause.slice(1)}.`).join("");
  const cursor = `The cursor ends at ${placeOf(screen)}${samePlace ? "" : `, and should at ${placeOf(wanted)}`}.`;
  const met = (...kinds: string[]): boolean => events.some(({ kind }) => kinds.includes(kind));

  const skipped = events.flatMap(({ kind, offset, end }) => (kind === "skipped" ? sent.slice(offset, end) : []));
  const plausible = state.cap === "cm" ? OTHER_ADDRESS : WELL_FORMED;
  if (!isOwn && skipped.length > 0 && skipped.every((sequence) => plausible.test(sequence))) {
    return undecided(`A real ${state.terminal} may know more than this model does.${causes}`);
  }
  if (!looksRight) return wrong((samePlace ? "The marked cells are not as they should be." : cursor) + causes);
  if (!isOwn && met("unknown", "skipped", "cut short")) return wrong(`The terminal did not understand it.${causes}`);

  const stray = state.cap === "cm" ? strayMove(terminal, believed) : undefined;
  if (stray) return wrong(`This cell happens to work, but ${stray}.`);
  const wasObeyed = events.some(({ kind, meaning }) => kind === "command" && meaning?.template.code === state.cap);
  if (isOwn || wasObeyed) return { kind: "right", heading: "Right.", text: cursor };
  const own = trueCommand === undefined ? `has no ${state.cap}` : `has ${quoted(trueCommand)}`;
  return undecided(`The screen shows no harm here, but the terminal's true entry ${own}.`);
}

/** An address must be right for every cell, and not just for the chosen one. */
function strayMove({ capabilities: truth, simulator }: Terminal, believed: CapabilitySet): string | undefined {
  const screen = new Screen(simulator.traits);
  const { rows, columns } = simulator.traits;
  // The edges and a diagonal have every line and every column, each beside several of the other.
  for (let step = 0; step < Math.max(rows, columns); step++) {
    const [y, x] = [step % rows, step % columns];
    for (const [line, column] of [
      [y, x],
      [0, x],
      [y, 0],
      [rows - 1, x],
      [y, columns - 1],
    ] as const) {
      const [ours, theirs] = [believed, truth].map((entry) =>
        withoutDelays(withoutLeadingDelay(expandMotion(entry.string("cm"), column, line, ownCorrections(entry)))),
      );
      if (ours === theirs) continue;
      screen.moveTo(0, 0);
      simulator.show(ours!, {}, undefined, screen);
      if (placeOf(screen) !== placeOf({ line, column }))
        return `a move to ${placeOf({ line, column })} ends at ${placeOf(screen)}`;
    }
  }
  return undefined;
}
