// The search for callers who expect what tput sees: findTerminal, openTerminal and the command.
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
  // A system termcap file now stands behind terminfo, but its tc= may still lead there, as it does for tgetent.
  return places.isSystemFile(sourceOf(result)) ? { ...result, forParents: places.terminfo() } : result;
}

/** GNU screen puts an entry of its own in `$TERMCAP`, with 8 colours whatever the terminal has. */
export function isMadeByScreen(result: Search): boolean {
  return sourceOf(result) === INLINE_LABEL && result.found?.description.names[0] === "SC";
}

function sourceOf({ sources, found }: Search): string | undefined {
  return found && sources[found.sourceIndex]?.label;
}
