// Asks the tty driver for the window's size. `process.stdout.columns` is only a cached copy, which misses a resize that
// happens while the program is stopped.
import type { WriteStream } from "node:tty";
import { isBunOrDeno, nodeModule } from "./node";
import { isTerminal, stty } from "./stty";

const MOST_OPEN_STREAMS = 32;
const openStreams: WriteStream[] = [];

export function windowSize(fd: number): { rows: number; columns: number } | null {
  if (!isTerminal(fd)) return null;
  // Creating a tty stream asks the driver for the size, and is much faster than running stty.
  const prefersStream = (fd === 1 || fd === 2) && !isBunOrDeno();
  const [columns = 0, rows = 0] = (prefersStream ? undefined : sizeFromStty(fd)) ?? sizeFromNewStream(fd);
  return { rows, columns };
}

function sizeFromStty(fd: number): number[] | undefined {
  return stty(fd, "size")?.split(" ").map(Number).reverse();
}

/**
 * Reads `[columns, rows]` from a new tty stream. For descriptor 0 it uses standard output or standard error instead,
 * because a Windows console reports a size only for its output.
 */
function sizeFromNewStream(fd: number): number[] {
  const output = [fd || 1, 2].find(isTerminal);
  if (output === undefined) return [];
  const stream = new (nodeModule("tty").WriteStream)(output);
  // Close the stream only for a standard descriptor in Node. Closing any other stream may also close `output`.
  if (output <= 2 && !isBunOrDeno()) closeSoon(stream);
  return stream.getWindowSize();
}

/**
 * Closes `stream` on the event loop's next turn, or sooner if too many are open. Closing it at once would revive an
 * event loop that has ended, and Node would then emit `beforeExit` again.
 */
function closeSoon(stream: WriteStream): void {
  const closeAll = (): void => openStreams.splice(0).forEach((open) => open.destroy());
  if (openStreams.push(stream) === 1) nodeModule("timers").setImmediate(closeAll).unref();
  if (openStreams.length > MOST_OPEN_STREAMS) closeAll();
}
