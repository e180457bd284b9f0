import { closeSync, constants, fstatSync, openSync, readSync } from "node:fs";
import { sleep } from "./sleep";

/** Enough for any usual terminfo file. */
const FIRST_READ = 16 * 1024;
const POLL_MS = 5;
/** How long, in all, a pipe or a device may keep us waiting. */
const PATIENCE_MS = 5000;

const REASONS = new Map([
  ["ENOENT", "there is no such file"],
  ["ENOTDIR", "there is no such file"],
  ["EISDIR", "it is a folder (a directory), not a file"],
  ["EACCES", "permission is denied"],
  ["EAGAIN", `it did not end within ${PATIENCE_MS / 1000} s`],
]);

/** The file's bytes, or undefined if it has more than `limit`. Throws the system's errors. */
export function readUpTo(path: string, limit: number): Buffer | undefined {
  // Without O_NONBLOCK, opening a FIFO that has no writer would hang.
  const fd = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  try {
    return readToEnd(fd, limit);
  } finally {
    closeSync(fd);
  }
}

function readToEnd(fd: number, limit: number): Buffer | undefined {
  let buffer = Buffer.allocUnsafe(FIRST_READ);
  let length = 0;
  for (let waited = 0; length <= limit;) {
    if (length === buffer.length) {
      // The size is only a hint: pipes and devices give 0, and some never end.
      const { size } = fstatSync(fd);
      if (size > limit) return undefined;
      const larger = Buffer.allocUnsafe(size >= length ? size + 1 : Math.min(4 * length, limit + 1));
      larger.set(buffer);
      buffer = larger;
    }
    try {
      const count = readSync(fd, buffer, length, buffer.length - length, null);
      if (count === 0) return buffer.subarray(0, length);
      length += count;
    } catch (error) {
      if (errorCode(error) !== "EAGAIN" || (waited += POLL_MS) > PATIENCE_MS) throw error;
      sleep(POLL_MS);
    }
  }
  return undefined;
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function cannotRead(error: unknown): string {
  const code = errorCode(error) ?? String(error);
  return `cannot be read: ${REASONS.get(code) ?? code}`;
}
