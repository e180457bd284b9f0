/** Off Linux, a `Sync` wait misses some signals and may repeat others. sync/ records them here for signals.ts. */
export const syncLimits: {
  /**
   * The signals that the wait can hear, if not all. We stop listening for the others, so that they still end the
   * process.
   */
  audible: readonly NodeJS.Signals[] | undefined;
  /**
   * Signals that the wait has delivered, and that the event loop of Bun or Deno will deliver again. We ignore the
   * repeat.
   */
  readonly repeats: Set<NodeJS.Signals>;
} = { audible: undefined, repeats: new Set() };
