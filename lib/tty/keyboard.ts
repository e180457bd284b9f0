// The controlling terminal, for a program whose standard input is something else.
import type { ReadStream } from "node:tty";
import { attempt } from "../host/attempt";
import { nodeModule, platform } from "../host/node";
import { isTerminal } from "../host/stty";
import { isControllingTerminal } from "./job";

export interface Keyboard {
  /** For reading. It is 0 if standard input is that terminal after all. */
  readonly fd: number;
  /** Another, since a descriptor that stty has been given starts to block. */
  readonly modesFd: number;
  /** Node's way to its raw mode. */
  stream(): ReadStream;
}

let opened: Keyboard | undefined;

/** Undefined if there is no such terminal. */
export function keyboard(): Keyboard | undefined {
  return (opened ??= attempt(open));
}

function open(): Keyboard {
  const { closeSync, constants, openSync } = nodeModule("fs");
  const path = platform() === "win32" ? "\\\\.\\CONIN$" : "/dev/tty";
  const fd = openSync(path, constants.O_RDWR | (constants.O_NONBLOCK ?? 0));
  if (isTerminal(0) && isControllingTerminal(0)) {
    closeSync(fd);
    return { fd: 0, modesFd: 0, stream: () => process.stdin };
  }
  // stty runs in a session of its own, where on macOS /dev/tty stands for nothing.
  const named =
    platform() === "win32" ? undefined : [2, 1].find((other) => isTerminal(other) && isControllingTerminal(other));
  let stream: ReadStream | undefined;
  return {
    fd,
    modesFd: named ?? openSync(path, "r+"),
    stream: () => (stream ??= new (nodeModule("tty").ReadStream)(openSync(path, "r+"))),
  };
}
