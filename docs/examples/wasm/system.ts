// The function that system.c imports.
import { isUtf8 } from "node:buffer";
import { spawnSync } from "node:child_process";
import { constants } from "node:os";
import { STDERR, STDIN, STDOUT, systemFdOf } from "./descriptors";
import { unblockPipe } from "./input";
import { stringAt, wordAt } from "./program";
import { hearSignals } from "./signal";
import { EILSEQ } from "./wasi";

const POINTER_SIZE = 4;
/** The exit status that C's `system` reports if the shell cannot be started. */
const NO_SHELL = 127;

/** Runs the command with the program's descriptors 0, 1 and 2, and returns its wait status. */
function runShell(command: string, cwd: string, variables: string[]): number {
  const env = Object.fromEntries(variables.map((variable) => variable.split(/=(.*)/s)));
  const stdio = [STDIN, STDOUT, STDERR].map((fd) => systemFdOf(fd) ?? "ignore");
  // No listener can run until the shell ends. If SIGTSTP had one, ^Z would stop only the shell, and hang the terminal.
  const listeners = process.listeners("SIGTSTP");
  process.removeAllListeners("SIGTSTP");
  const { status, signal } = spawnSync("/bin/sh", ["-c", command], { cwd, env, stdio });
  for (const listener of listeners) process.on("SIGTSTP", listener);
  return signal ? constants.signals[signal] : (status ?? NO_SHELL) << 8;
}

export const systemImports = {
  system(command: number, directory: number, environment: number): number {
    const pointers = [command, directory];
    for (let at = environment; at && wordAt(at); at += POINTER_SIZE) pointers.push(wordAt(at));
    const strings = pointers.map((pointer) => Buffer.from(stringAt(pointer)!, "latin1"));
    // Node gives a child only UTF-8, and would change any other bytes.
    if (!strings.every((bytes) => isUtf8(bytes))) return -EILSEQ;
    const [commandText, cwd, ...variables] = strings.map(String);
    const status = runShell(commandText!, cwd!, variables);
    unblockPipe();
    // Deliver a ^C that came meanwhile, while system.c still ignores it.
    hearSignals();
    return status;
  },
};
