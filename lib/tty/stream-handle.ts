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

/**
 * Whether the stream is on a terminal that libuv could not reopen, as after `su`. Its descriptor then shares its flags
 * with standard output, so `unblock` would make other programs' writes fail. A Windows console's handle always has
 * descriptor 0, so there that is no sign.
 */
export function sharesFlags(stream: object): boolean {
  return platform() !== "win32" && (stream as { isTTY?: boolean }).isTTY === true && handleOf(stream)?.fd === 0;
}
