import { nodeProcess } from "./node";

/** Blocks the thread without using the processor. Browsers forbid that on a page, so there it busy-waits instead. */
export function sleep(milliseconds: number): void {
  if (nodeProcess()) return void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  const end = performance.now() + milliseconds;
  while (performance.now() < end);
}
