// Shares a signal with its other listeners: the program's, a library's, and those of another copy of this package.
import { nodeModule } from "../host/node";
import { COPY, hasOtherListeners } from "../host/own-listeners";

/**
 * A program may hold several copies of this package, of different releases, and each may have a mode on. This is what
 * one copy may ask of another, so members may be added, but never renamed or removed.
 */
export interface Copy {
  leaveAll(): void;
  enterAll(): void;
  updateListeners(): void;
  /**
   * Suspends the process, if this copy of the package has had a ^Z. That is put off until all signals are delivered,
   * since a SIGCONT from `fg` among them cancels it. Returns true if it has paused midway to look for a SIGCONT again:
   * the caller must then deliver any new signals, and repeat the call.
   */
  finishDelivery(): boolean;
}

const copyOf = (listener: object): Copy | undefined => (listener as { [COPY]?: Copy })[COPY];

/** The installed copies of this package that listen for `signal`, the one with the innermost mode first. */
export function copiesFor(signal: NodeJS.Signals): Copy[] {
  return process.listeners(signal).flatMap((listener) => copyOf(listener) ?? []);
}

export function stopListening(copy: Copy, signal: NodeJS.Signals): void {
  for (const listener of process.listeners(signal)) if (copyOf(listener) === copy) process.off(signal, listener);
}

/** Removes the listeners of every installed copy of this package, and gives the function that puts them back. */
export function standAside(signals: readonly NodeJS.Signals[]): () => void {
  const copies = [...new Set(signals.flatMap(copiesFor))].reverse();
  for (const signal of signals) for (const copy of copies) stopListening(copy, signal);
  return () => copies.forEach((copy) => copy.updateListeners());
}

/**
 * Removes all of the signal's listeners while `action` runs, so that the signal has its usual effect. The removal also
 * makes Node forget any such signal that the event loop has not yet delivered.
 */
export function withNoListener(signal: NodeJS.Signals, action?: () => void): void {
  const listeners = process.rawListeners(signal) as NodeJS.SignalsListener[];
  process.removeAllListeners(signal);
  try {
    action?.();
  } finally {
    for (const listener of listeners) process.on(signal, listener);
  }
}

/**
 * Removes our listener and wraps `process.kill`, so that `onResend` is called if another listener sends this process
 * the signal again. Returns the function that undoes those two changes. This serves listeners that only clean up, such
 * as the signal-exit package's: they act only if no other listener is there, and end by sending the signal again.
 */
export function watchForResend(signal: NodeJS.Signals, onResend: (target: number) => void): () => void {
  const emitter: NodeJS.EventEmitter = process;
  const { kill } = process;
  const comeBack = standAside([signal]);
  // Ours comes back as soon as the last other listener goes. npm forwards a ^C that the program has already had, and
  // with no listener that second signal would end the program before `leave`.
  const onRemoval = (event: unknown): unknown => event === signal && process.listenerCount(signal) === 0 && comeBack();
  emitter.prependListener("removeListener", onRemoval);
  process.kill = (pid, sent = "SIGTERM") => {
    const isSame = sent === signal || sent === numberOf(signal);
    if (!isSame || (pid !== process.pid && pid !== 0) || hasOtherListeners(signal))
      return kill.call(process, pid, sent);
    onResend(pid);
    return true;
  };
  return () => {
    process.kill = kill;
    emitter.off("removeListener", onRemoval);
    comeBack();
  };
}

export function numberOf(signal: NodeJS.Signals): number {
  return nodeModule("os").constants.signals[signal];
}
