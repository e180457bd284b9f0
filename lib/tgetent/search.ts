// Decides where tgetent looks for a terminal's entry, following the manual page's rules for $TERMCAP.
import { toUtf8 } from "../core/base/bytes";
import type { Description, Source } from "../core/base/description";
import { findFrom, type Found } from "../core/entry/resolve";
import { TermcapText } from "../core/termcap/database";
import type { Environment } from "../host/environment";
import { Places } from "./places";

export const INLINE_LABEL = "$TERMCAP";

/** The result of searching for one terminal. `load` turns it into capabilities or an error. */
export interface Search {
  readonly name: string;
  /** The places in which this terminal is looked for, in order. */
  readonly sources: readonly Source[];
  /** Further places, which are searched only for the parents that `tc=` names. */
  readonly forParents: readonly Source[];
  readonly found: Found | undefined;
}

/** Searches for the terminal `wanted` as `tgetent` does. An empty or missing name means `$TERM`. */
export function search(wanted: string | null | undefined, env: Environment, places = new Places(env)): Search {
  const { TERM, TERMCAP = "", TERMPATH = "" } = env;
  const name = wanted || TERM || "";

  // If $TERMCAP is a path, the terminal must be in that file, though its tc= may name an entry in the usual places.
  if (places.isAbsolutePath(TERMCAP)) return lookIn([places.file(TERMCAP)], name, places.usual());

  // Otherwise the database is the files that $TERMPATH lists, or the usual places if it lists none.
  const database = places.listed(TERMPATH) ?? places.usual();

  // If $TERMCAP holds an entry for this terminal, that entry is used, and the database serves only its tc= fields.
  if (TERMCAP.trim() !== "") {
    const variable = new TermcapText(toUtf8(TERMCAP), INLINE_LABEL);
    const description = entryInVariable(variable, name, TERM);
    if (description) {
      return { name, sources: [variable, ...database], forParents: [], found: { description, sourceIndex: 0 } };
    }
  }
  return lookIn(database, name);
}

/** A search for no terminal, which serves only to list the places that `tgetent` would look in. */
export function placesSearched(env: Environment): Search {
  return search("", { TERMCAP: env.TERMCAP, TERMPATH: env.TERMPATH }, new Places(env));
}

/** Looks for `name` in each of `sources` in turn, and stops at the first that has it. */
export function lookIn(sources: readonly Source[], name: string, forParents: readonly Source[] = []): Search {
  return {
    name,
    sources,
    forParents: forParents.filter((place) => !sources.includes(place)),
    found: name === "" ? undefined : findFrom(sources, 0, toUtf8(name)),
  };
}

/**
 * The entry in `$TERMCAP` to use for `name`, if any. The variable is taken to describe `$TERM`, whatever names it
 * lists. If `$TERM` is not set, the entry must list `name`.
 */
function entryInVariable(variable: TermcapText, name: string, TERM: string | undefined): Description | undefined {
  if (TERM && TERM !== name) return undefined;
  return variable.find(toUtf8(name)) ?? (TERM ? variable.first() : undefined);
}
