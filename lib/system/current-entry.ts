// The entry that the look-ups of the C interface read.
import { fromCodes, storeWithNul } from "../core/base/bytes";
import { asTermcapError, type TermcapError } from "../core/base/errors";
import type { CapabilitySet } from "../core/entry/capability-set";
import { environment } from "./host";
import { loadFromText } from "./search";

let found: CapabilitySet | undefined;
let entryInBuffer: (() => CapabilitySet | undefined) | undefined;

export function currentEntry(): CapabilitySet | undefined {
  return found ?? entryInBuffer?.();
}

export function setCurrentEntry(entry: CapabilitySet | undefined): void {
  found = entry;
  entryInBuffer = undefined;
}

/** When `tgetent` fails, programs such as `less` write an entry of their own into `bp`, and carry on. */
export function watchBuffer(bp: Uint8Array, onFault: (fault: TermcapError) => void): void {
  storeWithNul("", bp, 0);
  let lastText = "";
  let entry: CapabilitySet | undefined;
  entryInBuffer = () => {
    const end = bp.indexOf(0);
    const text = fromCodes(end < 0 ? bp : bp.subarray(0, end));
    if (text === lastText) return entry;
    [lastText, entry] = [text, undefined];
    try {
      entry = loadFromText(text, "bp", environment);
    } catch (error) {
      onFault(asTermcapError(error));
    }
    return entry;
  };
}
