// From what a search found to the terminal's capabilities, or to the reason why there are none.
import { readable, toUtf8 } from "../core/base/bytes";
import { quote, TermcapError, whole, withLateMessage } from "../core/base/errors";
import type { CapabilitySet } from "../core/entry/capability-set";
import { nearName } from "../core/entry/near-name";
import { describeSearch, remarksOn, resolve } from "../core/entry/resolve";
import { TermcapText } from "../core/termcap/database";
import type { Search } from "./search";
import { TermcapFile } from "./termcap-file";

/** Follows `tc=`. Throws a `TermcapError` that says why, if there is no usable entry. */
export function load(search: Search): CapabilitySet {
  const { sources, forParents, found } = search;
  if (!found) throw whole(whyNotFound(search));
  const source = sources[found.sourceIndex];
  if (source instanceof TermcapText && !source.text.includes(":")) {
    const message = `${quote(readable(source.text))} is neither an absolute path nor an entry`;
    throw source.fault() ?? new TermcapError("BAD_ENTRY", message, { file: source.label });
  }
  return resolve([...sources, ...forParents], found);
}

/** Its message may be late, so give it to `whole` before it is thrown. */
export function whyNotFound({ name, sources }: Search): TermcapError {
  if (name === "") return new TermcapError("NO_TERM", "TERM not set, and no terminal name was given");
  const faults = sources.flatMap((source) => source.fault() ?? []);
  if (sources.every((source) => source instanceof TermcapFile && !source.text())) {
    const message = `no termcap database could be opened: ${remarksOn(sources).join("; ")}`;
    return new TermcapError("NO_DATABASE", message, faults[0]);
  }
  // Finding a near name means listing every database, and a program with a fallback never reads the message.
  const cause = faults.find((fault) => fault.code !== "NO_DATABASE");
  return withLateMessage(new TermcapError(cause?.code ?? "NOT_FOUND", "", cause), () => {
    const near = nearName(toUtf8(name), sources);
    const hint = near === undefined ? "" : ` (did you mean ${quote(readable(near))}?)`;
    return `no entry for ${quote(name)}${hint}; ${describeSearch(sources)}`;
  });
}
