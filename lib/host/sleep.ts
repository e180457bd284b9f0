import { nodeProcess } from "./node";

/**
 * The milliseconds since the process started, for timing calls of `sleep`. A test runner's fake timers stop
 * `performance.now`, `Date.now` and `process.hrtime`, but not `process.uptime`.
 */
export function realTime(): number {
  return process.uptime() * 1000;
}

/** Blocks the thread without using the processor. Browsers forbid that on a page, so there it busy-waits instead. */
export function sleep(milliseconds: number): void {
  if (nodeProcess()) return void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  const end = performance.now() + milliseconds;
  while (performance.now() < end);
}
