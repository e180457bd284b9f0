// The window's size. `process.stdout.columns` is only a copy, and misses a resize that comes while the program is stopped.
import type { WriteStream } from "node:tty";
import { isBunOrDeno, nodeModule } from "./node";
import { isTerminal, stty } from "./stty";

const MOST_OPEN_STREAMS = 32;
const openStreams: WriteStream[] = [];

export function windowSize(fd: number): { rows: number; columns: number } | null {
  if (!isTerminal(fd)) return null;
  // A new stream asks the driver, and far sooner than stty.
  const isQuick = (fd === 1 || fd === 2) && !isBunOrDeno();
  const [columns = 0, rows = 0] = (isQuick ? undefined : sizeFromStty(fd)) ?? sizeFromNewStream(fd);
  return { rows, columns };
}

function sizeFromStty(fd: number): number[] | undefined {
  return stty(fd, "size")?.split(" ").map(Number).reverse();
}

/** A console's input has no size, but its output does. */
function sizeFromNewStream(fd: number): number[] {
  const output = [fd || 1, 2].find(isTerminal);
  if (output === undefined) return [];
  const stream = new (nodeModule("tty").WriteStream)(output);
  // Any other stream may take `output` with it when it closes.
  if (output <= 2 && !isBunOrDeno()) closeSoon(stream);
  return stream.getWindowSize();
}

/** To close it at once would revive an event loop that has ended, and so repeat `beforeExit`. */
function closeSoon(stream: WriteStream): void {
  const closeAll = (): void => openStreams.splice(0).forEach((open) => open.destroy());
  if (openStreams.push(stream) === 1) nodeModule("timers").setImmediate(closeAll).unref();
  if (openStreams.length > MOST_OPEN_STREAMS) closeAll();
}
