// Access to Node's process and built-in modules. Whether Node is present is checked at run time, because a build that
// was meant for a browser may be run by jsdom or Electron.
import { TermcapError } from "../core/base/errors";
import type { MODULES } from "./modules-imported";
import { importedModules } from "./on-demand";

type Modules = typeof MODULES;

/**
 * Node's `process` object, or undefined in a browser, even if a bundler has put a fake `process` there. Bun and Deno
 * count as Node.
 */
export function nodeProcess(): (NodeJS.Process & { getBuiltinModule?: (name: string) => unknown }) | undefined {
  const { process } = globalThis as Partial<typeof globalThis>;
  return process?.versions?.node && (process.getBuiltinModule ?? importedModules) ? process : undefined;
}

/**
 * Returns one of Node's built-in modules, or throws in a browser. Modules are loaded on first use, because most of them
 * take longer to load than this whole library.
 */
export function nodeModule<Name extends keyof Modules>(name: Name): Modules[Name] {
  const process = nodeProcess();
  if (!process) throw new TermcapError("UNSUPPORTED", "a browser has no files and no terminal");
  // A plain `require("node:fs")` would fail here once a bundler has made an ES module of this file.
  return (process.getBuiltinModule?.(name) as Modules[Name] | undefined) ?? importedModules!()[name];
}

export function platform(): NodeJS.Platform | "browser" {
  return nodeProcess()?.platform ?? "browser";
}

export function isBunOrDeno(): boolean {
  return Boolean(process.versions.bun ?? process.versions.deno);
}

export function warn(message: string): void {
  if (nodeProcess()) process.emitWarning(message);
  else console.warn(message);
}

/**
 * Converts a string with one character for each byte to bytes. In Node the result is a `Buffer`, since callers may rely
 * on `Buffer`'s methods.
 */
export function toBytes(byteString: string): Uint8Array {
  return nodeProcess() ? Buffer.from(byteString, "latin1") : Uint8Array.from(byteString, (byte) => byte.charCodeAt(0));
}
