// The window's size. `process.stdout.columns` is only a copy, and misses a resize that comes while the program is stopped.
import { isBunOrDeno, nodeModule } from "./node";
import { isTerminal, stty } from "./stty";

export function windowSize(fd: number): { rows: number; columns: number } | null {
  if (!isTerminal(fd)) return null;
  // A new stream asks the driver, and far sooner than stty. Only Node's are known to close without their descriptor.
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
  if (output <= 2 && !isBunOrDeno()) stream.destroy();
  return stream.getWindowSize();
}
