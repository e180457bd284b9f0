// The functions that signal.c imports. Node's event loop never runs while the C program does, so signals are delivered
// only inside a synchronous wait of termcap-ts/tty, such as `usleepSync`.
import { usleepSync } from "termcap-ts/tty";
import { modes, restoreModes, setModes } from "./modes";
import { callPointer } from "./program";

/**
 * The names of the signals that can come from outside the program. The keys are wasi-libc's signal numbers, which may
 * differ from this system's.
 */
const NAMES: Record<number, NodeJS.Signals> = {
  1: "SIGHUP",
  2: "SIGINT",
  3: "SIGQUIT",
  10: "SIGUSR1",
  12: "SIGUSR2",
  14: "SIGALRM",
  15: "SIGTERM",
  18: "SIGCONT",
  19: "SIGSTOP",
  20: "SIGTSTP",
  28: "SIGWINCH",
};

const listeners = new Map<NodeJS.Signals, () => void>();

/** How many signal handlers have run. `poll` and `sleep` end early when the count changes. */
export let handlerCalls = 0;

const SIGALRM = 14;

/** When the program's alarm is due, and the C function that then gets SIGALRM. Undefined if no alarm is set. */
let alarm: { readonly dueMs: number; readonly listener: number } | undefined;

export function hearSignals(): void {
  usleepSync(0);
  if (!alarm || performance.now() < alarm.dueMs) return;
  const { listener } = alarm;
  alarm = undefined;
  callPointer(listener, SIGALRM);
}

export const signalImports = {
  listen(number: number, pointer: number): void {
    const name = NAMES[number];
    if (!name) return;
    const listener = listeners.get(name);
    if (pointer && !listener) {
      listeners.set(name, () => callPointer(pointer, number));
      process.on(name, listeners.get(name)!);
    } else if (!pointer && listener) {
      listeners.delete(name);
      process.off(name, listener);
    }
  },
  call_handler(handler: number, number: number): void {
    handlerCalls++;
    callPointer(handler, number);
  },
  kill(pid: number, number: number): boolean {
    // Nothing listens for a signal such as SIGABRT, so it would end the program with the modes still set.
    const mayEndUs = number !== 0 && !NAMES[number] && (pid === 0 || pid === process.pid);
    try {
      if (mayEndUs) restoreModes();
      process.kill(pid, NAMES[number] ?? number);
    } catch {
      return false;
    } finally {
      if (mayEndUs) setModes(modes);
    }
    // Deliver the signal before returning. A program that sends itself SIGTSTP redraws as soon as `kill` returns, so it
    // must have been stopped and resumed by then.
    hearSignals();
    return true;
  },
  getpid: (): number => process.pid,
  /** Replaces the alarm, and returns the seconds that the old one had left. One that is overdue goes off first. */
  alarm(seconds: number, listener: number): number {
    hearSignals();
    const left = alarm ? Math.max(Math.round((alarm.dueMs - performance.now()) / 1000), 1) : 0;
    // WebAssembly passes an unsigned number as a signed one.
    alarm = seconds ? { dueMs: performance.now() + (seconds >>> 0) * 1000, listener } : undefined;
    return left;
  },
};
