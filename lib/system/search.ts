// From a terminal's name to its capabilities.
import { readable, toUtf8 } from "../core/bytes";
import type { CapabilitySet } from "../core/capability-set";
import type { Description, Source } from "../core/description";
import { quote, TermcapError } from "../core/errors";
import { nearName } from "../core/near-name";
import { describeSearch, findFrom, type Found, resolve } from "../core/resolve";
import { TermcapText } from "../core/termcap-text";
import { type Environment, searchOrder } from "./search-order";
import { TermcapFile } from "./termcap-file";

export const INLINE_LABEL = "$TERMCAP";

/** One look for one terminal. It reads each file at most once, and keeps nothing for the next look. */
export class Search {
  readonly name: string;
  /** `$TERMCAP`, if it holds an entry, whether or not that is for this terminal. */
  readonly inline: TermcapText | undefined;
  /** The places that count for this terminal, in order. */
  readonly sources: readonly Source[];
  readonly #inlineEntry: Description | undefined;

  /** An empty or missing name means `$TERM`. */
  constructor(name: string | null | undefined, env: Environment, { inline, sources } = searchOrder(env)) {
    this.name = name || env.TERM || "";
    this.inline = inline === undefined ? undefined : new TermcapText(toUtf8(inline), INLINE_LABEL);
    const listed = this.inline?.find(toUtf8(this.name));
    this.#inlineEntry = !env.TERM ? listed : env.TERM === this.name ? (listed ?? this.inline?.first()) : undefined;
    this.sources = this.inline && this.#inlineEntry ? [this.inline, ...sources] : sources;
  }

  find(): Found | undefined {
    if (this.name === "") return undefined;
    if (!this.#inlineEntry) return findFrom(this.sources, 0, toUtf8(this.name));
    if (this.inline?.text.includes(":")) return { description: this.#inlineEntry, sourceIndex: 0 };
    const message = `${quote(readable(this.inline?.text ?? ""))} is neither an absolute path nor an entry`;
    throw this.inline?.fault() ?? new TermcapError("BAD_ENTRY", message, { file: INLINE_LABEL });
  }

  /** Throws a `TermcapError` that says why, if there is no usable entry. */
  load(found = this.find()): CapabilitySet {
    if (!found) throw this.#whyNotFound();
    return resolve(this.sources, found);
  }

  #whyNotFound(): TermcapError {
    const { name, sources } = this;
    if (name === "") return new TermcapError("NO_TERM", "TERM not set, and no terminal name was given");

    const faults = sources.flatMap((source) => source.fault() ?? []);
    const near = nearName(toUtf8(name), sources);
    const hint = near === undefined ? "" : `; did you mean ${quote(readable(near))}?`;
    const nothingOpened = sources.every((source) => source instanceof TermcapFile && !source.text());
    const cause = nothingOpened ? faults[0] : faults.find((fault) => fault.code !== "NO_DATABASE");
    const message = nothingOpened
      ? `no termcap database could be opened: ${faults.map((fault) => fault.message).join("; ")}`
      : `no entry for ${quote(name)} in ${describeSearch(sources)}${hint}`;
    return new TermcapError(cause?.code ?? "NOT_FOUND", message, cause);
  }
}

/** Resolves an entry that the program supplies as a byte string. Its `tc=` goes on in the usual places. */
export function loadFromText(text: string, label: string, env: Environment): CapabilitySet | undefined {
  const source = new TermcapText(text, label);
  const description = source.first();
  return description && resolve([source, ...searchOrder(env).sources], { description, sourceIndex: 0 });
}
