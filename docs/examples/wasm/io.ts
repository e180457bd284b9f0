// Replaces the WASI calls that read, write and wait. Node's versions would block without running signal handlers, so
// they are used only for files.
import { writeFileSync } from "node:fs";
import { flush, putchar } from "termcap-ts";
import { usleepSync } from "termcap-ts/tty";
import { isOnTerminal, nodeFdOf, STDERR, STDOUT } from "./descriptors";
import { inputOf } from "./input";
import { modes, mustMapOutput } from "./modes";
import { bytesAt, memory, setWord, wordAt } from "./program";
import { handlerCalls, hearSignals } from "./signal";
import { type Call, EINTR, EIO, ENOTSUP, SUCCESS, type WasiCalls } from "./wasi";

/** The sizes and offsets of WASI's structures. */
const IOVEC = { size: 8, base: 0, length: 4 };
const SUBSCRIPTION = { size: 48, type: 8, fd: 16, timeout: 24, isAbsolute: 40 };
const EVENT = { size: 32, type: 10 };
const USER_DATA_SIZE = 8;
const [CLOCK, FD_READ] = [0, 1];

/** How often `waitUntil` checks for input, in milliseconds. */
const POLL_MS = 16;

const elements = (array: number, count: number, size: number): number[] =>
  Array.from({ length: count }, (_, i) => array + i * size);
const buffersAt = (iovecs: number, count: number): Buffer[] =>
  elements(iovecs, count, IOVEC.size).map((at) => bytesAt(wordAt(at + IOVEC.base), wordAt(at + IOVEC.length)));

function succeed(result: number, value: number): number {
  setWord(result, value);
  return SUCCESS;
}

/** Waits until `isDone` or the timeout. The program's signal handlers run meanwhile. */
function waitUntil(isDone: () => boolean, timeoutMs: number): void {
  const deadline = performance.now() + timeoutMs;
  for (;;) {
    hearSignals();
    if (isDone()) return;
    const left = deadline - performance.now();
    if (left <= 0) return;
    usleepSync(Math.min(left, POLL_MS) * 1000);
  }
}

/** Implements WASI's `fd_read`. As in BSD, a read keeps waiting after a signal handler has run. */
function read(node: WasiCalls, fd: number, iovecs: number, count: number, result: number): number {
  const input = inputOf(fd);
  if (!input) {
    hearSignals();
    return node.fd_read(fd, iovecs, count, result);
  }
  // The buffer is found anew after the wait, since a signal handler may have grown the memory.
  const room = (): Buffer | undefined => buffersAt(iovecs, count).find((buffer) => buffer.length > 0);
  if (!room()) return succeed(result, 0);
  waitUntil(() => input.isReady(), isOnTerminal(fd) ? modes.timeoutMs : Infinity);
  const bytes = input.take(room()!.length);
  room()!.set(bytes);
  return succeed(result, bytes.length);
}

const withReturns = (bytes: Buffer): Buffer => Buffer.from(bytes.toString("latin1").replaceAll("\n", "\r\n"), "latin1");

/**
 * Implements WASI's `fd_write`. The bytes are sent at once, because C's stdio has already buffered them, and output to
 * different descriptors must stay in order.
 */
function write(node: WasiCalls, fd: number, iovecs: number, count: number, result: number): number {
  const [nodeFd, addsReturns] = [nodeFdOf(fd), isOnTerminal(fd) && mustMapOutput()];
  if (nodeFd !== STDOUT && !addsReturns) return node.fd_write(fd, iovecs, count, result);
  const bytes = Buffer.concat(buffersAt(iovecs, count));
  const sent = addsReturns ? withReturns(bytes) : bytes;
  if (nodeFd === STDOUT) {
    // `putchar` waits for a slow pipe, and ends the process on a closed one.
    for (const byte of sent) putchar(byte);
    flush();
  } else {
    try {
      writeFileSync(nodeFd === STDERR ? STDERR : "/dev/tty", sent);
    } catch {
      return EIO;
    }
  }
  return succeed(result, bytes.length);
}

/**
 * Implements WASI's `poll_oneoff`, on which wasi-libc builds poll, select and every sleep. A file, or a descriptor that
 * is polled for writing, always counts as ready.
 */
function poll(subscriptions: number, events: number, count: number, result: number): number {
  const all = elements(subscriptions, count, SUBSCRIPTION.size);
  const typeOf = (at: number): number => memory().readUInt8(at + SUBSCRIPTION.type);
  const clock = all.find((at) => typeOf(at) === CLOCK);
  if (clock && memory().readUInt16LE(clock + SUBSCRIPTION.isAbsolute)) return ENOTSUP;
  const timeoutMs = clock ? Number(memory().readBigUInt64LE(clock + SUBSCRIPTION.timeout)) / 1e6 : Infinity;
  const isReady = (at: number): boolean =>
    typeOf(at) === FD_READ ? (inputOf(wordAt(at + SUBSCRIPTION.fd))?.isReady() ?? true) : at !== clock;

  const callsBefore = handlerCalls;
  waitUntil(() => handlerCalls !== callsBefore || all.some(isReady), timeoutMs);
  const ready = all.filter(isReady);
  if (ready.length === 0 && handlerCalls !== callsBefore) return EINTR;
  if (ready.length === 0 && clock) ready.push(clock);
  ready.forEach((at, i) => {
    const event = bytesAt(events + i * EVENT.size, EVENT.size).fill(0);
    event.set(bytesAt(at, USER_DATA_SIZE));
    event[EVENT.type] = typeOf(at);
  });
  return succeed(result, ready.length);
}

export const ioImports = (node: WasiCalls): Record<string, Call> => ({
  poll_oneoff: poll,
  fd_read: (fd, iovecs, count, result) => read(node, fd, iovecs, count, result),
  fd_write(fd, iovecs, count, result) {
    const error = write(node, fd, iovecs, count, result);
    // Deliver pending signals, so that ^C also reaches a program that only writes.
    hearSignals();
    return error;
  },
});
