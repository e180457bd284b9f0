// Tells this package's own signal listeners from the program's.

/**
 * Marks a signal listener as this package's. The value is the `Copy` (tty/listeners.ts) of whichever installed copy
 * added the listener.
 */
export const COPY = /* @__PURE__ */ Symbol.for("termcap-ts copy");

const otherListeners = (signal: NodeJS.Signals): object[] =>
  process.listeners(signal).filter((listener) => !(COPY in listener));

/** Whether anything but a copy of this package listens for the signal. */
export function hasOtherListeners(signal: NodeJS.Signals): boolean {
  return otherListeners(signal).length > 0;
}

/**
 * Whether the program itself listens for SIGHUP. The signal-exit package's listeners only clean up, and so do not count.
 * Its versions 3 and 4 each say in a global place how many they have, so that they can tell the same thing.
 */
export function listensForHangUp(): boolean {
  const countIn = (holder: object, key: PropertyKey): number => Reflect.get(holder, key)?.count ?? 0;
  const cleanUps = countIn(process, "__signal_exit_emitter__") + countIn(globalThis, Symbol.for("signal-exit emitter"));
  return otherListeners("SIGHUP").length > cleanUps;
}
