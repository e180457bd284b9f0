// What a terminal's keys send.
import { termcapCapability } from "../base/capabilities";
import { withoutDelays } from "../tputs/delays";
import type { CapabilitySet } from "./capability-set";
import { templateOf } from "./sending";

/**
 * The keys that programs most often look for. Each wins over any other key that sends the same bytes: on the terminal
 * st, End wins over keypad 1.
 */
const PREFERRED_KEYS = ["kb", "ku", "kd", "kl", "kr", "kh", "@7", "kP", "kN", "kI", "kD", "*4", "*7"];

/** The sequences that ANSI terminals may send for each key, depending on mode and settings. An entry lists only one. */
const ANSI_SPELLINGS = {
  ku: ["\x1b[A", "\x1bOA"],
  kd: ["\x1b[B", "\x1bOB"],
  kr: ["\x1b[C", "\x1bOC"],
  kl: ["\x1b[D", "\x1bOD"],
  kh: ["\x1b[H", "\x1bOH", "\x1b[1~", "\x1b[7~"],
  "@7": ["\x1b[F", "\x1bOF", "\x1b[4~", "\x1b[8~"],
  kb: ["\b", "\x7f"],
  // The Linux console sends these for F1 to F5, and so does Node 20 on Windows.
  k1: ["\x1b[[A"],
  k2: ["\x1b[[B"],
  k3: ["\x1b[[C"],
  k4: ["\x1b[[D"],
  k5: ["\x1b[[E"],
};

/**
 * Gives the item that starts the byte string `typed`, and how many bytes it takes. It is "partial" if more bytes could
 * change that, and may still come.
 */
export type KeyCutter = (typed: string, moreMayCome: boolean) => { id: string; length: number } | "partial";

/** Where an open terminal keeps its `KeyCutter` for `readKey`, so that termcap-ts/tty need not load termcap-ts/terminal. */
export const KEY_CUTTER = /* @__PURE__ */ Symbol.for("termcap-ts key cutter");

/** Maps the bytes that each key sends to the termcap code of that key. */
export function keysOf(capabilities: CapabilitySet): Map<string, string> {
  const codes = capabilities.definitions.map(({ field }) => field.code);
  const standard = codes.filter((code) => termcapCapability("string", code)?.longName?.startsWith("key_"));
  const extended = codes.filter((code) => code.startsWith("k") && !termcapCapability("string", code));

  const keys = new Map<string, string>();
  const add = (sends: string, code: string): unknown => sends === "" || keys.has(sends) || keys.set(sends, code);
  // The first code to claim a sequence keeps it. `Km`, the start of a mouse report, comes last so that any key wins.
  for (const code of [...PREFERRED_KEYS, ...standard.filter((code) => code !== "Km"), ...extended, "Km"])
    add(keyString(capabilities, code), code);
  if (ANSI_SPELLINGS.ku.includes(keyString(capabilities, "ku"))) {
    // On SCO's terminals \E[[ is a whole key, so a letter after it is no part of that key.
    const isFree = (sends: string): boolean => !(sends.startsWith("\x1b[[") && keys.has("\x1b[["));
    for (const [code, spellings] of Object.entries(ANSI_SPELLINGS))
      spellings.filter(isFree).forEach((sends) => add(sends, code));
  }
  // A C string cannot hold a NUL, so an entry writes \200 in its place. A terminal may send either byte.
  for (const [sends, code] of [...keys]) add(sends.replaceAll("\x80", "\0"), code);
  // The tty driver maps \r to \n, also inside a key such as the wy50's F1. A lone \r is left, or Enter would be that key.
  for (const [sends, code] of [...keys]) if (sends.length > 1) add(sends.replaceAll("\r", "\n"), code);
  return keys;
}

/**
 * The bytes that a key sends, or "" if the entry lacks the key. Terminfo delays are removed, because a few entries copy
 * a key's string from the matching command, delay included.
 */
function keyString(capabilities: CapabilitySet, code: string): string {
  const field = capabilities.stringField(code);
  return field ? withoutDelays(templateOf(field).format) : "";
}
