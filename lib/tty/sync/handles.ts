// What a program with no event loop needs from `_handle`, the private side of Node's streams.
import type { Socket } from "node:net";
import { attempt } from "../../host/attempt";
import { nodeModule, platform } from "../../host/node";
import { input } from "../input";
import { readChunk } from "../readers";

interface Handle {
  readonly fd?: number;
  setBlocking?(blocking: boolean): number;
  getWindowSize?(size: number[]): number;
}

const handleOf = (stream: object): Handle | undefined => (stream as { _handle?: Handle })._handle;

let reopenedStdin: number | undefined;

/** Gives the function that reads what has come. It is apart, so that nothing slow comes just before the read. */
export function prepareRead(mayBlock: boolean): (() => void) | undefined {
  const { source } = input;
  if (source.ended) return undefined;
  const { poll, stream: streamOf } = input.reader();
  const stream = streamOf?.();
  if (!stream) return poll;
  // While we listen, the stream itself hands what is read to the source.
  if (stream.readableLength > 0) return () => (source.isListening ? stream.read() : source.receive(stream.read()));
  const fd = unblock(stream) ? (handleOf(stream)?.fd ?? source.fd) : reopenStdin();
  return fd !== undefined || mayBlock ? () => readChunk(fd ?? 0, source) : undefined;
}

/** It is done before each read, since starting a child makes stdin block again. */
function unblock(stream: Socket): boolean {
  return platform() !== "win32" && !process.versions.deno && handleOf(stream)?.setBlocking?.(false) === 0;
}

/** Undefined in some sandboxes. */
function reopenStdin(): number | undefined {
  const { constants, openSync } = nodeModule("fs");
  const flags = constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY;
  return (reopenedStdin ??= attempt(() => openSync("/dev/stdin", flags)));
}

/** The documented way opens a stream for each answer, and only the event loop can free those. */
export function sizeFromHandle(fd: number): { rows: number; columns: number } | undefined {
  const size: number[] = [];
  if (fd === 1 || fd === 2) handleOf(fd === 1 ? process.stdout : process.stderr)?.getWindowSize?.(size);
  return size.length > 0 ? { rows: size[1]!, columns: size[0]! } : undefined;
}
