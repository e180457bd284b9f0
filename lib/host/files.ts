import { attempt } from "./attempt";
import { nodeModule } from "./node";
import { sleep } from "./sleep";

/** The size in bytes of the first read buffer, which is enough for any usual terminfo file. */
const FIRST_READ = 16 * 1024;
const POLL_MS = 5;
/** The total time that `readBytes` waits for data from a pipe or a device before it gives up. */
const PATIENCE_MS = 5000;

const REASONS: Record<string, string | undefined> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "it is a folder (a directory), not a file",
  EACCES: "permission is denied",
  ERR_ACCESS_DENIED: "the sandbox forbids it",
  EAGAIN: `it did not end within ${PATIENCE_MS / 1000} s`,
  ENOSPC: "there is no space left on the device",
};

export function exists(path: string): boolean {
  return attempt(() => nodeModule("fs").existsSync(path)) ?? false;
}

/** The names of the files in `folder`, or an empty list if the folder cannot be read. */
export function list(folder: string): string[] {
  return attempt(() => nodeModule("fs").readdirSync(folder)) ?? [];
}

/**
 * Reads a whole file, or returns undefined if it is longer than `limit` bytes. If the file cannot be read, this throws
 * an error whose message gives the cause in plain words.
 */
export function readBytes(path: string, limit: number): Uint8Array | undefined {
  const { closeSync, constants, openSync } = nodeModule("fs");
  let fd;
  try {
    // Without O_NONBLOCK, opening a FIFO that has no writer would hang.
    fd = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    return readToEnd(fd, limit, PATIENCE_MS);
  } catch (error) {
    throw new Error(reasonFor(error), { cause: error });
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

/** Reads a file as `readBytes` does, but returns a string with one character for each byte. */
export function readText(path: string, limit: number): string | undefined {
  return asByteString(readBytes(path, limit));
}

export function asByteString(bytes: Uint8Array | undefined): string | undefined {
  return bytes && Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
}

export function readToEnd(fd: number, limit: number, patience: number): Uint8Array | undefined {
  const { fstatSync, readSync } = nodeModule("fs");
  let buffer = Buffer.allocUnsafe(FIRST_READ);
  let length = 0;
  for (let waited = 0; length <= limit;) {
    if (length === buffer.length) {
      // The file's size is only a hint for the next buffer: pipes and devices report 0, and some never end.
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
      if (errorCode(error) !== "EAGAIN" || (waited += POLL_MS) > patience) throw error;
      sleep(POLL_MS);
    }
  }
  return undefined;
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function reasonFor(error: unknown): string {
  const code = errorCode(error) ?? String(error);
  return REASONS[code] ?? code;
}
