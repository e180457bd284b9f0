// Finds a usable entry for any name, even one that a remote client sent: it tries shorter forms, a fallback and `dumb`.
import { termcapErrorOrRethrow, TermcapError } from "../core/base/errors";
import type { CapabilitySet } from "../core/entry/capability-set";
import type { Environment } from "../host/environment";
import { builtIn } from "../tgetent/built-in";
import { placesLikeTput, searchLikeTput } from "../tgetent/like-tput";
import { faultsOf, load, whyNotFound } from "../tgetent/load";
import { lookIn } from "../tgetent/search";

/** No terminal has a longer name than this, so longer shortened forms of a name are not searched for. */
const LONGEST_FORM = 64;
/** The name that was asked for is cut to this length, which bounds the cost of searching for a huge one. */
const LONGEST_NAME = 4096;

export interface Answer {
  readonly name: string;
  readonly capabilities: CapabilitySet;
  /** Says why the name asked for was not used. It is a function because the error is slow to build, and few ask. */
  readonly explain?: (() => TermcapError) | undefined;
}

export function nearestEntry(wanted: string, fallback: string | undefined, env: Environment): Answer {
  // All the attempts share one `Places`, so that no file is read twice.
  const places = placesLikeTput(env);
  let explain: Answer["explain"];
  if (wanted === "") explain = () => new TermcapError("NO_TERM", "the terminal's name is empty, or TERM not set");
  for (const name of new Set([wanted.slice(0, LONGEST_NAME), ...shorterForms(wanted), fallback, "dumb"])) {
    if (!name) continue;
    try {
      const result = searchLikeTput(name, env, places);
      if (result.found) return { name, capabilities: load(result), explain };
      if (explain) continue;
      // Collect the faults now, since a later attempt may add faults that have nothing to do with this name.
      const faults = faultsOf(result);
      explain = () => whyNotFound(result, faults);
    } catch (error) {
      const fault = termcapErrorOrRethrow(error);
      explain ??= () => fault;
    }
  }
  // Even `dumb` was not found, as $TERMCAP or $TERMPATH keeps the built-in entries out of the search. Load it directly.
  return dumb(explain);
}

export function dumb(explain?: () => TermcapError): Answer {
  return { name: "dumb", capabilities: load(lookIn([builtIn], "dumb")), explain };
}

/** The name in lower case, then shorter by one word at a time: `XTerm-new` gives `xterm-new` and `xterm`. */
function shorterForms(name: string): string[] {
  const words = name
    .slice(0, LONGEST_FORM + 1)
    .toLowerCase()
    .split("-");
  if (name.length > LONGEST_FORM) words.pop();
  return words.map((_, dropped) => words.slice(0, words.length - dropped).join("-"));
}
