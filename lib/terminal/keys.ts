import { termcapCapability, terminfoNameOf } from "../core/base/capabilities";
import type { CapabilitySet } from "../core/entry/capability-set";
import { templateOf } from "../core/entry/sending";
import { withoutDelays } from "../core/tputs/delays";

/** Where two keys send the same, as st's End and keypad 1 do, the one that programs look for should win. */
const EVERYDAY = ["kb", "ku", "kd", "kl", "kr", "kh", "@7", "kP", "kN", "kI", "kD", "*4", "*7"];

/** From what each key sends to its terminfo name. */
export function keysOf(capabilities: CapabilitySet): Map<string, string> {
  const codes = capabilities.definitions.map(({ field }) => field.code);
  const standard = codes.filter((code) => termcapCapability("string", code)?.longName?.startsWith("key_"));
  const extended = codes.filter((code) => !termcapCapability("string", code) && code.startsWith("k"));

  const keys = new Map<string, string>();
  for (const code of [...EVERYDAY, ...standard, ...extended]) {
    const field = capabilities.definition("string", code)?.field;
    // A few entries give a key the string of the command that it stands for, delay and all.
    const sends = field?.type === "string" ? withoutDelays(templateOf(field).format) : "";
    if (sends !== "" && !keys.has(sends)) keys.set(sends, terminfoNameOf("string", code));
  }
  return keys;
}
