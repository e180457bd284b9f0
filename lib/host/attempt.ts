/** What `ask` gives, or undefined if it throws: what a system lacks, or a sandbox forbids, counts as absent. */
export function attempt<Result>(ask: () => Result): Result | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}
