// Holds the current entry: the one that `tgetent` loaded, and that `tgetnum`, `tgetflag` and `tgetstr` read.
import { fromCodes, storeWithNul } from "../core/base/bytes";
import { termcapErrorOrRethrow, type TermcapError } from "../core/base/errors";
import type { CapabilitySet } from "../core/entry/capability-set";
import { resolve } from "../core/entry/resolve";
import { TermcapText } from "../core/termcap/database";
import { environment } from "../host/environment";
import { placesSearched } from "./search";

let found: CapabilitySet | undefined;
let entryInBuffer: (() => CapabilitySet | undefined) | undefined;

export function currentEntry(): CapabilitySet | undefined {
  return found ?? entryInBuffer?.();
}

export function setCurrentEntry(entry: CapabilitySet | undefined): void {
  found = entry;
  entryInBuffer = undefined;
}

/**
 * Empties `bp`, and makes later look-ups read whatever entry is written there. When `tgetent` fails, programs such as
 * `less` write an entry of their own into `bp`, and carry on.
 */
export function watchBuffer(bp: Uint8Array, onFault: (fault: TermcapError) => void): void {
  storeWithNul("", bp, 0);
  let lastText = "";
  let entry: CapabilitySet | undefined;
  entryInBuffer = () => {
    const end = bp.indexOf(0);
    const text = fromCodes(end < 0 ? bp : bp.subarray(0, end));
    if (text === lastText) return entry;
    lastText = text;
    entry = undefined;
    try {
      entry = loadFromText(text);
    } catch (error) {
      onFault(termcapErrorOrRethrow(error));
    }
    return entry;
  };
}

/** Loads the entry that a program wrote into `bp`. Any `tc=` is looked for in the places that `tgetent` searches. */
function loadFromText(text: string): CapabilitySet | undefined {
  const source = new TermcapText(text, "bp");
  const description = source.first();
  const { sources, forParents } = placesSearched(environment);
  return description && resolve([source, ...sources, ...forParents], { description, sourceIndex: 0 });
}
