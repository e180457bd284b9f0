// Node cannot ask the tty driver for its modes or its speed, or set most of them. The stty program can.
import type { StdioOptions } from "node:child_process";
import { wrongArgument } from "../core/base/errors";
import { nodeModule, nodeProcess, platform } from "./node";

export function isTerminal(fd: number): boolean {
  return nodeProcess() !== undefined && nodeModule("tty").isatty(fd);
}

/** stty works on its standard input. Bun and Deno cannot give a child our output as that, but a shell can. */
function plumbing(fd: number): { command: string[]; stdio: StdioOptions; answer: 1 | 2 } {
  // Deno does not detach a child, so the shell has it ignore the signals that would stop it.
  const script = (redirections: string): string => `trap "" TSTP TTOU; exec stty "$@" ${redirections} 2>/dev/null`;
  const through = (redirections: string): string[] => ["sh", "-c", script(redirections), "sh"];
  if (fd === 1) return { command: through("<&1 >&2"), stdio: ["ignore", "inherit", "pipe"], answer: 2 };
  if (fd === 2) return { command: through("<&2"), stdio: ["ignore", "pipe", "inherit"], answer: 1 };
  return {
    command: process.versions.deno ? through("") : ["stty"],
    stdio: [fd || "inherit", "pipe", "ignore"],
    answer: 1,
  };
}

/** What stty prints for the terminal on `fd`. Undefined if it fails, is missing, or is forbidden by a sandbox. */
export function stty(fd: number, ...args: string[]): string | undefined {
  if (platform() === "win32") return undefined;
  const { command, stdio, answer } = plumbing(fd);
  const [program = "", ...words] = [...command, ...args];
  try {
    // In a session of its own, it is not stopped by a ^Z that is meant for the program, or for being in the background.
    const options = { stdio, detached: true, env: { ...process.env, LC_ALL: "C" } };
    const { status, signal, output } = nodeModule("child_process").spawnSync(program, words, options);
    // A key can still reach it in the moment before that.
    if (signal === "SIGINT" || signal === "SIGQUIT") return stty(fd, ...args);
    return status === 0 ? String(output[answer]).trim() : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The speed of the line in bits per second, ready for `ospeed`. It is 0 if `fd` is not a terminal, or the speed cannot
 * be learnt. It runs `stty`, so call it once.
 *
 * @example
 * termcap.ospeed = ttySpeed();
 */
export function ttySpeed(fd = 1): number {
  if (!Number.isInteger(fd)) throw wrongArgument("fd", "a file descriptor", fd);
  if (!isTerminal(fd)) return 0;
  // Not every stty has the operand `speed`. Where input and output speeds differ, the report has both.
  return Number(/\bo?speed (\d+)/.exec(stty(fd, "-a") ?? "")?.[1] ?? 0);
}
