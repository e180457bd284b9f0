// Node forgets a signal that it has not yet delivered, once the signal's last listener is removed. Our listeners are
// removed when the last mode ends, so a ^C that came just before would be lost. This looks for such signals.
import { hasOtherListeners } from "../../host/own-listeners";
import { isCleaningUp } from "../../host/stdout";
import { terminalHasGone } from "../modes";
import { deliverPending } from "../pending-signals";
import { wasListenerJustRemoved } from "../removed-listeners";
import { keepListeningDuring, updateListeners } from "../signals";
import { MODE_SIGNALS } from "../usual-effect";
import { postponeHangUp } from "./postponed-hang-up";
import { type SignalPipe, signalPipe } from "./signal-pipe";
import { canHearSignals, hearSignals, queueNewSignals } from "./signal-source";

/**
 * Delivers the signals that have come, once the last mode has ended and before our listeners go. If the mode was not on
 * a terminal, no ^C can have been typed, so libuv's pipe is not searched for.
 */
export function deliverLastSignals(hadTerminalMode: boolean): void {
  const pipe = (hadTerminalMode || terminalHasGone()) && canHearSignals() && !isCleaningUp() ? signalPipe() : undefined;
  keepListeningDuring(() => {
    // `hearSignals` takes every signal, and would deliver the SIGHUP of a hang-up too soon.
    if (!terminalHasGone()) hearSignals();
    if (pipe) deliverAllAtRisk(pipe);
  });
  if (pipe) removeListenersAndResend(pipe);
}

/**
 * Whether the signal would be lost with our listener. If the program listens too, the event loop still delivers it. If
 * the program has only just stopped listening, the signal may be one that it meant to ignore.
 */
function isAtRisk(signal: NodeJS.Signals): boolean {
  return process.listenerCount(signal) > 0 && !hasOtherListeners(signal) && !wasListenerJustRemoved(signal);
}

/** Whether the signal must be put off. A program that has read EOF from a terminal that hung up may be about to save. */
const isHangUp = (signal: NodeJS.Signals): boolean => signal === "SIGHUP" && terminalHasGone();

function deliverAllAtRisk(pipe: SignalPipe): void {
  // SIGCONT is taken from the pipe even if the program listens for it too, since an `fg` cancels the ^Z before it.
  const source = { take: () => pipe.take((signal) => signal === "SIGCONT" || (isAtRisk(signal) && !isHangUp(signal))) };
  let mustLookAgain;
  do {
    const hasNew = queueNewSignals(source);
    mustLookAgain = deliverPending() || hasNew;
  } while (mustLookAgain);
}

/** Removes our listeners. A signal that came just before that is sent again, and now ends or stops the process. */
function removeListenersAndResend(pipe: SignalPipe): void {
  const atRisk = MODE_SIGNALS.filter(isAtRisk);
  updateListeners();
  for (const signal of pipe.peek(atRisk)) {
    if (process.listenerCount(signal) > 0) continue;
    if (isHangUp(signal)) postponeHangUp();
    else process.kill(process.pid, signal);
  }
}
