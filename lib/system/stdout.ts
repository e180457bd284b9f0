// Buffered bytes to file descriptor 1. Writes are synchronous, so nothing is still in flight when the process exits.
import { writeSync } from "node:fs";
import { wrongArgument } from "../core/errors";
import { errorCode } from "./files";
import { sleep } from "./sleep";

const STDOUT = 1;
const CAPACITY = 8192;
const RETRY_MS = 1;

let buffer: Uint8Array | undefined;
let length = 0;
let flushQueued = false;
let readerGone = false;

/**
 * Queues one byte for standard output, and gives it back. The queue is written when it is full, when the running code
 * returns to the event loop, at `flush()` and at exit.
 *
 * @example
 * tputs(tgetstr("cl"), 24, putchar);
 */
export function putchar(byte: number): number {
  if (!Number.isInteger(byte)) throw wrongArgument("byte", "an integer", byte);
  if (!buffer) {
    buffer = new Uint8Array(CAPACITY);
    process.on("exit", flush);
  }
  buffer[length++] = byte;
  if (length === CAPACITY || (length === 1 && isExiting())) {
    flush();
  } else if (!flushQueued) {
    flushQueued = true;
    queueMicrotask(() => {
      flushQueued = false;
      flush();
    });
  }
  return byte & 0xff;
}

/**
 * Writes what `putchar` has queued, waiting for a slow reader if it must. Call it before `console.log` and before
 * reading a key.
 */
export function flush(): void {
  const queued = buffer?.subarray(0, length);
  length = 0;
  if (queued) writeAll(STDOUT, queued);
}

/** If the reader has gone, ends the process quietly, as SIGPIPE ends a C program. */
export function writeAll(fd: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length && !readerGone;) {
    try {
      written += writeSync(fd, bytes, written);
    } catch (error) {
      const code = errorCode(error);
      // Node's own pipes to a child are sockets, and Windows says EOF.
      readerGone = code === "EPIPE" || code === "ECONNRESET" || code === "EOF";
      if (readerGone && !isExiting()) process.exit();
      if (code === "EAGAIN") sleep(RETRY_MS);
      else if (!readerGone) throw error;
    }
  }
}

/** Programs restore the terminal in exit handlers, when nothing later would flush. Node has no public way to tell. */
function isExiting(): boolean {
  return (process as { _exiting?: boolean })._exiting === true;
}
