// `_handle`, the private side of Node's streams. docs/tty.md says what is lost if Node drops it.
import { platform } from "../host/node";

interface Handle {
  readonly fd?: number;
  setBlocking?(blocking: boolean): number;
  getWindowSize?(size: number[]): number;
}

export const handleOf = (stream: object): Handle | undefined => (stream as { _handle?: Handle })._handle;

/**
 * Makes a read of the stream's descriptor fail when there is no input, and not wait for some. Node does that once, but
 * a child that inherits the descriptor undoes it, as stty does. Gives false where it cannot be done.
 */
export function unblock(stream: object): boolean {
  return platform() !== "win32" && !process.versions.deno && handleOf(stream)?.setBlocking?.(false) === 0;
}
