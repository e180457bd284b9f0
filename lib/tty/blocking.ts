// Waiting without the event loop: sleep a little, look for signals and for input, and sleep again.
import type { Script } from "node:vm";
import { errorCode } from "../host/files";
import { nodeModule } from "../host/node";
import { sleep } from "../host/sleep";
import { flush } from "../host/stdout";
import { ear } from "./ear";
import { input } from "./input";
import { hasUnheard, hearSignals, noSignalHasCome, noteSignal, startBlocking } from "./signals";

/** Between looks for signals. */
const SIGNAL_PAUSE_MS = 32;
/** Between reads, where there is no doorbell. Keys come in bursts, so it reads often after one, and then ever less often. */
const PAUSE_MS = { least: 1, most: 16, shareOfQuiet: 0.01 };

/** Returns when more input has come, or its end, or after so many milliseconds. */
export function waitForInput(milliseconds: number): void {
  const before = input.queue.length;
  let isWorthReading = true;
  const hasCome = (): boolean => {
    // After a ^Z the shell may have the terminal already, and then a read would stop us without `leave`.
    if (isWorthReading) input.poll(noSignalHasCome);
    return input.queue.length !== before || input.ended;
  };
  blockFor(milliseconds, hasCome, (left) => {
    const doorbell = input.doorbell();
    // The bell may be a little late, so the last look always reads.
    if (doorbell) isWorthReading = doorbell(Math.min(left, SIGNAL_PAUSE_MS)) || left <= SIGNAL_PAUSE_MS;
    else pause(left);
  });
}

export function sleepFor(milliseconds: number): void {
  const hearKeys = (): boolean => {
    if (input.hasSignalKeys) input.pollIfQuick();
    return false;
  };
  blockFor(milliseconds, hearKeys, (left) => sleep(Math.min(left, SIGNAL_PAUSE_MS)));
}

function pause(atMost: number): void {
  const quiet = performance.now() - input.lastArrival;
  sleep(Math.min(Math.max(quiet * PAUSE_MS.shareOfQuiet, PAUSE_MS.least), PAUSE_MS.most, atMost));
}

function blockFor(milliseconds: number, isDone: () => boolean, rest: (atMost: number) => void): void {
  const deadline = performance.now() + milliseconds;
  let isOver = false;
  const lookAndSleep = (): void => {
    const now = performance.now();
    isOver = isDone() || now >= deadline;
    if (!isOver && !hasUnheard()) rest(deadline - now);
  };
  startBlocking();
  while (!isOver) {
    hearSignals();
    // A listener, or `enter` after a stop, may have drawn.
    flush();
    if (ear().hears("SIGINT")) lookAndSleep();
    else untilInterrupted(() => (lookAndSleep(), isOver || hasUnheard()));
  }
  // A ^C that came as a key acts before the program sees what was typed after it, and a hang-up before it sees EOF.
  if (hasUnheard() || input.ended) hearSignals();
}

let runner: { context: { step?: () => boolean }; script: Script } | undefined;

/** On Windows and in a sandbox, only `vm` can tell of a SIGINT: it ends the code that it runs. */
function untilInterrupted(step: () => boolean): void {
  const vm = nodeModule("vm");
  const { context, script } = (runner ??= { context: vm.createContext({}), script: new vm.Script("while (!step());") });
  context.step = step;
  try {
    script.runInContext(context, { breakOnSigint: nodeModule("worker_threads").isMainThread, displayErrors: false });
  } catch (error) {
    if (errorCode(error) !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
    noteSignal("SIGINT");
  }
}
