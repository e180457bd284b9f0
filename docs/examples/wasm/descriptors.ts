// The program's file descriptors. Each stands for one of Node's WASI descriptors, which cannot be duplicated. The table
// also lets the program close or replace its standard three while the runner still needs the terminal that they are on.
import { closeSync, fstatSync, openSync, statSync } from "node:fs";
import { devNull } from "node:os";
import { isatty } from "node:tty";
import { bytesAt, setWord, wordAt } from "./program";
import { type Call, EBADF, SUCCESS, type WasiCalls } from "./wasi";

export const [STDIN, STDOUT, STDERR] = [0, 1, 2];
/** The descriptor of `/`. wasi-libc opens every file through it, so the program may not close or replace it. */
const ROOT = 3;
/** One more than the highest number that `dup2` accepts. */
const OPEN_MAX = 1024;
/** Node refuses this descriptor with EBADF, so it stands in for any that is not open. */
const NOT_OPEN = 0x7fffffff;

/** Node's descriptor for each of the program's. */
const table = new Map([STDIN, STDOUT, STDERR, ROOT].map((fd) => [fd, fd]));
/** Those of Node's descriptors that are on the terminal. */
const terminals = new Set([STDIN, STDOUT, STDERR].filter(isatty));

export const nodeFdOf = (fd: number): number => table.get(fd) ?? NOT_OPEN;
export const isOnTerminal = (fd: number): boolean => terminals.has(nodeFdOf(fd));
export const hasOpenedTerminal = (): boolean => [...terminals].some((nodeFd) => nodeFd > STDERR);

/** Whether a path leads to the terminal. Devices are compared, since `/dev/tty` has other names, such as `/dev/pts/3`. */
function namesTerminal(path: string): boolean {
  const file = statSync(path, { throwIfNoEntry: false });
  if (!file?.isCharacterDevice()) return false;
  const standard = [STDIN, STDOUT, STDERR].filter(isatty).map((fd) => fstatSync(fd));
  return [statSync("/dev/tty", { throwIfNoEntry: false }), ...standard].some((tty) => tty?.rdev === file.rdev);
}

/** A new descriptor gets the lowest free number, as in C, so `close(0)` and then `open` replace standard input. */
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
  // The other end of a pipe must see it close, but Node needs its standard descriptors to be open on something.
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

/** What io.c imports. Both calls give the new descriptor, or -1. */
export const dupImports = (node: WasiCalls): Record<string, Call> => ({
  dup: (fd) => (table.has(fd) ? addDescriptor(nodeFdOf(fd)) : -1),
  dup2: (from, to) => (dup2(node, from, to) ? to : -1),
});

/** Which arguments of a WASI call are descriptors. */
function descriptorPositions(name: string): number[] {
  const unusual: Record<string, number[]> = { path_link: [0, 4], path_rename: [0, 3], path_symlink: [2] };
  return unusual[name] ?? (/^(fd|path|sock)_/.test(name) ? [0] : []);
}

/** Node's WASI calls, made to take and give the program's descriptors. */
export function withDescriptorTable(node: WasiCalls): WasiCalls {
  const calls = { ...node };
  for (const [name, call] of Object.entries(node)) {
    const positions = descriptorPositions(name);
    calls[name] = (...args) => call(...args.map((arg, i) => (positions.includes(i) ? nodeFdOf(arg) : arg)));
  }
  return {
    ...calls,
    path_open(folder, flags, path, length, ...rest) {
      const error = calls.path_open(folder, flags, path, length, ...rest);
      if (error) return error;
      const result = rest.at(-1)!;
      const nodeFd = wordAt(result);
      if (nodeFdOf(folder) === ROOT && namesTerminal(`/${bytesAt(path, length)}`)) terminals.add(nodeFd);
      setWord(result, addDescriptor(nodeFd));
      return SUCCESS;
    },
    fd_close: (fd) => close(node, fd),
    // freopen opens a file, and then gives it the number of the old one.
    fd_renumber: (from, to) => (!dup2(node, from, to) ? EBADF : from === to ? SUCCESS : close(node, from)),
  };
}
