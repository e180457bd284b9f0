import { nodeProcess } from "./node";

/**
 * Milliseconds on the clock that `sleep` goes by. A test runner's fake timers stop `performance.now`, `Date.now` and
 * `process.hrtime`, but not this one.
 */
export function realTime(): number {
  return process.uptime() * 1000;
}

/** Blocks the thread without using the processor. A page may not block, so there it can only watch the clock. */
export function sleep(milliseconds: number): void {
  if (nodeProcess()) return void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  const end = performance.now() + milliseconds;
  while (performance.now() < end);
}
