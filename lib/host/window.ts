// The window's size.
import { nodeModule } from "./node";
import { isTerminal, stty } from "./stty";

/** `process.stdout.columns` is only a copy, and misses a resize that comes while the program is stopped. */
export function windowSize(fd: number): { rows: number; columns: number } | null {
  if (!isTerminal(fd)) return null;
  const stream = fd === 1 ? process.stdout : fd === 2 ? process.stderr : undefined;
  const size: number[] = [];
  // Node's own way to ask is far quicker than stty, but is not documented.
  (stream as { _handle?: { getWindowSize?(size: number[]): number } } | undefined)?._handle?.getWindowSize?.(size);
  const [columns = 0, rows = 0] = size.length > 0 ? size : (sizeFromStty(fd) ?? sizeFromNewStream(fd));
  return { rows, columns };
}

function sizeFromStty(fd: number): number[] | undefined {
  return stty(fd, "size")?.split(" ").map(Number).reverse();
}

/** A console's input has no size, but its output does. */
function sizeFromNewStream(fd: number): number[] {
  const output = [fd || 1, 2].find(isTerminal);
  return output === undefined ? [] : new (nodeModule("tty").WriteStream)(output).getWindowSize();
}
