// Changes the keys that the tty driver acts on, such as ^C and ^S. `ttyMode` has no option for them, so stty is run.
import { spawnSync } from "node:child_process";
import type { TtyModeOptions } from "termcap-ts/tty";
import { STDIN, terminalFd } from "./descriptors";
import { memory } from "./program";

/** stty's name for each character that a program can change, and its index in termios.h's `c_cc`. */
const INDEXES = { intr: 0, quit: 1, susp: 6, start: 11, stop: 12 };
const [DISABLED, SPACE, DELETE] = [0, 0x20, 0x7f];

/** The operands that make stty set the keys that the program has changed. */
export let keyOperands: string[] = [];

/** A character as stty takes it. Any above ASCII is disabled: not every stty can set one, and \377 often means none. */
function spell(byte: number): string {
  if (byte === DISABLED || byte > DELETE) return "undef";
  return byte < SPACE || byte === DELETE ? `^${String.fromCharCode(byte ^ 0x40)}` : String.fromCharCode(byte);
}

/** Notes how the `c_cc` at `chars` differs from the user's, and whether IXON is off, for the next `setModes`. */
export function chooseKeys(chars: number, firstChars: number, ixon: number): void {
  const bytes = memory();
  const changed = Object.entries(INDEXES).filter(([, i]) => bytes[chars + i] !== bytes[firstChars + i]);
  keyOperands = [...changed.flatMap(([name, i]) => [name, spell(bytes[chars + i]!)]), ...(ixon ? [] : ["-ixon"])];
}

/** What stty prints, or undefined if it fails. It is detached, so that a ^C or ^Z for the program does not reach it. */
function stty(...operands: string[]): string | undefined {
  const options = { stdio: [terminalFd(STDIN)], detached: true };
  const { status, stdout } = spawnSync("stty", operands, options);
  return status === 0 ? String(stdout).trim() : undefined;
}

/** The `enter` and `leave` that add `operands` to a mode, and take them away again. */
export function withStty(operands: string[]): TtyModeOptions {
  if (operands.length === 0) return {};
  let before: string | undefined, after: string | undefined;
  return {
    enter() {
      before = stty("-g");
      // Where there is no stty, `ttyMode` has turned IXON off already.
      if (before === undefined && operands.join() === "-ixon") return;
      if (stty(...operands) === undefined) console.error(`run-wasm: stty could not set ${operands.join(" ")}`);
      after = stty("-g");
    },
    // When a launcher such as npm has stopped or ended first, `ttyMode` restores only modes that are as it set them.
    // Any others it takes for the shell's, which must stay.
    leave: () => before && stty("-g") === after && stty(before),
  };
}
