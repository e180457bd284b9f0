// What happens between ^Z and `fg`.
//
// ^Z sends SIGTSTP to the whole job, and signals.ts calls `requestStop`. Once the other signals that have come are
// delivered, `suspend` leaves the modes and raises SIGTSTP again with no listener, so that the kernel stops the
// process. `fg` sends SIGCONT, which wakes the process inside that `raise`. `suspend` goes on and enters the modes
// again, and then Node delivers the SIGCONT to `onContinue`.
//
// `bg` sends SIGCONT too, but the shell keeps the terminal. `suspend` then stops the process again, with SIGTTOU.
//
//   state            event                         next state       why
//   any              SIGTSTP                       must stop        The stop is put off, in case `fg` has come too.
//   must stop        `suspend` stops the process   expects SIGCONT
//   any              `suspend` sends SIGTTOU       expects SIGCONT  The job is in the background.
//   expects SIGCONT  SIGCONT                       running          `suspend` enters the modes itself.
//   running          SIGCONT again, at once        running          It belongs to the same stop.
//   running          any other SIGCONT             must redraw      SIGSTOP stopped us, and that cannot be caught.
//   must stop        SIGCONT                       must redraw      `fg` came before we had stopped.
//   must redraw      `suspend` runs with no stop   running
//   must redraw      the terminal has gone         running          A hang-up sends SIGCONT too.
//
// "must redraw" means that the shell has had the terminal, so the modes must be left and entered again.
import { nodeModule } from "../host/node";
import { hasOtherListeners } from "../host/own-listeners";
import { realTime } from "./clock";
import { hasLauncher } from "./job";
import { standAside } from "./listeners";
import { lacksTerminal, terminalHasGone } from "./modes";
import { leaveModes, MODE_SIGNALS, nextRaise, raise, SIGNAL_LAG_MS } from "./usual-effect";

type JobState = "running" | "must stop" | "expects SIGCONT" | "must redraw";

/** How often to try SIGTTOU before going on in the background. The kernel ignores it in a job whose shell has gone. */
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
  // A second SIGCONT that follows at once belongs to the same stop. It may be that `bg` and `fg` each sent one, or that
  // the event loop and a `Sync` wait both reported one.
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

/** Starts `suspend` if the state calls for it, or goes on with a paused one. Returns true if `suspend` has paused. */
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
  // A launcher such as npm stops at once on ^Z, so the shell prompts while `leave` is still running, and the user may
  // already have typed `fg`. If we stopped after that, nothing would wake us. So a waiting SIGCONT is delivered first.
  if (state === "must stop" && hasLauncher() && !lacksTerminal()) yield;
  if (state === "must stop") {
    // If the launcher is stopped, `fg` could still wake it just before our signal goes out. The shell watches only the
    // launcher, and would not see us stop. Signalling the whole job stops the launcher again too.
    if (lacksTerminal()) nextRaise.isForWholeJob = true;
    stopBy(() => raise("SIGTSTP"));
  }
  // `bg` and the shell's `kill` also wake the process, but do not give it the terminal.
  yield* stopWhileInBackground(() => stopBy(sendSigttou));
  if (state !== "expects SIGCONT") state = "running";
  enterModes();
}

/**
 * Stops the process by calling `sendSignal`. Our listeners are removed meanwhile: a stopped process cannot run them, so
 * the shell's `kill` would not end it.
 */
function stopBy(sendSignal: () => void): void {
  const listenAgain = standAside(MODE_SIGNALS);
  state = "expects SIGCONT";
  // A second ^Z in this instant stops the process too early, and then it takes two `fg` commands to go on.
  sendSignal();
  listenAgain();
}

/**
 * Stops the job each time that it finds itself in the background, up to `MOST_STOPS` times. The tty driver does the
 * same to a C program that sets modes there.
 */
function* stopWhileInBackground(stop: () => void): Generator<void> {
  for (let stops = 0; stops < MOST_STOPS && lacksTerminal(); stops++) {
    // If the shell's `kill` woke us, the program's own listener must get that signal before we stop again.
    if (MODE_SIGNALS.some(hasOtherListeners)) yield;
    if (lacksTerminal()) stop();
  }
}

/** Makes a program that starts a mode in the background stop until `fg`. */
export function waitForForeground(): void {
  const steps = stopWhileInBackground(sendSigttou);
  // `ttyMode` is synchronous, so it cannot pause for signals.
  while (!steps.next().done);
}

function sendSigttou(): void {
  process.kill(0, "SIGTTOU");
}
