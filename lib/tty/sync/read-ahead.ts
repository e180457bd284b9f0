// With no stty, ^C is a byte, which an async sleep has to look for. It polls, and so leaves `process.stdin` as it was.
import { isBunOrDeno, nodeModule } from "../../host/node";
import { input } from "../input";
import { isStdinRead } from "../readers";
import { prepareRead } from "./handles";

const POLL_MS = 20;

let threadStop: NodeJS.Timeout | undefined;

/** Starts to read ahead, if ^C is a byte. Returns the function that ends that. */
export function startReadingAhead(): (() => void) | undefined {
  // Bun and Deno do not tell whether a child is running, so a sleep there would take the child's keys.
  if (!input.hasSignalKeys || isBunOrDeno()) return undefined;
  const { clearInterval, setInterval } = nodeModule("timers");
  const timer = setInterval(readAhead, POLL_MS).unref();
  return () => {
    clearInterval(timer);
    readAhead();
  };
}

/** Moves typed bytes to the queue, unless they may be meant for a reader of the program's own, or for a child. */
function readAhead(): void {
  const hasChild = process.getActiveResourcesInfo().includes("ProcessWrap");
  if (!input.hasSignalKeys || hasChild || (input.source.fd === 0 && isStdinRead())) return;
  prepareRead(false)?.();
  // Windows' reading thread goes on until a key comes, and would take that key from the program. `setRaw` stops it.
  const { clearTimeout, setTimeout } = nodeModule("timers");
  clearTimeout(threadStop);
  threadStop = setTimeout(() => input.hasSignalKeys && input.source.reader?.setRaw?.(true), 2 * POLL_MS).unref();
}
