// Buffered bytes to file descriptor 1. Writes are synchronous, so nothing is still in flight when the process exits.
import { TermcapError, wrongArgument } from "../core/base/errors";
import { attempt } from "./attempt";
import { errorCode, reasonFor } from "./files";
import { nodeModule, nodeProcess, platform } from "./node";
import { sleep } from "./sleep";
import { isTerminal } from "./stty";

const STDIN = 0;
const STDOUT = 1;
const STDERR = 2;
const CAPACITY = 8192;
const RETRY_MS = 1;
const NEWLINE = 0x0a;

/** What a shell reports for a C program that these signals end. */
const SIGHUP_STATUS = 129;
const SIGPIPE_STATUS = 141;

let buffer: Uint8Array | undefined;
let length = 0;
let flushesLines = false;
let flushQueued = false;
let cleaningUp = false;
let workersConsole: NodeJS.WriteStream | undefined;
/** The descriptors that nobody reads any more, and the exit status that this calls for. */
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
  if (lost.has(STDOUT)) end(lost.get(STDOUT)!);
}

/** What nobody reads any more is dropped. */
export function writeAll(fd: number, bytes: Uint8Array): void {
  if (platform() === "win32" && isTerminal(fd)) return writeToConsole(fd, bytes);
  for (let written = 0; written < bytes.length && !lost.has(fd);) {
    try {
      written += nodeModule("fs").writeSync(fd, bytes, written);
    } catch (error) {
      if (errorCode(error) === "EAGAIN") sleep(RETRY_MS);
      else giveUp(fd, error);
    }
  }
}

/** A Windows console reads plain writes in its own code page. Node's stream gives it Unicode, and has it obey escapes. */
function writeToConsole(fd: number, bytes: Uint8Array): void {
  const own = fd === STDERR ? process.stderr : process.stdout;
  (own.isTTY ? own : (workersConsole ??= new (nodeModule("tty").WriteStream)(fd))).write(Buffer.from(bytes));
}

function giveUp(fd: number, error: unknown): void {
  const code = errorCode(error);
  // Node's own pipes to a child are sockets, and Windows says EOF.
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

function end(status: number): void {
  if (isExiting()) process.exitCode = status;
  else if (!cleaningUp) process.exit(status);
}

/** Lets `cleanUp` run to its end, even if its output finds the reader gone. */
export function uninterrupted(cleanUp: () => void): void {
  const before = cleaningUp;
  cleaningUp = true;
  try {
    cleanUp();
  } finally {
    cleaningUp = before;
  }
}

export const isCleaningUp = (): boolean => cleaningUp;

/** Node would abort at exit, since it cannot reset a terminal that has hung up. */
export function releaseDeadTerminal(): void {
  releaseTerminal((fd) => !isTerminal(fd));
}

/** At exit Node gives the terminal the modes that it found there, unless /dev/null has taken its place. */
export function releaseTerminal(isMeant: (fd: number) => boolean): void {
  const { closeSync, fstatSync, openSync, statSync } = nodeModule("fs");
  try {
    // Where this fails, nothing is closed: the descriptor would go to the next file that the program opens.
    const nullDevice = statSync("/dev/null").rdev;
    closeSync(openSync("/dev/null", "r+"));
    for (const fd of [STDIN, STDOUT, STDERR]) {
      if (!isDevice(fd) || !isMeant(fd) || fstatSync(fd).rdev === nullDevice) continue;
      lost.set(fd, SIGHUP_STATUS);
      closeSync(fd);
      openSync("/dev/null", "r+");
    }
  } catch {
    // Windows, or a sandbox.
  }
}

/** Unlike `isatty`, this is quick to load, and stays true of a terminal that has hung up. */
function isDevice(fd: number): boolean {
  return attempt(() => nodeModule("fs").fstatSync(fd).isCharacterDevice()) ?? false;
}

/** Programs restore the terminal in exit handlers, when nothing later would flush. Node has no public way to tell. */
export function isExiting(): boolean {
  return (process as { _exiting?: boolean })._exiting === true;
}
