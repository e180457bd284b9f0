// One queue of typed bytes, which the event loop and `Sync` waits both fill, so that the two can be mixed.
import { nodeModule, platform } from "../host/node";
import { releaseDeadTerminal } from "../host/stdout";
import { isTerminal, sttyHook } from "../host/stty";
import { usualChars } from "./chars";
import type { Settings } from "./driver";
import { keyboard } from "./keyboard";
import { pollingReader, type Reader, type Sink, streamReader } from "./readers";
import { threadReader } from "./thread-reader";

/** The longest delay that `setTimeout` takes, in milliseconds. With a longer one it fires at once. */
export const LONGEST_TIMER = 2 ** 31 - 1;

/** A place that keys come from: standard input, or with `keyboard: true` the controlling terminal. */
interface Source extends Sink {
  /** The descriptor to read. It is undefined if the program wants the controlling terminal and has none. */
  readonly fd: number | undefined;
  /** What has arrived and not been taken, as a byte string. */
  queue: string;
  ended: boolean;
  isListening: boolean;
  reader?: Reader;
}

class Input {
  /** Called for a typed ^C, ^\ or ^Z that Node's raw mode has given us as a byte. */
  onSignalKey: (signal: NodeJS.Signals) => void = () => {};
  readonly #sources = new Map<number | undefined, Source>();
  source = this.#sourceFor(0);
  /**
   * The bytes from `ungetc`. They are kept apart from any source, so that they still come first if the source changes.
   */
  #ungotten = "";
  /**
   * The settings that the program asked for, if stty failed and Node's raw mode is on instead. `#asDriverWould`
   * imitates them.
   */
  #emulated: Settings | undefined;
  #isInMode = false;
  readonly #waiters = new Set<() => void>();

  get queue(): string {
    return this.#ungotten + this.source.queue;
  }

  /** Whether ^C, ^\ and ^Z arrive as bytes that we must turn into signals. Then even a sleep has to read the input. */
  get hasSignalKeys(): boolean {
    return this.#emulated?.raw === false;
  }

  drop(count: number): void {
    this.source.queue = this.source.queue.slice(Math.max(count - this.#ungotten.length, 0));
    this.#ungotten = this.#ungotten.slice(count);
  }

  putBack(byte: number): void {
    this.#ungotten = String.fromCharCode(byte) + this.#ungotten;
    this.#wake();
  }

  useKeyboard(on: boolean): void {
    const source = this.#sourceFor(on ? keyboard()?.fd : 0);
    if (source === this.source) return;
    this.#listen(false);
    this.source = source;
    this.#wake();
  }

  /** Sets the settings to imitate while Node's raw mode is on, or undefined when it is off. */
  emulate(settings: Settings | undefined): void {
    this.#emulated = settings;
    this.source.reader?.setRaw?.(settings !== undefined);
    // `setRaw` stops a reader on another thread, so each wait that is still pending must ask again.
    if (this.source.reader?.setRaw) this.#wake();
  }

  reader(): Reader {
    const { source } = this;
    if (source.reader) return source.reader;
    source.reader = chooseReader(source.fd!, source);
    source.reader.setRaw?.(this.#emulated !== undefined);
    return source.reader;
  }

  /** Resolves when something has arrived, the input has ended or `signal` aborts, or after so many milliseconds. */
  async waitForMore(milliseconds: number, signal?: AbortSignal): Promise<void> {
    const { setImmediate } = nodeModule("timers");
    const before = this.queue.length;
    if (!this.source.ended) this.reader().poll?.();
    // With no need to wait, the event loop still gets a turn, so that a program that polls hears signals.
    if (this.source.ended || this.queue.length > before) return new Promise((resolve) => setImmediate(resolve));
    this.#listen(true);
    await new Promise<void>((resolve) => {
      // The event loop reads input after its timers and before its immediates. So waking in an immediate lets a key
      // that came by the deadline count.
      const timer = setTimeout(() => setImmediate(wake), Math.min(milliseconds, LONGEST_TIMER));
      const wake = (): void => {
        clearTimeout(timer);
        this.#waiters.delete(wake);
        signal?.removeEventListener("abort", wake);
        resolve();
      };
      this.#waiters.add(wake);
      signal?.addEventListener("abort", wake);
      this.#keepFromBlocking();
    });
    // A stream that is being read keeps the process alive, and would take a child's input. It is stopped only in the
    // next immediate, since by then the program may have begun another wait, or its own reading of the stream.
    setImmediate(() => {
      if (this.#waiters.size === 0) this.#listen(false);
    });
  }

  setInMode(isInMode: boolean): void {
    this.#isInMode = isInMode;
    sttyHook.afterRun = () => this.#keepFromBlocking();
  }

  /**
   * Makes the input non-blocking again while a wait is reading it, since running stty makes it block. A ^C can discard
   * keys after the event loop has seen them arrive. A blocking read would then find none, and our SIGINT listener would
   * never run. With no mode on we have no listener, so the input is left to block, as `fs.readSync(0)` needs.
   */
  #keepFromBlocking(): void {
    if (this.#isInMode && this.#waiters.size > 0) this.source.reader?.unblock?.();
  }

  #listen(on: boolean): void {
    if (this.source.isListening === on) return;
    this.source.isListening = on;
    this.source.reader?.[on ? "start" : "stop"]();
  }

  #wake(): void {
    for (const wake of this.#waiters) wake();
  }

  #sourceFor(fd: number | undefined): Source {
    const source: Source = this.#sources.get(fd) ?? {
      fd,
      queue: "",
      ended: fd === undefined,
      isListening: false,
      receive: (chunk) => {
        const bytes = typeof chunk === "string" ? Buffer.from(chunk, process.stdin.readableEncoding ?? "utf8") : chunk;
        source.queue += this.#asDriverWould(bytes.toString("latin1"));
        this.#wake();
      },
      end: () => {
        source.ended = true;
        releaseDeadTerminal();
        this.#wake();
      },
    };
    this.#sources.set(fd, source);
    return source;
  }

  #asDriverWould(bytes: string): string {
    const mapped = this.#emulated?.crmod ? bytes.replaceAll("\r", "\n") : bytes;
    if (!this.hasSignalKeys) return mapped;
    const { intr, quit, susp } = usualChars();
    const signals = { [intr]: "SIGINT", [quit]: "SIGQUIT", [susp]: "SIGTSTP" } as const;
    return mapped.replace(/[\0-\x1f]/g, (byte) => {
      const signal = signals[byte.charCodeAt(0)];
      if (!signal) return byte;
      this.onSignalKey(signal);
      return "";
    });
  }
}

function chooseReader(fd: number, sink: Sink): Reader {
  const stats = nodeModule("fs").fstatSync(fd);
  if (!(stats.isFIFO() || stats.isSocket() || isTerminal(fd))) return pollingReader(fd, sink);
  return (platform() === "win32" ? threadReader(fd, sink) : undefined) ?? streamReader(fd, sink);
}

export const input = /* @__PURE__ */ new Input();
