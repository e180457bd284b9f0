// The two inputs that can keep a program waiting: the terminal, and a pipe on standard input. Both are read without
// blocking, so that one wait can watch both of them and still run signal handlers.
import { constants, fstatSync, openSync, readSync } from "node:fs";
import { Socket } from "node:net";
import { EOF, getcharSync } from "termcap-ts/tty";
import { isOnTerminal, nodeFdOf, STDIN } from "./descriptors";
import { doesGetcharReadTerminal, inTtyMode, modes, mustMapInput } from "./modes";

const [NEWLINE, RETURN] = [0x0a, 0x0d];
const CHUNK_SIZE = 64 * 1024;

/** Reads an input without waiting. The result is empty at the end of the input, and undefined if no bytes are ready. */
type Fetch = () => Uint8Array | undefined;

class Input {
  readonly #fetch: Fetch;
  /** What has been fetched, and not yet read by the program. */
  #chunks: Uint8Array[] = [];

  constructor(fetch: Fetch) {
    this.#fetch = fetch;
  }

  /** Whether a read would not have to wait. The end of the input counts as ready. */
  isReady(): boolean {
    const chunk = this.#chunks.length === 0 && this.#fetch();
    if (chunk) this.#chunks.push(chunk);
    return this.#chunks.length > 0;
  }

  /** The number of bytes that have arrived and that the program has not yet read. */
  count(): number {
    const hasEnded = this.#chunks.at(-1)?.length === 0;
    const chunk = !hasEnded && this.#fetch();
    if (chunk) this.#chunks.push(chunk);
    return this.#chunks.reduce((total, { length }) => total + length, 0);
  }

  /** Removes and returns at most `size` of the bytes that `isReady` has fetched. */
  take(size: number): Uint8Array {
    const chunk = this.#chunks.shift() ?? new Uint8Array();
    if (chunk.length > size) this.#chunks.unshift(chunk.subarray(size));
    return chunk.subarray(0, size);
  }

  discard(): void {
    while (this.#fetch()?.length);
    this.#chunks = [];
  }
}

const scratch = Buffer.alloc(CHUNK_SIZE);

/**
 * Reads the bytes that are ready, or returns undefined if there are none yet (EAGAIN). Any other error counts as the
 * end of the input, because a terminal that has hung up makes reads fail.
 */
function fetchFrom(nonBlockingFd: () => number): Uint8Array | undefined {
  try {
    return Buffer.from(scratch.subarray(0, readSync(nonBlockingFd(), scratch)));
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EAGAIN" ? undefined : new Uint8Array();
  }
}

/**
 * Whether `getcharSync` has returned EOF, after which it returns nothing else. A C program can go on reading after a
 * ^D, so later reads use `/dev/tty` instead.
 */
let hasGetcharEnded = false;

/**
 * Reads the bytes typed so far with `getcharSync`. While ICANON is set it stops after one line, since the next line may
 * have been typed for the shell.
 */
function fetchWithGetchar(): Uint8Array | undefined {
  const bytes: number[] = [];
  while (!(modes.icanon && bytes.at(-1) === NEWLINE)) {
    const byte = getcharSync(0);
    hasGetcharEnded ||= byte === EOF;
    if (byte >= 0) bytes.push(byte);
    else if (byte === EOF || bytes.length > 0) break;
    else return undefined;
  }
  return Uint8Array.from(bytes);
}

let ttyFd: number | undefined;
const openTty = (): number => (ttyFd ??= openSync("/dev/tty", constants.O_RDONLY | constants.O_NONBLOCK));

const terminal = new Input(() => {
  const bytes = doesGetcharReadTerminal() && !hasGetcharEnded ? fetchWithGetchar() : fetchFrom(openTty);
  return mustMapInput() ? bytes?.map((byte) => (byte === RETURN ? NEWLINE : byte)) : bytes;
});

const stdin = fstatSync(STDIN);
// Use `process.stdin.fd` and not 0: creating `process.stdin` makes the pipe non-blocking, as `fetchFrom` needs.
const pipe = stdin.isFIFO() || stdin.isSocket() ? new Input(() => fetchFrom(() => process.stdin.fd)) : undefined;

/** Makes the pipe non-blocking again, after a child has inherited it. Opening a stream on it is Node's way to do so. */
export function unblockPipe(): void {
  if (pipe && nodeFdOf(STDIN) === STDIN) new Socket({ fd: STDIN, readable: false, writable: false });
}

/** The terminal or pipe that the C program's `fd` reads. Undefined for a file: Node reads it, so it can seek. */
export const inputOf = (fd: number): Input | undefined =>
  isOnTerminal(fd) ? terminal : nodeFdOf(fd) === STDIN ? pipe : undefined;

/** Drops what was typed ahead. Line editing is off meanwhile, or the driver would hold back a half-typed line. */
export const discardTypedAhead = (): void => inTtyMode(() => terminal.discard());
