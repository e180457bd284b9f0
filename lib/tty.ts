// termcap-ts/tty: what a ported program used libc for. Text, keys, modes and sleeping; it is not curses.
import { isBytes, toUtf8 } from "./core/base/bytes";
import { checkObject, wrongArgument } from "./core/base/errors";
import { KEY_CUTTER, type KeyCutter } from "./core/entry/keys";
import { nodeModule, toBytes } from "./host/node";
import { flush, isCleaningUp, putchar } from "./host/stdout";
import { windowSize } from "./host/window";
import type { Terminal } from "./terminal";
import { currentEntry } from "./tgetent/current-entry";
import { charsOf, type TtyChars } from "./tty/chars";
import { realTime } from "./tty/clock";
import { input, LONGEST_TIMER } from "./tty/input";
import { waitForForeground } from "./tty/job-control";
import { delayForRest, escapeDelay, matchKey } from "./tty/keys";
import { addMode, dropMode, enterAll, hasModes, hasTerminalMode, terminalFd } from "./tty/modes";
import { queueSignal } from "./tty/pending-signals";
import { updateListeners } from "./tty/signals";
import { sizeFromHandle } from "./tty/sync/handles";
import { blockFor, waitForInput } from "./tty/sync/index";
import { deliverLastSignals } from "./tty/sync/last-look";
import { startReadingAhead } from "./tty/sync/read-ahead";
import { hasSyncStarted } from "./tty/sync/signal-source";

/** The input has ended, or the terminal has gone. */
export const EOF = -1;
/** Nothing was typed in time. */
export const TIMEOUT = -2;

export interface TtyModeOptions {
  /** Makes ^C, ^Z and ^S bytes like any other. */
  readonly raw?: boolean | undefined;
  /** Shows what is typed. */
  readonly echo?: boolean | undefined;
  /** False keeps a typed \r from becoming \n, and a written \n from becoming \r\n. */
  readonly crmod?: boolean | undefined;
  /** Takes keys from the controlling terminal, and leaves standard input to the program. */
  readonly keyboard?: boolean | undefined;
  /** Runs at once, and after each `fg`: send `ti` and `ks`, and draw. */
  readonly enter?: (() => unknown) | undefined;
  /** Runs once for each `enter`, before the modes are put back: send `ke` and `te`. */
  readonly leave?: (() => unknown) | undefined;
}

type ReadOptions = {
  /** How long to wait for a key to begin. 0 polls, and by default the read waits for ever. */
  readonly timeoutMs?: number | undefined;
  /** An `AbortSignal` that gives the read up. The read then rejects with its `reason`, and takes no byte. */
  readonly signal?: AbortSignalLike | undefined;
};

/** What a read uses of an `AbortSignal`. That name itself would not compile without Node's types or the DOM's. */
type AbortSignalLike = {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
};

/**
 * Queues text behind what `putchar` has queued. A string goes as UTF-8, and is never read as a delay.
 *
 * @example
 * fputs(`${lives} lives`);
 */
export function fputs(text: string | Uint8Array): void {
  if (typeof text !== "string" && !isBytes(text)) throw wrongArgument("text", "a string or a Uint8Array", text);
  for (const byte of typeof text === "string" ? toBytes(toUtf8(text)) : text) putchar(byte);
}

/**
 * Flushes the output, and gives the next byte of input, or `EOF`, or `TIMEOUT`. A timeout of 0 polls.
 * `{ timeoutMs, signal }` may stand in its place, and an abort then rejects the read before it takes a byte.
 *
 * @example
 * if ((await getchar(500)) === TIMEOUT) tick();
 */
export function getchar(timeoutMs?: number | ReadOptions): Promise<number> {
  return nextKey([], timeoutMs) as Promise<number>;
}

/**
 * Like `getchar`, but knows special keys. `ids` names key capabilities, in the entry of the last `tgetent`. If one of
 * those keys was typed, this gives its id in place of its bytes.
 *
 * @example
 * if ((await getkey(["ku", "kd"])) === "ku") scroll(-1);
 */
