// The window's size. `process.stdout.columns` is only a copy, and misses a resize that comes while the program is stopped.
import { isBunOrDeno, nodeModule } from "./node";
import { isTerminal, stty } from "./stty";

/** Each holds a descriptor until the event loop next turns. */
const MOST_STREAMS = 32;
let openStreams = 0;

export function windowSize(fd: number): { rows: number; columns: number } | null {
  if (!isTerminal(fd)) return null;
  // A new stream asks the driver, and far sooner than stty.
  const isQuick = (fd === 1 || fd === 2) && !isBunOrDeno() && openStreams < MOST_STREAMS;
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
  // Any other stream may take `output` with it. And to close one at once would revive a loop that has ended.
  if (output <= 2 && !isBunOrDeno()) {
    openStreams++;
    nodeModule("timers")
      .setImmediate(() => (stream.destroy(), openStreams--))
      .unref();
  }
  return stream.getWindowSize();
}
