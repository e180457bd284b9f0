// One queue of typed bytes, which the event loop and blocking reads both fill, so that the two can be mixed.
import { isBunOrDeno, nodeModule, platform } from "../host/node";
import { releaseDeadTerminal } from "../host/stdout";
import { isTerminal } from "../host/stty";
import { usualChars } from "./chars";
import { type Doorbell, doorbellFor } from "./doorbell";
import type { Settings } from "./driver";
import { keyboard } from "./keyboard";
import { pollingReader, type Reader, type Sink, stdinReader, terminalReader } from "./readers";
import { threadReader } from "./thread-reader";

/** A longer `setTimeout` fires at once. */
export const LONGEST_TIMER = 2 ** 31 - 1;

/** Standard input, or the keyboard. */
interface Source {
  /** Undefined for a keyboard that is not there. */
  readonly fd: number | undefined;
  /** What has arrived and not been taken, as a byte string. */
  queue: string;
  ended: boolean;
  reader?: Reader;
  isListening?: boolean;
  /** Null where there can be none. */
  doorbell?: Doorbell | null;
}

class Input {
  /** When something last arrived, by `performance.now()`. */
  lastArrival = -Infinity;
  onSignalKey: (signal: NodeJS.Signals) => void = () => {};

  readonly #sources = new Map<number | undefined, Source>();
  #source = this.#sourceFor(0);
  /** From `ungetc`. It stays in front when the source changes. */
  #putBack = "";
  /** The settings to make up for, while Node's raw mode stands in for them. */
  #emulated: Settings | undefined;
  readonly #waiters = new Set<() => void>();

  get queue(): string {
    return this.#putBack + this.#source.queue;
  }

  get ended(): boolean {
    return this.#source.ended;
  }

  drop(count: number): void {
    this.#source.queue = this.#source.queue.slice(Math.max(count - this.#putBack.length, 0));
    this.#putBack = this.#putBack.slice(count);
  }

  putBack(byte: number): void {
    this.#putBack = String.fromCharCode(byte) + this.#putBack;
    this.#wake();
  }

  useKeyboard(on: boolean): void {
    const source = this.#sourceFor(on ? keyboard()?.fd : 0);
    if (source === this.#source) return;
    this.#listen(false);
    this.#source = source;
    this.#wake();
  }

  modesChanged(emulated: Settings | undefined): void {
    this.#emulated = emulated;
    this.#source.reader?.modesChanged?.(emulated !== undefined);
  }

  /** Whether a ^C has to be read to be heard. */
  get hasSignalKeys(): boolean {
    return this.#emulated?.raw === false;
  }

  /** Reads without the event loop. */
  poll(mayRead?: () => boolean): void {
    if (!this.ended) this.#reader().poll(mayRead);
  }

  doorbell(): Doorbell | null {
    const source = this.#source;
    if (source.doorbell === undefined) source.doorbell = doorbellFor(source.fd!) ?? null;
    return source.doorbell;
  }

  pollIfQuick(): void {
    if (!this.ended && !this.#reader().blocks?.()) this.poll();
  }

  /** Resolves when something has arrived, or the input has ended, or after at most so many milliseconds. */
  async more(milliseconds: number): Promise<void> {
    const { setImmediate } = nodeModule("timers");
    const before = this.queue.length;
    if (!this.ended && !this.#reader().isStream) this.poll();
    // Even then the event loop gets a turn, so that a program that polls still hears signals.
    if (this.ended || this.queue.length > before) return new Promise((resolve) => setImmediate(resolve));
    this.#listen(true);
    await new Promise<void>((resolve) => {
      // The loop looks for input between a timer and an immediate, so what has come by the deadline counts.
      const timer = setTimeout(() => setImmediate(wake), Math.min(milliseconds, LONGEST_TIMER));
      const wake = (): void => {
        clearTimeout(timer);
        this.#waiters.delete(wake);
        resolve();
      };
      this.#waiters.add(wake);
    });
    // A stream that is being read keeps the process alive, and would take a child's input.
    setImmediate(() => this.#waiters.size === 0 && this.#listen(false));
  }

  #listen(on: boolean): void {
    const source = this.#source;
    if (Boolean(source.isListening) === on) return;
    source.isListening = on;
    source.reader?.[on ? "start" : "stop"]();
  }

  #wake(): void {
    for (const wake of this.#waiters) wake();
  }

  #sourceFor(fd: number | undefined): Source {
    if (!this.#sources.has(fd)) this.#sources.set(fd, { fd, queue: "", ended: fd === undefined });
    return this.#sources.get(fd)!;
  }

  #reader(): Reader {
    const source = this.#source;
    if (source.reader) return source.reader;
    source.reader = chooseReader(source.fd!, {
      receive: (bytes) => {
        source.queue += this.#asDriverWould(bytes.toString("latin1"));
        this.lastArrival = performance.now();
        this.#wake();
      },
      end: () => {
        source.ended = true;
        releaseDeadTerminal();
        this.#wake();
      },
    });
    source.reader.modesChanged?.(this.#emulated !== undefined);
    return source.reader;
  }

  #asDriverWould(bytes: string): string {
    if (!this.#emulated) return bytes;
    const mapped = this.#emulated.crmod ? bytes.replaceAll("\r", "\n") : bytes;
    if (!this.hasSignalKeys) return mapped;
    const { intr, quit, susp } = usualChars();
    const signals: Record<number, NodeJS.Signals | undefined> = {
      [intr]: "SIGINT",
      [quit]: "SIGQUIT",
      [susp]: "SIGTSTP",
    };
    return mapped.replace(/[\0-\x1f]/g, (byte) => {
      const signal = signals[byte.charCodeAt(0)];
      return signal ? (this.onSignalKey(signal), "") : byte;
    });
  }
}

function chooseReader(fd: number, sink: Sink): Reader {
  const stats = nodeModule("fs").fstatSync(fd);
  if (!(stats.isFIFO() || stats.isSocket() || isTerminal(fd))) return pollingReader(fd, sink);
  if (platform() === "win32" || isWorkerWithoutStdin()) {
    try {
      return threadReader(fd, sink);
    } catch (error) {
      if (!nodeModule("worker_threads").isMainThread) throw error;
    }
  }
  if (fd === 0) return stdinReader(sink);
  return isBunOrDeno() ? pollingReader(fd, sink) : terminalReader(fd, sink);
}

/** A worker that was started with `stdin: true` is fed by its parent. Any other's stream has ended from the start. */
function isWorkerWithoutStdin(): boolean {
  if (nodeModule("worker_threads").isMainThread) return false;
  return (process.stdin as { _readableState?: { ended: boolean } } | null)?._readableState?.ended !== false;
}

export const input = /* @__PURE__ */ new Input();