export function getkey(ids: readonly string[], timeoutMs?: number | ReadOptions): Promise<string | number> {
  return nextKey(ids, timeoutMs);
}

/**
 * Like `getchar`, but gives one whole key of `terminal` as text, cut as its `splitKeys` cuts. Escape with a character
 * or key straight after it is one item, as Alt sends it.
 *
 * @example
 * const key = await readKey(t);
 * if (key !== EOF && key !== TIMEOUT) handle(t.keys.get(key) ?? key);
 */
export async function readKey(
  terminal: Terminal,
  timeoutMs?: number | ReadOptions,
): Promise<string | typeof EOF | typeof TIMEOUT> {
  const cut = (terminal as { [KEY_CUTTER]?: KeyCutter } | undefined)?.[KEY_CUTTER];
  if (!cut) throw wrongArgument("terminal", "what openTerminal gave", terminal);
  return (await nextKey([], timeoutMs, cut)) as string | typeof EOF | typeof TIMEOUT;
}

/** `getchar` for a call stack that cannot be made async. */
export function getcharSync(timeoutMs?: number): number {
  return nextKeySync([], timeoutMs) as number;
}

/** `getkey` for a call stack that cannot be made async. */
export function getkeySync(ids: readonly string[], timeoutMs?: number): string | number {
  return nextKeySync(ids, timeoutMs);
}

/**
 * Puts a byte back, for the next wait to give. Several come back last first. `EOF` and `TIMEOUT` put nothing back.
 *
 * @example
 * ungetc(await getchar());
 */
export function ungetc(byte: number): void {
  if (!Number.isInteger(byte) || byte < TIMEOUT || byte > 0xff)
    throw wrongArgument("byte", "an integer from 0 to 255", byte);
  if (byte >= 0) input.putBack(byte);
}

async function nextKey(ids: readonly string[], wait?: number | ReadOptions, cut?: KeyCutter): Promise<string | number> {
  const { timeoutMs, signal } = toReadOptions(wait);
  // An async wait uses `setTimeout`, so it needs the clock that a test runner's fake timers move.
  const steps = reading(() => performance.now(), ids, timeoutMs, cut);
  while (!signal?.aborted) {
    const step = steps.next();
    if (step.done) return step.value;
    await input.waitForMore(step.value, signal as AbortSignal | undefined);
  }
  throw signal.reason;
}

function nextKeySync(ids: readonly string[], timeoutMs: number | undefined): string | number {
  const steps = reading(realTime, ids, timeoutMs);
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    waitForInput(step.value);
  }
}

/**
 * The steps that async and `Sync` waits share. Each `yield` asks the caller to wait up to so many milliseconds for more
 * input, and the return value is the key. A key's bytes leave the queue together, when it is returned, so no other wait
 * can split them. `cut` is `readKey`'s way to find the key, in place of `ids`.
 */
function* reading(
  now: () => number,
  ids: readonly string[],
  timeoutMs = Infinity,
  cut?: KeyCutter,
): Generator<number, string | number> {
  if (!Array.isArray(ids) || ids.some((id) => typeof id !== "string"))
    throw wrongArgument("ids", "an array of strings", ids);
  checkDuration("timeoutMs", timeoutMs);
  const entry = ids.length > 0 ? currentEntry() : undefined;
  flush();
  let deadline = now() + timeoutMs;
  for (let seen = 0, mayWait = true; ;) {
    const { queue } = input;
    const isNew = queue.length > seen;
    mayWait ||= isNew;
    const key = queue === "" ? "partial" : entry ? matchKey(entry, ids, queue, mayWait) : cut?.(queue, mayWait);
    if (key !== "partial") {
      input.drop(key?.length ?? 1);
      return key?.id ?? queue.charCodeAt(0);
    }
    if (!mayWait) return input.source.ended ? EOF : TIMEOUT;
    if (isNew) deadline = now() + (cut ? delayForRest(queue) : escapeDelay());
    seen = queue.length;
    yield Math.max(deadline - now(), 0);
    mayWait = !input.source.ended && now() < deadline;
  }
}

