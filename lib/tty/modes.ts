// The modes that a program has asked for, and their `enter` and `leave`.
import { flush, isCleaningUp, releaseDeadTerminal, uninterrupted } from "../host/stdout";
import { isTerminal } from "../host/stty";
import { Driver, type Settings } from "./driver";
import { input } from "./input";
import { isInBackground } from "./job";
import { keyboard } from "./keyboard";

export interface Mode extends Settings {
  readonly keyboard: boolean;
  readonly enter: (() => unknown) | undefined;
  readonly leave: (() => unknown) | undefined;
}

/** A job that no shell looks after cannot be stopped, so there is no use in trying for ever. */
export const MOST_STOPS = 20;

/** All that are wanted, the innermost last. */
const wanted: Mode[] = [];
/** Those whose `enter` has run, and whose `leave` has not. */
const entered: Mode[] = [];
/** One for each terminal whose modes have been changed. */
const drivers = new Map<number, Driver>();
let current: Driver | undefined;

export const hasModes = (): boolean => wanted.length > 0;

/** It is not entered yet. */
export function addMode(mode: Mode): void {
  wanted.push(mode);
  input.useKeyboard(usesKeyboard());
  if (isCleaningUp()) return;
  // The driver stops a C program that sets modes in the background, until `fg`.
  for (let stops = 0; stops < MOST_STOPS && lacksTerminal(); stops++) process.kill(0, "SIGTTOU");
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
  // A mode that a `leave` starts must not bring back the ones that are being left.
  const modes = isCleaningUp() ? wanted.slice(-1) : wanted;
  for (let mode; (mode = modes.find((other) => !entered.includes(other)));) {
    // What is queued was written for the old modes.
    flush();
    entered.push(mode);
    settle();
    mode.enter?.();
  }
}

/** One `leave` that throws must not keep the others from running. */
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

/** Makes the driver match `entered`. */
function settle(): void {
  const mode = entered.at(-1);
  const fd = mode && terminalFd();
  if (current && current.fd !== fd) current.restore();
  if (fd !== undefined && !drivers.has(fd)) drivers.set(fd, new Driver(fd));
  current = fd === undefined ? undefined : drivers.get(fd);
  if (mode) current?.set(mode, usesKeyboard());
  input.emulate(current?.isNodeRaw ? mode : undefined);
  input.keepFromBlocking();
  if (!mode) process.off("exit", atExit);
  else if (!process.listeners("exit").includes(atExit)) process.prependListener("exit", atExit);
}

function usesKeyboard(): boolean {
  return wanted.some((mode) => mode.keyboard);
}

/** The terminal that keys come from. With piped input, the output's modes still matter. */
export function terminalFd(): number | undefined {
  return (usesKeyboard() ? keyboard()?.modesFd : undefined) ?? [0, 1].find(isTerminal);
}

/** Whether another job has it. */
export function lacksTerminal(): boolean {
  const fd = hasModes() ? terminalFd() : undefined;
  return fd !== undefined && isInBackground(fd);
}

/** Whether a mode is in force on a real terminal. */
export function holdsTerminal(): boolean {
  return current !== undefined;
}

export function terminalHasGone(): boolean {
  return current !== undefined && !isTerminal(current.fd);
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
