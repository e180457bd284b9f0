// Shares a signal with its other listeners: the program's, a library's, and those of another copy of this package.
import { nodeModule } from "../host/node";

/** What the installed copies of this package ask of each other. Releases differ, so members may only be added. */
interface Copy {
  leaveAll(): void;
  enterAll(): void;
  updateListeners(): void;
  finishDelivery(): boolean;
}

/** Each copy's listener has its `Copy` under this key. */
export const COPY = Symbol.for("termcap-ts copy");

const copyOf = (listener: object): Copy | undefined => (listener as { [COPY]?: Copy })[COPY];

/** The copies that listen, the one with the innermost mode first. */
export function copiesFor(signal: NodeJS.Signals): Copy[] {
  return process.listeners(signal).flatMap((listener) => copyOf(listener) ?? []);
}

export function hasOtherListeners(signal: NodeJS.Signals): boolean {
  return !process.listeners(signal).every(copyOf);
}

export function stopListening(copy: Copy, signal: NodeJS.Signals): void {
  for (const listener of process.listeners(signal)) if (copyOf(listener) === copy) process.off(signal, listener);
}

/** Takes every copy's listener off, and gives the function that puts them back. */
export function standAside(signals: readonly NodeJS.Signals[]): () => void {
  const copies = [...new Set(signals.flatMap(copiesFor))].reverse();
  for (const signal of signals) for (const copy of copies) stopListening(copy, signal);
  return () => copies.forEach((copy) => copy.updateListeners());
}

/** With no listener the signal has its usual effect, and Node forgets any that the event loop has yet to deliver. */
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
 * Some listeners, such as the signal-exit package's, only clean up. If such a one finds itself alone, it removes itself
 * and sends the signal again; if not, it does nothing. So ours stands aside while they run, and `process.kill` is
 * watched until the function that this returns is called.
 */
export function watchForResend(signal: NodeJS.Signals, onResend: (target: number) => void): () => void {
  const emitter: NodeJS.EventEmitter = process;
  const { kill } = process;
  const comeBack = standAside([signal]);
  // npm passes on a ^C that the program has had already. With no listener at all, that would end it before `leave`.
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
