// Tells a key's string from the bytes that start it.
import { environment } from "../host/environment";

const USUAL_ESCAPE_DELAY_MS = 50;

export interface Key {
  readonly id: string;
  readonly sends: string;
}

/** The first key that `typed` starts with, or "partial" if an earlier one may still be on its way. */
export function matchKey(keys: readonly Key[], typed: string, moreMayCome: boolean): Key | "partial" | undefined {
  for (const key of keys) {
    // An entry has \200 where the key sends NUL.
    const agrees = [...typed.slice(0, key.sends.length)].every(
      (byte, i) => byte === key.sends[i] || (byte === "\0" && key.sends[i] === "\x80"),
    );
    if (agrees && typed.length >= key.sends.length) return key;
    if (agrees && moreMayCome) return "partial";
  }
  return undefined;
}

/** How many milliseconds to wait for the rest of a key. */
export function escapeDelay(): number {
  const { ESCDELAY = "" } = environment;
  return /^\s*\d+\s*$/.test(ESCDELAY) ? Number(ESCDELAY) : USUAL_ESCAPE_DELAY_MS;
}
