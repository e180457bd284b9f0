// Some listeners, such as the signal-exit package's, only clean up. If such a one finds itself alone, it removes itself
// and sends the signal again; if not, it does nothing. So ours stands aside while they run, and watches for that.
import { nodeModule } from "../host/node";

/** Call it from `ours`, before the others run. Gives the function that ends the watch. */
export function watchOtherListeners(
  signal: NodeJS.Signals,
  ours: NodeJS.SignalsListener,
  onSentAgain: () => void,
): () => void {
  const emitter: NodeJS.EventEmitter = process;
  const { kill } = process;
  // npm passes on a ^C that the program has had already. With no listener at all, that would end it before `leave`.
  const stepIn = (event: unknown): void => {
    if (event === signal && process.listenerCount(signal) === 0) process.on(signal, ours);
  };
  process.off(signal, ours);
  emitter.prependListener("removeListener", stepIn);
  process.kill = (pid, sent = "SIGTERM") => {
    const isSame = sent === signal || sent === nodeModule("os").constants.signals[signal];
    const isAlone = process.listeners(signal).every((listener) => listener === ours);
    if (pid !== process.pid || !isSame || !isAlone) return kill.call(process, pid, sent);
    onSentAgain();
    return true;
  };
  return () => {
    process.kill = kill;
    emitter.off("removeListener", stepIn);
  };
}
