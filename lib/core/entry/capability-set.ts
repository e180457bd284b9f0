import type { CancelField, Capability, CapabilityType, Description, StringField } from "../base/description";
import { encodeEscapes, octalEscape } from "../termcap/escapes";
import { writeNames } from "../termcap/fields";

/** A definition that counts, and the entry that gave it. */
export interface Definition {
  readonly field: Capability;
  readonly origin: Description;
}

/** A terminal's capabilities by their exact codes. */
export class CapabilitySet {
  /** The entry that was asked for. */
  readonly root: Description;
  /** The root and the entries that it inherits from, each once. */
  readonly included: Description[] = [];
  /** In the order that they were met. */
  readonly definitions: Definition[] = [];

  // One map for each type, since a code such as `ma` may be both a number and a string.
  readonly #byType: Record<CapabilityType, Map<string, Definition>> = {
    flag: new Map(),
    number: new Map(),
    string: new Map(),
  };
  readonly #cancelled = new Set<string>();
  /** The strings asked for so far. */
  readonly #decoded = new Map<string, string>();

  constructor(root: Description) {
    this.root = root;
  }

  /** The first field for a code wins, whether it defines or cancels. */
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

  /** One line of termcap text, with the whole fields that fit in `room` bytes. */
  toTermcap(room = Infinity): string {
    let text = `${writeNames(this.root.names)}:`;
    if (text.length > room) return "";
    for (const { field } of this.definitions) {
      const written = `${writeField(field)}:`;
      if (text.length + written.length <= room) text += written;
    }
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
  // After a one-character code, a second mark would make the first part of the code.
  return `${field.code}=${field.code.length === 1 ? value.replace(/^[=#@]/, octalEscape) : value}`;
}
