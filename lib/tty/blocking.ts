// Waiting without the event loop, in a way that a signal can still break into.
import type { Script } from "node:vm";
import { errorCode } from "../host/files";
import { nodeModule } from "../host/node";
import { sleep } from "../host/sleep";
import { flush } from "../host/stdout";
import { canPoll, input, readNow } from "./input";
import { deliverUnheard, signalsComeAsKeys, startBlocking, unheard, updateDriver } from "./modes";

/** How often a wait looks for input, if it cannot leave that to a read that blocks. */
const POLL_MS = 10;

/** Returns when there is input or its end, or after so many milliseconds. */
export function waitForInput(milliseconds: number): void {
  const arrived = (): boolean => input.queue !== "" || input.ended;
  if (arrived()) return flush();
  let mayBlock = milliseconds === Infinity;
  blockFor(milliseconds, (left) => {
    // A read that blocks misses a SIGINT that comes just before it, so it is only for where ^C is a byte. After a
    // signal, Node needs a moment outside any read to break in.
    if (!readNow(mayBlock && signalsComeAsKeys())) mayBlock = false;
    if (!arrived() && left > 0) sleep(Math.min(left, POLL_MS));
    return arrived();
  });
}

export function sleepFor(milliseconds: number): void {
  blockFor(milliseconds, (left) => {
    const watchesKeys = signalsComeAsKeys() && canPoll();
    if (watchesKeys) readNow(false);
    sleep(watchesKeys ? Math.min(left, POLL_MS) : left);
    return false;
  });
}

/** Repeats `step` until it gives true. The last call comes when no time is left. */
function blockFor(milliseconds: number, step: (left: number) => boolean): void {
  prepareToBlock();
  startBlocking();
  let deadline: number | undefined;
  let done = false;
  const wait = (): void => {
    // Not before: the first look at the clock loads a module, and a ^C could slip through meanwhile.
    deadline ??= performance.now() + milliseconds;
    updateDriver();
    flush();
    while (!done && unheard.length === 0) {
      const left = Math.max(deadline - performance.now(), 0);
      done = step(left) || left === 0;
    }
  };
  while (!done) {
    if (wasInterrupted(wait)) unheard.push("SIGINT");
    // Not inside the wait, where `vm` has taken SIGINT and its listeners for itself.
    deliverUnheard();
  }
}

let runner: { context: { wait?: () => void }; script: Script } | undefined;

/** A signal that comes just before a blocking call is lost, so `ttyMode` gets this millisecond over with. */
export function prepareToBlock(): NonNullable<typeof runner> {
  const vm = nodeModule("vm");
  return (runner ??= { context: vm.createContext({}), script: new vm.Script("wait()") });
}

/** Only `vm` can end running code on a SIGINT. */
function wasInterrupted(wait: () => void): boolean {
  const { context, script } = prepareToBlock();
  context.wait = wait;
  try {
    script.runInContext(context, { breakOnSigint: true, displayErrors: false });
    return false;
  } catch (error) {
    if (errorCode(error) === "ERR_SCRIPT_EXECUTION_INTERRUPTED") return true;
    throw error;
  }
}
