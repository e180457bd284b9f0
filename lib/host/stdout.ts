// Buffered output to file descriptor 1. Writes are synchronous, so none is left unfinished when the process exits.
import { TermcapError, wrongArgument } from "../core/base/errors";
import { attempt } from "./attempt";
import { errorCode, reasonFor } from "./files";
import { nodeModule, nodeProcess, platform } from "./node";
import { listensForHangUp } from "./own-listeners";
import { sleep } from "./sleep";
import { isTerminal } from "./stty";

const STDIN = 0;
const STDOUT = 1;
const STDERR = 2;
const CAPACITY = 8192;
const RETRY_MS = 1;
const NEWLINE = 0x0a;

/** The exit statuses that a shell reports for a C program killed by SIGHUP or SIGPIPE: 128 plus the signal's number. */
const SIGHUP_STATUS = 129;
const SIGPIPE_STATUS = 141;

/** How long a program whose terminal has gone is given to save its work. */
export const HANG_UP_GRACE_MS = 5000;

let buffer: Uint8Array | undefined;
let length = 0;
let flushesLines = false;
let flushQueued = false;
let cleaningUp = false;
let firstDroppedAt: number | undefined;
let workersConsole: NodeJS.WriteStream | undefined;
/** Maps each descriptor that can no longer be written, such as a closed pipe, to the exit status for that failure. */
const lost = new Map<number, number>();

/**
 * Queues one byte for standard output, and gives it back. The queue is written when it is full, at a newline on a
 * terminal, when the running code returns to the event loop, at `flush()` and at exit.
 *
 * @example
 * tputs(tgetstr("cl"), 24, putchar);
 */
export function putchar(byte: number): number {
  if (!Number.isInteger(byte)) throw wrongArgument("byte", "an integer", byte);
  if (!buffer) {
    if (!nodeProcess()) {
      throw new TermcapError("UNSUPPORTED", "a browser has no standard output: give tputs a function of your own");
    }
    buffer = new Uint8Array(CAPACITY);
    flushesLines = isDevice(STDOUT);
    process.on("exit", flush);
  }
  buffer[length++] = byte;
  if (length === CAPACITY || (flushesLines && (byte & 0xff) === NEWLINE) || (length === 1 && isExiting())) {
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
 * Writes what `putchar` has queued, waiting for a slow reader if it must. Call it before `console.log`, and before
 * starting a child process.
 */
export function flush(): void {
  const queued = buffer?.subarray(0, length);
  length = 0;
  if (!queued?.length) return;
  writeAll(STDOUT, queued);
  // The reader has gone, so the process ends quietly, as SIGPIPE or SIGHUP ends a C program.
  if (lost.has(STDOUT)) exitWith(lost.get(STDOUT)!);
}

/** Writes all of `bytes` to `fd`, waiting for a slow reader. If the reader has gone, the bytes are dropped. */
export function writeAll(fd: number, bytes: Uint8Array): void {
  if (platform() === "win32" && isTerminal(fd)) return writeToConsole(fd, bytes);
  for (let written = 0; written < bytes.length && !lost.has(fd);) {
    try {
      written += nodeModule("fs").writeSync(fd, bytes, written);
    } catch (error) {
      if (errorCode(error) === "EAGAIN") sleep(RETRY_MS);
      else handleWriteError(fd, error);
    }
  }
}

/**
 * Writes to a Windows console through Node's tty stream, which sends Unicode and makes escape sequences work. The
 * console would decode a plain write in its own code page.
 */
function writeToConsole(fd: number, bytes: Uint8Array): void {
  const own = fd === STDERR ? process.stderr : process.stdout;
  (own.isTTY ? own : (workersConsole ??= new (nodeModule("tty").WriteStream)(fd))).write(Buffer.from(bytes));
}

function handleWriteError(fd: number, error: unknown): void {
  const code = errorCode(error);
  // All three codes mean that the reader has gone. Node's pipes to a child are sockets, which can give ECONNRESET, and
  // Windows gives EOF.
  if (code === "EPIPE" || code === "ECONNRESET" || code === "EOF") {
    lost.set(fd, SIGPIPE_STATUS);
  } else if ((code === "EIO" || code === "ENXIO") && isDevice(fd)) {
    lost.set(fd, SIGHUP_STATUS);
    releaseDeadTerminal();
  } else if (isExiting()) {
    // A throw would keep the later exit handlers from running.
    lost.set(fd, 1);
    writeAll(STDERR, Buffer.from(`cannot write the output: ${reasonFor(error)}\n`));
  } else {
    throw error;
  }
}

function exitWith(status: number): void {
  if (isExiting()) process.exitCode = status;
  else if (!cleaningUp && !(status === SIGHUP_STATUS && mayBeSaving())) process.exit(status);
}

/** Whether output to a terminal that has gone is still to be dropped, so that a SIGHUP listener can save the work. */
function mayBeSaving(): boolean {
  const now = process.uptime() * 1000;
  return listensForHangUp() && now - (firstDroppedAt ??= now) < HANG_UP_GRACE_MS;
}

/** Runs `cleanUp` to its end. Meanwhile, `flush` does not exit the process if standard output's reader has gone. */
export function runCleanUp(cleanUp: () => void): void {
  const before = cleaningUp;
  cleaningUp = true;
  try {
    cleanUp();
  } finally {
    cleaningUp = before;
  }
}

export const isCleaningUp = (): boolean => cleaningUp;

/**
 * Points each standard descriptor whose terminal has hung up at /dev/null. Otherwise Node would try to reset that
 * terminal at exit, fail, and abort.
 */
export function releaseDeadTerminal(): void {
  releaseTerminal((fd) => !isTerminal(fd));
}

/**
 * Points each standard descriptor that is on a device and passes `shouldRelease` at /dev/null. This stops Node from
 * restoring, at exit, the modes that the terminal had when Node started.
 */
export function releaseTerminal(shouldRelease: (fd: number) => boolean): void {
  const { closeSync, fstatSync, openSync, statSync } = nodeModule("fs");
  try {
    // Check that /dev/null opens before closing anything. A standard descriptor that was left closed would be reused
    // for the next file that the program opens.
    const nullDevice = statSync("/dev/null").rdev;
    closeSync(openSync("/dev/null", "r+"));
    for (const fd of [STDIN, STDOUT, STDERR]) {
      if (!isDevice(fd) || !shouldRelease(fd) || fstatSync(fd).rdev === nullDevice) continue;
      lost.set(fd, SIGHUP_STATUS);
      closeSync(fd);
      openSync("/dev/null", "r+");
    }
  } catch {
    // Windows has no /dev/null, and a sandbox may forbid it. The descriptors then stay as they are.
  }
}

/**
 * Whether `fd` is on a character device, such as a terminal. Unlike `isatty`, this does not need the time to load
 * `node:tty`, and it stays true for a terminal that has hung up.
 */
function isDevice(fd: number): boolean {
  return attempt(() => nodeModule("fs").fstatSync(fd).isCharacterDevice()) ?? false;
}

/**
 * Whether the process is running its exit handlers. Programs restore the terminal there, and nothing later would flush
 * that output. Node has no public way to tell, so this reads the private `process._exiting`.
 */
export function isExiting(): boolean {
  return (process as { _exiting?: boolean })._exiting === true;
}
