// From a terminal's name to its capabilities.
import { readable, toUtf8 } from "../core/base/bytes";
import type { Description, Source } from "../core/base/description";
import { quote, TermcapError, withLateMessage } from "../core/base/errors";
import type { CapabilitySet } from "../core/entry/capability-set";
import { nearName } from "../core/entry/near-name";
import { describeSearch, findFrom, type Found, remarksOn, resolve } from "../core/entry/resolve";
import { TermcapText } from "../core/termcap/database";
import { type Environment, type SearchOrder, searchOrder } from "./search-order";
import { TermcapFile } from "./termcap-file";

export const INLINE_LABEL = "$TERMCAP";

export interface SearchOptions {
  readonly order?: SearchOrder | undefined;
  /** Passes over the entry that GNU screen makes up, if another place has the name. `tput` never sees that entry. */
  readonly likeTput?: boolean;
}

/** One look for one terminal. It reads each file at most once, and keeps nothing for the next look. */
export class Search {
  readonly name: string;
  /** `$TERMCAP`, if it holds an entry, whether or not that is for this terminal. */
  readonly inline: TermcapText | undefined;
  readonly passesOverScreen: boolean = false;
  /** The places that count for this terminal, in order. */
  readonly sources: readonly Source[];
  readonly #forParents: readonly Source[];
  readonly #inlineEntry: Description | undefined;

  /** An empty or missing name means `$TERM`. */
  constructor(name: string | null | undefined, env: Environment, options: SearchOptions = {}) {
    const { inline, sources, forParents = [] } = options.order ?? searchOrder(env);
    this.name = name || env.TERM || "";
    this.sources = sources;
    this.#forParents = forParents;
    if (inline === undefined) return;

    this.inline = new TermcapText(toUtf8(inline), INLINE_LABEL);
    const entry = entryInVariable(this.inline, this.name, env.TERM);
    if (!entry) return;
    this.passesOverScreen = Boolean(options.likeTput && entry.names[0] === "SC" && this.find());
    if (this.passesOverScreen) return;

    this.#inlineEntry = entry;
    this.sources = [this.inline, ...sources];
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
    if (!found) throw this.whyNotFound();
    return resolve([...this.sources, ...this.#forParents], found);
  }

  whyNotFound(): TermcapError {
    const { name, sources } = this;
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
}

/** The text in `$TERMCAP` was set for `$TERM`, whatever names it lists. With no `$TERM`, only those names can tell. */
function entryInVariable(variable: TermcapText, name: string, TERM: string | undefined): Description | undefined {
  const listed = variable.find(toUtf8(name));
  if (!TERM) return listed;
  if (TERM !== name) return undefined;
  return listed ?? variable.first();
}

/** Resolves an entry that the program supplies as a byte string. Its `tc=` goes on in the usual places. */
export function loadFromText(text: string, label: string, env: Environment): CapabilitySet | undefined {
  const source = new TermcapText(text, label);
  const description = source.first();
  const { sources, forParents = [] } = searchOrder(env);
  return description && resolve([source, ...sources, ...forParents], { description, sourceIndex: 0 });
}
