// Makes each call that takes a path reach the file that the system would. Node's WASI takes `.` and `..` off a path as
// text, where the system follows links first, so it is given paths that are resolved. Paths here are byte strings.
import { accessSync, lstatSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import { descriptorPositions, nodeFdOf, ROOT } from "./descriptors";
import { bytesAt, memory, wordAt } from "./program";
import { type Call, orErrorNumber, refuse, SUCCESS, type WasiCalls } from "./wasi";

const [PATH_MAX, CREAT_AND_EXCL, FILE_TYPE_OFFSET, DIRECTORY] = [4096, 5, 16, 3];
/** The calls whose second argument says whether to follow a link at the end of the first path. */
const MAY_FOLLOW = ["path_open", "path_link", "path_filestat_get", "path_filestat_set_times"];
const UP_TO_LAST_DOTS = /^.*\/\.\.(?=\/|$)/s;

/** Maps each WASI descriptor in Node to its path, from which calls such as `openat` start. */
const openPaths = new Map([[ROOT, ""]]);
/**
 * The real path of each folder that `stat` has found. wasi-libc's `chdir` checks a folder with `stat`, and then only
 * appends its name to the working directory. So every path may lead through `old/..` after `old` has been replaced.
 */
const seenFolders = new Map<string, string>();

const bytesOf = (path: string): Buffer => Buffer.from(path, "latin1");
const realPath = (path: string): string => realpathSync.native(bytesOf(path), "latin1");

function pathAt(fd: number, pointer: number, length: number): string {
  const folder = openPaths.get(nodeFdOf(fd)) ?? refuse("EBADF");
  const path = `${folder}/${bytesAt(pointer, length).toString("latin1") || refuse("ENOENT")}`.replace(/\/+/g, "/");
  // The program has its first directory's name from Node, which replaces any bytes that are not UTF-8.
  const start = Buffer.from(process.cwd()).toString("latin1");
  return process.cwd().includes("\ufffd") && path.startsWith(start) ? realPath(".") + path.slice(start.length) : path;
}

/** The folder that `path`, which ends in `..`, leads to. If the program may be working there, it stays as it was found. */
function realParent(path: string): string {
  if (seenFolders.has(path)) return seenFolders.get(path)!;
  const child = dirname(path);
  if (child.endsWith("/..")) return dirname(realParent(child));
  try {
    return dirname(realPath(`${child.replace(UP_TO_LAST_DOTS, realParent)}/`));
  } catch (error) {
    if (seenFolders.has(child)) return dirname(seenFolders.get(child)!);
    throw error;
  }
}

/** The path that the WASI call `name` must get in place of `text`. */
function resolve(name: string, text: string, follows: boolean, mustBeNew: boolean): string {
  const endsInDot = /\/\.\.?\/?$/.test(text);
  if (endsInDot && (name === "path_rename" || name === "path_remove_directory")) refuse("EINVAL");
  const path = text.replace(UP_TO_LAST_DOTS, realParent);
  const isLink = lstatSync(bytesOf(path), { throwIfNoEntry: false })?.isSymbolicLink();
  const opensLink = isLink && name === "path_open";
  if (opensLink && (mustBeNew || !follows)) refuse(mustBeNew ? "EEXIST" : "ELOOP");
  try {
    return endsInDot || (follows && (isLink || path.endsWith("/"))) ? realPath(path) : path;
  } catch (error) {
    // The system's `open` can follow a link that names no file: one to a file that it must create, or to a pipe.
    if (opensLink) return path;
    throw error;
  }
}

/**
 * Calls `use` with the address of a copy of `text`, since Node reads paths only from the program's memory. The place is
 * borrowed and then put back, so it must be clear of the call's `args`, which may point to room for a result.
 */
function withCopy(text: string, args: number[], use: (address: number) => number): number {
  let address = 0;
  while (args.some((arg) => arg > address - PATH_MAX && arg < address + text.length)) address += PATH_MAX;
  const borrowed = Buffer.from(bytesAt(address, text.length));
  memory().write(text, address, "latin1");
  try {
    return use(address);
  } finally {
    memory().set(borrowed, address);
  }
}

function callWithPaths(name: string, call: Call, args: number[]): number {
  const follows = MAY_FOLLOW.includes(name) && args[1] !== 0;
  const mustBeNew = name === "path_open" && (args[4]! & CREAT_AND_EXCL) === CREAT_AND_EXCL;
  // Each descriptor is followed by a path's address and length, but for the flags that may stand between them.
  const operands = descriptorPositions(name).map((fdAt) => {
    const at = fdAt === 0 && MAY_FOLLOW.includes(name) ? 2 : fdAt + 1;
    const text = pathAt(args[fdAt]!, args[at]!, args[at + 1]!);
    return { fdAt, at, text, path: `.${resolve(name, text, follows && fdAt === 0, mustBeNew)}` };
  });
  if (MAY_FOLLOW.includes(name)) args[1] = 0;
  const error = withCopy(operands.map(({ path }) => `${path}\0`).join(""), args, (address) => {
    for (const { fdAt, at, path } of operands) {
      [args[fdAt], args[at], args[at + 1]] = [ROOT, address, path.length];
      address += path.length + 1;
    }
    return call(...args);
  });
  if (error) return error;
  const [{ text, path }, result] = [operands[0]!, args.at(-1)!];
  if (name === "path_open") openPaths.set(nodeFdOf(wordAt(result)), path.slice(1));
  if (name === "path_filestat_get" && memory()[result + FILE_TYPE_OFFSET] === DIRECTORY) {
    for (const dots of UP_TO_LAST_DOTS.exec(text) ?? []) seenFolders.set(dots, realParent(dots));
    seenFolders.set(text.replace(/\/$/, ""), realPath(path.slice(1)));
  }
  return SUCCESS;
}

/** Replacements for those of `calls` that take a path. Windows needs none, since it also takes `..` as text. */
export function pathImports(calls: WasiCalls): Record<string, Call> {
  const names = Object.keys(calls).filter((name) => name.startsWith("path_") && process.platform !== "win32");
  const call = (name: string, ...args: number[]) => orErrorNumber(() => callWithPaths(name, calls[name]!, args));
  return Object.fromEntries(names.map((name) => [name, call.bind(null, name)]));
}

/** The function that io.c imports for `access`. It returns an error number. */
export const access: Call = (fd, pointer, length, mode) =>
  orErrorNumber(() => {
    accessSync(bytesOf(resolve("access", pathAt(fd, pointer, length), false, false)), mode);
    return SUCCESS;
  });
