// Takes signals from libuv's pipe while the event loop is not running, so that a `Sync` wait can deliver them.
//
// libuv counts the messages that it has written for each handle, and cannot close the handle until it has read them
// all. So every message that we read must go back into the pipe. One that we have delivered goes back with its signal
// struck out, and libuv then counts it but calls no listener.
import { nodeModule } from "../../host/node";
import { numberOf } from "../listeners";
import { findLibuvPipe, type Message, type Pipe, signalSelf } from "./libuv-pipe";

export interface SignalPipe {
  /**
   * Returns the signals that have come, in order, and keeps the event loop from delivering them. A signal for which
   * `isWanted` is false is left for the event loop.
   */
  take(isWanted?: (signal: NodeJS.Signals) => boolean): NodeJS.Signals[];
  /** Those of `signals` that have come. They stay in the pipe. */
  peek(signals: readonly NodeJS.Signals[]): NodeJS.Signals[];
}

/** The signal number of a filler message, which `readMessages` writes so that its read of the pipe never throws. */
const BLANK = 0;
/** The signal number of a message that we have delivered. libuv counts such a message, and calls no listener. */
const STRUCK_OUT = -1;
/**
 * How many of the messages that we took from libuv's signal pipe are written back in one turn of the event loop. More
 * could fill the pipe, and new signals would then be lost.
 */
const RETURNED_PER_TURN = 128;

/**
 * Messages that we have read from libuv's signal pipe, and will write back when the event loop next turns. If they went
 * back at once, every `take` would read them again.
 */
const borrowed: Message[] = [];

let hasSearched = false;
let foundPipe: Pipe | undefined;

/**
 * Gives access to the signals in libuv's pipe, or undefined if the pipe cannot be found. Only the first call searches.
 */
export function signalPipe(): SignalPipe | undefined {
  if (!hasSearched) foundPipe = findLibuvPipe();
  hasSearched = true;
  const pipe = foundPipe;
  if (!pipe) return undefined;
  return {
    take: (isWanted = () => true) => take(pipe, isWanted),
    peek(signals) {
      const messages = pipe.peekAll();
      return signals.filter((signal) => messages.some((message) => message.signal === numberOf(signal)));
    },
  };
}

function take(pipe: Pipe, isWanted: (signal: NodeJS.Signals) => boolean): NodeJS.Signals[] {
  const messages = readMessages(pipe);
  if (messages.length === 0) return [];
  const signals = new Set(messages.flatMap((message) => listenedSignal(message) ?? []).filter(isWanted));

  const probes = new Map<number, Message>();
  for (const signal of signals) {
    const newMessages = sendProbe(pipe, signal);
    messages.push(...newMessages);
    probes.set(numberOf(signal), messages.filter((message) => message.signal === numberOf(signal)).at(-1)!);
  }

  const taken = messages.filter((message) => probes.has(message.signal));
  const forEventLoop = messages.filter((message) => !probes.has(message.signal));
  for (const { handle } of taken) borrow(pipe, { handle, signal: STRUCK_OUT });
  giveBack(pipe, forEventLoop);
  return taken
    .filter((message) => isLive(message, probes.get(message.signal)!))
    .map((message) => listenedSignal(message)!);
}

/** Reading an empty pipe throws, which is slow. So a blank message goes in first, and is left out of the result. */
function readMessages(pipe: Pipe): Message[] {
  pipe.write({ handle: BigInt(0), signal: BLANK });
  return pipe.readAll().filter((message) => message.signal !== BLANK);
}

/**
 * The message's signal, if the process listens for it. SIGCHLD never counts: the event loop needs it to see a child
 * end.
 */
function listenedSignal(message: Message): NodeJS.Signals | undefined {
  const names = Object.keys(nodeModule("os").constants.signals) as NodeJS.Signals[];
  return names.find(
    (name) => numberOf(name) === message.signal && name !== "SIGCHLD" && process.listenerCount(name) > 0,
  );
}

/**
 * Sends this process the signal once more, and returns what is then in the pipe. The last message with that signal is
 * the probe, and its handle is the one that Node is using now.
 */
function sendProbe(pipe: Pipe, signal: NodeJS.Signals): Message[] {
  signalSelf(signal);
  return pipe.readAll();
}

/**
 * Whether the event loop would call a listener for this message. `probe` is from a signal that we sent ourselves to
 * learn Node's current handle, so it does not count. Nor does a message for an older handle, whose listeners have all
 * been removed since the signal came.
 */
function isLive(message: Message, probe: Message): boolean {
  return message !== probe && message.handle === probe.handle;
}

/**
 * Puts back messages that are left for the event loop. The first for each handle and signal goes back at once, so that
 * it is not late. Its repeats go back in the next turn, so that `take` need not read them again.
 */
function giveBack(pipe: Pipe, messages: readonly Message[]): void {
  const kindsInPipe = new Set<string>();
  for (const message of messages) {
    const kind = `${message.handle} ${message.signal}`;
    if (!kindsInPipe.has(kind) && pipe.write(message)) kindsInPipe.add(kind);
    else borrow(pipe, message);
  }
}

function borrow(pipe: Pipe, message: Message): void {
  borrowed.push(message);
  if (borrowed.length === 1) returnBorrowedNextTurn(pipe);
}

/**
 * Writes the messages that we took from libuv's pipe back into it, starting in the event loop's next turn. It waits on
 * a message port, since a timer would not fire if a test runner had faked the timers.
 */
function returnBorrowedNextTurn(pipe: Pipe): void {
  const { port1, port2 } = new (nodeModule("worker_threads").MessageChannel)();
  port1.once("message", () => {
    port1.close();
    const refused = borrowed.splice(0, RETURNED_PER_TURN).filter((message) => !pipe.write(message));
    borrowed.unshift(...refused);
    if (borrowed.length > 0) returnBorrowedNextTurn(pipe);
  });
  port2.postMessage(null);
}
