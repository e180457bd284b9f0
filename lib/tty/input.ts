// One queue of typed bytes, which the event loop and blocking reads both fill, so that the two can be mixed.
import { errorCode } from "../host/files";
import { nodeModule } from "../host/node";
import { releaseDeadTerminal } from "../host/stdout";
import { isTerminal } from "../host/stty";

const STDIN = 0;
/** A longer `setTimeout` fires at once. */
export const LONGEST_TIMER = 2 ** 31 - 1;

/** What has arrived and not been taken, as a byte string. */
export const input = {
  queue: "",
  ended: false,
  /** Sees bytes first, and gives back those to keep. */
  filter: (bytes: string): string => bytes,
};

const chunk = Buffer.alloc(64 * 1024);
const waiters = new Set<() => void>();
let listening = false;
let isFile: boolean | undefined;
let ownDescriptor: number | undefined;

export function take(count: number): string {
  const taken = input.queue.slice(0, count);
  input.queue = input.queue.slice(count);
  return taken;
}

function receive(bytes: Buffer | string): void {
  // Something else in the program may have set an encoding on the stream.
  const raw = typeof bytes === "string" ? Buffer.from(bytes, process.stdin.readableEncoding ?? "utf8") : bytes;
  const kept = input.filter(raw.toString("latin1"));
  input.queue += kept;
  for (const wake of waiters) wake();
}

/** An error counts as the end too: it is how a terminal says that it has gone. */
function end(): void {
  input.ended = true;
  releaseDeadTerminal();
  for (const wake of waiters) wake();
}

/** A file never keeps a reader waiting. Node's stream would read it ahead on another thread, out of our sight. */
function neverWaits(): boolean {
  if (isFile === undefined) {
    const stats = nodeModule("fs").fstatSync(STDIN);
    isFile = !(stats.isFIFO() || stats.isSocket() || isTerminal(STDIN));
  }
  return isFile;
}

/** Resolves when something has arrived, or the input has ended, or after at most so many milliseconds. */
export async function moreInput(milliseconds: number): Promise<void> {
  // Even then the event loop gets a turn, so that a program that polls still hears signals.
  if (input.ended || neverWaits()) {
    await new Promise((resolve) => setImmediate(resolve));
    readNow(false);
    return;
  }
  listen();
  await new Promise<void>((resolve) => {
    // The loop looks for input between a timer and an immediate, so what has come by the deadline counts.
    const timer = setTimeout(() => setImmediate(wake), Math.min(milliseconds, LONGEST_TIMER));
    const wake = (): void => {
      clearTimeout(timer);
      waiters.delete(wake);
      resolve();
    };
    waiters.add(wake);
  });
  setImmediate(stopIfIdle);
}

function listen(): void {
  if (listening) return;
  listening = true;
  setBlocking(false);
  process.stdin.on("data", receive).on("end", end).on("error", end).resume();
  if (process.stdin.readableEnded || process.stdin.destroyed) setImmediate(end);
}

/** A stream that is being read keeps the process alive, and would take a child's input. */
function stopIfIdle(): void {
  if (!listening || waiters.size > 0) return;
  listening = false;
  process.stdin.off("data", receive).off("end", end).off("error", end);
  if (process.stdin.listenerCount("data") === 0) process.stdin.pause();
}

/** Reads without the event loop. Gives false if a signal broke into the read. */
export function readNow(mayBlock: boolean): boolean {
  if (input.ended) return true;
  if (!neverWaits() && process.stdin.readableLength > 0) {
    // While we listen, the stream also hands what is read to the listener.
    const buffered = process.stdin.read() as Buffer | string;
    if (!listening) receive(buffered);
    return true;
  }
  let count;
  try {
    count = nodeModule("fs").readSync(descriptor(mayBlock) ?? STDIN, chunk);
  } catch (error) {
    if (errorCode(error) === "EAGAIN" || errorCode(error) === "EINTR") return errorCode(error) === "EAGAIN";
    count = 0;
  }
  if (count > 0) receive(chunk.subarray(0, count));
  else end();
  return true;
}

/** False on Windows and in some sandboxes, where a read without the event loop always waits for input. */
export function canPoll(): boolean {
  return descriptor(false) !== undefined;
}

function descriptor(mayBlock: boolean): number | undefined {
  if (neverWaits() || setBlocking(mayBlock)) return STDIN;
  const { constants, openSync } = nodeModule("fs");
  try {
    return (ownDescriptor ??= openSync("/dev/stdin", constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY));
  } catch {
    return undefined;
  }
}

/** Asked anew each time, since starting a child makes stdin block. It is not documented, and works only in Node on Unix. */
function setBlocking(blocking: boolean): boolean {
  const { _handle: handle } = process.stdin as { _handle?: { setBlocking?(blocking: boolean): number } };
  return process.platform !== "win32" && !process.versions.deno && handle?.setBlocking?.(blocking) === 0;
}
