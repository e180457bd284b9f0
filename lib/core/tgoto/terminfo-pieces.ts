// Splits a terminfo format into pieces whose output each depends on one parameter, so that they can be cached.
import type { Piece } from "./program";
import { FIRST_STATIC_VARIABLE, type TerminfoStep } from "./terminfo-codes";

/** How many values each kind of step takes off the stack, and puts on it. */
// prettier-ignore
const STACK_EFFECTS: Partial<Record<TerminfoStep["kind"], readonly [number, number]>> = {
  parameter: [0, 1], constant: [0, 1], unary: [1, 1], length: [1, 1], binary: [2, 1],
  printf: [1, 0], char: [1, 0], then: [1, 0],
};

/**
 * Splits the steps into pieces, runs whose output depends on one parameter alone, or gives none if that cannot be done.
 * Pushing a different parameter can start a piece only where the previous parameter has no more influence: the stack is
 * empty, and no conditional is open.
 */
export function findPieces(steps: readonly TerminfoStep[]): Piece[] {
  const pieces: Piece[] = [];
  /**
   * The stack's depth. The format can be split at a new parameter only while this is 0. It is set to Infinity once an
   * earlier parameter could affect later output in a way that is not tracked, such as through a variable.
   */
  let depth = 0;
  let branchesUntil = 0;

  for (let index = 0; index < steps.length; index++) {
    const { kind, operand } = steps[index]!;
    const inBranch = index < branchesUntil;
    const last = pieces.at(-1);
    if (kind === "parameter" && last?.parameter !== operand) {
      if (last && (depth > 0 || inBranch)) return [];
      if (last) last.end = index;
      pieces.push({ parameter: operand, end: steps.length });
    }
    const isVariable = kind === "get" || kind === "set";
    if (isVariable && operand >= FIRST_STATIC_VARIABLE) return [];

    const effect = STACK_EFFECTS[kind];
    if (effect) depth = Math.max(depth - effect[0], 0) + effect[1];
    const jumps = kind === "then" || kind === "else";
    if (jumps) branchesUntil = Math.max(branchesUntil, operand);
    if (isVariable || (jumps && depth > 0) || (kind === "increment" && inBranch)) depth = Infinity;
    // The branches of a conditional join after its %;. If one leaves a value on the stack, the depth there is unknown,
    // so Infinity keeps the stack from ever counting as empty, which a split at a later parameter requires.
    if (kind === "mark" && inBranch && depth > 0) depth = Infinity;
  }
  return pieces;
}
