// Tells a key's string from the bytes that start it.
import { wrongArgument } from "../core/base/errors";
import type { CapabilitySet } from "../core/entry/capability-set";
import { Entry } from "../core/entry/entry";
import { keysOf } from "../core/entry/keys";
import { environment } from "../host/environment";

const USUAL_ESCAPE_DELAY_MS = 50;

export interface Key {
  readonly id: string;
  readonly length: number;
  /** Of the keys that were typed, the one with the least wins. */
  readonly rank: number;
}

/** What some bytes are the start of. */
interface Branch {
  readonly next: (Branch | undefined)[];
  key?: Key;
  /** The least rank among the longer keys that start so. */
  longer: number;
}

export interface Matcher {
  /** The first key that `typed` starts with, or "partial" if an earlier one may still be on its way. */
  match(typed: string, moreMayCome: boolean): Key | "partial" | undefined;
}

class KeyTable implements Matcher {
  readonly #root: Branch = { next: [], longer: Infinity };

  constructor(capabilities: CapabilitySet, ids: readonly string[]) {
    const entry = new Entry(capabilities);
    const spellings = [...keysOf(capabilities)];
    ids.forEach((id, rank) => {
      const sends = entry.string(id);
      // An empty string would match before anything was typed.
      if (!sends) return;
      this.#add(sends, id, rank);
      for (const [other, code] of spellings) if (capabilities.string(code) === sends) this.#add(other, id, rank);
    });
  }

  match(typed: string, moreMayCome: boolean): Key | "partial" | undefined {
    let best: Key | undefined;
    let branch: Branch | undefined = this.#root;
    for (let at = 0; at < typed.length; at++) {
      const byte = typed.charCodeAt(at);
      // An entry has \200 where the key sends NUL.
      branch = branch.next[byte] ?? (byte === 0 ? branch.next[0x80] : undefined);
      if (!branch) return best;
      if (branch.key && branch.key.rank < (best?.rank ?? Infinity)) best = branch.key;
    }
    return moreMayCome && branch.longer < (best?.rank ?? Infinity) ? "partial" : best;
  }

  #add(sends: string, id: string, rank: number): void {
    let branch = this.#root;
    for (let at = 0; at < sends.length; at++) {
      branch.longer = Math.min(branch.longer, rank);
      branch = branch.next[sends.charCodeAt(at)] ??= { next: [], longer: Infinity };
    }
    branch.key ??= { id, length: sends.length, rank };
  }
}

/** A program asks for the same keys once for each byte of a paste, and most of those bytes can start no key at all. */
class KeysOfEntry {
  readonly capabilities: CapabilitySet;
  readonly #firstBytes = new Set([0]);
  #latest: { ids: readonly string[]; table: KeyTable } | undefined;

  constructor(capabilities: CapabilitySet) {
    this.capabilities = capabilities;
    const strings = capabilities.definitions.flatMap(({ field }) => (field.type === "string" ? field.decode() : []));
    for (const string of [...strings, ...keysOf(capabilities).keys()]) this.#firstBytes.add(string.charCodeAt(0));
  }

  among(ids: readonly string[]): Matcher {
    return {
      match: (typed, moreMayCome) =>
        this.#firstBytes.has(typed.charCodeAt(0)) ? this.#tableFor(ids).match(typed, moreMayCome) : undefined,
    };
  }

  #tableFor(ids: readonly string[]): KeyTable {
    if (!this.#latest || !areSame(this.#latest.ids, ids)) {
      this.#latest = { ids: [...ids], table: new KeyTable(this.capabilities, ids) };
    }
    return this.#latest.table;
  }
}

let ofEntry: KeysOfEntry | undefined;
let latest: { ids: readonly string[]; matcher: Matcher } | undefined;

/** Undefined if there is no entry, and so no key. */
export function matcherFor(capabilities: CapabilitySet | undefined, ids: readonly string[]): Matcher | undefined {
  if (latest && latest.ids === ids && ofEntry?.capabilities === capabilities) return latest.matcher;
  if (!Array.isArray(ids) || ids.some((id) => typeof id !== "string"))
    throw wrongArgument("ids", "an array of strings", ids);
  if (!capabilities) return undefined;
  if (ofEntry?.capabilities !== capabilities) ofEntry = new KeysOfEntry(capabilities);
  latest = { ids, matcher: ofEntry.among(ids) };
  return latest.matcher;
}

function areSame(these: readonly string[], those: readonly string[]): boolean {
  for (let i = 0; i < these.length; i++) if (these[i] !== those[i]) return false;
  return these.length === those.length;
}

/** How many milliseconds to wait for the rest of a key. */
export function escapeDelay(): number {
  const { ESCDELAY = "" } = environment;
  return /^\s*\d+\s*$/.test(ESCDELAY) ? Number(ESCDELAY) : USUAL_ESCAPE_DELAY_MS;
}
