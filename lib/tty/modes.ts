// The modes that a program has asked for, and getting the terminal back to its owner however the program ends.
import { flush, releaseDeadTerminal, uninterrupted } from "../host/stdout";
import { isTerminal } from "../host/stty";
import { type Driver, saveModes, type Settings } from "./driver";
import { input } from "./input";

export interface Mode extends Settings {
  readonly enter: (() => unknown) | undefined;
  readonly leave: (() => unknown) | undefined;
}

/** The signals that end or stop a process, and can be caught. */
const SIGNALS: NodeJS.Signals[] =
  process.platform === "win32"
    ? ["SIGINT", "SIGHUP", "SIGBREAK"]
    : ["SIGINT", "SIGHUP", "SIGQUIT", "SIGTERM", "SIGALRM", "SIGUSR2", "SIGTSTP"];

/** All that are wanted, the innermost last. */
const wanted: Mode[] = [];
/** Those whose `enter` has run, and whose `leave` has not. */
const entered: Mode[] = [];
let driver: Driver | undefined;
/** From a `Sync` call until the event loop next turns. No listener can run, so none may hold a signal back. */
let blocking = false;
let driverIsBehind = false;

/** Gives the function that ends the mode. */
export function addMode(mode: Mode): () => void {
  input.filter = filterTyped;
  wanted.push(mode);
  enter(mode);
  return () => {
    if (!wanted.includes(mode)) return;
    wanted.splice(wanted.indexOf(mode), 1);
    leave(mode);
  };
}

function enter(mode: Mode): void {
  // What is queued was written for the old modes.
  flush();
  entered.push(mode);
  settle();
  mode.enter?.();
}

function leave(mode: Mode): void {
  if (!entered.includes(mode)) return;
  entered.splice(entered.indexOf(mode), 1);
  uninterrupted(() => {
    try {
      mode.leave?.();
    } finally {
      try {
        flush();
      } finally {
        settle();
      }
    }
  });
}

/** One `leave` that throws must not keep the others from running. */
function leaveAll(): void {
  const innermost = entered.at(-1);
  if (!innermost) return;
  try {
    leave(innermost);
  } finally {
    leaveAll();
  }
}

/** Makes the driver and the listeners match `entered` and `blocking`. */
function settle(): void {
  const mode = entered.at(-1);
  // In the background, setting modes stops the process. The `fg` that follows is not news.
  listen("SIGCONT", redraw, false);
  if (mode) {
    listenToAll(!blocking);
    (driver ??= saveModes())?.set(mode, blocking);
    listen("SIGCONT", redraw, !blocking && process.platform !== "win32");
  } else {
    driver?.restore();
    driver = undefined;
    listenToAll(false);
  }
  listen("exit", atExit, mode !== undefined);
}

function listenToAll(on: boolean): void {
  for (const signal of SIGNALS) listen(signal, onSignal, on);
}

function listen(event: string, listener: (signal: NodeJS.Signals) => void, on: boolean): void {
  const emitter: NodeJS.EventEmitter = process;
  if (!on) emitter.off(event, listener);
  // First, so that a listener of the program's that runs only once is still there to be counted.
  else if (!emitter.listeners(event).includes(listener)) emitter.prependListener(event, listener);
}

/** Node prints an uncaught error after this, so the message lands on the ordinary screen. */
function atExit(): void {
  try {
    leaveAll();
  } catch (error) {
    // A throw would keep the later exit handlers from running.
    console.error(error);
    process.exitCode ||= 1;
  }
  releaseDeadTerminal();
}

function hasOwnListener(signal: NodeJS.Signals): boolean {
  return process.listeners(signal).some((listener) => listener !== onSignal);
}

function onSignal(signal: NodeJS.Signals): void {
  if (!hasOwnListener(signal)) usualEffect(signal, process.pid);
}

/** Signals that the event loop will never hear of: typed as keys, or caught during a blocking wait. */
export const unheard: NodeJS.Signals[] = [];

export function deliverUnheard(): void {
  for (const signal of unheard.splice(0)) {
    if (hasOwnListener(signal)) process.emit(signal, signal);
    // The shell waits for the whole job to stop, and npm may be part of it.
    else usualEffect(signal, signal === "SIGTSTP" ? 0 : process.pid);
  }
}

function usualEffect(signal: NodeJS.Signals, target: number): void {
  leaveAll();
  flush();
  // With our listener gone, this ends the process, or stops it until `fg`.
  process.kill(target, signal);
  wanted.slice().forEach(enter);
}

/** After a stop that could not be caught, the shell has had the screen and the modes. */
function redraw(): void {
  // A hang-up sends SIGCONT too.
  if (driver && ![0, 1].some(isTerminal)) return;
  leaveAll();
  wanted.slice().forEach(enter);
}

function filterTyped(bytes: string): string {
  const mode = entered.at(-1);
  if (!driver || !mode) return bytes;
  const { signalKeys, leavesReturns } = driver;
  let kept = leavesReturns && mode.crmod ? bytes.replaceAll("\r", "\n") : bytes;
  for (const [key, signal] of mode.raw ? [] : signalKeys) {
    if (!kept.includes(key)) continue;
    kept = kept.replaceAll(key, "");
    unheard.push(signal);
    queueMicrotask(deliverUnheard);
  }
  return kept;
}

/** Whether a ^C would have to be read to be heard. */
export function signalsComeAsKeys(): boolean {
  return entered.at(-1)?.raw === false && (driver?.signalKeys.size ?? 0) > 0;
}

/** A program that blocks may never return to the event loop. Till it does, ^C and ^Z wait in the input for its next read. */
export function startBlocking(): void {
  if (blocking) return;
  blocking = true;
  driverIsBehind = entered.length > 0;
  listenToAll(false);
  setImmediate(() => {
    blocking = false;
    if (entered.length > 0) settle();
  });
}

/** The slow half of `startBlocking`, for when a ^C can already be caught another way. */
export function updateDriver(): void {
  if (driverIsBehind) settle();
  driverIsBehind = false;
}
