// What a signal does while a mode is on: the mode is left, and then the signal has its usual effect.
import { nodeModule, platform } from "../host/node";
import { sleep } from "../host/sleep";
import { flush } from "../host/stdout";
import { ear } from "./ear";
import { input } from "./input";
import { isSeenInBackground } from "./job";
import {
  addMode,
  dropMode,
  enterAll,
  hasModes,
  isLeaving,
  lacksTerminal,
  leaveAll,
  type Mode,
  terminalHasGone,
} from "./modes";
import { watchOtherListeners } from "./other-listeners";

/** Those that end or stop a process and can be caught, and the one that lets it go on. */
const UNIX_SIGNALS = ["SIGINT", "SIGHUP", "SIGQUIT", "SIGTERM", "SIGALRM", "SIGUSR2", "SIGTSTP", "SIGCONT"] as const;
const WINDOWS_SIGNALS = { SIGHUP: 1, SIGINT: 2, SIGBREAK: 21 };

/** A job that no shell looks after cannot be stopped, so there is no use in trying for ever. */
const MOST_STOPS = 20;
/** How long a signal that we raise may take to act. */
const PATIENCE_MS = 250;

let guarding = false;
/** From a Sync wait until the event loop next turns. */
let blocking = false;
/** The later of ^Z and `fg` counts, so nothing is done about either until all that have come are heard. */
let due: "stop" | "redraw" | undefined;
let suspended = false;
/** Signals that the rest of the job must get when we raise them, such as one that was read as a key. */
const forWholeJob = new Set<NodeJS.Signals>();
/** Signals that have come, and that neither the ear nor the event loop will still tell of. */
const unheard: NodeJS.Signals[] = [];
/** Bun and Deno tell the event loop of a ^Z and its `fg` even when a Sync wait has dealt with them. */
const echoes = new Set<NodeJS.Signals>();
let endWatch: (() => void) | undefined;

/** Enters a mode, and gives the function that ends it. */
export function holdMode(mode: Mode): () => void {
  input.onSignalKey = signalFromKey;
  addMode(mode);
  if (!guarding) {
    waitForTerminal();
    // It must be ready before the first ^C, since our listeners would keep that from a Sync wait.
    ear();
    guarding = true;
    updateListeners();
  }
  enterAll();
  return () => {
    try {
      dropMode(mode);
      // A signal that nobody has heard yet would go with our listeners.
      if (!hasModes()) hearSignals();
    } finally {
      guarding &&= hasModes();
      updateListeners();
    }
  };
}

/** Does what the event loop would do about the signals that have come. */
export function hearSignals(): void {
  if (isLeaving()) return;
  for (const signal of [...unheard.splice(0), ...ear().take()]) emit(signal);
  obeyJobControl();
}

/** For a ^C or the like that came as a byte, because Node's raw mode stands in for stty. */
function signalFromKey(signal: NodeJS.Signals): void {
  forWholeJob.add(signal);
  noteSignal(signal);
}

export function noteSignal(signal: NodeJS.Signals): void {
  unheard.push(signal);
  queueMicrotask(hearSignals);
}

/** It is quick, so that little can happen between it and what follows. */
export function noSignalHasCome(): boolean {
  if (ear().lagMs > 0 && isSeenInBackground() && lacksTerminal()) sleep(ear().lagMs);
  const signals = isLeaving() ? [] : ear().take();
  return signals.length === 0 || (unheard.push(...signals), false);
}

export const hasUnheard = (): boolean => unheard.length > 0 && !isLeaving();

/** A listener that cannot be called would only keep a signal from having its effect. */
export function startBlocking(): void {
  if (blocking) return;
  blocking = true;
  updateListeners();
  nodeModule("timers").setImmediate(() => {
    blocking = false;
    if (echoes.size > 0) setTimeout(() => echoes.clear(), ear().lagMs).unref();
    updateListeners();
  });
}

function updateListeners(): void {
  for (const signal of platform() === "win32" ? (Object.keys(WINDOWS_SIGNALS) as NodeJS.Signals[]) : UNIX_SIGNALS) {
    if (guarding && (!blocking || ear().hears(signal))) listen(signal);
    else process.off(signal, onSignal);
  }
}

/** First, so that it can stand aside before the others look at who else is listening. */
function listen(signal: NodeJS.Signals): void {
  if (!process.listeners(signal).includes(onSignal)) process.prependListener(signal, onSignal);
}

