// Lets a Sync wait hear signals as the event loop does. Node's signal handler only writes a note into a pipe, and the
// loop reads it and calls the listeners. On Linux that pipe can be found, and read without the loop.
import { nodeModule, platform } from "../host/node";

/** It is harmless, and nobody listens for it. */
const PROBE = "SIGURG";
/** The flags, in octal, that /proc shows for the two ends of such a pipe: it never blocks, and no child inherits it. */
const READ_END = /flags:\s*02004000\b/;
const WRITE_END = /flags:\s*02004001\b/;

interface Pipe {
  readonly read: number;
  readonly write: number;
}

/** Gives a function that takes the signals that have come, or undefined if a signal sent to ourselves is not seen. */
export function openSignalPipe(): (() => NodeJS.Signals[]) | undefined {
  if (platform() !== "linux" || process.versions.bun || process.versions.deno) return undefined;
  const ignore = (): void => {};
  process.on(PROBE, ignore);
  try {
    const pipes = ownPipes();
    process.kill(process.pid, PROBE);
    const pipe = pipes.find(holdsProbe);
    return pipe && reader(pipe);
  } catch {
    // No /proc, or a sandbox.
    return undefined;
  } finally {
    process.off(PROBE, ignore);
  }
}

/** Those that this process has both ends of. */
function ownPipes(): Pipe[] {
  const { readdirSync, readFileSync, readlinkSync } = nodeModule("fs");
  const ends = readdirSync("/proc/self/fd").flatMap((name) => {
    try {
      const link = readlinkSync(`/proc/self/fd/${name}`);
      return link.startsWith("pipe:")
        ? { fd: Number(name), link, info: readFileSync(`/proc/self/fdinfo/${name}`, "latin1") }
        : [];
    } catch {
      // The listing's own descriptor is closed by now.
      return [];
    }
  });
  return ends
    .filter(({ info }) => READ_END.test(info))
    .sort((a, b) => a.fd - b.fd)
    .flatMap(({ fd, link }) => {
      const other = ends.find((end) => end.link === link && WRITE_END.test(end.info));
      return other ? { read: fd, write: other.fd } : [];
    });
}

/** It only looks: what is read goes back. */
function holdsProbe(pipe: Pipe): boolean {
  const notes = readNotes(pipe);
  for (const note of notes) nodeModule("fs").writeSync(pipe.write, note);
  return notes.some((note) => note[note.length / 2] === nodeModule("os").constants.signals[PROBE]);
}

function reader(pipe: Pipe): () => NodeJS.Signals[] {
  const numbers = Object.entries(nodeModule("os").constants.signals) as [NodeJS.Signals, number][];
  // The loop counts the notes, and waits at exit for any that it has not had. So each goes back before it next turns.
  const borrowed: Int32Array[] = [];
  const giveBack = (): void => {
    try {
      for (; borrowed.length > 0; borrowed.shift()) nodeModule("fs").writeSync(pipe.write, borrowed[0]!);
    } catch {
      nodeModule("timers").setImmediate(giveBack);
    }
  };
  return () =>
    readNotes(pipe).flatMap((note) => {
      if (borrowed.push(note) === 1) nodeModule("timers").setImmediate(giveBack);
      const at = note.length / 2;
      const [signal] = numbers.find(([name, number]) => number === note[at] && process.listenerCount(name) > 0) ?? [];
      // Node's own wait for its children needs SIGCHLD.
      if (!signal || signal === "SIGCHLD") return [];
      // With no signal's number in it, the loop calls no listener a second time.
      note[at] = -1;
      return signal;
    });
}

/** A note is a pointer and then the signal's number, each in one word of the machine. */
function readNotes({ read }: Pipe): Int32Array[] {
  const notes = [];
  try {
    for (;;) {
      const note = new Int32Array(/64|s390x/.test(process.arch) ? 4 : 2);
      if (nodeModule("fs").readSync(read, note) !== note.byteLength) return notes;
      notes.push(note);
    }
  } catch {
    return notes;
  }
}
