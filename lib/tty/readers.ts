// The ways to get bytes from a descriptor, both through the event loop and without it.
import type { SocketConstructorOpts } from "node:net";
import { errorCode } from "../host/files";
import { nodeModule, platform } from "../host/node";

export interface Sink {
  receive(bytes: Buffer): void;
  /** An error counts as the end too: it is how a terminal says that it has gone. */
  end(): void;
}

export interface Reader {
  /** Gives the sink what has come, and does not wait. `mayRead` is asked at the last moment. */
  poll(mayRead?: () => boolean): void;
  /** Has the event loop give the sink what comes, and keeps the process alive meanwhile. */
  start(): void;
  stop(): void;
  /** Whether the event loop has what has come already, so that `start` alone will do. */
  readonly isStream?: true;
  /** Whether `poll` waits after all. */
  blocks?(): boolean;
  /** `isRaw` is about Node's own raw mode. */
  modesChanged?(isRaw: boolean): void;
}

const CHUNK_BYTES = 64 * 1024;
const POLL_MS = 10;

let chunk: Buffer | undefined;

function readNow(fd: number, sink: Sink, mayRead?: () => boolean): void {
  const { readSync } = nodeModule("fs");
  chunk ??= Buffer.alloc(CHUNK_BYTES);
  if (mayRead?.() === false) return;
  let count = 0;
  try {
    count = readSync(fd, chunk);
  } catch (error) {
    if (errorCode(error) === "EAGAIN" || errorCode(error) === "EINTR") return;
  }
  if (count > 0) sink.receive(chunk.subarray(0, count));
  else sink.end();
}

/** For a descriptor that never blocks. Node's stream would read a file ahead on another thread, out of our sight. */
export function pollingReader(fd: number, sink: Sink): Reader {
  const poll = (mayRead?: () => boolean): void => readNow(fd, sink, mayRead);
  let timer: NodeJS.Timeout | undefined;
  return { poll, start: () => void (timer = setInterval(poll, POLL_MS)), stop: () => clearInterval(timer) };
}

/** For a terminal that was opened so as not to block. With `onread`, pausing the stream really stops its reading. */
export function terminalReader(fd: number, sink: Sink): Reader {
  const buffer = Buffer.alloc(CHUNK_BYTES);
  const callback = (count: number): boolean => (sink.receive(buffer.subarray(0, count)), true);
  const stream = new (nodeModule("tty").ReadStream)(fd, { onread: { buffer, callback } } as SocketConstructorOpts);
  stream.on("end", sink.end).on("error", sink.end);
  return {
    poll: (mayRead) => readNow(fd, sink, mayRead),
    start: () => void stream.resume(),
    stop: () => void stream.pause(),
    isStream: true,
  };
}

export function stdinReader(sink: Sink): Reader {
  const { stdin } = process;
  let listening = false;
  let ownDescriptor: number | undefined;

  // Something else in the program may have set an encoding on the stream.
  const receive = (bytes: Buffer | string): void =>
    sink.receive(typeof bytes === "string" ? Buffer.from(bytes, stdin.readableEncoding ?? "utf8") : bytes);

  /** Asked anew each time, since starting a child makes stdin block. It is not documented, and works only in Node on Unix. */
  function unblock(): boolean {
    const { _handle: handle } = stdin as { _handle?: { setBlocking?(blocking: boolean): number } };
    return platform() !== "win32" && !process.versions.deno && handle?.setBlocking?.(false) === 0;
  }

  /** In some sandboxes there is only one that blocks. */
  function descriptor(): number {
    if (unblock()) return 0;
    const { constants, openSync } = nodeModule("fs");
    try {
      return (ownDescriptor ??= openSync("/dev/stdin", constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY));
    } catch {
      return 0;
    }
  }

  return {
    poll(mayRead) {
      if (stdin.readableLength === 0) return readNow(descriptor(), sink, mayRead);
      // While we listen, the stream also hands what is read to the listener.
      const buffered = stdin.read() as Buffer | string;
      if (!listening) receive(buffered);
    },
    start() {
      listening = true;
      unblock();
      stdin.on("data", receive).on("end", sink.end).on("error", sink.end).resume();
      if (stdin.readableEnded || stdin.destroyed) nodeModule("timers").setImmediate(sink.end);
    },
    stop() {
      listening = false;
      stdin.off("data", receive).off("end", sink.end).off("error", sink.end);
      if (stdin.listenerCount("data") === 0) stdin.pause();
    },
    isStream: true,
    blocks: () => !unblock() && descriptor() === 0,
    modesChanged: unblock,
  };
}
