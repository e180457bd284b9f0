// Reading input and the window's size without the event loop, through the private handles of Node's streams.
import { attempt } from "../../host/attempt";
import { nodeModule } from "../../host/node";
import { input } from "../input";
import { isControllingTerminal } from "../job";
import { readChunk, type Reader } from "../readers";
import { handleOf, sharesFlags, unblock } from "../stream-handle";

let reopenedStdin: number | undefined;
let isStdinControlling: boolean | undefined;

/**
 * Gives a function that reads whatever input has come, or undefined if there is nothing to read from. The slow set-up
 * is done here, so that the caller can check for a ^Z and then read at once. `mayBlock` allows a read that waits, where
 * no other kind is possible.
 */
export function prepareRead(mayBlock: boolean): Reader["poll"] {
  const { source } = input;
  if (source.ended) return undefined;
  const { poll, stream: streamOf } = input.reader();
  const stream = streamOf?.();
  if (!stream) return poll;
  // Bytes that the stream has buffered come first. If an async wait is pending, its `data` listener gets what `read`
  // takes.
  if (stream.readableLength > 0) return () => (source.isListening ? stream.read() : source.receive(stream.read()));
  // After `su`, the terminal can be opened again only under the name /dev/tty.
  const ownFd = sharesFlags(stream) && (isStdinControlling ??= isControllingTerminal(0)) && reopenStdin("/dev/tty");
  const fd = ownFd || (unblock(stream) ? (handleOf(stream)?.fd ?? source.fd) : reopenStdin("/dev/stdin"));
  return fd !== undefined || mayBlock ? () => readChunk(fd ?? 0, source) : undefined;
}

/** A second descriptor for standard input, which never blocks. Undefined where a sandbox forbids it. */
function reopenStdin(path: string): number | undefined {
  const { constants, openSync } = nodeModule("fs");
  const flags = constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY;
  return (reopenedStdin ??= attempt(() => openSync(path, flags)));
}

/**
 * The window's size, from the handle of a standard stream. `windowSize` opens a new stream for each call, and a program
 * that makes only `Sync` waits would never let the event loop close those streams.
 */
export function sizeFromHandle(fd: number): { rows: number; columns: number } | undefined {
  const size: number[] = [];
  if (fd === 1 || fd === 2) handleOf(fd === 1 ? process.stdout : process.stderr)?.getWindowSize?.(size);
  return size.length > 0 ? { rows: size[1]!, columns: size[0]! } : undefined;
}
