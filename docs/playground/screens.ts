// The screens that a string is tried on, and how two of them differ afterwards.
import { ACTIONS, type Effect, MODES } from "../../lib/simulator/effects";
import { type Cell, Screen } from "../../lib/simulator/screen";
import type { Terminal } from "./model";

export type Place = Pick<Screen, "line" | "column">;

const EFFECTS = new Map(Object.entries({ ...ACTIONS, ...MODES }));

/** For each string that ends a mode, the strings that start it. Ending a mode shows only if the mode was on. */
const STARTED_BY = new Map(Object.entries({ se: ["so"], ue: ["us"], me: ["so", "us"], ei: ["im"], SA: ["RA"], fs: ["ts"] })); // prettier-ignore

const MODE_NAMES = {
  standout: "standout",
  underline: "underlining",
  inserting: "insert mode",
  wraps: "wrapping",
  inStatusLine: "the status line",
} as const;

/** What a capability should do to the screen. Undefined if the model does not show its effect. */
export function meantEffect(code: string): Effect | undefined {
  return EFFECTS.get(code);
}

/** A screen with text on it, since erasing and inserting do not show on a blank one. */
export function busyScreen({ traits, capabilities }: Terminal, code: string, at: Place, margin = 12): Screen {
  const screen = new Screen(traits);
  screen.cells.forEach((row, line) => {
    const text = `line ${`${line}`.padEnd(3)}${"the quick brown fox jumps over the lazy dog ".repeat(12)}`;
    for (let column = 0; column < row.length - margin || column < Math.min(row.length, 8); column++) {
      row[column] = { char: text[column]!, standout: false, underline: false };
    }
  });
  screen.moveTo(at.line, at.column);
  for (const mode of STARTED_BY.get(code) ?? []) if (capabilities.stringField(mode)) MODES[mode]!.act(screen);
  return screen;
}

export function placeOf({ line, column }: Place): string {
  return `line ${line}, column ${column}`;
}

export function isSame(a: Cell, b: Cell): boolean {
  return a.char === b.char && a.standout === b.standout && a.underline === b.underline;
}

export function hasSameCells(a: Screen, b: Screen): boolean {
  return a.cells.every((row, y) => row.every((cell, x) => isSame(cell, b.cells[y]![x]!)));
}

/** What a string has done wrong, as the rest of a sentence about it. */
export function difference(got: Screen, wanted: Screen): string | undefined {
  for (const [mode, name] of Object.entries(MODE_NAMES) as [keyof typeof MODE_NAMES, string][]) {
    if (got[mode] !== wanted[mode]) return `leaves ${name} ${got[mode] ? "on" : "off"}`;
  }
  if (placeOf(got) !== placeOf(wanted)) return `leaves the cursor at ${placeOf(got)}, and not at ${placeOf(wanted)}`;
  if (!hasSameCells(got, wanted)) return "leaves the wrong text on the screen";
  const stopsOf = ({ tabStops }: Screen): string => [...tabStops].sort().join();
  return stopsOf(got) === stopsOf(wanted) ? undefined : "leaves the wrong tab stops";
}
