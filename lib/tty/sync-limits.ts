/** What sync/ tells the signal listeners, where a `Sync` wait cannot hear signals just as the event loop does. */
export const syncLimits: {
  /** The signals that the wait can hear, if not all. We do not listen for the others, so they keep their usual effect. */
  only: readonly NodeJS.Signals[] | undefined;
  /** Signals that the wait has delivered, and that the event loop of Bun or Deno will deliver again. We ignore the repeat. */
  readonly repeats: Set<NodeJS.Signals>;
} = { only: undefined, repeats: new Set() };
