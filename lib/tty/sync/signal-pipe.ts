// libuv's signal handler only writes a message into a pipe, and the event loop reads that and calls the listeners
// (src/unix/signal.c). On Linux the pipe can be found in /proc, and read without the loop.
//
// libuv counts its messages, and spins until it has had them all. So each goes back when the loop next turns, with its
// signal struck out if we have acted on it. Of the others, one of each kind goes back at once, and so is not even late.
import { isBunOrDeno, nodeModule, nodeProcess, platform } from "../../host/node";
import { numberOf } from "../listeners";

interface Pipe {
  readonly read: number;
  readonly write: number;
}

/** A pointer to the handle that was listening, and then the signal's number, each in one word of the machine. */
type Message = Int32Array;
const LENGTH = /64|s390x/.test(nodeProcess()?.arch ?? "") ? 4 : 2;
const SIGNAL = LENGTH / 2;

/** Its usual effect is none. */
const PROBE = "SIGURG";
/** The flags, in octal, that /proc shows for such a pipe: it never blocks, and no child inherits it. */
const [READ_END, WRITE_END] = [/flags:\s*02004000\b/, /flags:\s*02004001\b/];
const RETURNED_PER_TURN = 128;

const borrowed: Message[] = [];

/** Undefined if a signal that we send ourselves shows in no pipe. */
export function openSignalPipe(): { take(): NodeJS.Signals[] } | undefined {
  if (platform() !== "linux" || isBunOrDeno()) return undefined;
  const ignore = (): void => {};
  process.on(PROBE, ignore);
  try {
    const pipes = ownPipes();
    process.kill(process.pid, PROBE);
    // Other threads have such pipes too, so all that is read goes straight back.
    const pipe = pipes.find((candidate) => {
      const messages = readAll(candidate);
      for (const message of messages) write(candidate, message);
      return messages.some((message) => message[SIGNAL] === numberOf(PROBE));
    });
    return pipe && { take: () => take(pipe) };
  } catch {
    // No /proc, or a sandbox.
    return undefined;
  } finally {
    process.off(PROBE, ignore);
  }
}

/** Those that this process has both ends of. */
function ownPipes(): Pipe[] {
  const { existsSync, readdirSync, readFileSync, readlinkSync } = nodeModule("fs");
  const ends = readdirSync("/proc/self/fd").flatMap((fd) => {
    const link = existsSync(`/proc/self/fd/${fd}`) ? readlinkSync(`/proc/self/fd/${fd}`) : "";
    if (!link.startsWith("pipe:")) return [];
    return { fd: Number(fd), link, info: readFileSync(`/proc/self/fdinfo/${fd}`, "latin1") };
  });
  return ends.flatMap(({ fd, link, info }) => {
    const other = READ_END.test(info) && ends.find((end) => end.link === link && WRITE_END.test(end.info));
    return other ? { read: fd, write: other.fd } : [];
  });
}

function take(pipe: Pipe): NodeJS.Signals[] {
  // To read an empty pipe throws, which is slow. So a blank message goes in first, and is left out of the result.
  write(pipe, new Int32Array(LENGTH));
  const messages = readAll(pipe);
  // The loop drops a message whose listeners have gone since. The same signal, sent now, shows which handle is current.
  const latest = new Map<NodeJS.Signals | undefined, Message>();
  for (const signal of new Set(messages.flatMap((message) => wantedSignal(message) ?? []))) {
    process.kill(process.pid, signal);
    messages.push(...readAll(pipe));
    latest.set(signal, messages.filter((message) => message[SIGNAL] === numberOf(signal)).at(-1)!);
  }
  const returned = new Set<string>();
  return messages.flatMap((message) => {
    const signal = wantedSignal(message);
    const current = latest.get(signal);
    if (current) borrow(pipe, message.slice().fill(-1, SIGNAL));
    else if (!returned.has(`${message}`) && write(pipe, message)) returned.add(`${message}`);
    else borrow(pipe, message);
    return current && current !== message && current.every((word, at) => word === message[at]) ? signal! : [];
  });
}

/** SIGCHLD is left to the loop, which needs it to learn that a child has ended. */
function wantedSignal(message: Message): NodeJS.Signals | undefined {
  const names = Object.keys(nodeModule("os").constants.signals) as NodeJS.Signals[];
  return names.find((name) => numberOf(name) === message[SIGNAL] && name !== "SIGCHLD" && process.listenerCount(name));
}

function borrow(pipe: Pipe, message: Message): void {
  if (borrowed.push(message) === 1) returnNextTurn(pipe);
}

/** It uses no timer, since a test runner may have stopped those. */
function returnNextTurn(pipe: Pipe): void {
  const { port1, port2 } = new (nodeModule("worker_threads").MessageChannel)();
  port1.once("message", () => {
    port1.close();
    borrowed.unshift(...borrowed.splice(0, RETURNED_PER_TURN).filter((message) => !write(pipe, message)));
    if (borrowed.length > 0) returnNextTurn(pipe);
  });
  port2.postMessage(null);
}

/** False if the pipe is full. */
function write(pipe: Pipe, message: Message): boolean {
  try {
    return nodeModule("fs").writeSync(pipe.write, message) > 0;
  } catch {
    return false;
  }
}

let words: Int32Array | undefined;

function readAll(pipe: Pipe): Message[] {
  const messages: Message[] = [];
  try {
    // A pipe holds 16 pages, and on some machines a page is 64 KiB.
    const count = nodeModule("fs").readSync(pipe.read, (words ??= new Int32Array(2 ** 18))) / words.BYTES_PER_ELEMENT;
    for (let at = 0; at < count; at += LENGTH)
      if (words[at + SIGNAL] !== 0) messages.push(words.slice(at, at + LENGTH));
  } catch {
    // It is empty.
  }
  return messages;
}
