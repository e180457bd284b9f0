// Where tgetent looks for a terminal's entry: the manual page's paragraph on $TERMCAP.
import { toUtf8 } from "../core/base/bytes";
import type { Description, Source } from "../core/base/description";
import { findFrom, type Found } from "../core/entry/resolve";
import { TermcapText } from "../core/termcap/database";
import type { Environment } from "../host/environment";
import { Places } from "./places";

export const INLINE_LABEL = "$TERMCAP";

/** What came of one look for one terminal. load.ts takes it from here. */
export interface Search {
  readonly name: string;
  /** The places that count for this terminal, in order. */
  readonly sources: readonly Source[];
  /** Further places, where only `tc=` may look. */
  readonly forParents: readonly Source[];
  readonly found: Found | undefined;
}

/** An empty or missing name means `$TERM`. */
export function search(wanted: string | null | undefined, env: Environment, places = new Places(env)): Search {
  const { TERM, TERMCAP = "", TERMPATH = "" } = env;
  const name = wanted || TERM || "";

  // $TERMCAP is a path: the terminal must be in that file, though it may build on any that the machine knows.
  if (places.isAbsolutePath(TERMCAP)) return lookIn([places.file(TERMCAP)], name, places.usual());

  // Otherwise the database is the files of $TERMPATH, or without those the usual places.
  const database = places.listed(TERMPATH) ?? places.usual();

  // $TERMCAP is an entry: if it is for this terminal, the database is needed only for its tc=.
  if (TERMCAP.trim() !== "") {
    const variable = new TermcapText(toUtf8(TERMCAP), INLINE_LABEL);
    const description = entryInVariable(variable, name, TERM);
    if (description) {
      return { name, sources: [variable, ...database], forParents: [], found: { description, sourceIndex: 0 } };
    }
  }
  return lookIn(database, name);
}

/** The places, with no terminal to look for. */
export function placesSearched(env: Environment): Search {
  return search("", { TERMCAP: env.TERMCAP, TERMPATH: env.TERMPATH }, new Places(env));
}

/** The first of `sources` that has the name answers. */
export function lookIn(sources: readonly Source[], name: string, forParents: readonly Source[] = []): Search {
  return {
    name,
    sources,
    forParents: forParents.filter((place) => !sources.includes(place)),
    found: name === "" ? undefined : findFrom(sources, 0, toUtf8(name)),
  };
}

/** The text in `$TERMCAP` was set for `$TERM`, whatever names it lists. With no `$TERM`, only those names can tell. */
function entryInVariable(variable: TermcapText, name: string, TERM: string | undefined): Description | undefined {
  if (TERM && TERM !== name) return undefined;
  return variable.find(toUtf8(name)) ?? (TERM ? variable.first() : undefined);
}
