// What signal.c imports. The event loop never turns while the program runs, so only a Sync wait hears a signal.
import { usleepSync } from "termcap-ts/tty";
import { callPointer } from "./program";

/** The signals that come from outside, by wasi-libc's numbers, which may not be this system's. */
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

export const hearSignals = (): void => usleepSync(0);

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
    try {
      process.kill(pid, NAMES[number] ?? number);
    } catch {
      return false;
    }
    // A program that stops itself redraws as soon as `kill` returns, so the stop must happen first.
    hearSignals();
    return true;
  },
  getpid: (): number => process.pid,
};
