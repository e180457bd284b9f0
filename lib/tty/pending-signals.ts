// Delivers the signals that the event loop will not: those that a `Sync` wait has found, and a typed ^C, ^\ or ^Z that
// Node's raw mode gave us as a byte.
import { isCleaningUp } from "../host/stdout";
import { isStopRequested } from "./job-control";
import { copiesFor, numberOf } from "./listeners";
import { endResendWatch, wantsSignals, listen, thisCopy, updateListeners } from "./signals";
import { syncLimits } from "./sync-limits";
import { nextRaise } from "./usual-effect";

/**
 * Where a signal came from, if that matters. "typed" means that we read ^C, ^\ or ^Z as a byte, so the kernel has
 * signalled none of the job's processes. "also in loop" means that the event loop will deliver it a second time.
 */
type Origin = "typed" | "also in loop" | undefined;

const pendingSignals: { signal: NodeJS.Signals; origin: Origin }[] = [];

export function queueSignal(signal: NodeJS.Signals, origin?: Origin): void {
  pendingSignals.push({ signal, origin });
  queueMicrotask(deliverPending);
}

export const hasPending = (): boolean => pendingSignals.length > 0 && !isCleaningUp();

/**
 * Calls the listeners of each queued signal, and then carries out a stop that one has asked for. Returns true if that
 * stop has paused: the caller must then look for new signals, and call this again.
 */
export function deliverPending(): boolean {
  if (isCleaningUp()) return false;
  while (pendingSignals.length > 0) {
    const { signal, origin } = pendingSignals.shift()!;
    deliver(signal, origin);
  }
  const copies = new Set([thisCopy, ...copiesFor("SIGTSTP")]);
  return [...copies].some((copy) => copy.finishDelivery());
}

function deliver(signal: NodeJS.Signals, origin: Origin): void {
  nextRaise.isForWholeJob = origin === "typed";
  // A `Sync` wait removes our listener for each signal that it cannot detect. This one reached us anyway, as a typed
  // byte or as a SIGINT that `vm` caught, so the listener must be put back to get it.
  if (wantsSignals() && syncLimits.audible?.includes(signal) === false) listen(signal);
  // This is a new signal, which must not be taken for the repeat of an earlier one.
  syncLimits.repeats.delete(signal);
  try {
    (process as NodeJS.EventEmitter).emit(signal, signal, numberOf(signal));
  } finally {
    if (origin === "also in loop") syncLimits.repeats.add(signal);
    // Clear `isForWholeJob`, or a later signal would go to the whole job too. After a ^Z it stays set, because
    // job-control.ts has yet to raise SIGTSTP.
    if (!isStopRequested()) nextRaise.isForWholeJob = false;
    endResendWatch();
    updateListeners();
  }
}
