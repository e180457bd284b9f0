// Node calls a signal's listeners only from its event loop. This finds out about signals while the loop is not turning.
import { nodeModule } from "../host/node";
import { isExiting } from "../host/stdout";
import { openSignalPipe } from "./signal-pipe";
import { SHELL_HEARS, startSignalShell } from "./signal-shell";

export interface Ear {
  /** The signals that have come since it was last asked, in order. */
  take(): NodeJS.Signals[];
  hears(signal: NodeJS.Signals): boolean;
  /** How long after a signal `take` may still not know of it. */
  readonly lagMs: number;
  /** Whether it knows only of the signals that have a listener. */
  readonly needsListener?: boolean;
}

const DEAF: Ear = { take: () => [], hears: () => false, lagMs: 0 };

let found: Ear | undefined;

export function ear(): Ear {
  return isExiting() ? DEAF : (found ??= findEar());
}

function findEar(): Ear {
  // Node gives signals to its main thread alone.
  if (!nodeModule("worker_threads").isMainThread) return DEAF;
  const fromPipe = openSignalPipe();
  if (fromPipe) return { take: fromPipe, hears: () => true, lagMs: 0, needsListener: true };
  const fromShell = startSignalShell();
  return fromShell ? { take: fromShell, hears: (signal) => SHELL_HEARS.includes(signal), lagMs: 30 } : DEAF;
}
