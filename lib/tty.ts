// termcap-ts/tty: what a ported program used libc for. Text, keys, modes and sleeping; it is not curses.
import { isBytes, toUtf8 } from "./core/base/bytes";
import { checkObject, wrongArgument } from "./core/base/errors";
import { Entry } from "./core/entry/entry";
import { currentEntry } from "./tgetent/current-entry";
import { toBytes } from "./host/node";
import { flush, putchar } from "./host/stdout";
import { prepareToBlock, sleepFor, waitForInput } from "./tty/blocking";
import { windowSize } from "./tty/driver";
import { input, LONGEST_TIMER, moreInput, take } from "./tty/input";
import { escapeDelay, type Key, matchKey } from "./tty/keys";
import { addMode } from "./tty/modes";

/** The input has ended, or the terminal has gone. */
export const EOF = -1;
/** Nothing was typed in time. */
export const TIMEOUT = -2;

export interface TtyModeOptions {
  /** Makes ^C, ^Z and ^S bytes like any other. */
  readonly raw?: boolean | undefined;
  /** Shows what is typed. */
  readonly echo?: boolean | undefined;
  /** False stops the mapping of \r on input and \n on output. */
  readonly crmod?: boolean | undefined;
  /** Runs at once, and after each `fg`: send `ti` and `ks`, and draw. */
  readonly enter?: (() => unknown) | undefined;
  /** Runs once for each `enter`, before the modes are put back: send `ke` and `te`. */
  readonly leave?: (() => unknown) | undefined;
}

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
 * Flushes, and gives the next byte of standard input, or `EOF`, or `TIMEOUT`. A timeout of 0 polls.
 *
 * @example
 * if ((await getchar(500)) === TIMEOUT) tick();
 */
export async function getchar(timeoutMs?: number): Promise<number> {
  return (await nextKey([], timeoutMs)) as number;
}

/**
 * The first of `ids` whose string was typed, in the entry of the last `tgetent`. Otherwise it is `getchar`.
 *
 * @example
 * if ((await getkey(["ku", "kd"])) === "ku") scroll(-1);
 */
export async function getkey(ids: readonly string[], timeoutMs?: number): Promise<string | number> {
  if (!Array.isArray(ids) || ids.some((id) => typeof id !== "string"))
    throw wrongArgument("ids", "an array of strings", ids);
  const capabilities = currentEntry();
  const entry = capabilities && new Entry(capabilities);
  const keys = ids.map((id: string) => ({ id, sends: entry?.string(id) ?? "" }));
  // An empty string would match before anything was typed.
  return nextKey(
    keys.filter(({ sends }) => sends !== ""),
    timeoutMs,
  );
}

/** It takes nothing off the queue until it knows what to give, so no other wait can come between a key's bytes. */
async function nextKey(keys: readonly Key[], timeoutMs: number | undefined): Promise<string | number> {
  let deadline = performance.now() + timeoutOf(timeoutMs);
  flush();
  for (let seen = 0, hasLooked = false; ; hasLooked = true) {
    if (input.queue.length > seen && keys.length > 0)
      [deadline, hasLooked] = [performance.now() + escapeDelay(), false];
    seen = input.queue.length;
    const left = deadline - performance.now();
    const mayWait = !hasLooked || (left > 0 && !input.ended);

    const key = seen > 0 ? matchKey(keys, input.queue, mayWait) : "partial";
    if (typeof key === "object") {
      take(key.sends.length);
      return key.id;
    }
    if (key === undefined || !mayWait) return nextByte();
    await moreInput(left);
  }
}

function nextByte(): number {
  if (input.queue !== "") return take(1).charCodeAt(0);
  return input.ended ? EOF : TIMEOUT;
}

/**
 * Flushes, and waits.
 *
 * @example
 * await usleep(50_000);
 */
export async function usleep(microseconds: number): Promise<void> {
  const deadline = performance.now() + duration("microseconds", microseconds) / 1000;
  flush();
  // A timer may fire a little early. Even no wait gives the event loop a turn, so that signals are heard.
  do {
    const left = Math.min(deadline - performance.now(), LONGEST_TIMER);
    await new Promise((resolve) => (left > 0 ? setTimeout(resolve, left) : setImmediate(resolve)));
  } while (performance.now() < deadline);
}

/** `getchar` for a call stack that cannot be made async. */
export function getcharSync(timeoutMs?: number): number {
  waitForInput(timeoutOf(timeoutMs));
  return nextByte();
}

/** `usleep` for a call stack that cannot be made async. */
export function usleepSync(microseconds: number): void {
  sleepFor(duration("microseconds", microseconds) / 1000);
}

/**
 * The window's size as the driver has it now, or null if `fd` is not a terminal. A serial line may give zeros.
 *
 * @example
 * const lines = ttySize()?.rows || tgetnum("li");
 */
export function ttySize(fd = 1): { rows: number; columns: number } | null {
  if (!Number.isInteger(fd)) throw wrongArgument("fd", "a file descriptor", fd);
  return windowSize(fd);
}

/**
 * Sets cbreak with no echo and no tab expansion. The modes are put back on ^Z, at exit, after an uncaught error, on a
 * fatal signal, and by the function that this returns.
 *
 * @example
 * ttyMode({ enter: () => put("ti"), leave: () => put("te") });
 */
export function ttyMode(options: TtyModeOptions = {}): () => void {
  checkObject("options", options);
  const { raw = false, echo = false, crmod = true, enter, leave } = options;
  for (const [name, value] of Object.entries({ raw, echo, crmod })) {
    if (typeof value !== "boolean") throw wrongArgument(name, "true or false", value);
  }
  for (const [name, value] of Object.entries({ enter, leave })) {
    if (value !== undefined && typeof value !== "function") throw wrongArgument(name, "a function", value);
  }
  prepareToBlock();
  return addMode({ raw, echo, crmod, enter, leave });
}

function timeoutOf(timeoutMs: number | undefined): number {
  return timeoutMs === undefined ? Infinity : duration("timeoutMs", timeoutMs);
}

function duration(name: string, value: number): number {
  if (typeof value !== "number" || !(value >= 0)) throw wrongArgument(name, "a number from 0", value);
  return value;
}
