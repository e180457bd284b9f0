// Where libuv's pipe cannot be read, a helper sh in the same job catches what the terminal sends to that job, and
// writes the names to a file that a `Sync` wait can read. It ends when this process does, since its input then ends.
import { attempt } from "../../host/attempt";
import { isBunOrDeno, nodeModule, platform } from "../../host/node";
import { sleep } from "../../host/sleep";
import { isTerminal } from "../../host/stty";
import { withNoListener } from "../listeners";

const SIGNALS: readonly NodeJS.Signals[] = ["SIGINT", "SIGQUIT", "SIGTSTP", "SIGWINCH", "SIGCONT"];

/**
 * The helper sh's script. For each signal it writes the name to standard output, a temporary file that we read. It also
 * writes a newline to standard error, to wake the event loop. `woken` keeps it from writing a second newline until Node
 * has answered the first, so standard error's pipe cannot fill. A signal makes `read` fail just as the end of the input
 * does, and `caught` tells the two apart.
 */
const SCRIPT = `
  trap "" TTIN TTOU
  for name in "$@"; do trap "echo $name; "'[ "$woken" ] || echo >&2; woken=yes caught=yes' "\${name#SIG}"; done
  woken=; echo ready
  while caught=; read -r line && woken= || [ "$caught" ]; do :; done`;

const LONGEST_START_MS = 1000;
/** How long the helper may take to report a signal. */
export const HELPER_LAG_MS = 30;

/**
 * Starts the helper sh, and returns it as a source of signals. Undefined on Windows, off a terminal, or if sh does not
 * start.
 */
export function startSignalShell(): { take(): NodeJS.Signals[]; only: typeof SIGNALS } | undefined {
  if (platform() === "win32" || ![0, 1, 2].some(isTerminal)) return undefined;
  let reports: string[] = [];
  const read = attempt(() => spawnShell(() => void readReports().splice(0)));
  if (!read) return undefined;
  const readReports = (): string[] => (reports = reports.concat(read()));
  for (let waited = 0; readReports().shift() !== "ready"; sleep(1)) if (++waited > LONGEST_START_MS) return undefined;

  // As in the event loop, a signal's first listener is not told of what came before it.
  (process as NodeJS.EventEmitter).on("newListener", (event: NodeJS.Signals) => {
    if (SIGNALS.includes(event) && !process.listenerCount(event))
      reports = readReports().filter((one) => one !== event);
  });
  const take = (): NodeJS.Signals[] => {
    // The process may have been stopped and woken since this ^Z. Then the helper is about to report SIGCONT, so wait
    // for that.
    if (readReports().at(-1) === "SIGTSTP") sleep(HELPER_LAG_MS);
    const signals = readReports().splice(0) as NodeJS.Signals[];
    // The event loop would deliver these signals a second time. Removing their listeners for a moment makes Node forget
    // them. That does not work in Bun or Deno, where signals.ts ignores the repeat instead.
    if (!isBunOrDeno()) for (const signal of signals) withNoListener(signal);
    return signals;
  };
  return { take, only: SIGNALS };
}

/**
 * Starts the helper, and returns the function that reads its new reports. `discard` is called for a report that comes
 * while the event loop is running, since the loop has then delivered the signal itself.
 */
function spawnShell(discard: () => void): () => string[] {
  const { mkdtempSync, openSync, readSync, rmSync } = nodeModule("fs");
  const folder = mkdtempSync(`${nodeModule("os").tmpdir()}/termcap-ts-`);
  const writing = openSync(`${folder}/signals`, "a");
  const reading = openSync(`${folder}/signals`, "r");
  rmSync(folder, { recursive: true });
  const shell = nodeModule("child_process").spawn("/bin/sh", ["-c", SCRIPT, "termcap-ts", ...SIGNALS], {
    stdio: ["pipe", writing, "pipe"],
  });
  shell.on("error", () => {});
  shell.stdin?.on("error", () => {});
  shell.stderr?.on("data", () => {
    discard();
    shell.stdin?.write("\n");
  });
  for (const handle of [shell, shell.stdin, shell.stderr]) (handle as { unref?(): void } | null)?.unref?.();
  const chunk = Buffer.alloc(64 * 1024);
  return () => chunk.toString("latin1", 0, readSync(reading, chunk)).match(/\w+/g) ?? [];
}
