// Where libuv's pipe cannot be read, a small sh in the same job catches what the terminal sends to that job, and writes
// the names to a file that a `Sync` wait can read. It ends when this process does, since its input then ends.
import { attempt } from "../../host/attempt";
import { isBunOrDeno, nodeModule, platform } from "../../host/node";
import { sleep } from "../../host/sleep";
import { isTerminal } from "../../host/stty";
import { withNoListener } from "../listeners";

const SIGNALS: readonly NodeJS.Signals[] = ["SIGINT", "SIGQUIT", "SIGTSTP", "SIGWINCH", "SIGCONT"];

/**
 * It also wakes the event loop with a newline, but then waits to be answered, so that a loop that never turns cannot
 * make it block. A signal ends `read` just as the end of the input does.
 */
const SCRIPT = `
  trap "" TTIN TTOU
  for name in "$@"; do trap "echo $name; "'[ "$woken" ] || echo >&2; woken=yes caught=yes' "\${name#SIG}"; done
  woken=; echo ready
  while caught=; read -r line && woken= || [ "$caught" ]; do :; done`;

/** How long it may take to start, and to report a signal. */
const PATIENCE_MS = 1000;
export const SHELL_LAG_MS = 30;

/** Undefined if there is no terminal or no sh. */
export function startSignalShell(): { take(): NodeJS.Signals[]; only: typeof SIGNALS } | undefined {
  if (platform() === "win32" || ![0, 1, 2].some(isTerminal)) return undefined;
  let reports: string[] = [];
  const read = attempt(() => spawnShell(() => void readReports().splice(0)));
  if (!read) return undefined;
  const readReports = (): string[] => (reports = reports.concat(read()));
  for (let waited = 0; readReports().shift() !== "ready"; sleep(1)) if (++waited > PATIENCE_MS) return undefined;

  // As in the event loop, a signal's first listener is not told of what came before it.
  (process as NodeJS.EventEmitter).on("newListener", (event: NodeJS.Signals) => {
    if (SIGNALS.includes(event) && !process.listenerCount(event))
      reports = readReports().filter((one) => one !== event);
  });
  const take = (): NodeJS.Signals[] => {
    // If something else has stopped us since this ^Z, the report of `fg` is on its way.
    if (readReports().at(-1) === "SIGTSTP") sleep(SHELL_LAG_MS);
    const signals = readReports().splice(0) as NodeJS.Signals[];
    // The loop has these too, and must not deliver them again. Bun and Deno cannot be made to forget.
    if (!isBunOrDeno()) for (const signal of signals) withNoListener(signal);
    return signals;
  };
  return { take, only: SIGNALS };
}

/** If the loop is turning when a report comes, it has had the signal itself, and calls `discard`. */
function spawnShell(discard: () => void): () => string[] {
  const { mkdtempSync, openSync, readSync, rmSync } = nodeModule("fs");
  const folder = mkdtempSync(`${nodeModule("os").tmpdir()}/termcap-ts-`);
  const [writing, reading] = [openSync(`${folder}/signals`, "a"), openSync(`${folder}/signals`, "r")];
  rmSync(folder, { recursive: true });
  const shell = nodeModule("child_process").spawn("/bin/sh", ["-c", SCRIPT, "termcap-ts", ...SIGNALS], {
    stdio: ["pipe", writing, "pipe"],
  });
  shell.on("error", () => {});
  shell.stdin?.on("error", () => {});
  shell.stderr?.on("data", () => (discard(), shell.stdin?.write("\n")));
  for (const handle of [shell, shell.stdin, shell.stderr]) (handle as { unref?(): void } | null)?.unref?.();
  const chunk = Buffer.alloc(64 * 1024);
  return () => chunk.toString("latin1", 0, readSync(reading, chunk)).match(/\w+/g) ?? [];
}
