// What a signal does while a mode is on: the mode is left, and then the signal has its usual effect.
import { attempt } from "../host/attempt";
import { nodeModule, platform } from "../host/node";
import { realTime, sleep } from "../host/sleep";
import { flush, isCleaningUp } from "../host/stdout";
import { hasLauncher } from "./job";
import {
  COPY,
  copiesFor,
  hasOtherListeners,
  numberOf,
  standAside,
  stopListening,
  watchForResend,
  withNoListener,
} from "./listeners";
import { enterAll, hasModes, lacksTerminal, leaveAll, terminalHasGone, MOST_STOPS } from "./modes";

/** Those that end or stop a process, and can be caught. */
export const MODE_SIGNALS = ["SIGINT", "SIGHUP", "SIGQUIT", "SIGTERM", "SIGALRM", "SIGUSR2", "SIGTSTP"] as const;
const WINDOWS_SIGNALS = ["SIGINT", "SIGHUP", "SIGBREAK"] as const;

/** How late a signal may take effect. Deno acts on them from another thread. */
const PATIENCE_MS = 250;

/**
 * Of a ^Z and an `fg` that come together the later counts, so a ^Z is not obeyed until all signals are delivered. The
 * SIGCONT that ends a stop of our own calls for nothing. Any other follows a stop that could not be caught.
 */
let job: "running" | "must stop" | "must redraw" | "expects SIGCONT" = "running";
let continuedAt = -Infinity;
/** A stop that is waiting for signals to be delivered, and the call that will go on with it. */
let stopUnderWay: Generator<void> | undefined;
let scheduled: NodeJS.Immediate | undefined;
/** Whether the signal in hand must be raised in the whole job, and not only in this process. */
let isForWholeJob = false;
let endWatch: (() => void) | undefined;

/** Signals that the event loop will not deliver: typed ones that Node's raw mode made bytes, and a `Sync` wait's. */
const pendingSignals: { signal: NodeJS.Signals; origin?: "typed" | "also in loop" }[] = [];

/** sync/ sets these where it can hear only some signals, and where the event loop repeats those that it has heard. */
export const syncLimits = { only: undefined as readonly string[] | undefined, repeats: new Set<NodeJS.Signals>() };

const thisCopy = { leaveAll, enterAll, updateListeners, finishDelivery };

/** It listens only while a mode is on, and comes first, so that it can stand aside before the others run. */
export function updateListeners(): void {
  if (!isListening()) endWatch?.();
  for (const signal of platform() === "win32" ? WINDOWS_SIGNALS : [...MODE_SIGNALS, "SIGCONT" as const]) {
    if (isListening() && (syncLimits.only?.includes(signal) ?? true)) listen(signal);
    else stopListening(thisCopy, signal);
  }
}

let isKeptListening = false;
const isListening = (): boolean => hasModes() || isKeptListening;

export function keepListeningDuring(action: () => void): void {
  const before = isKeptListening;
  isKeptListening = true;
  try {
    action();
  } finally {
    isKeptListening = before;
  }
}

function listen(signal: NodeJS.Signals): void {
  if (copiesFor(signal).includes(thisCopy)) return;
  // A program may emit a signal itself, and give no argument.
  process.prependListener(
    signal,
    Object.assign(() => onSignal(signal), { [COPY]: thisCopy }),
  );
}

function onSignal(signal: NodeJS.Signals): void {
  // Of several copies, the first acts for all.
  if (copiesFor(signal)[0] !== thisCopy || syncLimits.repeats.delete(signal)) return;
  if (signal === "SIGCONT") return onContinue();
  if (!hasOtherListeners(signal)) return usualEffect(signal);

  // The program's own listener decides, unless it sends the signal again.
  endWatch?.();
  const end = watchForResend(signal, (pid) => {
    endWatch?.();
    isForWholeJob ||= pid === 0;
    usualEffect(signal);
    finishDelivery();
  });
  endWatch = () => {
    endWatch = undefined;
    end();
  };
  process.nextTick(() => endWatch?.());
}

function onContinue(): void {
  if (job === "expects SIGCONT") continuedAt = realTime();
  // Both the event loop and a `Sync` wait may tell of the same one.
  const isOurOwn = job !== "must stop" && realTime() - continuedAt < PATIENCE_MS;
  setJob(isOurOwn ? "running" : "must redraw");
  // `enter` may clear the screen, so it goes before a listener that draws.
  if (!isOurOwn && !stopUnderWay) finishDelivery();
}

