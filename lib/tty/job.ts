// Whether this process's job has the terminal. Node has no call for that, so it asks /proc, or else ps.
import { attempt } from "../host/attempt";
import { nodeModule, platform } from "../host/node";

/** `foreground` is the process group that has the controlling terminal, and `device` is that terminal. */
type Job = Readonly<Record<"group" | "foreground" | "device", number>>;

/**
 * Whether another job has the terminal on `fd`. It is false if that cannot be learnt. It is also false for a terminal
 * other than the controlling one, such as a serial line, since job control does not apply there.
 */
export function isInBackground(fd: number): boolean {
  const job = jobOf(process.pid);
  return job !== undefined && job.foreground > 0 && job.foreground !== job.group && isControllingTerminal(fd, job);
}

/** Whether a launcher started this process: a parent in the same job, as npm is and an interactive shell is not. */
export function hasLauncher(): boolean {
  const job = jobOf(process.pid);
  return job !== undefined && job.group === jobOf(process.ppid)?.group;
}

/** Whether `fd` is the process's controlling terminal. It is taken to be if that cannot be learnt. */
export function isControllingTerminal(fd: number, job = jobOf(process.pid)): boolean {
  const { fstatSync, statSync } = nodeModule("fs");
  const isThatDevice = (device: number): boolean => device === job?.device || device === statSync("/dev/tty").rdev;
  return !job || (attempt(() => isThatDevice(fstatSync(fd).rdev)) ?? true);
}

function jobOf(pid: number): Job | undefined {
  return platform() === "win32" ? undefined : (attempt(() => fromProc(pid)) ?? attempt(() => fromPs(pid)));
}

function fromProc(pid: number): Job {
  const stat = nodeModule("fs").readFileSync(`/proc/${pid === process.pid ? "self" : pid}/stat`, "latin1");
  // The program's name stands in brackets and may hold spaces, so the fields are counted from after it.
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  return { group: Number(fields[2]), device: Number(fields[4]), foreground: Number(fields[5]) };
}

function fromPs(pid: number): Job {
  const args = ["-o", "pgid=", "-o", "tpgid=", "-o", "tty=", "-p", `${pid}`];
  const options = { stdio: ["ignore", "pipe", "ignore"] as ["ignore", "pipe", "ignore"], detached: true };
  const report = String(nodeModule("child_process").execFileSync("ps", args, options));
  const [group, foreground, name] = report.trim().split(/\s+/);
  const device = nodeModule("fs").statSync(`/dev/${name}`).rdev;
  return { group: Number(group), foreground: Number(foreground), device };
}
