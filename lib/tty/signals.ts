// What a signal does while a mode is on: the mode is left, and then the signal has its usual effect.
import { nodeModule, platform } from "../host/node";
import { sleep } from "../host/sleep";
import { flush, isCleaningUp } from "../host/stdout";
import { COPY, copiesFor, hasOtherListeners, numberOf, standAside, watchForResend, withNoListener } from "./listeners";
import { enterAll, hasModes, lacksTerminal, leaveAll, terminalHasGone, waitForTerminal } from "./modes";

/** Those that end or stop a process, and can be caught. */
const UNIX_SIGNALS = ["SIGINT", "SIGHUP", "SIGQUIT", "SIGTERM", "SIGALRM", "SIGUSR2", "SIGTSTP"] as const;
const WINDOWS_SIGNALS = ["SIGINT", "SIGHUP", "SIGBREAK"] as const;

/** Deno acts on a signal from another thread, up to this much later. */
const PATIENCE_MS = 250;

/**
 * Of a ^Z and an `fg` that come together the later counts, so neither is obeyed until all signals are delivered. The
 * SIGCONT that ends a stop of our own calls for nothing. Any other follows a stop that could not be caught.
 */
let job: "running" | "must stop" | "must redraw" | "expects SIGCONT" | "has had SIGCONT" = "running";
/** Whether the signal in hand must be raised in the whole job, and not only in this process. */
let isForWholeJob = false;
let endWatch: (() => void) | undefined;

/** Signals that the event loop will not deliver: typed ones that Node's raw mode made bytes, and a `Sync` wait's. */
const pendingSignals: { signal: NodeJS.Signals; origin?: "typed" | "also in loop" }[] = [];

/** sync/ sets these where it can hear only some signals, and where the event loop repeats those that it has heard. */
export const syncLimits = { only: undefined as readonly string[] | undefined, repeats: new Set<NodeJS.Signals>() };

const thisCopy = { leaveAll, enterAll, updateListeners, finishDelivery };
const listener = /* @__PURE__ */ Object.assign(onSignal, { [COPY]: thisCopy });

/** It listens only while a mode is on, and comes first, so that it can stand aside before the others run. */
export function updateListeners(): void {
  if (!hasModes()) endWatch?.();
  for (const signal of platform() === "win32" ? WINDOWS_SIGNALS : [...UNIX_SIGNALS, "SIGCONT" as const]) {
    if (hasModes() && (syncLimits.only?.includes(signal) ?? true)) listen(signal);
    else process.off(signal, listener);
  }
}

function listen(signal: NodeJS.Signals): void {
  if (!process.listeners(signal).includes(listener)) process.prependListener(signal, listener);
}

function onSignal(signal: NodeJS.Signals): void {
  // Of several copies, the first acts for all.
  if (copiesFor(signal)[0] !== thisCopy || syncLimits.repeats.delete(signal)) return;
  if (signal === "SIGCONT") return setJob(job.endsWith("SIGCONT") ? "has had SIGCONT" : "must redraw");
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

function usualEffect(signal: NodeJS.Signals): void {
  if (signal === "SIGTSTP") setJob("must stop");
  else outsideModes(signal, () => raise(signal));
}

function setJob(state: typeof job): void {
  job = state;
  nodeModule("timers").setImmediate(finishDelivery);
}

function finishDelivery(): void {
  if (job === "expects SIGCONT") return;
  const mustStop = job === "must stop";
  // A hang-up sends SIGCONT too.
  const mustRedraw = job === "must redraw" && !terminalHasGone();
  job = "running";
  if (!mustStop && !mustRedraw) return;

  // A launcher such as npm has stopped already. Should `fg` come before we do, it must stop again, to tell the shell.
  isForWholeJob ||= mustStop && lacksTerminal();
  outsideModes("SIGTSTP", () => {
    if (!mustStop && !lacksTerminal()) return;
    job = "expects SIGCONT";
    // A `kill` must end a stopped job.
    const comeBack = standAside(UNIX_SIGNALS);
    if (mustStop) raise("SIGTSTP");
    // After `bg`, the shell still has the terminal.
    waitForTerminal();
    comeBack();
  });
}

/** It enters again even after a fatal signal, since none ends the first process of a container. */
function outsideModes(signal: NodeJS.Signals, action: () => void): void {
  const copies = [...new Set([...copiesFor(signal), thisCopy])];
  for (const copy of copies) copy.leaveAll();
  flush();
  action();
  for (const copy of copies.reverse()) copy.enterAll();
}

function raise(signal: NodeJS.Signals): void {
  // Windows cannot send these, so the process ends with the status that a Unix shell would give.
  if (platform() === "win32") process.exit(128 + numberOf(signal));
  const [pid, deadline] = [isForWholeJob ? 0 : process.pid, performance.now() + PATIENCE_MS];
  isForWholeJob = false;
  withNoListener(signal, () => {
    try {
      process.kill(pid, signal);
    } catch {
      // A sandbox may let a process signal only itself.
      process.kill(process.pid, signal);
    }
    sleep(deadline - performance.now());
  });
}

export function queueSignal(signal: NodeJS.Signals, origin?: "typed" | "also in loop"): void {
  pendingSignals.push({ signal, origin });
  queueMicrotask(deliverPending);
}

export const hasPending = (): boolean => pendingSignals.length > 0 && !isCleaningUp();

/** Calls the listeners as the event loop would. */
export function deliverPending(): void {
  if (isCleaningUp()) return;
  for (let next; (next = pendingSignals.shift());) {
    const { signal, origin } = next;
    isForWholeJob = origin === "typed";
    if (hasModes() && syncLimits.only?.includes(signal) === false) listen(signal);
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
  for (const copy of new Set([thisCopy, ...copiesFor("SIGTSTP")])) copy.finishDelivery();
}
