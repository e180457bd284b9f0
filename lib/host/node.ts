// Asks at run time whether Node is there, since a build that was meant for a page may be run by jsdom or Electron.
import { TermcapError } from "../core/base/errors";
import type { MODULES } from "./modules-imported";
import { importedModules } from "./on-demand";

type Modules = typeof MODULES;

/** Undefined in a page, also where a bundler has put a stand-in there. Bun and Deno count as Node. */
export function nodeProcess(): (NodeJS.Process & { getBuiltinModule?: (name: string) => unknown }) | undefined {
  const { process } = globalThis as Partial<typeof globalThis>;
  return process?.versions?.node && (process.getBuiltinModule ?? importedModules) ? process : undefined;
}

/** Each is loaded when it is first needed: most of them take longer than all of this library. */
export function nodeModule<Name extends keyof Modules>(name: Name): Modules[Name] {
  const process = nodeProcess();
  if (!process) throw new TermcapError("UNSUPPORTED", "a browser has no files and no terminal");
  // Not `require("node:fs")`, which fails once a bundler has made an ES module of this file.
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

/** In Node it is a `Buffer`, since callers may count on its methods. */
export function toBytes(byteString: string): Uint8Array {
  return nodeProcess() ? Buffer.from(byteString, "latin1") : Uint8Array.from(byteString, (byte) => byte.charCodeAt(0));
}
