// The characters that the user has chosen for editing a line and for sending signals.
import { platform } from "../host/node";
import { stty } from "../host/stty";

/** The user's special characters, by their names in stty. Each is a byte, or -1 if it is unset. */
export interface TtyChars {
  erase: number;
  kill: number;
  werase: number;
  eof: number;
  intr: number;
  quit: number;
  susp: number;
}

const NONE: TtyChars = { erase: -1, kill: -1, werase: -1, eof: -1, intr: -1, quit: -1, susp: -1 };
const UNIX: TtyChars = { erase: 0x7f, kill: 0x15, werase: 0x17, eof: 0x04, intr: 0x03, quit: 0x1c, susp: 0x1a };
const WINDOWS: TtyChars = { ...NONE, erase: 0x08, intr: 0x03 };

/** This system's default characters, for when there is no stty to ask. */
export function usualChars(): TtyChars {
  return { ...(platform() === "win32" ? WINDOWS : UNIX) };
}

export function charsOf(fd: number | undefined): TtyChars {
  if (fd === undefined) return { ...NONE };
  const report = stty(fd, "-a");
  if (report === undefined) return usualChars();
  const chars = { ...NONE };
  // As in `intr = ^C; erase = #; kill = M-^U; eof = <undef>;`.
  for (const [, name = "", meta, control, char = ""] of report.matchAll(/\b(\w+) = (M-)?(\^)?(.);/g)) {
    const isUnset = control && char === "-";
    const byte = (char.charCodeAt(0) ^ (control ? 0x40 : 0)) | (meta ? 0x80 : 0);
    if (Object.hasOwn(chars, name) && !isUnset) chars[name as keyof TtyChars] = byte;
  }
  return chars;
}
