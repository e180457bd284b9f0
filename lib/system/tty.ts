/* eslint-disable @typescript-eslint/no-require-imports -- these modules are slow to load, and few programs need them */
import { wrongArgument } from "../core/errors";

/**
 * The speed of the line in bits per second, ready for `ospeed`. It is 0 if `fd` is not a terminal, or the speed cannot
 * be learnt. Node has no `tcgetattr`, so this runs `stty`: call it once.
 *
 * @example
 * termcap.ospeed = ttySpeed();
 */
export function ttySpeed(fd = 1): number {
  if (!Number.isInteger(fd)) throw wrongArgument("fd", "a file descriptor", fd);
  const { isatty } = require("node:tty") as typeof import("node:tty");
  if (!isatty(fd)) return 0;
  const { spawnSync } = require("node:child_process") as typeof import("node:child_process");
  const { stdout } = spawnSync("stty", ["speed"], { stdio: [fd, "pipe", "ignore"], encoding: "latin1" });
  // Where input and output speeds differ, stty prints both, the output speed last.
  return Number(stdout?.match(/\d+/g)?.at(-1) ?? 0);
}
