// Node cannot ask the tty driver for its modes or its speed, or set most of them. The stty program can.
import type { StdioOptions } from "node:child_process";
import { wrongArgument } from "../core/base/errors";
import { nodeModule, nodeProcess, platform } from "./node";

/** Running stty on a descriptor makes its reads block. tty/input.ts sets `afterRun`, to undo that during a wait. */
export const sttyHook = { afterRun: (): void => {} };

export function isTerminal(fd: number): boolean {
  return nodeProcess() !== undefined && nodeModule("tty").isatty(fd);
}

/**
 * The command and `stdio` that run stty on the terminal at `fd`, and the child's descriptor that carries its answer.
 * stty acts on its standard input. Bun and Deno cannot pass our descriptor 1 or 2 as a child's standard input, so a
 * shell redirects it.
 */
function sttyCommand(fd: number): { command: string[]; stdio: StdioOptions; answer: 1 | 2 } {
  // Deno does not detach a child, so the shell makes stty ignore SIGTSTP and SIGTTOU, which would stop it.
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
  const { command, stdio, answer } = sttyCommand(fd);
  const [program = "", ...words] = [...command, ...args];
  try {
    // `detached` gives stty a session of its own, so it is not stopped by a ^Z that is meant for the program, or for
    // running in the background.
    const options = { stdio, detached: true, env: { ...process.env, LC_ALL: "C" } };
    const { status, signal, output } = nodeModule("child_process").spawnSync(program, words, options);
    // A typed ^C or ^\ can still kill stty in the moment before it is detached. If that happens, run it again.
    if (signal === "SIGINT" || signal === "SIGQUIT") return stty(fd, ...args);
    return status === 0 ? String(output[answer]).trim() : undefined;
  } catch {
    return undefined;
  } finally {
    sttyHook.afterRun();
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
  // Use `stty -a`, since not every stty knows `stty speed`. If the input and output speeds differ, it prints both
  // `ispeed` and `ospeed`, and the pattern takes `ospeed`.
  return Number(/\bo?speed (\d+)/.exec(stty(fd, "-a") ?? "")?.[1] ?? 0);
}
