// Gives a signal the effect that it would have had with no listener, once the terminal has been put back.
import { attempt } from "../host/attempt";
import { platform } from "../host/node";
import { sleep } from "../host/sleep";
import { flush } from "../host/stdout";
import { realTime } from "./clock";
import { type Copy, copiesFor, numberOf, withNoListener } from "./listeners";
import { enterAll, leaveAll } from "./modes";

/**
 * The signals that a terminal, a user or a timer commonly sends to end or stop a program. We catch them during a mode.
 */
export const MODE_SIGNALS = ["SIGINT", "SIGHUP", "SIGQUIT", "SIGTERM", "SIGALRM", "SIGUSR2", "SIGTSTP"] as const;

/** How long a signal that we send ourselves may take to act. Deno acts on signals from another thread. */
export const SIGNAL_LAG_MS = 250;

/**
 * Where the next `raise` sends its signal. As a rule that is this process alone, since the tty driver has signalled the
 * rest of the job. It is the whole job when the driver has not, as for a ^C that Node's raw mode gave us as a byte.
 */
export const nextRaise = { isForWholeJob: false };

/**
 * Leaves the modes of every installed copy of this package, innermost first. Returns the function that enters them
 * again.
 */
export function leaveModes(signal: NodeJS.Signals): () => void {
  const copies: Pick<Copy, "leaveAll" | "enterAll">[] = copiesFor(signal);
  // `copiesFor` finds each loaded copy of this package by its listener. `watchForResend` removes ours while the
  // program's listeners run, so add this copy if it is missing.
  if (!copies.some((copy) => copy.leaveAll === leaveAll)) copies.push({ leaveAll, enterAll });
  for (const copy of copies) copy.leaveAll();
  flush();
  return () => copies.reverse().forEach((copy) => copy.enterAll());
}

/**
 * Sends the signal with every listener removed, so that the kernel ends or stops the process. It sleeps until the
 * signal must have acted. After a stop, it returns once the process is continued.
 */
export function raise(signal: NodeJS.Signals): void {
  // Windows cannot send signals, so the process ends with the status that a Unix shell would give.
  if (platform() === "win32") process.exit(128 + numberOf(signal));
  const deadline = realTime() + SIGNAL_LAG_MS;
  withNoListener(signal, () => {
    const isSent = nextRaise.isForWholeJob && sendToWholeJob(signal);
    if (!isSent) process.kill(process.pid, signal);
    nextRaise.isForWholeJob = false;
    sleep(deadline - realTime());
  });
}

/** Returns false in a sandbox that lets a process signal only itself. */
function sendToWholeJob(signal: NodeJS.Signals): boolean {
  const isSent = attempt(() => {
    process.kill(0, signal);
    return true;
  });
  return isSent ?? false;
}
