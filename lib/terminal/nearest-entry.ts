// Finds some entry for any name at all, such as one that a client sent.
import { asTermcapError, TermcapError } from "../core/base/errors";
import type { CapabilitySet } from "../core/entry/capability-set";
import { builtIn } from "../system/built-in";
import { Search } from "../system/search";
import { type Environment, searchOrder } from "../system/search-order";

/** No terminal has a longer name, so a longer form is not worth a search of its own. */
const LONGEST_FORM = 64;
/** The name as it was given is cut here, so that a huge one costs no more than a long one. */
const LONGEST_NAME = 4096;

export interface Answer {
  readonly name: string;
  readonly capabilities: CapabilitySet;
  /** Why the name that was asked for did not answer. */
  readonly problem: TermcapError | null;
}

export function nearestEntry(wanted: string, fallback: string | undefined, env: Environment): Answer {
  // One order for all the tries, so that no file is read twice.
  const order = searchOrder(env);
  let problem = wanted === "" ? new TermcapError("NO_TERM", "the terminal's name is empty, or TERM not set") : null;
  for (const name of new Set([wanted.slice(0, LONGEST_NAME), ...shorterForms(wanted), fallback, "dumb"])) {
    if (!name) continue;
    try {
      const search = new Search(name, env, { order, likeTput: true });
      const found = search.find();
      if (found) return { name, capabilities: search.load(found), problem };
      problem ??= search.whyNotFound();
    } catch (error) {
      const fault = asTermcapError(error);
      problem ??= fault;
    }
  }
  // $TERMCAP or $TERMPATH has shut the built-in entries out.
  return { name: "dumb", capabilities: new Search("dumb", {}, { order: { sources: [builtIn] } }).load(), problem };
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
