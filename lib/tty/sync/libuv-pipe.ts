// The pipe in which libuv queues signals for the event loop (src/unix/signal.c), and the messages in it. The pipe is
// private to libuv, but Linux lists it in /proc.
import { attempt } from "../../host/attempt";
import { isBunOrDeno, nodeModule, nodeProcess, platform } from "../../host/node";
import { numberOf } from "../listeners";

/** libuv's signal handler writes one message for each handle that is watching the signal. */
export interface Message {
  /** The handle's address. Node makes a handle when a signal gets its first listener, and closes it with the last. */
  readonly handle: bigint;
  /** The signal's number, such as 2 for SIGINT. */
  readonly signal: number;
}

export interface Pipe {
  /** Removes and returns all the messages that are in the pipe. */
  readAll(): Message[];
  /** Reads the pipe and writes the same bytes straight back, so that its owner still gets them. */
  peekAll(): Message[];
  /** Adds a message to the pipe. Returns false if the pipe is full. */
  write(message: Message): boolean;
}

/** A message is two words of the machine: a pointer, and then an `int`, padded to a word. */
const WORD_BYTES = /64|s390x/.test(nodeProcess()?.arch ?? "") ? 8 : 4;
const MESSAGE_BYTES = 2 * WORD_BYTES;
/** The most that one read can give. A pipe holds 16 pages, and on some machines a page is 64 KiB. */
const PIPE_BYTES = 2 ** 20;

/** A process ignores SIGURG unless it listens for it, so sending one is harmless. */
const PROBE = "SIGURG";
/** The flags that /proc shows, in octal, for each end of libuv's pipe: it never blocks, and no child inherits it. */
const READ_END = /flags:\s*02004000\b/;
const WRITE_END = /flags:\s*02004001\b/;

/** `process.kill` as it was when this package was loaded, so that a test's spy or stub does not get our own probes. */
const kill = nodeProcess()?.kill;

export function signalSelf(signal: NodeJS.Signals): void {
  kill!.call(process, process.pid, signal);
}

/** Finds libuv's pipe, by sending this process a signal and looking for the pipe in which its message turns up. */
export function findLibuvPipe(): Pipe | undefined {
  if (platform() !== "linux" || isBunOrDeno()) return undefined;
  const ignore = (): void => {};
  const probesIn = (pipe: Pipe): number => pipe.peekAll().filter(({ signal }) => signal === numberOf(PROBE)).length;
  const pipes = attempt(ownPipes) ?? [];
  // A pipe of the program's own may hold bytes that look like the message, so only a new one counts.
  const before = pipes.map(probesIn);
  process.on(PROBE, ignore);
  attempt(() => signalSelf(PROBE));
  const found = pipes.find((pipe, i) => probesIn(pipe) > before[i]!);
  process.off(PROBE, ignore);
  return found;
}

/** The pipes of which this process holds both ends, with libuv's flags. Each thread's event loop has one. */
function ownPipes(): Pipe[] {
  const { readdirSync, readFileSync, readlinkSync } = nodeModule("fs");
  const ends = readdirSync("/proc/self/fd").flatMap((fd) => {
    const link = attempt(() => readlinkSync(`/proc/self/fd/${fd}`));
    const info = link?.startsWith("pipe:") && attempt(() => readFileSync(`/proc/self/fdinfo/${fd}`, "latin1"));
    return info ? { fd: Number(fd), link, info } : [];
  });
  const writeEnds = ends.filter(({ info }) => WRITE_END.test(info));
  return ends.flatMap(({ fd, link, info }) => {
    const writeEnd = READ_END.test(info) && writeEnds.find((end) => end.link === link);
    return writeEnd ? pipeOf(fd, writeEnd.fd) : [];
  });
}

function pipeOf(readEnd: number, writeEnd: number): Pipe {
  // Not `readSync` and `writeSync`, which tests often stub. A stub that lost or made up a message would hang or crash
  // libuv.
  const { readvSync, writevSync } = nodeModule("fs");
  const bytes = new Uint8Array(PIPE_BYTES);
  const read = (): number => attempt(() => readvSync(readEnd, [bytes])) ?? 0;
  const messagesIn = (count: number): Message[] =>
    Array.from({ length: count / MESSAGE_BYTES }, (_, i) => decode(bytes.buffer, i * MESSAGE_BYTES));
  return {
    readAll: () => messagesIn(read()),
    peekAll() {
      const count = read();
      if (count > 0) attempt(() => writevSync(writeEnd, [bytes.subarray(0, count)]));
      return messagesIn(count);
    },
    write: (message) => Boolean(attempt(() => writevSync(writeEnd, [encode(message)]))),
  };
}

// Typed arrays have the machine's own byte order, as libuv's struct does.
function decode(buffer: ArrayBufferLike, offset: number): Message {
  const pointer = WORD_BYTES === 8 ? new BigUint64Array(buffer, offset, 1) : new Uint32Array(buffer, offset, 1);
  const int = new Int32Array(buffer, offset + WORD_BYTES, 1);
  return { handle: BigInt(pointer[0]!), signal: int[0]! };
}

function encode({ handle, signal }: Message): Uint8Array {
  const pointer = WORD_BYTES === 8 ? BigUint64Array.of(handle) : Uint32Array.of(Number(handle));
  const bytes = new Uint8Array(MESSAGE_BYTES);
  bytes.set(new Uint8Array(pointer.buffer));
  bytes.set(new Uint8Array(Int32Array.of(signal).buffer), WORD_BYTES);
  return bytes;
}
