// The functions that signal.c imports. Node's event loop never runs while the C program does, so signals are delivered
// only inside a synchronous wait of termcap-ts/tty, such as `usleepSync`.
import { usleepSync } from "termcap-ts/tty";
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
    // Deliver the signal before returning. A program that sends itself SIGTSTP redraws as soon as `kill` returns, so it
    // must have been stopped and resumed by then.
    hearSignals();
    return true;
  },
  getpid: (): number => process.pid,
};
