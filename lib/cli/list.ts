// termcap list: the terminals at hand.
import type { Description } from "../core/base/description";
import { EXIT, type Invocation, searchFor, usageError } from "./invocation";
import { columns, nameOf, print, shown } from "./output";

export function list(invocation: Invocation): number {
  if (invocation.operands.length > 0) throw usageError("list takes no operands");
  const { sources } = searchFor(invocation);
  const taken = new Set<string>();
  /** By all of an entry's names, since terminfo has a file for each alias. */
  const terminals = new Map<string, { description: Description; names: string[] }>();

  for (const source of sources) {
    for (const name of source.names()) {
      // The search would never get past the first source that has the name.
      const description = taken.has(name) ? undefined : source.find(name);
      if (!description) continue;
      taken.add(name);
      const key = description.names.join("|");
      if (!terminals.has(key)) terminals.set(key, { description, names: [] });
      terminals.get(key)!.names.push(name);
    }
  }
  const rows = [...terminals.values()].flatMap(({ description, names }) => rowFor(description, names));
  print(columns(rows.sort(([a = ""], [b = ""]) => (a < b ? -1 : 1))));

  const faults = sources.flatMap((source) => source.fault() ?? []);
  print(
    faults.map((fault) => `termcap: ${fault.message}`),
    2,
  );
  return faults.length > 0 && rows.length === 0 ? EXIT.noTerminal : EXIT.ok;
}

function rowFor(description: Description, reachedBy: readonly string[]): string[][] {
  const about = description.names.length > 1 ? description.names.at(-1)! : "";
  const names = reachedBy.filter((name) => name !== about).map(shown);
  const main = names.find((name) => name === nameOf(description)) ?? names[0];
  const aliases = names.filter((name) => name !== main);
  return main === undefined ? [] : [[main, shown(about) + (aliases.length > 0 ? ` (also ${aliases.join(", ")})` : "")]];
}
