// The WASI calls that read, write and wait. Node's own would block without hearing a signal, so these go through
// termcap-ts/tty. Files are still left to Node.
import { isatty } from "node:tty";
import { flush, putchar } from "termcap-ts";
import { getcharSync, TIMEOUT, ungetc, usleepSync } from "termcap-ts/tty";
import { bytesAt, memory } from "./program";
import { handlerCalls, hearSignals } from "./signal";
import { tty } from "./tty";

type Call = (...args: number[]) => number;
export type WasiCalls = Record<"fd_read" | "fd_write" | "fd_close" | "fd_renumber" | "path_open", Call>;

const [STDIN, STDOUT] = [0, 1];
const [NEWLINE, RETURN] = [0x0a, 0x0d];
const [SUCCESS, EINTR, ENOTSUP] = [0, 27, 58];

/** The sizes and offsets of WASI's structures. */
const IOVEC = { size: 8, base: 0, length: 4 };
const SUBSCRIPTION = { size: 48, type: 8, fd: 16, timeout: 24, isAbsolute: 40 };
const EVENT = { size: 32, type: 10 };
const USER_DATA_SIZE = 8;
const [CLOCK, FD_READ] = [0, 1];

/** How soon a wait ends after a signal handler has run. */
const SLICE_MS = 50;

/** Those of the standard descriptors that `freopen` has put on files. */
const redirected = new Set<number>();
const isKeys = (fd: number): boolean => fd === STDIN && !redirected.has(fd);

const wordAt = (pointer: number): number => memory().readUInt32LE(pointer);
const elements = (array: number, count: number, size: number): number[] =>
  Array.from({ length: count }, (_, i) => array + i * size);
const buffersAt = (iovecs: number, count: number): Buffer[] =>
  elements(iovecs, count, IOVEC.size).map((at) => bytesAt(wordAt(at + IOVEC.base), wordAt(at + IOVEC.length)));

function succeed(result: number, value: number): number {
  memory().writeUInt32LE(value, result);
  return SUCCESS;
}

/** Waits for one byte, and takes those that have come with it, up to the end of the line. */
function read(iovecs: number, count: number, result: number): number {
  const room = buffersAt(iovecs, count).find((buffer) => buffer.length > 0);
  const [start, size] = [room?.byteOffset ?? 0, room?.length ?? 0];
  const bytes: number[] = [];
  while (bytes.length < size && bytes.at(-1) !== NEWLINE) {
    const byte = getcharSync(bytes.length > 0 ? 0 : tty.timeoutMs);
    if (byte < 0) break;
    bytes.push(byte === RETURN && tty.mapsInput ? NEWLINE : byte);
  }
  bytesAt(start, size).set(bytes);
  return succeed(result, bytes.length);
}

/** C's stdio has done the buffering. To hold bytes back here would put them behind those for standard error. */
function write(iovecs: number, count: number, result: number): number {
  const bytes = Buffer.concat(buffersAt(iovecs, count));
  const addsReturns = tty.mapsOutput && isatty(STDOUT);
  for (const byte of bytes) {
    if (byte === NEWLINE && addsReturns) putchar(RETURN);
    putchar(byte);
  }
  flush();
  return succeed(result, bytes.length);
}

/** The end of the input counts too, since a read would not wait for it. */
function isKeyWaiting(timeoutMs: number): boolean {
  const byte = getcharSync(timeoutMs);
  if (byte >= 0) ungetc(byte);
  return byte !== TIMEOUT;
}

function wait(timeoutMs: number, wantsKey: boolean): "key" | "timeout" | "signal" {
  const [deadline, callsBefore] = [performance.now() + timeoutMs, handlerCalls];
  do {
    const slice = Math.max(Math.min(deadline - performance.now(), SLICE_MS), 0);
    if (!wantsKey) usleepSync(slice * 1000);
    else if (isKeyWaiting(slice)) return "key";
    if (handlerCalls !== callsBefore) return "signal";
  } while (performance.now() < deadline);
  return "timeout";
}

/** wasi-libc builds poll, select and every sleep on this. Any descriptor but the keys' is ready at once. */
function poll(subscriptions: number, events: number, count: number, result: number): number {
  const all = elements(subscriptions, count, SUBSCRIPTION.size);
  const typeOf = (at: number): number => memory().readUInt8(at + SUBSCRIPTION.type);
  const clock = all.find((at) => typeOf(at) === CLOCK);
  const keys = all.filter((at) => typeOf(at) === FD_READ && isKeys(wordAt(at + SUBSCRIPTION.fd)));
  const ready = all.filter((at) => at !== clock && !keys.includes(at));
  if (clock && memory().readUInt16LE(clock + SUBSCRIPTION.isAbsolute)) return ENOTSUP;
  const timeoutMs = clock ? Number(memory().readBigUInt64LE(clock + SUBSCRIPTION.timeout)) / 1e6 : Infinity;

  const outcome = wait(ready.length > 0 ? 0 : timeoutMs, keys.length > 0);
  if (outcome === "signal") return EINTR;
  if (outcome === "key") ready.push(...keys);
  if (clock && ready.length === 0) ready.push(clock);
  ready.forEach((at, i) => {
    const event = bytesAt(events + i * EVENT.size, EVENT.size).fill(0);
    event.set(bytesAt(at, USER_DATA_SIZE));
    event[EVENT.type] = typeOf(at);
  });
  return succeed(result, ready.length);
}

export function ioImports(node: WasiCalls): Record<string, Call> {
  let openedTerminal = false;
  return {
    poll_oneoff: poll,
    fd_read: (fd, iovecs, count, result) =>
      isKeys(fd) ? read(iovecs, count, result) : node.fd_read(fd, iovecs, count, result),
    fd_write(fd, iovecs, count, result) {
      const isOurs = fd === STDOUT && !redirected.has(fd);
      const error = isOurs ? write(iovecs, count, result) : node.fd_write(fd, iovecs, count, result);
      // A program that only writes must still hear ^C.
      hearSignals();
      return error;
    },
    // freopen opens a file, and then gives it the number of the old one.
    path_open(directory, flags, path, length, ...rest) {
      openedTerminal = bytesAt(path, length).toString() === "dev/tty";
      return node.path_open(directory, flags, path, length, ...rest);
    },
    fd_renumber(from, to) {
      if (to === STDIN && openedTerminal) {
        tty.keyboard = true;
        redirected.delete(to);
        return node.fd_close(from);
      }
      redirected.add(to);
      return node.fd_renumber(from, to);
    },
  };
}
