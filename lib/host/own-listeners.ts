// Tells this package's own signal listeners from the program's.

/**
 * Marks a signal listener as this package's. The value is the `Copy` (tty/listeners.ts) of whichever installed copy
 * added the listener.
 */
export const COPY = /* @__PURE__ */ Symbol.for("termcap-ts copy");

/** Whether anything but a copy of this package listens for the signal. */
export function hasOtherListeners(signal: NodeJS.Signals): boolean {
  return !process.listeners(signal).every((listener) => COPY in listener);
}
