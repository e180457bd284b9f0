// The interfaces through which the tc= resolver reads every kind of database: sources, entries and their fields.
import type { Place, TermcapError } from "./errors";

export type CapabilityType = "flag" | "number" | "string";

interface FieldBase {
  readonly code: string;
  /** Where the field starts in its entry's text. Only a field read from termcap text has an offset. */
  readonly offset?: number;
}

export interface FlagField extends FieldBase {
  readonly type: "flag";
}

export interface NumberField extends FieldBase {
  readonly type: "number";
  readonly value: number;
  /** The number as it is spelled in termcap text. A field from compiled terminfo has no spelling. */
  readonly written?: string;
}

export interface StringField extends FieldBase {
  readonly type: "string";
  /** The value as it is spelled in termcap text, with its escapes. Only a field read from such text has this. */
  readonly written?: string;
  /** Gives the value as a byte string in termcap's form. Decoding is put off because a program asks for few strings. */
  readonly decode: () => string;
  /**
   * The value in terminfo syntax, if the field came from compiled terminfo. In that syntax, leading digits are text
   * rather than a delay, and a delay may be marked as mandatory.
   */
  readonly terminfo?: string;
  /** True if the string is written in no entry, but is a default that termcap assumes, such as \r for `cr`. */
  readonly isImplied?: true;
}

/** `xx@`: no later field may define `xx`. */
export interface CancelField extends FieldBase {
  readonly type: "cancel";
}

/** `tc=name`: the entry inherits from the entry called `name`. */
export interface ParentField extends FieldBase {
  readonly type: "parent";
  readonly name: string;
}

export type Capability = FlagField | NumberField | StringField;
export type Field = Capability | CancelField | ParentField;

/** One entry as a database holds it, before its `tc=` fields are followed. */
export interface Description {
  readonly names: readonly string[];
  /** The entry's size in bytes: the length of its text, or the total length of a compiled entry's strings. */
  readonly size: number;
  /** Where an entry of termcap text starts in that text. */
  readonly start?: number | undefined;
  /** The names of a compiled entry's extended (non-standard) capabilities, including those that have no value. */
  readonly extendedNames?: readonly string[];
  lists(name: string): boolean;
  /** The entry's own fields, in order. Throws a `TermcapError` if the entry is broken. */
  fields(): readonly Field[];
  /** The file and line of the entry, or of its field at `offset`. */
  place(offset?: number): Place;
  /**
   * The fields as terminfo has them, where `fields` may change or hide some for termcap programs. Only compiled and
   * built-in entries have this method.
   */
  terminfoFields?(): readonly Field[];
}

/** A place to look for entries. Names are byte strings. */
export interface Source {
  readonly label: string;
  /** Looks up the entry called `name`. The same entry always comes back as the same object. */
  find(name: string): Description | undefined;
  /** Every name for which `find` would give an entry. */
  names(): Iterable<string>;
  /** The error, if any, in the part of this source that has been read so far. */
  fault(): TermcapError | undefined;
  /** A note that is not an error, but may explain why a name was not found here, such as that the file is empty. */
  remark?(): string | undefined;
}
