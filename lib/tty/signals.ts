// Listens for signals while a mode is on, so that the mode is left before a signal ends or stops the process.
import { platform } from "../host/node";
import { COPY, hasOtherListeners } from "../host/own-listeners";
import { advanceJob, onContinue, requestStop } from "./job-control";
import { type Copy, copiesFor, stopListening, watchForResend } from "./listeners";
import { enterAll, hasModes, leaveAll } from "./modes";
import { watchRemovals } from "./removed-listeners";
import { syncLimits } from "./sync-limits";
import { leaveModes, MODE_SIGNALS, nextRaise, raise } from "./usual-effect";

const UNIX_SIGNALS = [...MODE_SIGNALS, "SIGCONT"] as const;
const WINDOWS_SIGNALS = ["SIGINT", "SIGHUP", "SIGBREAK"] as const;

/** This copy of the package, as other installed copies see it. */
export const thisCopy: Copy = { leaveAll, enterAll, updateListeners, finishDelivery: advanceJob };

let isKeptListening = false;
/** Ends the `watchForResend` that is under way, if one is. */
let endCurrentWatch: (() => void) | undefined;

/** Whether we should be listening for signals. */
export const wantsSignals = (): boolean => hasModes() || isKeptListening;

/** Keeps our listeners in place while `action` runs, even if no mode is on. */
export function keepListeningDuring(action: () => void): void {
  const before = isKeptListening;
  isKeptListening = true;
  try {
    action();
  } finally {
    isKeptListening = before;
  }
}

/** Adds or removes our listeners, so that we listen while `wantsSignals`, for each signal that can be heard. */
export function updateListeners(): void {
  if (!wantsSignals()) endResendWatch();
  watchRemovals(wantsSignals());
  for (const signal of platform() === "win32" ? WINDOWS_SIGNALS : UNIX_SIGNALS) {
    const canBeHeard = syncLimits.audible?.includes(signal) ?? true;
    if (wantsSignals() && canBeHeard) listen(signal);
    else stopListening(thisCopy, signal);
  }
}

/** Adds our listener in front of any others, so that `leaveToOtherListeners` can act before they run. */
export function listen(signal: NodeJS.Signals): void {
  if (copiesFor(signal).includes(thisCopy)) return;
  // The listener ignores its argument, since a program that calls `process.emit("SIGINT")` passes none.
  const listener = (): void => onSignal(signal);
  process.prependListener(signal, Object.assign(listener, { [COPY]: thisCopy }));
}

function onSignal(signal: NodeJS.Signals): void {
  // If several copies of the package listen, the first acts for all.
  if (copiesFor(signal)[0] !== thisCopy) return;
  const isRepeat = syncLimits.repeats.delete(signal);
  if (isRepeat) return;
  if (signal === "SIGCONT") onContinue();
  else if (hasOtherListeners(signal)) leaveToOtherListeners(signal);
  else giveUsualEffect(signal);
}

function giveUsualEffect(signal: NodeJS.Signals): void {
  if (signal === "SIGTSTP") return requestStop();
  const enterModes = leaveModes(signal);
  raise(signal);
  // The process survives only if it is PID 1, as in a container, since the kernel ignores such signals for it.
  enterModes();
}

/** The program's own listeners decide what the signal does. If one of them sends it again, it has its usual effect. */
function leaveToOtherListeners(signal: NodeJS.Signals): void {
  endResendWatch();
  endCurrentWatch = watchForResend(signal, (pid) => {
    endResendWatch();
    if (pid === 0) nextRaise.isForWholeJob = true;
    giveUsualEffect(signal);
    // A handler ported from C expects its `kill` to return only after `fg`, so a stop is not put off.
    advanceJob();
  });
  process.nextTick(endResendWatch);
}

export function endResendWatch(): void {
  const endWatch = endCurrentWatch;
  endCurrentWatch = undefined;
  endWatch?.();
}
