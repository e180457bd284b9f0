// Sets the terminal's modes for the C program. `ttyMode` restores them at exit, on ^Z and on a fatal signal, even if
// the program does not.
import { isatty } from "node:tty";
import { ttyMode, type TtyModeOptions } from "termcap-ts/tty";
import { hasOpenedTerminal, STDIN, STDOUT, terminalFd } from "./descriptors";
import { keyOperands, withStty } from "./keys";

/** The termios settings that take effect when the C program changes them. */
interface Modes {
  readonly icanon: boolean;
  readonly echo: boolean;
  readonly isig: boolean;
  readonly icrnl: boolean;
  readonly onlcr: boolean;
  /** How long a read of the terminal waits. */
  readonly timeoutMs: number;
}

/** The modes that the C program last asked for. They start as the modes that a shell usually leaves. */
export let modes: Modes = { icanon: true, echo: true, isig: true, icrnl: true, onlcr: true, timeoutMs: Infinity };

/** The `ttyMode` call that is in effect: its options, the operands that stty adds, and the function that undoes it. */
let active: { readonly options: TtyModeOptions; readonly operands: string[]; readonly restore: () => void } | undefined;

// `ttyMode`'s `crmod` option sets ICRNL and ONLCR together. If the program wants just one of them, `crmod` is turned
// off, and input.ts maps \r to \n, or io.ts maps \n to \r\n.
export const mustMapInput = (): boolean => modes.icrnl && !modes.onlcr;
export const mustMapOutput = (): boolean => modes.onlcr && !modes.icrnl;

/** Whether standard input or output is a terminal. If neither is, `ttyMode` needs `keyboard: true` to find one. */
export const isStdinOrStdoutTerminal = (): boolean => isatty(STDIN) || isatty(STDOUT);
export const doesGetcharReadTerminal = (): boolean => isatty(STDIN) || active?.options.keyboard === true;

export function restoreModes(): void {
  const ending = active;
  active = undefined;
  ending?.restore();
}

function enter(echo: boolean, raw: boolean, crmod: boolean, operands: string[]): void {
  // A terminal that has gone has no modes to set.
  if (!isatty(terminalFd(STDIN))) return;
  const options = { echo, raw, crmod, keyboard: hasOpenedTerminal() || !isStdinOrStdoutTerminal() };
  // Skip a change to the same modes: each change runs stty, and some programs set the same modes for every key.
  if (JSON.stringify([options, operands]) === JSON.stringify([active?.options, active?.operands])) return;
  try {
    restoreModes();
  } finally {
    // Ending a mode runs the handlers of any waiting signals. One may leave by longjmp, or set newer modes itself.
    active ??= { options, operands, restore: ttyMode({ ...options, ...withStty(operands) }) };
  }
}

export function setModes(wanted: Modes): void {
  const { icanon, echo, isig, icrnl, onlcr } = (modes = wanted);
  if (!(icanon && echo && isig && icrnl && onlcr)) enter(echo, !isig, icrnl && onlcr, keyOperands);
  // If only keys have changed, a mode is needed just to put them back, so the line editing that it ends is turned on.
  else if (keyOperands.length > 0) enter(true, false, true, [...keyOperands, "icanon", "iexten"]);
  else restoreModes();
}

/** Runs `action` with line editing off. If it is on, a `ttyMode` is entered just for the call. */
export function inTtyMode<Result>(action: () => Result): Result {
  if (active && !active.operands.includes("icanon")) return action();
  try {
    enter(true, false, true, keyOperands);
    return action();
  } finally {
    setModes(modes);
  }
}
