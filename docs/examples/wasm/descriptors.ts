// Maps the C program's file descriptors to Node's WASI descriptors, since WASI cannot duplicate a descriptor. The table
// also lets the program close or replace descriptors 0, 1 and 2 while run-wasm.ts still needs their terminal.
import { closeSync, fstatSync, openSync, statSync } from "node:fs";
import { devNull } from "node:os";
import { isatty } from "node:tty";
import { bytesAt, setWord, wordAt } from "./program";
import { type Call, EBADF, SUCCESS, type WasiCalls } from "./wasi";

export const [STDIN, STDOUT, STDERR] = [0, 1, 2];
/** The descriptor of `/`. wasi-libc opens every file through it, so the program may not close or replace it. */
export const ROOT = 3;
/** One more than the highest number that `dup2` accepts. */
const OPEN_MAX = 1024;
/** A descriptor that Node rejects with EBADF. It is passed to Node in place of any descriptor that is not open. */
const NOT_OPEN = 0x7fffffff;

/** Maps each open descriptor of the C program to the WASI descriptor in Node that it stands for. */
const table = new Map([STDIN, STDOUT, STDERR, ROOT].map((fd) => [fd, fd]));
/** The WASI descriptors in Node that are open on the terminal. */
const terminals = new Set([STDIN, STDOUT, STDERR].filter(isatty));
/** Maps each WASI descriptor in Node to the system's descriptor behind it, which is what a child can inherit. */
const systemFds = new Map([STDIN, STDOUT, STDERR].map((fd) => [fd, fd]));

export const nodeFdOf = (fd: number): number => table.get(fd) ?? NOT_OPEN;
export const systemFdOf = (fd: number): number | undefined => systemFds.get(nodeFdOf(fd));
export const isOnTerminal = (fd: number): boolean => terminals.has(nodeFdOf(fd));
export const hasOpenedTerminal = (): boolean => [...terminals].some((nodeFd) => nodeFd > STDERR);

let ttyFd: number | undefined;

/**
 * A descriptor on the terminal, `preferred` if that is one. input.ts's descriptor for `/dev/tty` is not reused, because
 * running stty on it would make its reads block. If the terminal has gone, the result is not a terminal.
 */
export function terminalFd(preferred: number): number {
  try {
    return [preferred, STDOUT, STDIN, STDERR].find(isatty) ?? (ttyFd ??= openSync("/dev/tty", "r"));
  } catch {
    return preferred;
  }
}

// Node resets its terminals at exit, and aborts if one has gone. It passes over a descriptor that is closed.
process.on("exit", () => [STDIN, STDOUT, STDERR].forEach((fd) => terminals.has(fd) && !isatty(fd) && closeSync(fd)));

/** The system's descriptor for the next file to be opened. Node's WASI does not say, but it is the lowest free one. */
function nextSystemFd(): number {
  const fd = openSync(devNull, "r");
  closeSync(fd);
  return fd;
}

/** Whether `path` is the terminal. Device numbers are compared, since `/dev/tty` has other names, like `/dev/pts/3`. */
function namesTerminal(path: string): boolean {
  const file = statSync(path, { throwIfNoEntry: false });
  if (!file?.isCharacterDevice()) return false;
  const standard = [STDIN, STDOUT, STDERR].filter(isatty).map((fd) => fstatSync(fd));
  return [statSync("/dev/tty", { throwIfNoEntry: false }), ...standard].some((tty) => tty?.rdev === file.rdev);
}

/**
 * Gives the C program a new descriptor for `nodeFd`. It takes the lowest free number, as in C, so `close(0)` and then
 * `open` replace standard input.
 */
function addDescriptor(nodeFd: number): number {
  let fd = 0;
  while (table.has(fd)) fd++;
  table.set(fd, nodeFd);
  return fd;
}

function close(node: WasiCalls, fd: number): number {
  const nodeFd = nodeFdOf(fd);
  if (fd === ROOT || !table.delete(fd)) return EBADF;
  if ([...table.values()].includes(nodeFd)) return SUCCESS;
  if (nodeFd > STDERR) {
    terminals.delete(nodeFd);
    return node.fd_close(nodeFd);
  }
  // Really close a standard descriptor, so that the other end of a pipe sees it close. Then reopen it on the null
  // device, because Node needs descriptors 0, 1 and 2 to stay open.
  if (!terminals.has(nodeFd)) {
    closeSync(nodeFd);
    openSync(devNull, "r+");
  }
  return SUCCESS;
}

function dup2(node: WasiCalls, from: number, to: number): boolean {
  if (!table.has(from) || to < 0 || to === ROOT || to >= OPEN_MAX) return false;
  if (from !== to) close(node, to);
  table.set(to, nodeFdOf(from));
  return true;
}

/** The `dup` and `dup2` that io.c imports. Both return the new descriptor, or -1. */
export const dupImports = (node: WasiCalls): Record<string, Call> => ({
  dup: (fd) => (table.has(fd) ? addDescriptor(nodeFdOf(fd)) : -1),
  dup2: (from, to) => (dup2(node, from, to) ? to : -1),
});

/** Which arguments of a WASI call are descriptors. */
export function descriptorPositions(name: string): number[] {
  const unusual: Record<string, number[]> = { path_link: [0, 4], path_rename: [0, 3], path_symlink: [2] };
  return unusual[name] ?? (/^(fd|path|sock)_/.test(name) ? [0] : []);
}

/** Wraps Node's WASI calls so that they take and return the C program's descriptors in place of Node's own. */
export function withDescriptorTable(node: WasiCalls): WasiCalls {
  const calls = { ...node };
  for (const [name, call] of Object.entries(node)) {
    const positions = descriptorPositions(name);
    calls[name] = (...args) => call(...args.map((arg, i) => (positions.includes(i) ? nodeFdOf(arg) : arg)));
  }
  return {
    ...calls,
    path_open(folder, flags, path, length, ...rest) {
      const systemFd = nextSystemFd();
      const error = calls.path_open(folder, flags, path, length, ...rest);
      if (error) return error;
      const result = rest.at(-1)!;
      const nodeFd = wordAt(result);
      if (nodeFdOf(folder) === ROOT && namesTerminal(`/${bytesAt(path, length)}`)) terminals.add(nodeFd);
      systemFds.set(nodeFd, systemFd);
      setWord(result, addDescriptor(nodeFd));
      return SUCCESS;
    },
    fd_close: (fd) => close(node, fd),
    // C's freopen uses this call: it opens the new file, and then moves it to the old file's descriptor.
    fd_renumber: (from, to) => (!dup2(node, from, to) ? EBADF : from === to ? SUCCESS : close(node, from)),
  };
}
