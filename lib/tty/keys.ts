// Tells a key's string from the bytes that start it.
import type { CapabilitySet } from "../core/entry/capability-set";
import { Entry } from "../core/entry/entry";
import { keysOf } from "../core/entry/keys";
import { environment } from "../host/environment";

const USUAL_ESCAPE_DELAY_MS = 50;

interface KnownKeys {
  /** The bytes that can start a key, which spares a paste the search. */
  readonly firstBytes: ReadonlySet<string | undefined>;
  spellingsOf(id: string): readonly string[];
}

const known = new WeakMap<CapabilitySet, KnownKeys>();

/** The first of `ids` that `typed` starts with, or "partial" if an earlier one may still be on its way. */
export function matchKey(
  entry: CapabilitySet,
  ids: readonly string[],
  typed: string,
  moreMayCome: boolean,
): { id: string; length: number } | "partial" | undefined {
  if (!known.has(entry)) known.set(entry, readKeys(entry));
  const { firstBytes, spellingsOf } = known.get(entry)!;
  if (!firstBytes.has(typed[0])) return undefined;
  for (const id of ids) {
    for (const sends of spellingsOf(id)) {
      const length = commonLength(typed, sends);
      if (length === sends.length) return { id, length };
      if (length === typed.length && moreMayCome) return "partial";
    }
  }
  return undefined;
}

function readKeys(entry: CapabilitySet): KnownKeys {
  const keys = keysOf(entry);
  const strings = entry.definitions.flatMap(({ field }) => (field.type === "string" ? field.decode() : []));
  const spellings = new Map<string, string[]>();
  return {
    firstBytes: new Set(["\0", ...strings, ...keys.keys()].map((sends) => sends[0])),
    spellingsOf(id) {
      if (spellings.has(id)) return spellings.get(id)!;
      const own = new Entry(entry).string(id);
      // An empty string would match before anything was typed.
      const all = own ? [own, ...[...keys].flatMap(([other, code]) => (entry.string(code) === own ? other : []))] : [];
      spellings.set(id, all);
      return all;
    },
  };
}

/** An entry has \200 where the key sends NUL. */
function commonLength(typed: string, sends: string): number {
  let at = 0;
  while (at < sends.length && (typed[at] === sends[at] || (typed[at] === "\0" && sends[at] === "\x80"))) at++;
  return at;
}

/** How many milliseconds to wait for the rest of a key. */
export function escapeDelay(): number {
  const { ESCDELAY = "" } = environment;
  return /^\s*\d+\s*$/.test(ESCDELAY) ? Number(ESCDELAY) : USUAL_ESCAPE_DELAY_MS;
}
