// Reads on a thread of its own, since on Windows only an event loop can read a console's keys, or give up a read in
// time.
import { attempt } from "../host/attempt";
import { nodeModule } from "../host/node";
import type { Reader, Sink } from "./readers";

const LONGEST_START_MS = 2000;

/** The thread's program. It answers each request to read with one chunk, or with null at the end of the input. */
const THREAD = `
  Promise.all(["worker_threads", "tty", "net"].map((name) => import("node:" + name))).then(([threads, tty, net]) => {
    const { fd, port, started } = threads.workerData;
    const buffer = Buffer.alloc(65536);
    let sent = 0;
    const callback = (count) => {
      sent++;
      port.postMessage(Uint8Array.from(buffer.subarray(0, count)));
      return false; // This pauses the stream until the next request.
    };
    const onread = { buffer, callback };
    const stream = tty.isatty(fd)
      ? new tty.ReadStream(fd, { onread })
      : new net.Socket({ fd, onread, writable: false, manualStart: true });
    for (const event of ["end", "error"]) stream.on(event, () => port.postMessage(null));
    let limit;
    port.on("message", ({ reads, isRaw, limitMs, taken }) => {
      clearTimeout(limit);
      if (!reads) return stream.pause();
      if (stream.isTTY && stream.isRaw !== isRaw) stream.setRawMode(isRaw);
      if (taken === sent) stream.resume(); // Otherwise a chunk is on its way, and answers this request too.
      if (limitMs) limit = setTimeout(() => stream.pause(), limitMs);
      setTimeout(() => {
        Atomics.store(started, 0, 1);
        Atomics.notify(started, 0);
      }, 5);
    });
  });`;

/** Starts a thread that reads `fd`, and returns its reader, or undefined where a sandbox forbids threads. */
export function threadReader(fd: number, sink: Sink): Reader | undefined {
  const { MessageChannel, receiveMessageOnPort, Worker } = nodeModule("worker_threads");
  const { port1: port, port2 } = new MessageChannel();
  const started = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { fd, port: port2, started };
  const thread = attempt(() => new Worker(THREAD, { eval: true, execArgv: [], workerData, transferList: [port2] }));
  if (!thread) return undefined;
  thread.unref();
  let isAsked = false;
  let isRaw = false;
  let isThreadRaw = false;
  let taken = 0;

  function ask(limitMs?: number): void {
    if (isAsked) return;
    isAsked = limitMs === undefined;
    // The threads share one console, so this one must not undo a raw mode that the program has set itself.
    const needsRaw = isRaw || (isThreadRaw && fd === 0 && process.stdin.isRaw);
    // A change of mode is waited for too, or it could come after the program's next one.
    if (needsRaw !== isThreadRaw) Atomics.store(started, 0, 0);
    isThreadRaw = needsRaw;
    port.postMessage({ reads: true, isRaw: needsRaw, limitMs, taken });
    // The first request waits until the thread is reading, or a poll would miss keys that were typed before it started.
    Atomics.wait(started, 0, 0, LONGEST_START_MS);
  }

  function take(bytes: Uint8Array | null): void {
    isAsked = false;
    taken++;
    if (bytes) sink.receive(Buffer.from(bytes));
    else sink.end();
  }

  return {
    poll(limitMs) {
      ask(limitMs);
      const received = receiveMessageOnPort(port);
      if (received) take(received.message as Uint8Array | null);
    },
    start() {
      port.on("message", take);
      ask();
    },
    stop: () => port.off("message", take),
    setRaw(raw) {
      isRaw = raw;
      isAsked = false;
      port.postMessage({ reads: false });
    },
  };
}
