// Node forgets a signal that it has not yet delivered, once the signal's last listener is removed. Our listeners are
// removed when the last mode ends, so a ^C that came just before would be lost. This looks for such signals.
import { isCleaningUp } from "../../host/stdout";
import { hasOtherListeners } from "../listeners";
import { deliverPending } from "../pending-signals";
import { keepListeningDuring, updateListeners } from "../signals";
import { MODE_SIGNALS } from "../usual-effect";
import { type SignalPipe, signalPipe } from "./signal-pipe";
import { canHearSignals, hearSignals, queueNewSignals } from "./signal-source";

/** Call this when the last mode has ended. Off a terminal no ^C can be typed, so libuv's pipe is not searched for. */
export function takeLastLook(heldTerminal: boolean): void {
  const pipe = heldTerminal && canHearSignals() && !isCleaningUp() ? signalPipe() : undefined;
  keepListeningDuring(() => {
    hearSignals();
    if (pipe) deliverAllAtRisk(pipe);
  });
  if (pipe) removeListeners(pipe);
}

/** Whether we are the only listener. A signal that the program listens for too is still delivered by the event loop. */
function isAtRisk(signal: NodeJS.Signals): boolean {
  return process.listenerCount(signal) > 0 && !hasOtherListeners(signal);
}

function deliverAllAtRisk(pipe: SignalPipe): void {
  // SIGCONT is taken whoever listens, since an `fg` cancels the ^Z before it.
  const source = { take: () => pipe.take((signal) => signal === "SIGCONT" || isAtRisk(signal)) };
  let isBusy;
  do {
    const hasNew = queueNewSignals(source);
    isBusy = deliverPending() || hasNew;
  } while (isBusy);
}

/** A signal may still come between the last look and the removal. It is sent again, and now has its usual effect. */
function removeListeners(pipe: SignalPipe): void {
  const atRisk = MODE_SIGNALS.filter(isAtRisk);
  updateListeners();
  for (const signal of pipe.peek(atRisk)) if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}
