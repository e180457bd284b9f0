// The ways to read bytes from a descriptor: a file, a pipe or a terminal, in the main thread or a worker.
import type { Socket } from "node:net";
import { errorCode } from "../host/files";
import { isBunOrDeno, nodeModule } from "../host/node";
import { isTerminal } from "../host/stty";
import { sharesFlags, unblock } from "./stream-handle";

export interface Sink {
  /** `bytes` is a string if something else in the program has set an encoding on `process.stdin`. */
  receive(bytes: Buffer | string): void;
  /**
   * Called at the end of the input. It is also called after an error, which is how a terminal says that it has gone.
   */
  end(): void;
}

/** A way to read one descriptor. Each reader has either `poll` or `stream`, which is how a `Sync` wait reads it. */
export interface Reader {
  /** Has the event loop give the sink what comes, and keeps the process alive meanwhile. */
  start(): void;
  stop(): void;
  /**
   * Gives the sink what has come, and does not wait. If that starts a read on another thread, the read goes on until a key
   * comes, or for at most `limitMs`.
   */
  poll?(limitMs?: number): void;
  stream?(): Socket;
  /** Keeps the event loop's reads from blocking, if a child may have inherited the descriptor. */
  unblock?(): void;
  /** Tells the reader whether Node's raw mode is on. A reader on another thread must set it on its own stream too. */
  setRaw?(isRaw: boolean): void;
}

const CHUNK_BYTES = 64 * 1024;
const POLL_MS = 10;

let chunk: Buffer | undefined;

export function readChunk(fd: number, sink: Sink): void {
  let count = 0;
  try {
    count = nodeModule("fs").readSync(fd, (chunk ??= Buffer.alloc(CHUNK_BYTES)));
  } catch (error) {
    if (errorCode(error) === "EAGAIN" || errorCode(error) === "EINTR") return;
  }
  if (count > 0) sink.receive(chunk!.subarray(0, count));
  else sink.end();
}

/**
 * Reads a descriptor that never blocks, such as a file's, on a timer. Node's stream would read ahead on another thread,
 * and a `Sync` wait could not get at those bytes.
 */
export function pollingReader(fd: number, sink: Sink): Reader {
  const poll = (): void => readChunk(fd, sink);
  let timer: NodeJS.Timeout | undefined;
  return { poll, start: () => void (timer = setInterval(poll, POLL_MS)), stop: () => clearInterval(timer) };
}

/** Reads a terminal or a pipe. */
export function streamReader(fd: number, sink: Sink): Reader {
  if (fd !== 0) return isBunOrDeno() ? pollingReader(fd, sink) : descriptorReader(fd, sink);
  return nodeModule("worker_threads").isMainThread ? stdinReader(sink) : workerReader(sink);
}

/**
 * Reads through a stream of our own. It has `onread`, since without that a paused stream goes on filling its buffer.
 */
function descriptorReader(fd: number, { receive, end }: Sink): Reader {
  const buffer = Buffer.alloc(CHUNK_BYTES);
  const callback = (count: number): boolean => {
    receive(buffer.subarray(0, count));
    return true;
  };
  const options = { fd, onread: { buffer, callback }, writable: false };
  const stream = isTerminal(fd)
    ? new (nodeModule("tty").ReadStream)(fd, options)
    : new (nodeModule("net").Socket)(options);
  stream.on("end", end).on("error", end).pause();
  return {
    start: () => stream.resume(),
    stop: () => stream.pause(),
    stream: () => stream,
    unblock: () => sharesFlags(stream) || unblock(stream),
  };
}

/** Borrows `process.stdin` for each wait, and leaves it flowing afterwards only if something else is reading it. */
function stdinReader({ receive, end }: Sink): Reader {
  const { stdin } = process;
  let leftover: unknown;
  return {
    start() {
      leftover = readlineLeftover(stdin);
      stdin.on("data", receive).on("end", end).on("error", end).resume();
      if (stdin.readableEnded || stdin.destroyed) nodeModule("timers").setImmediate(end);
    },
    stop() {
      stdin.off("data", receive).off("end", end).off("error", end);
      const hasDataReader = stdin.listeners("data").some((listener) => listener !== leftover);
      if (!hasDataReader && stdin.listenerCount("keypress") === 0) stdin.pause();
    },
    stream: () => stdin,
    unblock: () => sharesFlags(stdin) || unblock(stdin),
  };
}

/**
 * The `data` listener that a closed readline interface leaves on the stream that it has paused. It makes `keypress`
 * events, and so is no reader unless something listens for those.
 */
function readlineLeftover(stdin: NodeJS.ReadStream): unknown {
  return stdin.readableFlowing ? undefined : stdin.listeners("data").find(makesKeypresses);
}

/**
 * Whether `listener` is readline's, or the copy of it in blessed or the keypress package. Its source shows that: with
 * no `keypress` listener it removes itself, and waits for a `newListener`.
 */
function makesKeypresses(listener: object): boolean {
  return /keypress[^]*newListener/.test(String(listener));
}

/** Whether anything is reading `process.stdin`, or has only paused it. */
export function isStdinRead(): boolean {
  const { stdin } = process;
  if (stdin.listenerCount("keypress") + stdin.listenerCount("readable") + stdin.readableLength > 0) return true;
  return !stdin.listeners("data").every(makesKeypresses);
}

/**
 * Reads standard input in a worker thread. With `stdin: true`, the parent feeds the worker's `process.stdin`. Without
 * it, that stream ends one tick after its first read, and then the process's own descriptor 0 is read instead.
 */
function workerReader(sink: Sink): Reader {
  let directReader: Reader | undefined;
  let chosen: Reader | undefined;
  const direct = (): Reader => (directReader ??= descriptorReader(0, sink));
  const reader = (): Reader => (chosen ??= process.stdin.readableEnded ? direct() : stdinReader(sink));
  return {
    start() {
      if (!chosen) process.stdin.read(0);
      process.nextTick(() => reader().start());
    },
    stop: () => process.nextTick(() => reader().stop()),
    stream: () => (chosen ?? direct()).stream!(),
    unblock: () => process.nextTick(() => reader().unblock!()),
  };
}
