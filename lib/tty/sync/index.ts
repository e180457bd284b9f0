// Waiting without the event loop: look for signals and for input, sleep a little, and look again.
import type { Script } from "node:vm";
import { errorCode } from "../../host/files";
import { nodeModule } from "../../host/node";
import { sleep } from "../../host/sleep";
import { flush } from "../../host/stdout";
import { realTime } from "../clock";
import { input } from "../input";
import { hasModes } from "../modes";
import { hasPending, queueSignal } from "../pending-signals";
import { prepareRead } from "./handles";
import { sendHangUpIfDue } from "./postponed-hang-up";
import { hearSignals, openSignalSource, queueNewSignals } from "./signal-source";

const SHORTEST_SLEEP_MS = 0.25;
const LONGEST_SLEEP_MS = 16;
/** A sleep lasts this part of the time that the program has already waited for input. */
const SLEEP_SHARE = 1 / 8;

/**
 * When the program began to wait for input. A timeout does not reset it, so the sleeps of a program that idles in many
 * short waits still grow.
 */
let waitingSince: number | undefined;

/** Returns when more input has come, or its end, or after so many milliseconds. */
export function waitForInput(milliseconds: number): void {
  const before = input.queue.length;
  const hasInput = (): boolean => input.queue.length !== before || input.source.ended;
  waitingSince ??= realTime();
  blockFor(milliseconds, hasInput);
  if (hasInput()) waitingSince = undefined;
}

/** Blocks for so many milliseconds, or until `hasInput` is true, and acts on signals meanwhile. */
export function blockFor(milliseconds: number, hasInput?: () => boolean): void {
  const deadline = realTime() + milliseconds;
  const { only } = openSignalSource();
  let isOver = false;
  const lookAndSleep = (): void => {
    const read = hasInput || input.hasSignalKeys ? prepareRead(hasInput !== undefined) : undefined;
    // Read only if no signal has just come. After a ^Z the shell may already have the terminal, and then a read would
    // make the kernel stop us (SIGTTIN) before the program's `leave` callback had run.
    if (read && !queueNewSignals()) read();
    const left = deadline - realTime();
    isOver = hasInput?.() || left <= 0;
    if (!isOver && !hasPending()) sleep(Math.min(left, hasInput ? sleepBetweenReads() : LONGEST_SLEEP_MS));
  };
  const isOverOrHasSignal = (): boolean => {
    lookAndSleep();
    return isOver || hasPending();
  };
  while (!isOver) {
    sendHangUpIfDue();
    hearSignals();
    // A listener, or `enter` after a stop, may have drawn.
    flush();
    if (only?.includes("SIGINT") === false) untilSigint(isOverOrHasSignal);
    else lookAndSleep();
  }
  // A ^C acts before the program sees what was typed after it, and a hang-up before it sees EOF.
  if (hasPending() || input.source.ended) hearSignals();
}

/** The sleep starts short, so that a quick reply is seen at once, and grows, so that an idle program costs little. */
function sleepBetweenReads(): number {
  const waited = realTime() - (waitingSince ?? 0);
  return Math.min(Math.max(waited * SLEEP_SHARE, SHORTEST_SLEEP_MS), LONGEST_SLEEP_MS);
}

let runner: { context: { step?: () => boolean }; script: Script } | undefined;

/**
 * Repeats `step` until it returns true or SIGINT comes. `vm` can hear that one signal without the event loop: it ends
 * the script.
 */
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
