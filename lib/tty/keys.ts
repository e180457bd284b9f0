// Decides whether typed bytes begin with a special key's whole sequence, or are so far only the start of one.
import type { CapabilitySet } from "../core/entry/capability-set";
import { Entry } from "../core/entry/entry";
import { keysOf } from "../core/entry/keys";
import { environment } from "../host/environment";

const USUAL_ESCAPE_DELAY_MS = 50;
const UNTYPED_DELAY_MS = 500;

/**
 * Matches the unfinished input that nobody types, alone or after an Escape: `\E[` with a parameter byte, part of an older
 * mouse report, or part of a UTF-8 character.
 */
const UNTYPED = /^\x1b?(?:(?:\x1b\[|\x9b)[0-?M]|[\xc2-\xf4][\x80-\xbf]*$)/;

interface KnownKeys {
  /**
   * The bytes that can start a key. Any other byte, such as most of a pasted text, need not be compared with every key.
   */
  readonly firstBytes: ReadonlySet<string | undefined>;
  spellingsOf(id: string): readonly string[];
}

const known = new WeakMap<CapabilitySet, KnownKeys>();

/**
 * The first key in `ids` whose bytes start `typed`, or undefined if there is none. It is "partial" if `typed` is the
 * start of a key, and the rest of that key may still come.
 */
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
    for (const spelling of spellingsOf(id)) {
      const length = commonLength(typed, spelling);
      if (length === spelling.length) return { id, length };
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
    firstBytes: new Set(["\0", ...strings, ...keys.keys()].map((spelling) => spelling[0])),
    spellingsOf(id) {
      if (spellings.has(id)) return spellings.get(id)!;
      const own = new Entry(entry).string(id);
      // A key may send other sequences than the entry's `own`, as Up sends \E[A or \EOA, so those are accepted too. An
      // empty `own` counts as no key, since it would match any input.
      const all = own ? [own, ...[...keys].flatMap(([other, code]) => (entry.string(code) === own ? other : []))] : [];
      spellings.set(id, all);
      return all;
    },
  };
}

/**
 * How many leading bytes `typed` shares with a key's string. A \200 in the string also matches NUL, which it stands
 * for.
 */
function commonLength(typed: string, spelling: string): number {
  let at = 0;
  while (at < spelling.length && (typed[at] === spelling[at] || (typed[at] === "\0" && spelling[at] === "\x80"))) at++;
  return at;
}

/** How many milliseconds to wait for the rest of a key. */
export function escapeDelay(): number {
  const { ESCDELAY = "" } = environment;
  return /^\s*\d+\s*$/.test(ESCDELAY) ? Number(ESCDELAY) : USUAL_ESCAPE_DELAY_MS;
}

/**
 * How many milliseconds `readKey` waits for the rest of `unfinished`. What nobody types has only been split by a slow
 * link, so waiting longer for it delays no key.
 */
export function delayForRest(unfinished: string): number {
  return Math.max(escapeDelay(), UNTYPED.test(unfinished) ? UNTYPED_DELAY_MS : 0);
}
