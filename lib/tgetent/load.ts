// Turns the result of a search into the terminal's capabilities, or into an error that says why there are none.
import { decodeText, toUtf8 } from "../core/base/bytes";
import { quote, TermcapError } from "../core/base/errors";
import type { CapabilitySet } from "../core/entry/capability-set";
import { nearName } from "../core/entry/near-name";
import { describeSearch, remarksOn, resolve } from "../core/entry/resolve";
import { TermcapText } from "../core/termcap/database";
import type { Search } from "./search";
import { TermcapFile } from "./termcap-file";

/** Loads the entry that `search` found, following its `tc=` fields. Throws a `TermcapError` if none is usable. */
export function load(search: Search): CapabilitySet {
  const { sources, forParents, found } = search;
  if (!found) throw whyNotFound(search);
  const source = sources[found.sourceIndex];
  if (source instanceof TermcapText && !source.text.includes(":")) {
    const message = `${quote(decodeText(source.text))} is neither an absolute path nor an entry`;
    throw source.fault() ?? new TermcapError("BAD_ENTRY", message, { file: source.label });
  }
  return resolve([...sources, ...forParents], found);
}

/** The errors, such as an unreadable file, that the search's sources have met so far. */
export function faultsOf({ sources }: Search): TermcapError[] {
  return sources.flatMap((source) => source.fault() ?? []);
}

/**
 * Builds the error for a search that found nothing. It takes milliseconds, as it reads the names in every database to
 * suggest a similar one.
 */
export function whyNotFound(search: Search, faults = faultsOf(search)): TermcapError {
  const { name, sources } = search;
  if (name === "") return new TermcapError("NO_TERM", "TERM not set, and no terminal name was given");
  if (sources.every((source) => source instanceof TermcapFile && !source.text())) {
    const message = `no termcap database could be opened: ${remarksOn(sources).join("; ")}`;
    return new TermcapError("NO_DATABASE", message, faults[0]);
  }
  const near = nearName(toUtf8(name), sources);
  const hint = near === undefined ? "" : ` (did you mean ${quote(decodeText(near))}?)`;
  const message = `no entry for ${quote(name)}${hint}; ${describeSearch(sources)}`;
  const cause = faults.find((fault) => fault.code !== "NO_DATABASE");
  return new TermcapError(cause?.code ?? "NOT_FOUND", message, cause);
}
