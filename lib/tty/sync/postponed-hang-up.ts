// The SIGHUP of a terminal that has gone, which was still held when the last mode ended.
import { nodeModule } from "../../host/node";
import { HANG_UP_GRACE_MS } from "../../host/stdout";
import { realTime } from "../clock";
import { queueSignal } from "../pending-signals";

let dueAt: number | undefined;

/** Gives the program time to save its work before the SIGHUP has its effect. The wait keeps nothing alive. */
export function postponeHangUp(): void {
  if (dueAt !== undefined) return;
  dueAt = realTime() + HANG_UP_GRACE_MS;
  nodeModule("timers").setTimeout(sendHangUp, HANG_UP_GRACE_MS).unref();
}

/** Stands in for the timer during a `Sync` wait, where no timer fires. */
export function sendHangUpIfDue(): void {
  if (dueAt !== undefined && realTime() >= dueAt) sendHangUp();
}

function sendHangUp(): void {
  if (dueAt === undefined) return;
  dueAt = undefined;
  // Listeners get the signal from our own queue, since Node would forget a real one if a mode ended just then.
  if (process.listenerCount("SIGHUP") > 0) queueSignal("SIGHUP");
  else process.kill(process.pid, "SIGHUP");
}
