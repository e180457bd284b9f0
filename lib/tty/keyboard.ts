// The controlling terminal, for a program whose standard input is something else.
import type { ReadStream } from "node:tty";
import { attempt } from "../host/attempt";
import { nodeModule, platform } from "../host/node";
import { isTerminal } from "../host/stty";
import { isControllingTerminal } from "./job";

export interface Keyboard {
  /** The descriptor to read keys from. It is 0 if standard input is the controlling terminal. */
  readonly fd: number;
  /**
   * The descriptor to give stty. Unless `fd` is 0, it is a separate one: Node makes a descriptor block when a child
   * inherits it, and reads of `fd` must not block.
   */
  readonly modesFd: number;
  /** A stream on the terminal, for `setRawMode` where stty fails. */
  stream(): ReadStream;
}

let opened: Keyboard | undefined;

/** Opens the controlling terminal, once. Undefined if the process has none. */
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
  // stty runs in a session of its own, where on macOS a descriptor for /dev/tty is useless. So stty gets standard error
  // or standard output, if one of them is on that terminal.
  const outputFd =
    platform() === "win32" ? undefined : [2, 1].find((other) => isTerminal(other) && isControllingTerminal(other));
  let stream: ReadStream | undefined;
  return {
    fd,
    modesFd: outputFd ?? openSync(path, "r+"),
    stream: () => (stream ??= new (nodeModule("tty").ReadStream)(openSync(path, "r+"))),
  };
}
