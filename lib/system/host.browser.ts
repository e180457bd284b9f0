// host.ts for a web page, which has no files, no variables and no standard output.
import { TermcapError } from "../core/base/errors";
import { ENTRIES } from "./built-in-entries.generated";
import type * as node from "./host";

type Host = typeof node;

const noFiles = (): never => {
  throw new Error("a browser has no files");
};

export const exists: Host["exists"] = () => false;
export const list: Host["list"] = () => [];
export const readBytes: Host["readBytes"] = noFiles;
export const readText: Host["readText"] = noFiles;
export const environment: Host["environment"] = {};
export const platform: Host["platform"] = () => "browser";
export const warn: Host["warn"] = (message) => console.warn(message);
export const builtInText: Host["builtInText"] = () => ENTRIES;
export const toBytes: Host["toBytes"] = (byteString) => Uint8Array.from(byteString, (byte) => byte.charCodeAt(0));
export const ttySpeed: Host["ttySpeed"] = () => 0;
export const flush: Host["flush"] = () => {};

export const putchar: Host["putchar"] = () => {
  throw new TermcapError("UNSUPPORTED", "a browser has no standard output: give tputs a function of your own");
};

/** A page may not block, so it can only watch the clock. */
export const sleep: Host["sleep"] = (milliseconds) => {
  const end = performance.now() + milliseconds;
  while (performance.now() < end);
};
