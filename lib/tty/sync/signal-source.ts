// How a `Sync` wait learns of signals. The first choice is libuv's own pipe (signal-pipe.ts). Where that cannot be
// found, as off Linux, a small sh reports the terminal's signals (signal-shell.ts). Failing that, index.ts has `vm`
// report SIGINT. A signal that nothing reports has its usual effect, without `leave`.
import { isBunOrDeno, nodeModule } from "../../host/node";
import { isCleaningUp, isExiting } from "../../host/stdout";
import { deliverPending, queueSignal } from "../pending-signals";
import { updateListeners } from "../signals";
import { syncLimits } from "../sync-limits";
import { signalPipe } from "./signal-pipe";
import { HELPER_LAG_MS, startSignalShell } from "./signal-shell";

interface SignalSource {
  /** The signals that have come since the last call, in order. */
  take(): NodeJS.Signals[];
  /** The signals that this source can report, if not all. */
  readonly only?: readonly NodeJS.Signals[];
}

const NO_SOURCE: SignalSource = { take: () => [], only: [] };

/** Where `Sync` waits learn of signals. It is chosen in the first such wait. */
let signalSource: SignalSource | undefined;

export const hasSyncStarted = (): boolean => signalSource !== undefined;

/**
 * Whether signals can be heard here and now. Node gives them only to its main thread. In an exit handler it is too
 * late: what we take from libuv's pipe must go back in a later turn of the event loop.
 */
export function canHearSignals(): boolean {
  return nodeModule("worker_threads").isMainThread && !isExiting();
}

export function openSignalSource(): SignalSource {
  signalSource = (canHearSignals() && (signalSource ?? signalPipe() ?? startSignalShell())) || NO_SOURCE;
  if (signalSource.only && !syncLimits.audible) limitUntilNextTurn(signalSource.only);
  return signalSource;
}

/**
 * Stops listening for the signals that the source cannot report, since a listener that is never called would swallow
 * them.
 */
function limitUntilNextTurn(only: readonly NodeJS.Signals[]): void {
  syncLimits.audible = only;
  updateListeners();
  nodeModule("timers").setImmediate(() => {
    syncLimits.audible = undefined;
    updateListeners();
    if (syncLimits.repeats.size > 0) setTimeout(() => syncLimits.repeats.clear(), HELPER_LAG_MS).unref();
  });
}

/** Moves the signals that have come from the source to the queue. Gives false if there were none. */
export function queueNewSignals(source = signalSource): boolean {
  const signals = isCleaningUp() || isExiting() ? [] : (source?.take() ?? []);
  signals.forEach((signal, i) => {
    // Queue only the last SIGTSTP, so that several presses of ^Z stop the process only once.
    if (signal !== "SIGTSTP" || i === signals.lastIndexOf(signal))
      queueSignal(signal, isBunOrDeno() ? "also in loop" : undefined);
  });
  return signals.length > 0;
}

/** Does what the event loop would do about the signals that have come. */
export function hearSignals(): void {
  do queueNewSignals();
  while (deliverPending());
}
