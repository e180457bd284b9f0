// All that the library asks of the system it runs on. The browser build has host.browser.ts in this file's place.
import type { Environment } from "./search-order";

export { exists, list, readBytes, readText } from "./node/files";
export { sleep } from "./node/sleep";
export { flush, putchar } from "./node/stdout";
export { ttySpeed } from "./node/stty";

/** `process.env`, but a variable that a sandbox forbids is unset. */
export const environment: Environment = new Proxy(
  {},
  {
    get(_, name: string) {
      try {
        return process.env[name];
      } catch {
        return undefined;
      }
    },
  },
);

export function platform(): string {
  return process.platform;
}

export function warn(message: string): void {
  process.emitWarning(message);
}

/** Loaded only by a search that needs one. A plain `require` is lazy, and bundlers still follow it. */
export function builtInText(): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (require("./built-in-entries.generated") as { ENTRIES: string }).ENTRIES;
}

/** A `Buffer`, since callers in Node may count on its methods. */
export function toBytes(byteString: string): Uint8Array {
  return Buffer.from(byteString, "latin1");
}
