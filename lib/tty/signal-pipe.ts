// Lets a Sync wait hear signals as the event loop does. Node's signal handler only writes a note into a pipe, and the
// loop reads it and calls the listeners. On Linux that pipe can be found, and read without the loop.
import { isBunOrDeno, nodeModule, nodeProcess, platform } from "../host/node";

/** It is harmless, and nobody listens for it. */
const PROBE = "SIGURG";
/** The flags, in octal, that /proc shows for the two ends of such a pipe: it never blocks, and no child inherits it. */
const READ_END = /flags:\s*02004000\b/;
const WRITE_END = /flags:\s*02004001\b/;

interface Pipe {
  readonly read: number;
  readonly write: number;
}

/** A note is a pointer and then the signal's number, each in one word of the machine. */
const NOTE_LENGTH = /64|s390x/.test(nodeProcess()?.arch ?? "") ? 4 : 2;
const NUMBER = NOTE_LENGTH / 2;
/** The loop calls no listener for a note with one of these for a number. */
const DEALT_WITH = -1;
const END_MARK = -2;

/** Gives a function that takes the signals that have come, or undefined if a signal sent to ourselves is not seen. */
export function openSignalPipe(): (() => NodeJS.Signals[]) | undefined {
  if (platform() !== "linux" || isBunOrDeno()) return undefined;
  // It stays, so that the pointer in the probe's note stays good.
  const ignore = (): void => {};
  process.on(PROBE, ignore);
  try {
    const pipes = ownPipes();
    process.kill(process.pid, PROBE);
    for (const pipe of pipes) {
      const probe = findProbe(pipe);
      if (probe) return reader(pipe, probe);
    }
  } catch {
    // No /proc, or a sandbox.
  }
  process.off(PROBE, ignore);
  return undefined;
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

/** Other threads have such pipes too. So it only looks: what is read goes back, and nothing else is written. */
function findProbe(pipe: Pipe): Int32Array | undefined {
  const notes = readNotes(pipe);
  for (const note of notes) nodeModule("fs").writeSync(pipe.write, note);
  return notes.find((note) => note[NUMBER] === nodeModule("os").constants.signals[PROBE]);
}

function reader(pipe: Pipe, probe: Int32Array): () => NodeJS.Signals[] {
  const numbers = Object.entries(nodeModule("os").constants.signals) as [NodeJS.Signals, number][];
  // To read an empty pipe throws, which is slow. So each look puts a mark in, and reads up to that.
  const mark = probe.map((word, at) => (at === NUMBER ? END_MARK : word));
  // The loop counts the notes, and waits at exit for any that it has not had. So each goes back before it next turns.
  const borrowed: Int32Array[] = [];
  const giveBack = (): void => {
    while (borrowed.length > 0 && tryWrite(pipe, borrowed[0]!)) borrowed.shift();
    if (borrowed.length > 0) nodeModule("timers").setImmediate(giveBack);
  };
  return () => {
    tryWrite(pipe, mark);
    return readNotes(pipe).flatMap((note) => {
      if (borrowed.push(note) === 1) nodeModule("timers").setImmediate(giveBack);
      const [signal] =
        numbers.find(([name, number]) => number === note[NUMBER] && process.listenerCount(name) > 0) ?? [];
      // Node's own wait for its children needs SIGCHLD.
      if (!signal || signal === "SIGCHLD") return [];
      note[NUMBER] = DEALT_WITH;
      return signal;
    });
  };
}

/** False if the pipe is full. */
function tryWrite({ write }: Pipe, note: Int32Array): boolean {
  try {
    return nodeModule("fs").writeSync(write, note) > 0;
  } catch {
    return false;
  }
}

const scratch = new Int32Array(NOTE_LENGTH);

function readNotes({ read }: Pipe): Int32Array[] {
  const { readSync } = nodeModule("fs");
  const notes = [];
  try {
    while (readSync(read, scratch) > 0 && scratch[NUMBER] !== END_MARK) notes.push(scratch.slice());
  } catch {
    // It is empty.
  }
  return notes;
}
