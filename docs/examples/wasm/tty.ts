// The functions that tty.c imports. Programs that are already compiled call them, so their names and arguments must not
// change.
import termcap from "termcap-ts";
import { ttyChars, ttySize } from "termcap-ts/tty";
import { isOnTerminal, STDOUT, terminalFd } from "./descriptors";
import { discardTypedAhead, inputOf } from "./input";
import { chooseKeys } from "./keys";
import { inTtyMode, isStdinOrStdoutTerminal, setModes } from "./modes";
import { bytesAt } from "./program";
import { hearSignals } from "./signal";

export const ttyImports = {
  isatty: isOnTerminal,
  get_chars(chars: number): void {
    const { erase, kill, werase, eof, intr, quit, susp } = isStdinOrStdoutTerminal() ? ttyChars() : inTtyMode(ttyChars);
    bytesAt(chars, 7).set([erase, kill, werase, eof, intr, quit, susp]);
  },
  /** Gives the speed's code, such as B9600, since the speed itself may not fit in `ospeed`, which is a short. */
  get_speed: (): unknown => Reflect.get(termcap, `B${termcap.ttySpeed(terminalFd(STDOUT))}`) ?? termcap.B0,
  get_size(size: number): void {
    const { rows = 0, columns = 0 } = ttySize(terminalFd(STDOUT)) ?? {};
    const winsize = bytesAt(size, 8).fill(0);
    winsize.writeUInt16LE(rows, 0);
    winsize.writeUInt16LE(columns, 2);
  },
  choose_keys: chooseKeys,
  set_modes(icanon: number, echo: number, isig: number, icrnl: number, onlcr: number, timeoutMs: number): void {
    const flags = { icanon: !!icanon, echo: !!echo, isig: !!isig, icrnl: !!icrnl, onlcr: !!onlcr };
    setModes({ ...flags, timeoutMs: timeoutMs < 0 ? Infinity : timeoutMs });
  },
  discard_input: discardTypedAhead,
  /**
   * Implements FIONREAD: the number of bytes that can be read without waiting, or -1 for a file. It also delivers
   * pending signals, since a program may loop on this call alone.
   */
  count_input(fd: number): number {
    hearSignals();
    return inputOf(fd)?.count() ?? -1;
  },
};
