// termcap list: lists the terminals that the search can reach.
import type { Description } from "../core/base/description";
import { nameOf, shown } from "../inspect/display";
import { EXIT, type Invocation, searchFor, usageError } from "./invocation";
import { columns, print } from "./output";

export function list(invocation: Invocation): number {
  if (invocation.operands.length > 1) throw usageError("list takes one pattern at most");
  const [pattern] = invocation.operands;
  const { sources } = searchFor(invocation);
  const taken = new Set<string>();
  /** The terminals found, keyed by the entry's whole list of names, since terminfo has a file for each alias. */
  const terminals = new Map<string, { description: Description; names: string[] }>();

  for (const source of sources) {
    for (const name of source.names()) {
      // Skip a name that an earlier source had, since a search for that name would stop there.
      const description = taken.has(name) ? undefined : source.find(name);
      if (!description) continue;
      taken.add(name);
      const key = description.names.join("|");
      if (!terminals.has(key)) terminals.set(key, { description, names: [] });
      terminals.get(key)!.names.push(name);
    }
  }
  const rows = [...terminals.values()]
    .filter(
      ({ description }) => pattern === undefined || description.names.some((name) => matches(shown(name), pattern)),
    )
    .flatMap(({ description, names }) => rowFor(description, names));
  print(columns(rows.sort(([a = ""], [b = ""]) => (a < b ? -1 : 1))));

  const faults = sources.flatMap((source) => source.fault() ?? []);
  print(
    faults.map((fault) => `termcap: ${fault.message}`),
    2,
  );
  if (rows.length > 0) return EXIT.ok;
  if (faults.length > 0) return EXIT.noTerminal;
  return pattern === undefined ? EXIT.ok : EXIT.no;
}

/**
 * Whether `name` matches `pattern`, ignoring case. A pattern with `*` or `?` must match the whole name, as in the
 * shell. Any other pattern may match any part of the name.
 */
function matches(name: string, pattern: string): boolean {
  const text = name.toLowerCase();
  const glob = (/[*?]/.test(pattern) ? pattern : `*${pattern}*`).toLowerCase();
  // `ends` holds the length of each prefix of the name that the pattern, as far as it has been read, can match.
  let ends = [0];
  for (const char of glob.split("")) {
    const [first = Infinity] = ends;
    if (char === "*") ends = [...Array(text.length + 1).keys()].filter((end) => end >= first);
    else ends = ends.filter((end) => end < text.length && (char === "?" || text[end] === char)).map((end) => end + 1);
  }
  return ends.includes(text.length);
}

function rowFor(description: Description, reachedBy: readonly string[]): string[][] {
  const about = description.names.length > 1 ? description.names.at(-1)! : "";
  const names = reachedBy.filter((name) => name !== about).map(shown);
  const main = names.find((name) => name === nameOf(description)) ?? names[0];
  const aliases = names.filter((name) => name !== main);
  return main === undefined ? [] : [[main, shown(about) + (aliases.length > 0 ? ` (also ${aliases.join(", ")})` : "")]];
}