/**
 * Flushes, and waits.
 *
 * @example
 * await usleep(50_000);
 */
export async function usleep(microseconds: number): Promise<void> {
  checkDuration("microseconds", microseconds);
  const deadline = performance.now() + microseconds / 1000;
  flush();
  const stopReadingAhead = startReadingAhead();
  // The loop is for a timer that fires a little early. A wait of 0 takes two immediates, since Node delivers signals
  // between them.
  const { setImmediate } = nodeModule("timers");
  do {
    const left = Math.min(deadline - performance.now(), LONGEST_TIMER);
    await new Promise((resolve) => (left > 0 ? setTimeout(resolve, left) : setImmediate(() => setImmediate(resolve))));
  } while (performance.now() < deadline);
  stopReadingAhead?.();
}

/** `usleep` for a call stack that cannot be made async. */
export function usleepSync(microseconds: number): void {
  checkDuration("microseconds", microseconds);
  flush();
  blockFor(microseconds / 1000);
}

/**
 * The window's size as the driver has it now, or null if `fd` is not a terminal. A serial line may give zeros.
 *
 * @example
 * const lines = ttySize()?.rows || tgetnum("li");
 */
export function ttySize(fd = 1): { rows: number; columns: number } | null {
  if (!Number.isInteger(fd)) throw wrongArgument("fd", "a file descriptor", fd);
  return (hasSyncStarted() && sizeFromHandle(fd)) || windowSize(fd);
}

/**
 * The user's own characters for editing a line and for sending signals, as bytes; -1 where unset or off a terminal. It
 * runs `stty`, so call it once.
 *
 * @example
 * if (key === ttyChars().erase) line.pop();
 */
export function ttyChars(): TtyChars {
  return charsOf(terminalFd());
}

/**
 * Sets the terminal's modes. By default each key arrives at once (cbreak), with no echo and no tab expansion. The modes
 * are put back on ^Z, at exit, after an uncaught error, on a fatal signal, and by the function that this returns.
 *
 * @example
 * ttyMode({ enter: () => put("ti"), leave: () => put("te") });
 */
export function ttyMode(options: TtyModeOptions = {}): () => void {
  checkObject("options", options);
  const { raw = false, echo = false, crmod = true, keyboard = false, enter, leave } = options;
  for (const [name, value] of Object.entries({ raw, echo, crmod, keyboard })) {
    if (typeof value !== "boolean") throw wrongArgument(name, "true or false", value);
  }
  for (const [name, value] of Object.entries({ enter, leave })) {
    if (value !== undefined && typeof value !== "function") throw wrongArgument(name, "a function", value);
  }
  const mode = { raw, echo, crmod, keyboard, enter, leave };
  input.onSignalKey = (signal) => queueSignal(signal, "typed");
  addMode(mode);
  if (!isCleaningUp()) waitForForeground();
  updateListeners();
  enterAll();
  return () => {
    const hadTerminalMode = hasTerminalMode();
    try {
      dropMode(mode);
      if (!hasModes()) deliverLastSignals(hadTerminalMode);
    } finally {
      updateListeners();
    }
  };
}

/** Only a plain object is options. Any other value, such as a bare `AbortSignal`, is left to be checked as a timeout. */
function toReadOptions(wait: number | ReadOptions | undefined): ReadOptions {
  if (Object.prototype.toString.call(wait) !== "[object Object]") return { timeoutMs: wait as number | undefined };
  const { timeoutMs, signal } = wait as ReadOptions;
  if (signal !== undefined && typeof signal?.addEventListener !== "function")
    throw wrongArgument("signal", "an AbortSignal", signal);
  return { timeoutMs, signal };
}

function checkDuration(name: string, value: number): void {
  if (typeof value !== "number" || !(value >= 0)) throw wrongArgument(name, "a number from 0", value);
}
