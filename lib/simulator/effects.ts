// What each capability does to a screen. If two capabilities have the same bytes, their order here sets the priority.
import type { Screen, Traits } from "./screen";

export interface Effect {
  readonly act: (screen: Screen, ...parameters: number[]) => void;
  /** Every list of parameters that is valid for the capability on a screen of this size. */
  readonly parameters?: (size: Traits) => number[][];
}

const range = (first: number, last: number): number[] => Array.from({ length: last - first + 1 }, (_, i) => first + i);
export const each = (first: number, last: number): number[][] => range(first, last).map((value) => [value]);
const pairs = (firsts: number[], seconds: number[]): number[][] => firsts.flatMap((a) => seconds.map((b) => [a, b]));

const lines = ({ rows }: Traits): number[][] => each(1, rows);
const cells = ({ columns }: Traits): number[][] => each(1, columns);
const places = ({ rows, columns }: Traits): number[][] => pairs(range(0, rows - 1), range(0, columns - 1));

/** The capabilities that move the cursor or edit the screen. If several have the same bytes, the first is obeyed. */
export const ACTIONS: Record<string, Effect> = {
  cl: {
    act: (s) => {
      s.moveTo(0, 0);
      s.eraseBelow();
    },
  },
  cm: { act: (s, line, column) => s.moveTo(line, column), parameters: places },
  ho: { act: (s) => s.moveTo(0, 0) },
  ll: { act: (s) => s.moveTo(Infinity, 0) },
  cr: { act: (s) => s.moveTo(s.line, 0) },
  do: { act: (s) => s.down(1) },
  up: { act: (s) => s.down(-1) },
  nw: { act: (s) => s.newLine() },
  // A terminal that cannot scroll backwards gives `sr` the bytes of `al`, which inserts a line. The first listed is
  // obeyed, so `al` comes before `sr`.
  al: { act: (s) => s.deleteLines(-1) },
  dl: { act: (s) => s.deleteLines(1) },
  sf: { act: (s) => s.index(1) },
  sr: { act: (s) => s.index(-1) },
  nl: { act: (s) => s.index(1) },
  le: { act: (s) => s.left() },
  bc: { act: (s) => s.left() },
  nd: { act: (s) => s.right(1) },
  ta: { act: (s) => s.tab(1) },
  bt: { act: (s) => s.tab(-1) },
  ch: { act: (s, column) => s.moveTo(s.line, column), parameters: ({ columns }) => each(0, columns - 1) },
  cv: { act: (s, line) => s.moveTo(line, s.column), parameters: ({ rows }) => each(0, rows - 1) },
  DO: { act: (s, count) => s.down(count), parameters: lines },
  UP: { act: (s, count) => s.down(-count), parameters: lines },
  RI: { act: (s, count) => s.right(count), parameters: cells },
  LE: { act: (s, count) => s.right(-count), parameters: cells },
  sc: { act: (s) => s.save() },
  rc: { act: (s) => s.restore() },
  cd: { act: (s) => s.eraseBelow() },
  ce: { act: (s) => s.erase(s.column) },
  cb: { act: (s) => s.erase(0, s.column + 1) },
  ec: { act: (s, count) => s.erase(s.column, s.column + count), parameters: cells },
  AL: { act: (s, count) => s.deleteLines(-count), parameters: lines },
  DL: { act: (s, count) => s.deleteLines(count), parameters: lines },
  ic: { act: (s) => s.insertCells(1) },
  dc: { act: (s) => s.deleteCells(1) },
  IC: { act: (s, count) => s.insertCells(count), parameters: cells },
  DC: { act: (s, count) => s.deleteCells(count), parameters: cells },
  SF: { act: (s, count) => s.scroll(count), parameters: lines },
  SR: { act: (s, count) => s.scroll(-count), parameters: lines },
  cs: {
    act: (s, top, bottom) => s.setRegion(top, bottom),
    parameters: ({ rows }) => range(0, rows - 1).flatMap((top) => pairs([top], range(top, rows - 1))),
  },
  rp: {
    act: (s, byte, count) => range(1, count).forEach(() => s.print(String.fromCharCode(byte))),
    parameters: ({ columns }) => pairs(range(0x20, 0x7e), range(2, columns)),
  },
  st: { act: (s) => s.tabStops.add(s.column) },
  ct: { act: (s) => s.tabStops.clear() },
};

/**
 * The capabilities that switch a mode. If several have the same bytes, all are obeyed: `\E[m` may be `se`, `ue` and
 * `me` at once.
 */
export const MODES: Record<string, Effect> = {
  me: { act: (s) => (s.standout = s.underline = false) },
  se: { act: (s) => (s.standout = false) },
  ue: { act: (s) => (s.underline = false) },
  so: { act: (s) => (s.standout = true) },
  mr: { act: (s) => (s.standout = true) },
  us: { act: (s) => (s.underline = true) },
  ei: { act: (s) => (s.inserting = false) },
  im: { act: (s) => (s.inserting = true) },
  SA: { act: (s) => (s.wraps = true) },
  RA: { act: (s) => (s.wraps = false) },
  ts: { act: (s) => (s.inStatusLine = true), parameters: ({ columns }) => each(0, columns - 1) },
  fs: { act: (s) => (s.inStatusLine = false) },
};

/**
 * The effect of `sa`, which sets nine attributes at once. If a terminal lacks an attribute, several parameter lists
 * give the same bytes. The first of them is the one that is recognised, and it has that attribute off.
 */
export const ALL_ATTRIBUTES: Effect = {
  act(screen, standout, underline, reverse) {
    screen.standout = Boolean(standout || reverse);
    screen.underline = Boolean(underline);
  },
  parameters: () => range(0, 511).map((bits) => range(0, 8).map((bit) => (bits >> bit) & 1)),
};
