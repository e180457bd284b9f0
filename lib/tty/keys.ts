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

export class KeyTable {
  readonly #root: Branch = { next: [], longer: Infinity };

  constructor(capabilities: CapabilitySet | undefined, ids: readonly string[]) {
    if (!capabilities) return;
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

  /** The first key that `typed` starts with, or "partial" if an earlier one may still be on its way. */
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

let latest: { capabilities: CapabilitySet | undefined; ids: readonly string[]; table: KeyTable } | undefined;

/** A program asks for the same keys again and again, once for each byte of a paste. */
export function tableFor(capabilities: CapabilitySet | undefined, ids: readonly string[]): KeyTable {
  if (!Array.isArray(ids)) throw wrongArgument("ids", "an array of strings", ids);
  if (latest && latest.capabilities === capabilities && areSame(latest.ids, ids)) return latest.table;
  if (ids.some((id) => typeof id !== "string")) throw wrongArgument("ids", "an array of strings", ids);
  latest = { capabilities, ids: [...ids], table: new KeyTable(capabilities, ids) };
  return latest.table;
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
