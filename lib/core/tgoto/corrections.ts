// Keeps bytes that the tty driver would tamper with out of binary cursor addresses.
import { wrongArgument } from "../base/errors";
import { withoutLeadingDelay } from "../tputs/delays";
import type { Expansion, Runnable, StaticVariables } from "./program";

/**
 * The strings that move the cursor back one cell. `tgoto` aims past the target, and comes back with these, when a
 * coordinate would be sent as a byte that a tty driver may alter, such as \n.
 */
export interface Corrections {
  /** Moves the cursor one column left. The default is a backspace. */
  readonly BC?: string | null | undefined;
  /** Moves the cursor one line up. If it is missing, `tgoto` never aims at another line. */
  readonly UP?: string | null | undefined;
}

/** A cell to address in place of the target cell, with the `moves` that bring the cursor back to the target. */
export interface Detour {
  readonly line: number;
  readonly column: number;
  readonly expansion: Expansion;
  readonly moves: readonly { readonly name: "BC" | "UP"; readonly text: string; readonly times: number }[];
}

/** How many columns or lines past the target cell a detour may aim. */
const MAX_DETOUR_CELLS = 8;

/** Whether a tty driver may drop or rewrite `byte`, so that it must not carry a coordinate: ^@, ^D, ^H, \n or \r. */
export function isUnsafe(byte: number): boolean {
  return byte === 0x00 || byte === 0x04 || byte === 0x08 || byte === 0x0a || byte === 0x0d;
}

export function countUnsafe({ rawBytes }: Expansion): number {
  let count = 0;
  for (let i = 0; i < rawBytes.length; i++) if (isUnsafe(rawBytes[i]!)) count++;
  return count;
}

/**
 * Replaces `direct`, a cursor address with a byte that a tty driver may alter, by the address of a nearby cell and the
 * moves back from it.
 */
export function corrected(
  program: Runnable,
  direct: Expansion,
  line: number,
  column: number,
  corrections: Corrections,
  statics?: StaticVariables,
): string {
  // Each trial expansion gets a copy of terminfo's static variables, so that it cannot change the real ones.
  const trial = (y: number, x: number): Expansion => program.run([y, x], statics?.length ? [...statics] : undefined);
  return detourText(findDetour(trial, direct, line, column, corrections));
}

export function detourText({ expansion, moves }: Detour): string {
  let { text } = expansion;
  for (const move of moves) for (let i = 0; i < move.times; i++) text += move.text;
  return text;
}

/**
 * Looks for a cell to the right of or below the target whose address has fewer bytes that a tty driver may alter.
 * Expanding each candidate works for every encoding in both syntaxes. Adding one to such a byte would not: under `%D`
 * or `%n`, the next byte value need not mean the next cell.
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
  for (let steps = 1; steps <= MAX_DETOUR_CELLS && unsafe > 0; steps++) {
    for (const move of [columnMove, lineMove]) {
      // Without a string that moves back along this axis, the cursor could not return to the target.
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

/**
 * Checks a `BC` or `UP` value and removes its leading delay. The value goes after a cursor address, where `tputs` would
 * send the delay's digits as text.
 */
function moveText(name: string, value: unknown): string | undefined {
  if (value === null || value === undefined) return undefined;
  if (typeof value !== "string") throw wrongArgument(name, "a string or null", value);
  return withoutLeadingDelay(value);
}

function firstDifference(bytes: readonly number[], others: readonly number[]): number {
  return bytes.findIndex((byte, i) => byte !== others[i]);
}
