// What a terminal's keys send.
import { termcapCapability } from "../base/capabilities";
import { withoutDelays } from "../tputs/delays";
import type { CapabilitySet } from "./capability-set";
import { templateOf } from "./sending";

/**
 * Where two keys send the same, as st's End and keypad 1 do, the one that programs look for should win.
 * Any key wins over the start of a mouse report.
 */
const EVERYDAY = ["kb", "ku", "kd", "kl", "kr", "kh", "@7", "kP", "kN", "kI", "kD", "*4", "*7"];

/** An entry has one spelling for each key, but what ANSI terminals send depends on their mode and their settings. */
const ANSI_SPELLINGS = {
  ku: ["\x1b[A", "\x1bOA"],
  kd: ["\x1b[B", "\x1bOB"],
  kr: ["\x1b[C", "\x1bOC"],
  kl: ["\x1b[D", "\x1bOD"],
  kh: ["\x1b[H", "\x1bOH", "\x1b[1~", "\x1b[7~"],
  "@7": ["\x1b[F", "\x1bOF", "\x1b[4~", "\x1b[8~"],
  kb: ["\b", "\x7f"],
};

/** From what each key sends to its code. */
export function keysOf(capabilities: CapabilitySet): Map<string, string> {
  const codes = capabilities.definitions.map(({ field }) => field.code);
  const standard = codes.filter((code) => termcapCapability("string", code)?.longName?.startsWith("key_"));
  const extended = codes.filter((code) => code.startsWith("k") && !termcapCapability("string", code));

  const keys = new Map<string, string>();
  const add = (sends: string, code: string): unknown => sends === "" || keys.has(sends) || keys.set(sends, code);
  for (const code of [...EVERYDAY, ...standard.filter((code) => code !== "Km"), ...extended, "Km"])
    add(keyString(capabilities, code), code);
  if (ANSI_SPELLINGS.ku.includes(keyString(capabilities, "ku"))) {
    for (const [code, spellings] of Object.entries(ANSI_SPELLINGS)) spellings.forEach((sends) => add(sends, code));
  }
  // A C string cannot hold a NUL, so an entry writes \200 for one. A terminal may send either.
  for (const [sends, code] of [...keys]) add(sends.replaceAll("\x80", "\0"), code);
  return keys;
}

/** A few entries give a key the string of the command that it stands for, delay and all. */
function keyString(capabilities: CapabilitySet, code: string): string {
  const field = capabilities.stringField(code);
  return field ? withoutDelays(templateOf(field).format) : "";
}
