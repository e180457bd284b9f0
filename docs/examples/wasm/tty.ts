// What tty.c imports. `ttyMode` puts the modes back at exit, on ^Z and on a fatal signal, even if the program does not.
import { isatty } from "node:tty";
import termcap from "termcap-ts";
import { ttyChars, ttyMode, ttySize } from "termcap-ts/tty";
import { bytesAt } from "./program";

/** What io.ts shares with this file. */
export const tty = {
  /** Whether the program has reopened its standard input on /dev/tty. */
  keyboard: false,
  /** How long a read waits. */
  timeoutMs: Infinity,
  /** `crmod` stands for both ICRNL and ONLCR. If the program wants just one, io.ts does that mapping. */
  mapsInput: false,
  mapsOutput: false,
};

let options = "";
let restore: (() => void) | undefined;

export function restoreModes(): void {
  const undo = restore;
  [options, restore] = ["", undefined];
  undo?.();
}

export const ttyImports = {
  isatty: (fd: number): boolean => (fd === 0 && tty.keyboard) || (fd <= 2 && isatty(fd)),
  get_chars(chars: number): void {
    const { erase, kill, werase, eof, intr, quit, susp } = ttyChars();
    bytesAt(chars, 7).set([erase, kill, werase, eof, intr, quit, susp]);
  },
  /** `ospeed` is a short, too small for the speed itself, so this gives its code. */
  get_speed: (): unknown => Reflect.get(termcap, `B${termcap.ttySpeed()}`) ?? termcap.B0,
  get_size(size: number): void {
    const { rows = 0, columns = 0 } = ttySize(1) ?? ttySize(0) ?? ttySize(2) ?? {};
    const winsize = bytesAt(size, 8).fill(0);
    winsize.writeUInt16LE(rows, 0);
    winsize.writeUInt16LE(columns, 2);
  },
  set_modes(canonical: number, echo: number, signals: number, icrnl: number, onlcr: number, timeoutMs: number): void {
    const crmod = !!(icrnl && onlcr);
    tty.timeoutMs = timeoutMs < 0 ? Infinity : timeoutMs;
    tty.mapsInput = !!icrnl && !crmod;
    tty.mapsOutput = !!onlcr && !crmod;
    if (canonical && echo && signals && crmod) return restoreModes();
    const wanted = { echo: !!echo, raw: !signals, crmod, keyboard: tty.keyboard };
    // Each change runs stty, and some programs set the same modes for every key.
    if (JSON.stringify(wanted) === options) return;
    restoreModes();
    [options, restore] = [JSON.stringify(wanted), ttyMode(wanted)];
  },
};
