// Wakes a Sync wait when a key is typed. Without it the wait must keep trying to read, which is late for the key, and
// stops the program without `leave` if a launcher's ^Z has just given the terminal back to the shell.
import { isBunOrDeno, nodeModule, platform } from "../host/node";
import { isTerminal } from "../host/stty";

/** Sleeps until there is something to read, or so many milliseconds. False if it is known that there is nothing. */
export type Doorbell = (milliseconds: number) => boolean;

const QUIET = 0;
const RUNG = 1;

/** With no room in its buffer, a stream reads nothing, and calls `destroy` whenever there is something to read. */
const THREAD = `
  Promise.all([import("node:worker_threads"), import("node:tty")]).then(([{ workerData: { fd, state } }, tty]) => {
    const stream = new tty.ReadStream(fd, { onread: { buffer: Buffer.alloc(0), callback() {} } });
    stream.destroy = () => {
      Atomics.store(state, 0, ${RUNG});
      Atomics.notify(state, 0);
      Atomics.wait(state, 0, ${RUNG});
    };
    stream.resume();
  });`;

/** Only for a terminal, on the main thread of Node on Unix. */
export function doorbellFor(fd: number): Doorbell | undefined {
  const { isMainThread, Worker } = nodeModule("worker_threads");
  if (!isTerminal(fd) || !isMainThread || platform() === "win32" || isBunOrDeno()) return undefined;
  const state = new Int32Array(new SharedArrayBuffer(4));
  try {
    const { constants, openSync } = nodeModule("fs");
    // The thread's stream replaces the descriptor that it is given.
    const own = openSync(`/dev/fd/${fd}`, constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY);
    const options = { eval: true, execArgv: [], env: {}, stdout: true, stderr: true, workerData: { fd: own, state } };
    new Worker(THREAD, options).on("error", () => {}).unref();
  } catch {
    // A sandbox.
    return undefined;
  }
  let hasEverRung = false;
  return (milliseconds) => {
    Atomics.store(state, 0, QUIET);
    Atomics.notify(state, 0);
    const hasRung = Atomics.wait(state, 0, QUIET, milliseconds) !== "timed-out";
    // Silence means nothing until the thread has been seen to work.
    hasEverRung ||= hasRung;
    return hasRung || !hasEverRung;
  };
}
