// What an async read takes in place of a timeout.
import { wrongArgument } from "../core/base/errors";

/** What a read uses of an `AbortSignal`. That name itself would not compile without Node's types or the DOM's. */
export type AbortSignalLike = {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
};

export type ReadOptions = {
  /** How long to wait for a key to begin. 0 polls, and by default the read waits for ever. */
  readonly timeoutMs?: number | undefined;
  /** Gives the read up. It then rejects with the signal's `reason`, and takes no byte. */
  readonly signal?: AbortSignalLike | undefined;
};

/** Only a plain object is options. Any other value, such as a bare `AbortSignal`, is left to be checked as a timeout. */
export function toReadOptions(wait: number | ReadOptions | undefined): ReadOptions {
  if (Object.prototype.toString.call(wait) !== "[object Object]") return { timeoutMs: wait as number | undefined };
  const { timeoutMs, signal } = wait as ReadOptions;
  if (signal !== undefined && typeof signal?.addEventListener !== "function")
    throw wrongArgument("signal", "an AbortSignal", signal);
  return { timeoutMs, signal };
}
