// Finds some entry for any name at all, such as one that a client sent.
import { termcapErrorOrRethrow, TermcapError } from "../core/base/errors";
import type { CapabilitySet } from "../core/entry/capability-set";
import type { Environment } from "../host/environment";
import { builtIn } from "../tgetent/built-in";
import { placesLikeTput, searchLikeTput } from "../tgetent/like-tput";
import { faultsOf, load, whyNotFound } from "../tgetent/load";
import { lookIn } from "../tgetent/search";

/** No terminal has a longer name, so a longer form is not worth a search of its own. */
const LONGEST_FORM = 64;
/** The name as it was given is cut here, so that a huge one costs no more than a long one. */
const LONGEST_NAME = 4096;

export interface Answer {
  readonly name: string;
  readonly capabilities: CapabilitySet;
  /** Why the name that was asked for did not answer. A function, since few callers ask, and a miss is slow to explain. */
  readonly explain?: (() => TermcapError) | undefined;
}

export function nearestEntry(wanted: string, fallback: string | undefined, env: Environment): Answer {
  // The same places for all the tries, so that no file is read twice.
  const places = placesLikeTput(env);
  let explain: Answer["explain"];
  if (wanted === "") explain = () => new TermcapError("NO_TERM", "the terminal's name is empty, or TERM not set");
  for (const name of new Set([wanted.slice(0, LONGEST_NAME), ...shorterForms(wanted), fallback, "dumb"])) {
    if (!name) continue;
    try {
      const result = searchLikeTput(name, env, places);
      if (result.found) return { name, capabilities: load(result), explain };
      if (explain) continue;
      // Now, since a later try may find faults that have nothing to do with this name.
      const faults = faultsOf(result);
      explain = () => whyNotFound(result, faults);
    } catch (error) {
      const fault = termcapErrorOrRethrow(error);
      explain ??= () => fault;
    }
  }
  // $TERMCAP or $TERMPATH has shut the built-in entries out.
  return dumb(explain);
}

export function dumb(explain?: () => TermcapError): Answer {
  return { name: "dumb", capabilities: load(lookIn([builtIn], "dumb")), explain };
}

/** `XTerm-new-thing` gives `xterm-new-thing`, `xterm-new` and `xterm`. */
function shorterForms(name: string): string[] {
  const words = name
    .slice(0, LONGEST_FORM + 1)
    .toLowerCase()
    .split("-");
  if (name.length > LONGEST_FORM) words.pop();
  return words.map((_, dropped) => words.slice(0, words.length - dropped).join("-"));
}
