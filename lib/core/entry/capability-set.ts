import type { CancelField, Capability, CapabilityType, Description, StringField } from "../base/description";
import { encodeEscapes, octalEscape } from "../termcap/escapes";
import { writeNames } from "../termcap/fields";

/** The field that is in effect for a capability, and the entry that it came from. */
export interface Definition {
  readonly field: Capability;
  readonly origin: Description;
}

/** A terminal's capabilities, its own and those it inherits. Lookup is by code only, with no terminfo aliases. */
export class CapabilitySet {
  /** The entry that was looked up by name, where the `tc=` chain starts. */
  readonly root: Description;
  /** The root and the entries that it inherits from, each once. */
  readonly included: Description[] = [];
  /** The definitions in effect, in the order in which their fields were read. */
  readonly definitions: Definition[] = [];

  // One map for each type, since a code such as `ma` may be both a number and a string.
  readonly #byType: Record<CapabilityType, Map<string, Definition>> = {
    flag: new Map(),
    number: new Map(),
    string: new Map(),
  };
  readonly #cancelled = new Set<string>();
  /** A cache of the decoded values of the strings that have been asked for, by code. */
  readonly #decoded = new Map<string, string>();

  constructor(root: Description) {
    this.root = root;
  }

  /** Adds a field, unless an earlier field has cancelled its code or has defined that code with the same type. */
  offer(field: Capability | CancelField, origin: Description): void {
    if (field.type === "cancel") {
      this.#cancelled.add(field.code);
    } else if (!this.#cancelled.has(field.code) && !this.#byType[field.type].has(field.code)) {
      const definition = { field, origin };
      this.#byType[field.type].set(field.code, definition);
      this.definitions.push(definition);
    }
  }

  definition(type: CapabilityType, code: string): Definition | undefined {
    return this.#byType[type].get(code);
  }

  cancels(code: string): boolean {
    return this.#cancelled.has(code);
  }

  flag(code: string): boolean {
    return this.#byType.flag.has(code);
  }

  number(code: string): number | undefined {
    const field = this.#byType.number.get(code)?.field;
    return field?.type === "number" ? field.value : undefined;
  }

  string(code: string): string | undefined {
    let value = this.#decoded.get(code);
    if (value === undefined) {
      value = this.stringField(code)?.decode();
      if (value !== undefined) this.#decoded.set(code, value);
    }
    return value;
  }

  stringField(code: string): StringField | undefined {
    const field = this.#byType.string.get(code)?.field;
    return field?.type === "string" ? field : undefined;
  }

  /** Writes the capabilities as one line of termcap text. */
  toTermcap(): string {
    let text = `${writeNames(this.root.names)}:`;
    for (const { field } of this.definitions) text += `${writeField(field)}:`;
    return text;
  }
}

export function valueOf(field: Capability): true | number | string {
  return field.type === "string" ? field.decode() : field.type === "number" ? field.value : true;
}

export function writeField(field: Capability): string {
  if (field.type === "flag") return field.code;
  if (field.type === "number") return `${field.code}#${field.value}`;
  const value = encodeEscapes(field.decode());
  // After a one-character code, a value's leading =, # or @ is escaped, or `a==b` would read back with the code `a=`.
  return `${field.code}=${field.code.length === 1 ? value.replace(/^[=#@]/, octalEscape) : value}`;
}