function usualEffect(signal: NodeJS.Signals): void {
  if (signal === "SIGTSTP") return setJob("must stop");
  const enterModes = leaveModes(signal);
  raise(signal);
  // No signal ends the first process of a container.
  enterModes();
}

function setJob(state: typeof job): void {
  job = state;
  nodeModule("timers").clearImmediate(scheduled);
  scheduled = nodeModule("timers").setImmediate(finishDelivery);
}

/** Gives true if it has more to do, once any new signals have been delivered. */
function finishDelivery(): boolean {
  // A hang-up sends SIGCONT too.
  if (job === "must redraw" && terminalHasGone()) job = "running";
  const steps = stopUnderWay ?? (job === "must stop" || job === "must redraw" ? suspend() : undefined);
  stopUnderWay = undefined;
  if (!steps || steps.next().done) return false;
  stopUnderWay = steps;
  setJob(job);
  return true;
}

/** Leaves the modes, stops until `fg` if it must, and enters them again. At each `yield`, signals are delivered. */
function* suspend(): Generator<void> {
  const enterModes = leaveModes("SIGTSTP");
  // A launcher such as npm stops at once, so `fg` may have come during `leave`. To stop after that would hang the job.
  if (job === "must stop" && hasLauncher() && !lacksTerminal()) yield;
  if (job === "must stop") {
    // Should `fg` come in the last instant, the launcher must stop again too, so that the shell is told.
    isForWholeJob ||= lacksTerminal();
    stopWith(() => raise("SIGTSTP"));
  }
  // It was `bg`, or the shell's `kill`, whose signal a listener must get.
  for (let stops = 0; stops < MOST_STOPS && lacksTerminal(); stops++) {
    if (MODE_SIGNALS.some(hasOtherListeners)) yield;
    if (lacksTerminal()) stopWith(() => process.kill(0, "SIGTTOU"));
  }
  if (job !== "expects SIGCONT") job = "running";
  enterModes();
}

/** Our listeners would keep `kill` from ending a stopped job. */
function stopWith(stop: () => void): void {
  const comeBack = standAside(MODE_SIGNALS);
  job = "expects SIGCONT";
  stop();
  comeBack();
}

/** Those of every copy. Gives the function that enters them again. */
function leaveModes(signal: NodeJS.Signals): () => void {
  const copies = [...new Set([...copiesFor(signal), thisCopy])];
  for (const copy of copies) copy.leaveAll();
  flush();
  return () => copies.reverse().forEach((copy) => copy.enterAll());
}

function raise(signal: NodeJS.Signals): void {
  // Windows cannot send these, so the process ends with the status that a Unix shell would give.
  if (platform() === "win32") process.exit(128 + numberOf(signal));
  const deadline = realTime() + PATIENCE_MS;
  withNoListener(signal, () => {
    // A sandbox may let a process signal only itself.
    const isSent = isForWholeJob && attempt(() => (process.kill(0, signal), true));
    if (!isSent) process.kill(process.pid, signal);
    isForWholeJob = false;
    sleep(deadline - realTime());
  });
}

export function queueSignal(signal: NodeJS.Signals, origin?: "typed" | "also in loop"): void {
  pendingSignals.push({ signal, origin });
  queueMicrotask(deliverPending);
}

export const hasPending = (): boolean => pendingSignals.length > 0 && !isCleaningUp();

/** Calls the listeners as the event loop would. Gives true if it must be called again after another look for signals. */
export function deliverPending(): boolean {
  if (isCleaningUp()) return false;
  for (let next; (next = pendingSignals.shift());) {
    const { signal, origin } = next;
    isForWholeJob = origin === "typed";
    if (isListening() && syncLimits.only?.includes(signal) === false) listen(signal);
    syncLimits.repeats.delete(signal);
    try {
      (process as NodeJS.EventEmitter).emit(signal, signal, numberOf(signal));
    } finally {
      if (origin === "also in loop") syncLimits.repeats.add(signal);
      isForWholeJob &&= job === "must stop";
      endWatch?.();
      updateListeners();
    }
  }
  return [...new Set([thisCopy, ...copiesFor("SIGTSTP")])].some((copy) => copy.finishDelivery());
}
