// Where Node's signal pipe cannot be read, a small sh in the same job catches what the terminal sends to that job, and
// writes the names to a file that a Sync wait can read. It ends when this process does, since its input then ends.
import { isBunOrDeno, nodeModule, platform } from "../host/node";
import { sleep } from "../host/sleep";
import { isTerminal } from "../host/stty";

export const SHELL_HEARS: readonly NodeJS.Signals[] = ["SIGINT", "SIGQUIT", "SIGTSTP", "SIGWINCH", "SIGCONT"];

/** A signal ends `read` just as the end of the input does. */
const SCRIPT = `
  for name in "$@"; do trap "echo $name; echo >&2; caught=yes" "\${name#SIG}"; done
  echo ready
  while caught=; read -r line || [ "$caught" ]; do :; done`;

const PATIENCE_MS = 1000;

/** Gives a function that takes the signals that have come, or undefined if there is no terminal or no sh. */
export function startSignalShell(): (() => NodeJS.Signals[]) | undefined {
  if (platform() === "win32" || ![0, 1, 2].some(isTerminal)) return undefined;
  try {
    const readWords = start();
    for (let waited = 0; waited < PATIENCE_MS; waited++) {
      if (readWords().includes("ready")) return () => (readWords() as NodeJS.Signals[]).map(forgetInLoop);
      sleep(1);
    }
  } catch {
    // A sandbox.
  }
  return undefined;
}

function start(): () => string[] {
  const { mkdtempSync, openSync, readSync, rmSync } = nodeModule("fs");
  const folder = mkdtempSync(`${nodeModule("os").tmpdir()}/termcap-ts-`);
  const [writing, reading] = [openSync(`${folder}/signals`, "a"), openSync(`${folder}/signals`, "r")];
  rmSync(folder, { recursive: true });
  const chunk = Buffer.alloc(64 * 1024);
  const readWords = (): string[] => chunk.toString("latin1", 0, readSync(reading, chunk)).match(/\w+/g) ?? [];

  const shell = nodeModule("child_process").spawn("/bin/sh", ["-c", SCRIPT, "termcap-ts", ...SHELL_HEARS], {
    stdio: ["pipe", writing, "pipe"],
  });
  shell.on("error", () => {});
  // If the loop is turning when a report comes, it has had the signal itself.
  shell.stderr?.on("data", readWords);
  for (const handle of [shell, shell.stdin, shell.stderr]) (handle as { unref?(): void } | null)?.unref?.();
  return readWords;
}

/** The loop has the signal too. It drops that when the last listener goes, and so calls none a second time. */
function forgetInLoop(signal: NodeJS.Signals): NodeJS.Signals {
  // They would not drop it. And Deno looks for listeners from another thread, which ends the process if it finds none.
  if (isBunOrDeno()) return signal;
  const listeners = process.rawListeners(signal) as NodeJS.SignalsListener[];
  process.removeAllListeners(signal);
  for (const listener of listeners) process.on(signal, listener);
  return signal;
}
