import { standardCapability, terminfoNameOf } from "../base/capabilities";
import type { FlagName, NumberName, StringName } from "../base/capability-types.generated";
import { type CapabilitySet, valueOf } from "./capability-set";
import type { CapabilityType } from "../base/description";
import { wrongArgument } from "../base/errors";

/** Any string, for non-standard names. The `& {}` keeps editors completing the standard names in the same union. */
type OtherName = string & {};

/** One capability of an entry. `name` is its terminfo name, else its code. */
type EntryCapability = { readonly code: string; readonly name: string } & (
  | { readonly type: "flag"; readonly value: true }
  | { readonly type: "number"; readonly value: number }
  | { readonly type: "string"; readonly value: string }
);

/**
 * Maps the codes of terminfo's main reset string (`r2`) and last initialization string (`i3`) to the codes that termcap
 * uses for the same strings. @internal
 */
export const TERMCAP_TWINS = new Map([
  ["r2", "rs"],
  ["i3", "i2"],
]);

/**
 * A terminal's capabilities, including those inherited through `tc=`. An entry is immutable. Its methods take an `id`,
 * which is tried as a termcap code first, and then as a terminfo name or a long name.
 *
 * @example
 * entry.string("cm") === entry.string("cup"); // and "cursor_address"
 */
export class Entry {
  /** The terminal's names. The last is usually a description. */
  readonly names: readonly string[];
  readonly #capabilities: CapabilitySet;

  /** @internal */
  static capabilitiesOf(entry: Entry): CapabilitySet {
    return entry.#capabilities;
  }

  /** @internal */
  constructor(capabilities: CapabilitySet) {
    this.#capabilities = capabilities;
    this.names = Object.freeze([...capabilities.root.names]);
    Object.freeze(this);
  }

  flag(id: FlagName | OtherName): boolean {
    return this.#capabilities.flag(codeFor(this.#capabilities, "flag", id));
  }

  number(id: NumberName | OtherName): number | undefined {
    return this.#capabilities.number(codeFor(this.#capabilities, "number", id));
  }

  /** The value of a string capability, one byte per character, with its delay and `%` codes still in it. */
  string(id: StringName | OtherName): string | undefined {
    return this.#capabilities.string(codeFor(this.#capabilities, "string", id));
  }

  /**
   * Lists all of the entry's capabilities, extended ones too, with the values that `flag`, `number` and `string` give.
   */
  capabilities(): EntryCapability[] {
    return this.#capabilities.definitions.map(({ field }) => {
      const { type, code } = field;
      return { type, code, name: terminfoNameOf(type, code), value: valueOf(field) } as EntryCapability;
    });
  }

  /** One line of termcap text that reads back to the same entry. */
  toTermcap(): string {
    return this.#capabilities.toTermcap();
  }
}

/** Turns `id`, which may be any name of a capability, into the code to look up in `capabilities`. */
function codeFor(capabilities: CapabilitySet, type: CapabilityType, id: string): string {
  if (typeof id !== "string") throw wrongArgument("id", "a string", id);
  if (capabilities.definition(type, id)) return id;
  const code = standardCapability(type, id)?.code ?? id;
  return code === id || capabilities.definition(type, code) ? code : (TERMCAP_TWINS.get(code) ?? code);
}
