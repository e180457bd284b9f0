// What happens between ^Z and `fg`.
//
// ^Z sends SIGTSTP to the whole job, and signals.ts calls `requestStop`. Once the other signals that have come are
// delivered, `suspend` leaves the modes and raises SIGTSTP again with no listener, so that the kernel stops the process.
// `fg` sends SIGCONT, which wakes the process inside that `raise`. `suspend` goes on and enters the modes again. Only
// then does Node deliver the SIGCONT, to `onContinue`.
//
//   state            event                          next state       why
//   any              SIGTSTP                        must stop        The stop waits, in case an `fg` has come too.
//   must stop        `suspend` stops the process    expects SIGCONT
//   expects SIGCONT  SIGCONT                        running          `suspend` has already entered the modes again.
//   must stop        SIGCONT                        must redraw      `fg` came before we stopped, and the shell wrote.
//   running          SIGCONT                        must redraw      SIGSTOP stopped us, and that cannot be caught.
//   must redraw      `suspend` runs, with no stop   running
//   must redraw      the terminal has gone          running          A hang-up sends SIGCONT too.
import { nodeModule } from "../host/node";
import { realTime } from "../host/sleep";
import { hasLauncher } from "./job";
import { hasOtherListeners, standAside } from "./listeners";
import { lacksTerminal, terminalHasGone } from "./modes";
import { leaveModes, MODE_SIGNALS, nextRaise, raise, SIGNAL_LAG_MS } from "./usual-effect";

type JobState = "running" | "must stop" | "expects SIGCONT" | "must redraw";

/** The kernel does not stop a job whose shell has gone, so the tries to stop are counted. */
const MOST_STOPS = 20;

let state: JobState = "running";
/** When the SIGCONT that ended our own last stop was delivered. */
let continuedAt = -Infinity;
/** A `suspend` that has paused to let signals be delivered. */
let pausedSuspend: Generator<void> | undefined;
/** The event loop's next call of `advanceJob`. A `Sync` wait makes that call itself. */
let scheduledAdvance: NodeJS.Immediate | undefined;

export const isStopRequested = (): boolean => state === "must stop";

export function requestStop(): void {
  state = "must stop";
  scheduleAdvance();
}

export function onContinue(): void {
  if (state === "expects SIGCONT") continuedAt = realTime();
  // The event loop and a `Sync` wait may both report one SIGCONT, so a second that follows at once is the same one.
  const endsOurOwnStop = state !== "must stop" && realTime() - continuedAt < SIGNAL_LAG_MS;
  state = endsOurOwnStop ? "running" : "must redraw";
  scheduleAdvance();
  // `enter` may clear the screen, so it must run now, before the program's own SIGCONT listener draws.
  if (!endsOurOwnStop && !pausedSuspend) advanceJob();
}

function scheduleAdvance(): void {
  const { clearImmediate, setImmediate } = nodeModule("timers");
  clearImmediate(scheduledAdvance);
  scheduledAdvance = setImmediate(advanceJob);
}

/** Starts a `suspend` if the state calls for one, or goes on with a paused one. Returns true if that has paused. */
export function advanceJob(): boolean {
  if (state === "must redraw" && terminalHasGone()) state = "running";
  if (!pausedSuspend && state !== "must stop" && state !== "must redraw") return false;
  const steps = pausedSuspend ?? suspend();
  pausedSuspend = undefined;
  if (steps.next().done) return false;
  pausedSuspend = steps;
  scheduleAdvance();
  return true;
}

/**
 * Leaves the modes, stops until `fg` if the state is "must stop", and enters the modes again. Each `yield` pauses it so
 * that new signals are delivered, which may change the state.
 */
function* suspend(): Generator<void> {
  const enterModes = leaveModes("SIGTSTP");
  // A launcher such as npm stops at once, and the shell prompts. If the job has the terminal now, the user may have typed
  // `fg` while `leave` ran. To stop after that would hang the job, so look for a SIGCONT first.
  if (state === "must stop" && hasLauncher() && !lacksTerminal()) yield;
  if (state === "must stop") {
    // The shell has the terminal, so the launcher has stopped. If an `fg` wakes it just before our signal, it must stop
    // again with us, since the shell watches only the launcher.
    if (lacksTerminal()) nextRaise.isForWholeJob = true;
    stopBy(() => raise("SIGTSTP"));
  }
  // `bg` and the shell's `kill` also wake the process, but do not give it the terminal.
  yield* stopWhileInBackground(() => stopBy(sendSigttou));
  if (state !== "expects SIGCONT") state = "running";
  enterModes();
}

/** Stops the process with our listeners removed, since they would keep the shell's `kill` from ending a stopped job. */
function stopBy(sendSignal: () => void): void {
  const listenAgain = standAside(MODE_SIGNALS);
  state = "expects SIGCONT";
  sendSignal();
  listenAgain();
}

/** Stops the job until it has the terminal, as the tty driver stops a C program that sets modes in the background. */
function* stopWhileInBackground(stop: () => void): Generator<void> {
  for (let stops = 0; stops < MOST_STOPS && lacksTerminal(); stops++) {
    // If the shell's `kill` woke us, the program's own listener must get that signal before we stop again.
    if (MODE_SIGNALS.some(hasOtherListeners)) yield;
    if (lacksTerminal()) stop();
  }
}

/** Returns when the job has the terminal. A mode that is started in the background waits here for `fg`. */
export function waitForForeground(): void {
  const steps = stopWhileInBackground(sendSigttou);
  // `ttyMode` is synchronous, so it cannot pause for signals.
  while (!steps.next().done);
}

function sendSigttou(): void {
  process.kill(0, "SIGTTOU");
}
