// Keeps bytes that the tty driver would tamper with out of binary cursor addresses.
import { wrongArgument } from "../base/errors";
import { withoutLeadingDelay } from "../tputs/delays";
import type { Expansion, Runnable, StaticVariables } from "./program";

/** What moves the cursor back one cell. */
export interface Corrections {
  /** One column left. Without it, a backspace. */
  readonly BC?: string | null | undefined;
  /** One line up. Without it, the line is never changed. */
  readonly UP?: string | null | undefined;
}

/** The cell to aim at in place of the one that was asked for, and the way back from it. */
export interface Detour {
  readonly line: number;
  readonly column: number;
  readonly expansion: Expansion;
  readonly moves: readonly { readonly name: "BC" | "UP"; readonly text: string; readonly times: number }[];
}

/** How many cells on still count as nearby. */
const FARTHEST = 8;

/** Bytes that a tty driver may drop or rewrite, so none may carry a coordinate: ^@, ^D, ^H, \n and \r. */
export function isUnsafe(byte: number): boolean {
  return byte === 0x00 || byte === 0x04 || byte === 0x08 || byte === 0x0a || byte === 0x0d;
}

export function countUnsafe({ rawBytes }: Expansion): number {
  let count = 0;
  for (let i = 0; i < rawBytes.length; i++) if (isUnsafe(rawBytes[i]!)) count++;
  return count;
}

/** In place of `direct`, which has an unsafe byte: the address of a cell nearby, and the way back from there. */
export function corrected(
  program: Runnable,
  direct: Expansion,
  line: number,
  column: number,
  corrections: Corrections,
  statics?: StaticVariables,
): string {
  // A trial must not change the variables.
  const trial = (y: number, x: number): Expansion => program.run([y, x], statics?.length ? [...statics] : undefined);
  return detourText(findDetour(trial, direct, line, column, corrections));
}

export function detourText({ expansion, moves }: Detour): string {
  let { text } = expansion;
  for (const move of moves) for (let i = 0; i < move.times; i++) text += move.text;
  return text;
}

/**
 * Tries the cells after the wanted one, and keeps each step that leaves fewer unsafe bytes. Trying works for every
 * encoding in both syntaxes, where adding one to the byte would send a `%D` or `%n` terminal somewhere else.
 */
export function findDetour(
  expand: (line: number, column: number) => Expansion,
  direct: Expansion,
  line: number,
  column: number,
  corrections: Corrections,
): Detour {
  const left = moveText("BC", corrections.BC) ?? "\b";
  const up = moveText("UP", corrections.UP);
  const columnMove = { name: "BC" as const, text: left, times: 0, position: 0 };
  const lineMove = { name: "UP" as const, text: up ?? "", times: 0, position: 0 };

  let best = direct;
  let unsafe = countUnsafe(direct);
  for (let steps = 1; steps <= FARTHEST && unsafe > 0; steps++) {
    for (const move of [columnMove, lineMove]) {
      // An empty string would not bring the cursor back.
      if (move.text === "") continue;
      const trial =
        move === columnMove
          ? expand(line + lineMove.times, column + steps)
          : expand(line + steps, column + columnMove.times);
      const remaining = countUnsafe(trial);
      if (remaining >= unsafe) continue;
      unsafe = remaining;
      move.times = steps;
      move.position = firstDifference(best.rawBytes, trial.rawBytes);
      best = trial;
    }
  }
  const moves = lineMove.position < columnMove.position ? [lineMove, columnMove] : [columnMove, lineMove];
  return { line: line + lineMove.times, column: column + columnMove.times, expansion: best, moves };
}

/** A delay in the middle of the result would be sent as digits, so it comes off. */
function moveText(name: string, value: unknown): string | undefined {
  if (value === null || value === undefined) return undefined;
  if (typeof value !== "string") throw wrongArgument(name, "a string or null", value);
  return withoutLeadingDelay(value);
}

function firstDifference(bytes: readonly number[], others: readonly number[]): number {
  return bytes.findIndex((byte, i) => byte !== others[i]);
}
