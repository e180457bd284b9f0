// With no stty, ^C is a byte, which an async sleep has to look for. It polls, and so leaves `process.stdin` as it was.
import { isBunOrDeno, nodeProcess } from "../../host/node";
import { input } from "../input";
import { isStdinRead } from "../readers";
import { sharesFlags } from "../stream-handle";
import { prepareRead } from "./handles";

const POLL_MS = 20;

/** The timers as they were when this package was loaded, since a test's fake clock would run the polls for ever. */
const { clearInterval, setInterval } = (nodeProcess()?.getBuiltinModule?.("timers") ?? globalThis) as typeof globalThis;

let sleeps = 0;
let polls: NodeJS.Timeout | undefined;

/** Starts to read ahead for one sleep, if ^C is a byte. Returns the function that ends that. */
export function startReadingAhead(): (() => void) | undefined {
  // Bun and Deno do not tell whether a child is running, so a sleep there would take the child's keys.
  if (!input.hasSignalKeys || isBunOrDeno()) return undefined;
  // With `keyboard: true`, `process.stdin` must not be opened, since that makes a pipe non-blocking.
  if (input.source.fd === 0 && sharesFlags(process.stdin)) return undefined;
  if (sleeps++ === 0) polls = setInterval(readAhead, POLL_MS);
  polls?.unref?.();
  return () => {
    if (--sleeps > 0) return;
    clearInterval(polls);
    readAhead();
  };
}

/** Moves typed bytes to the queue, unless they may be meant for a reader of the program's own, or for a child. */
function readAhead(): void {
  const hasChild = process.getActiveResourcesInfo().includes("ProcessWrap");
  if (!input.hasSignalKeys || hasChild || (input.source.fd === 0 && isStdinRead())) return;
  // With no limit, Windows' reading thread would outlast the sleep, and take a key from the program or its child.
  prepareRead(false)?.(2 * POLL_MS);
}
