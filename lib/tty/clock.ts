import { nodeProcess } from "../host/node";

/** `process.uptime` as it was when this package was loaded, since a test may stub it later. */
const uptime = nodeProcess()?.uptime;

/**
 * The milliseconds since the process started, for timing a `Sync` wait. A test runner's fake timers stop
 * `performance.now`, `Date.now` and `process.hrtime`, and a wait that went by one of those would never end.
 */
export function realTime(): number {
  return uptime!.call(process) * 1000;
}
