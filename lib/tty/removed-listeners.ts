// C's SIG_IGN is ported as an empty listener. Node delivers signals only later, so one may come while that listener is
// there, and still be undelivered when the program removes it. This remembers such removals, until the event loop has
// had its turn to deliver.
import { nodeModule } from "../host/node";
import { COPY } from "../host/own-listeners";

const justRemoved = new Set<string | symbol>();

/** Whether the program has removed a listener for the signal since the event loop last turned. */
export const wasListenerJustRemoved = (signal: NodeJS.Signals): boolean => justRemoved.has(signal);

export function watchRemovals(isOn: boolean): void {
  const emitter: NodeJS.EventEmitter = process;
  emitter.off("removeListener", noteRemoval);
  if (isOn) emitter.on("removeListener", noteRemoval);
}

function noteRemoval(event: string | symbol, listener: object): void {
  if (!String(event).startsWith("SIG") || COPY in listener) return;
  const { setImmediate } = nodeModule("timers");
  if (justRemoved.size === 0) setImmediate(() => justRemoved.clear()).unref();
  justRemoved.add(event);
}
