// libuv's signal handler only writes a message into a pipe, and the event loop reads that and calls the listeners
// (src/unix/signal.c). On Linux the pipe can be found in /proc, and read without the loop.
//
// libuv counts its messages, and spins until it has had them all. So each goes back when the loop next turns, with its
// signal struck out if we have acted on it. Of the others, one of each kind goes back at once, and so is not even late.
import { attempt } from "../../host/attempt";
import { isBunOrDeno, nodeModule, nodeProcess, platform } from "../../host/node";
import { numberOf } from "../listeners";

/** A pointer to the handle that was listening, and then the signal's number, each in one word of the machine. */
type Message = Int32Array;
const LENGTH = /64|s390x/.test(nodeProcess()?.arch ?? "") ? 4 : 2;
const SIGNAL = LENGTH / 2;

interface Pipe {
  readAll(): Message[];
  /** False if the pipe is full. */
  write(message: Message): boolean;
}

/** Its usual effect is none. */
const PROBE = "SIGURG";
/** The flags, in octal, that /proc shows for such a pipe: it never blocks, and no child inherits it. */
const [READ_END, WRITE_END] = [/flags:\s*02004000\b/, /flags:\s*02004001\b/];
/** A pipe holds 16 pages, and on some machines a page is 64 KiB. */
const MOST_WORDS = 2 ** 18;
const RETURNED_PER_TURN = 128;

const borrowed: Message[] = [];

export interface SignalPipe {
  take(isWanted?: (signal: NodeJS.Signals) => boolean): NodeJS.Signals[];
  peek(signals: readonly NodeJS.Signals[]): NodeJS.Signals[];
}

let search: { found: SignalPipe | undefined } | undefined;

export function signalPipe(): SignalPipe | undefined {
  return (search ??= { found: openSignalPipe() }).found;
}

/** Undefined if a signal that we send ourselves shows in no pipe. */
function openSignalPipe(): SignalPipe | undefined {
  if (platform() !== "linux" || isBunOrDeno()) return undefined;
  const ignore = (): void => {};
  process.on(PROBE, ignore);
  attempt(() => process.kill(process.pid, PROBE));
  // Other threads have such pipes too, so all that is read goes straight back.
  const pipe = attempt(ownPipes)?.find(({ readAll, write }) => {
    const messages = readAll();
    messages.forEach(write);
    return messages.some((message) => message[SIGNAL] === numberOf(PROBE));
  });
  process.off(PROBE, ignore);
  return (
    pipe && {
      take: (isWanted = () => true) => take(pipe, isWanted),
      peek(signals) {
        const messages = pipe.readAll();
        messages.forEach(pipe.write);
        return signals.filter((signal) => messages.some((message) => message[SIGNAL] === numberOf(signal)));
      },
    }
  );
}

/** Those that this process has both ends of. */
function ownPipes(): Pipe[] {
  const { readdirSync, readFileSync, readlinkSync } = nodeModule("fs");
  const ends = readdirSync("/proc/self/fd").flatMap((fd) => {
    const link = attempt(() => readlinkSync(`/proc/self/fd/${fd}`));
    const info = link?.startsWith("pipe:") && attempt(() => readFileSync(`/proc/self/fdinfo/${fd}`, "latin1"));
    return info ? { fd: Number(fd), link, info } : [];
  });
  return ends.flatMap(({ fd, link, info }) => {
    const other = READ_END.test(info) && ends.find((end) => end.link === link && WRITE_END.test(end.info));
    return other ? pipeOf(fd, other.fd) : [];
  });
}

function pipeOf(readEnd: number, writeEnd: number): Pipe {
  // They are taken now, since a test's later stub would leave libuv a message that crashes it.
  const { readSync, writeSync } = nodeModule("fs");
  const words = new Int32Array(MOST_WORDS);
  return {
    readAll() {
      const count = (attempt(() => readSync(readEnd, words)) ?? 0) / (LENGTH * words.BYTES_PER_ELEMENT);
      return Array.from({ length: count }, (_, i) => words.slice(i * LENGTH, (i + 1) * LENGTH));
    },
    write: (message) => Boolean(attempt(() => writeSync(writeEnd, message))),
  };
}

function take(pipe: Pipe, isWanted: (signal: NodeJS.Signals) => boolean): NodeJS.Signals[] {
  // To read an empty pipe throws, which is slow. So a blank message goes in first, and is left out of the result.
  pipe.write(new Int32Array(LENGTH));
  const messages = pipe.readAll().filter((message) => message[SIGNAL] !== 0);
  if (messages.length === 0) return [];
  // The loop drops a message whose listeners have gone since. The same signal, sent now, shows which handle is current.
  const latest = new Map<NodeJS.Signals | undefined, Message>();
  for (const signal of new Set(messages.flatMap((message) => wantedSignal(message) ?? []).filter(isWanted))) {
    process.kill(process.pid, signal);
    messages.push(...pipe.readAll());
    latest.set(signal, messages.filter((message) => message[SIGNAL] === numberOf(signal)).at(-1)!);
  }
  const returned = new Set<string>();
  return messages.flatMap((message) => {
    const signal = wantedSignal(message);
    const current = latest.get(signal);
    if (current) borrow(pipe, message.slice().fill(-1, SIGNAL));
    else if (!returned.has(`${message}`) && pipe.write(message)) returned.add(`${message}`);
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
    borrowed.unshift(...borrowed.splice(0, RETURNED_PER_TURN).filter((message) => !pipe.write(message)));
    if (borrowed.length > 0) returnNextTurn(pipe);
  });
  port2.postMessage(null);
}
