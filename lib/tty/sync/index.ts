// Waiting without the event loop: look for signals and for input, sleep a little, and look again. Nothing in this folder
// starts before a program's first `Sync` wait, and it is the one place that leans on what Node does not document.
//
// Two things are private: the pipe through which libuv hands signals to the event loop (signal-pipe.ts), and the
// `_handle` of Node's streams (handles.ts). A probe checks the pipe. If it fails, as it does off Linux, a small sh
// reports the terminal's signals (signal-shell.ts), and failing that `vm` reports SIGINT. Any other signal then has its
// usual effect, without `leave`.
import type { Script } from "node:vm";
import { errorCode } from "../../host/files";
import { isBunOrDeno, nodeModule } from "../../host/node";
import { sleep } from "../../host/sleep";
import { flush, isCleaningUp, isExiting } from "../../host/stdout";
import { input } from "../input";
import { hasModes } from "../modes";
import { deliverPending, hasPending, queueSignal, syncLimits, updateListeners } from "../signals";
import { prepareRead } from "./handles";
import { openSignalPipe } from "./signal-pipe";
import { SHELL_LAG_MS, startSignalShell } from "./signal-shell";

interface SignalSource {
  /** The signals that have come since it was last asked, in order. */
  take(): NodeJS.Signals[];
  /** The signals that it can report, if not all. */
  readonly only?: readonly NodeJS.Signals[];
}

const POLL_MS = 16;
const NO_SOURCE: SignalSource = { take: () => [], only: [] };

let signalSource: SignalSource | undefined;

export const hasSyncStarted = (): boolean => signalSource !== undefined;

/** Returns when more input has come, or its end, or after so many milliseconds. */
export function waitForInput(milliseconds: number): void {
  const before = input.queue.length;
  blockFor(milliseconds, () => input.queue.length !== before || input.source.ended);
}

/** Without `hasInput` it only sleeps. */
export function blockFor(milliseconds: number, hasInput?: () => boolean): void {
  const deadline = performance.now() + milliseconds;
  const { only } = start();
  let isOver = false;
  const lookAndSleep = (): void => {
    const read = hasInput || input.hasSignalKeys ? prepareRead(hasInput !== undefined) : undefined;
    // Just after a ^Z the shell may have the terminal, and then a read would stop us without `leave`.
    if (read && !takeSignals()) read();
    const left = deadline - performance.now();
    isOver = hasInput?.() || left <= 0;
    if (!isOver && !hasPending()) sleep(Math.min(left, POLL_MS));
  };
  while (!isOver) {
    hearSignals();
    // A listener, or `enter` after a stop, may have drawn.
    flush();
    if (only?.includes("SIGINT") === false) untilSigint(() => (lookAndSleep(), isOver || hasPending()));
    else lookAndSleep();
  }
  // A ^C acts before the program sees what was typed after it, and a hang-up before it sees EOF.
  if (hasPending() || input.source.ended) hearSignals();
}

function start(): SignalSource {
  // Node gives signals only to its main thread. At exit, no turn of the loop is left for giving back what is taken.
  const canHear = nodeModule("worker_threads").isMainThread && !isExiting();
  signalSource = (canHear && (signalSource ?? openSignalPipe() ?? startSignalShell())) || NO_SOURCE;
  if (signalSource.only && !syncLimits.only) limitUntilNextTurn(signalSource.only);
  return signalSource;
}

/** A listener that cannot be called would only keep a signal from having its effect. */
function limitUntilNextTurn(only: readonly NodeJS.Signals[]): void {
  syncLimits.only = only;
  updateListeners();
  nodeModule("timers").setImmediate(() => {
    syncLimits.only = undefined;
    updateListeners();
    if (syncLimits.repeats.size > 0) setTimeout(() => syncLimits.repeats.clear(), SHELL_LAG_MS).unref();
  });
}

/** False if none has come. */
function takeSignals(): boolean {
  const signals = isCleaningUp() || isExiting() ? [] : (signalSource?.take() ?? []);
  signals.forEach((signal, i) => {
    // One stop answers every ^Z that came before it.
    if (signal !== "SIGTSTP" || i === signals.lastIndexOf(signal))
      queueSignal(signal, isBunOrDeno() ? "also in loop" : undefined);
  });
  return signals.length > 0;
}

/** Does what the event loop would do about the signals that have come. */
export function hearSignals(): void {
  do takeSignals();
  while (deliverPending());
}

let runner: { context: { step?: () => boolean }; script: Script } | undefined;

/** Repeats `step` until it gives true. `vm` tells of a SIGINT by ending the code that it runs. */
function untilSigint(step: () => boolean): void {
  const vm = nodeModule("vm");
  const { context, script } = (runner ??= { context: vm.createContext({}), script: new vm.Script("while (!step());") });
  const breakOnSigint =
    nodeModule("worker_threads").isMainThread && (hasModes() || process.listenerCount("SIGINT") > 0);
  context.step = step;
  try {
    script.runInContext(context, { breakOnSigint, displayErrors: false });
  } catch (error) {
    if (errorCode(error) !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
    queueSignal("SIGINT");
  }
}
