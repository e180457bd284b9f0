// With no stty, ^C is a byte, which an async sleep has to look for. It polls, and so leaves `process.stdin` as it was.
import { input } from "../input";
import { isStdinRead } from "../readers";
import { prepareRead } from "./handles";

/** How long a sleep may go on between two calls of `readAhead`. */
export const READ_AHEAD_MS = 20;

let stopReading: NodeJS.Timeout | undefined;

/** Moves typed bytes to the queue, unless they may be meant for a reader of the program's own, or for a child. */
export function readAhead(): void {
  if ((input.source.fd === 0 && isStdinRead()) || process.getActiveResourcesInfo?.().includes("ProcessWrap")) return;
  prepareRead(false)?.();
  // Windows' reader goes on until a key comes, and would take that key from the program. `setRaw` stops it.
  clearTimeout(stopReading);
  stopReading = setTimeout(() => input.hasSignalKeys && input.source.reader?.setRaw?.(true), 2 * READ_AHEAD_MS);
  stopReading.unref();
}
