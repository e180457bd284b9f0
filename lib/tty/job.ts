// Whether this process's job has the terminal. Node has no call for that, so it asks /proc, or else ps.
import { nodeModule, platform } from "../host/node";

interface Job {
  readonly group: number;
  /** The group that has the controlling terminal. */
  readonly foreground: number;
  readonly device: number;
}

/** False if that cannot be learnt, and for a line that is not the controlling terminal: anyone may use that. */
export function isInBackground(fd: number): boolean {
  const job = jobOf(process.pid);
  return job !== undefined && job.foreground > 0 && job.foreground !== job.group && isTerminalOf(job, fd);
}

/** Whether the parent is in the same job, as npm is and a shell is not. */
export function hasLauncher(): boolean {
  const job = jobOf(process.pid);
  return job !== undefined && job.group === jobOf(process.ppid)?.group;
}

/** True if that cannot be learnt. */
export function isControllingTerminal(fd: number): boolean {
  const job = jobOf(process.pid);
  return job === undefined || isTerminalOf(job, fd);
}

function isTerminalOf({ device }: Job, fd: number): boolean {
  const { fstatSync, statSync } = nodeModule("fs");
  return attempt(() => fstatSync(fd).rdev === device || fstatSync(fd).rdev === statSync("/dev/tty").rdev) ?? true;
}

function jobOf(pid: number): Job | undefined {
  return platform() === "win32" ? undefined : (attempt(() => fromProc(pid)) ?? attempt(() => fromPs(pid)));
}

function fromProc(pid: number): Job {
  const stat = nodeModule("fs").readFileSync(`/proc/${pid === process.pid ? "self" : pid}/stat`, "latin1");
  // The fields after the program's name, which may hold anything.
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  return { group: Number(fields[2]), device: Number(fields[4]), foreground: Number(fields[5]) };
}

function fromPs(pid: number): Job {
  const args = ["-o", "pgid=", "-o", "tpgid=", "-o", "tty=", "-p", `${pid}`];
  const options = { stdio: ["ignore", "pipe", "ignore"] as ["ignore", "pipe", "ignore"], detached: true };
  const [group, foreground, name] = String(nodeModule("child_process").execFileSync("ps", args, options))
    .trim()
    .split(/\s+/);
  return {
    group: Number(group),
    foreground: Number(foreground),
    device: nodeModule("fs").statSync(`/dev/${name}`).rdev,
  };
}

function attempt<Result>(ask: () => Result): Result | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}
