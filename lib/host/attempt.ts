/**
 * Calls `ask` and returns its result, or undefined if it throws. Callers use this to treat a feature that the system
 * lacks, or that a sandbox forbids, as absent.
 */
export function attempt<Result>(ask: () => Result): Result | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}
