// The modes that a program has asked for, and their `enter` and `leave`.
import { flush, isCleaningUp, releaseDeadTerminal, runCleanUp } from "../host/stdout";
import { isTerminal } from "../host/stty";
import { DriverModes, type Settings } from "./driver";
import { input } from "./input";
import { isInBackground } from "./job";
import { keyboard } from "./keyboard";

export interface Mode extends Settings {
  readonly keyboard: boolean;
  readonly enter: (() => unknown) | undefined;
  readonly leave: (() => unknown) | undefined;
}

/** The modes that the program has asked for and not ended, the innermost last. */
const wanted: Mode[] = [];
/** The modes whose `enter` has run, and whose `leave` has not. */
const entered: Mode[] = [];
/** A driver for each terminal whose modes have been changed. */
const drivers = new Map<number, DriverModes>();
/** The driver of the terminal that is in our modes now. */
let current: DriverModes | undefined;

export const hasModes = (): boolean => wanted.length > 0;

/** Records a mode that the program has asked for. The caller then enters it. */
export function addMode(mode: Mode): void {
  wanted.push(mode);
  input.useKeyboard(usesKeyboard());
}

export function dropMode(mode: Mode): void {
  if (!wanted.includes(mode)) return;
  wanted.splice(wanted.indexOf(mode), 1);
  try {
    leave(mode);
  } finally {
    input.useKeyboard(usesKeyboard());
  }
}

export function enterAll(): void {
  // If a `leave` starts a mode, only that newest mode is entered. The older ones are in the middle of being left.
  const modes = isCleaningUp() ? wanted.slice(-1) : wanted;
  for (let mode; (mode = modes.find((other) => !entered.includes(other)));) {
    // Output that is still queued was meant for the old modes, so it goes first.
    flush();
    entered.push(mode);
    applyInnermostMode();
    mode.enter?.();
  }
}

/** Leaves every mode, the innermost first. A `leave` that throws does not keep the others from running. */
export function leaveAll(): void {
  const innermost = entered.at(-1);
  if (!innermost) return;
  try {
    leave(innermost);
  } finally {
    leaveAll();
  }
}

function leave(mode: Mode): void {
  if (!entered.includes(mode)) return;
  entered.splice(entered.indexOf(mode), 1);
  runCleanUp(() => {
    try {
      mode.leave?.();
    } finally {
      try {
        flush();
      } finally {
        applyInnermostMode();
      }
    }
  });
}

/** Sets the terminal to the innermost mode that has been entered, or puts it back if there is none. */
function applyInnermostMode(): void {
  const mode = entered.at(-1);
  input.setInMode(mode !== undefined);
  const fd = mode && terminalFd();
  if (current && current.fd !== fd) current.restore();
  if (fd !== undefined && !drivers.has(fd)) drivers.set(fd, new DriverModes(fd));
  current = fd === undefined ? undefined : drivers.get(fd);
  if (mode) current?.set(mode, usesKeyboard());
  input.emulate(current?.isNodeRaw ? mode : undefined);
  if (!mode) process.off("exit", atExit);
  else if (!process.listeners("exit").includes(atExit)) process.prependListener("exit", atExit);
}

function usesKeyboard(): boolean {
  return wanted.some((mode) => mode.keyboard);
}

/**
 * The terminal to set modes on: the one that keys come from. With piped input it is standard output's, since the modes
 * also decide how tabs and newlines are written.
 */
export function terminalFd(): number | undefined {
  return (usesKeyboard() ? keyboard()?.modesFd : undefined) ?? [0, 1].find(isTerminal);
}

/** Whether a mode is wanted while another job, or the shell, has the terminal. */
export function lacksTerminal(): boolean {
  const fd = hasModes() ? terminalFd() : undefined;
  return fd !== undefined && isInBackground(fd);
}

/** Whether a mode is in force on a real terminal. */
export function hasTerminalMode(): boolean {
  return current !== undefined;
}

/** Whether a terminal that has been in our modes has hung up. It can be asked after the last mode has ended. */
export function terminalHasGone(): boolean {
  return ![...drivers.keys()].every(isTerminal);
}

/**
 * Leaves the modes at exit. Node prints an uncaught error after exit handlers, so that lands on the ordinary screen.
 */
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
