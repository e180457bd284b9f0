// The tty driver's modes and window size: through stty, or as far as Node's own raw mode goes where there is none.
import { nodeModule } from "../host/node";
import { isTerminal, stty } from "../host/stty";

export interface Settings {
  readonly raw: boolean;
  readonly echo: boolean;
  readonly crmod: boolean;
}

/** A terminal whose modes have been saved. */
export interface Driver {
  /** With `keepSignalKeys`, ^C and ^Z arrive as bytes, for us to act on. */
  set(settings: Settings, keepSignalKeys: boolean): void;
  restore(): void;
  /** The bytes that stand for signals, where the driver may have left them to us. */
  readonly signalKeys: ReadonlyMap<string, NodeJS.Signals>;
  /** Whether a typed return still has to be made a newline. */
  readonly leavesReturns: boolean;
}

/** With piped input the output's modes still matter. Undefined off a terminal. */
export function saveModes(): Driver | undefined {
  const fd = [0, 1].find(isTerminal);
  if (fd === undefined) return undefined;
  const saved = stty(fd, "-g");
  if (saved) return throughStty(fd, saved);
  return fd === 0 ? throughNode() : undefined;
}

function throughStty(fd: number, saved: string): Driver {
  const signalKeys = new Map<string, NodeJS.Signals>();
  return {
    signalKeys,
    leavesReturns: false,
    restore: () => void stty(fd, saved),
    set({ raw, echo, crmod }, keepSignalKeys) {
      const words = [saved, "-icanon", "min", "1", "time", "0", "tabs", echo ? "echo" : "-echo"];
      if (raw) words.push("-isig", "-ixon", "-iexten");
      if (!crmod) words.push("-icrnl", "-onlcr");
      if (keepSignalKeys && !raw && fd === 0) {
        if (signalKeys.size === 0) readSignalKeys(stty(fd, "-a") ?? "", signalKeys);
        for (const signal of signalKeys.values()) words.push(signal === "SIGINT" ? "intr" : "susp", "undef");
      }
      stty(fd, ...words);
    },
  };
}

/** From `intr = ^C; susp = ^Z;`. They are the user's to choose. */
function readSignalKeys(report: string, into: Map<string, NodeJS.Signals>): void {
  for (const [, name, letter = ""] of report.matchAll(/\b(intr|susp) = \^(.);/g)) {
    into.set(String.fromCharCode(letter.charCodeAt(0) ^ 0x40), name === "intr" ? "SIGINT" : "SIGTSTP");
  }
}

function throughNode(): Driver {
  const { stdin } = process;
  const wasRaw = stdin.isRaw;
  const setRaw = (raw: boolean): void => void (isTerminal(0) && stdin.setRawMode(raw));
  const signalKeys = new Map<string, NodeJS.Signals>([["\x03", "SIGINT"]]);
  if (process.platform !== "win32") signalKeys.set("\x1a", "SIGTSTP");
  return { signalKeys, leavesReturns: true, set: () => setRaw(true), restore: () => setRaw(wasRaw) };
}

/** `process.stdout.columns` is only a copy, and misses a resize that comes while the program is stopped. */
export function windowSize(fd: number): { rows: number; columns: number } | null {
  if (!isTerminal(fd)) return null;
  const stream = fd === 1 ? process.stdout : fd === 2 ? process.stderr : undefined;
  const size: number[] = [];
  // Node's own way to ask is far quicker than stty, but is not documented.
  (stream as { _handle?: { getWindowSize?(size: number[]): number } } | undefined)?._handle?.getWindowSize?.(size);
  const [columns = 0, rows = 0] = size.length > 0 ? size : (sizeFromStty(fd) ?? sizeFromNewStream(fd));
  return { rows, columns };
}

function sizeFromStty(fd: number): number[] | undefined {
  return stty(fd, "size")?.split(" ").map(Number).reverse();
}

/** A console's input has no size, but its output does. */
function sizeFromNewStream(fd: number): number[] {
  const output = [fd || 1, 2].find(isTerminal);
  return output === undefined ? [] : new (nodeModule("tty").WriteStream)(output).getWindowSize();
}
