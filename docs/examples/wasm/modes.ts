// The terminal's modes. `ttyMode` puts them back at exit, on ^Z and on a fatal signal, even if the program does not.
import { isatty } from "node:tty";
import { ttyMode, type TtyModeOptions } from "termcap-ts/tty";
import { hasOpenedTerminal, STDIN, STDOUT } from "./descriptors";

/** The part of termios that takes effect. */
interface Modes {
  readonly icanon: boolean;
  readonly echo: boolean;
  readonly isig: boolean;
  readonly icrnl: boolean;
  readonly onlcr: boolean;
  /** How long a read of the terminal waits. */
  readonly timeoutMs: number;
}

/** What the program last asked for. It starts in the modes that a shell leaves. */
export let modes: Modes = { icanon: true, echo: true, isig: true, icrnl: true, onlcr: true, timeoutMs: Infinity };

/** The `ttyMode` that is on, if one is. */
let active: { readonly options: TtyModeOptions; readonly restore: () => void } | undefined;

// `ttyMode`'s `crmod` stands for both ICRNL and ONLCR. If the program wants just one, the runner does that mapping.
export const mustMapInput = (): boolean => modes.icrnl && !modes.onlcr;
export const mustMapOutput = (): boolean => modes.onlcr && !modes.icrnl;

/** Without `keyboard: true`, termcap-ts/tty looks for the terminal only on standard input and output. */
export const isTerminalStandard = (): boolean => isatty(STDIN) || isatty(STDOUT);
export const doesGetcharReadTerminal = (): boolean => isatty(STDIN) || active?.options.keyboard === true;

export function restoreModes(): void {
  const ending = active;
  active = undefined;
  ending?.restore();
}

function enter(echo: boolean, raw: boolean, crmod: boolean): void {
  const options = { echo, raw, crmod, keyboard: hasOpenedTerminal() || !isTerminalStandard() };
  // Each change runs stty, and some programs set the same modes for every key.
  if (JSON.stringify(options) === JSON.stringify(active?.options)) return;
  restoreModes();
  active = { options, restore: ttyMode(options) };
}

export function setModes(wanted: Modes): void {
  const { icanon, echo, isig, icrnl, onlcr } = (modes = wanted);
  if (icanon && echo && isig && icrnl && onlcr) restoreModes();
  else enter(echo, !isig, icrnl && onlcr);
}

/** Runs `action` with a `ttyMode` on, and so with line editing off. */
export function inTtyMode<Result>(action: () => Result): Result {
  if (active) return action();
  enter(true, false, true);
  const result = action();
  setModes(modes);
  return result;
}
