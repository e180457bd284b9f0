// Finds the entry that tput would use, which is what users of findTerminal, openTerminal and the command expect.
import type { Environment } from "../host/environment";
import { Places } from "./places";
import { INLINE_LABEL, type Search, search } from "./search";

export function placesLikeTput(env: Environment): Places {
  return new Places(env, { terminfoFirst: true });
}

export function searchLikeTput(
  name: string | null | undefined,
  env: Environment,
  places = placesLikeTput(env),
): Search {
  let result = search(name, env, places);
  if (isMadeByScreen(result)) {
    const other = search(result.name, { TERMPATH: env.TERMPATH }, places);
    if (other.found) result = other;
  }
  // `tc=` looks only in later sources, and here terminfo comes before the system's termcap files. So an entry from one
  // of those files is given terminfo as a place for its parents, as it has with tgetent.
  return places.isSystemFile(sourceOf(result)) ? { ...result, forParents: places.terminfo() } : result;
}

/** Whether the search found the entry that GNU screen puts in `$TERMCAP`, which has 8 colours on any terminal. */
export function isMadeByScreen(result: Search): boolean {
  return sourceOf(result) === INLINE_LABEL && result.found?.description.names[0] === "SC";
}

function sourceOf({ sources, found }: Search): string | undefined {
  return found && sources[found.sourceIndex]?.label;
}