function emit(signal: NodeJS.Signals): void {
  echoes.delete(signal);
  // A launcher stops at once, so the user may type `fg` before we have stopped. To stop after that would hang the job.
  if (suspended && signal === "SIGCONT") due = "redraw";
  try {
    // Ours may be off for the wait, and is needed now.
    if (guarding && !ear().hears(signal)) listen(signal);
    if (!process.emit(signal, signal) && !ear().hears(signal)) raise(signal);
  } finally {
    endWatch?.();
  }
}

function onSignal(signal: NodeJS.Signals): void {
  if (echoes.delete(signal)) return;
  if (signal === "SIGCONT") return putOff("redraw");
  if (process.listenerCount(signal) === 1) return usualEffect(signal);
  // The program's own listener decides. One that only cleans up then sends the signal again.
  endWatch?.();
  const stop = watchOtherListeners(signal, onSignal, () => (endWatch?.(), usualEffect(signal)));
  endWatch = () => {
    endWatch = undefined;
    stop();
    updateListeners();
  };
  process.nextTick(() => endWatch?.());
}

function usualEffect(signal: NodeJS.Signals): void {
  if (signal === "SIGTSTP") return putOff("stop");
  leaveAll();
  flush();
  unguarded(() => {
    raise(signal);
    // Deno ends the process from another thread, a little later.
    sleep(PATIENCE_MS);
  });
  // No signal ends the first process of a container.
  enterAll();
}

function putOff(what: typeof due): void {
  due = what;
  nodeModule("timers").setImmediate(obeyJobControl);
}

/** A SIGCONT with no stop of our own before it follows a stop that could not be caught, or a hang-up. */
function obeyJobControl(): void {
  if (suspended || due === undefined) return;
  if (due === "redraw" && terminalHasGone()) return void (due = undefined);
  suspended = true;
  const ignore = (): void => {};
  try {
    leaveAll();
    hearSignals();
    // With any other ear, a listener would have the event loop tell of this stop's SIGCONT a second time.
    if (ear().needsListener) process.on("SIGCONT", ignore);
    unguarded(() => {
      // Should `fg` come in the very last instant, the launcher must stop again too, so that the shell is told.
      if (due === "stop" && lacksTerminal()) forWholeJob.add("SIGTSTP");
      hearSignals();
      if (due === "stop") raise("SIGTSTP");
      forWholeJob.delete("SIGTSTP");
      hearOfContinuing();
      if (!lacksTerminal()) return;
      // It was `bg`.
      due = "stop";
      waitForTerminal();
      hearOfContinuing();
    });
  } finally {
    process.off("SIGCONT", ignore);
    [suspended, due] = [false, undefined];
    if (blocking && ear().lagMs > 0) echoes.add("SIGTSTP").add("SIGCONT");
  }
  enterAll();
}

/**
 * Any thread may be the one to note a SIGCONT, and Deno even stops from another thread, so both can be late. A SIGCONT
 * that was heard only after this stop would be taken for a new one.
 */
function hearOfContinuing(): void {
  const patience = ear().hears("SIGCONT") ? PATIENCE_MS : 0;
  for (let waited = 0; waited < patience && due === "stop"; waited++) {
    sleep(1);
    hearSignals();
  }
  sleep(ear().lagMs);
  hearSignals();
}

/** With no mode on, each signal's usual effect is the right one. */
function unguarded(action: () => void): void {
  guarding = false;
  updateListeners();
  try {
    action();
  } finally {
    guarding = hasModes();
    updateListeners();
  }
}

/** Stops the job until `fg`, as the driver does to a C program that sets modes in the background. */
function waitForTerminal(): void {
  for (let stops = 0; stops < MOST_STOPS && lacksTerminal(); stops++) process.kill(0, "SIGTTOU");
}

function raise(signal: NodeJS.Signals): void {
  // Windows cannot send these, so the process ends with the status that a Unix shell would give.
  if (platform() === "win32") process.exit(128 + WINDOWS_SIGNALS[signal as keyof typeof WINDOWS_SIGNALS]);
  try {
    if (forWholeJob.delete(signal)) return void process.kill(0, signal);
  } catch {
    // A sandbox may let a process signal only itself.
  }
  process.kill(process.pid, signal);
}
