// What every kind of database gives to the tc= resolver.
import type { Place, TermcapError } from "./errors";

export type CapabilityType = "flag" | "number" | "string";

interface FieldBase {
  readonly code: string;
  /** Where the field starts in its entry's text, if it came from text. */
  readonly offset?: number;
}

export interface FlagField extends FieldBase {
  readonly type: "flag";
}

export interface NumberField extends FieldBase {
  readonly type: "number";
  readonly value: number;
  /** The digits, if it came from text. */
  readonly written?: string;
}

export interface StringField extends FieldBase {
  readonly type: "string";
  /** The value with its escapes, if it came from text. */
  readonly written?: string;
  /** A function, because a program asks for few of an entry's strings. */
  readonly decode: () => string;
  /** If it came from terminfo: the value in that spelling, where leading digits are text and a delay may be mandatory. */
  readonly terminfo?: string;
  /** Whether no entry has it, and termcap takes it for granted. */
  readonly isImplied?: true;
}

/** `xx@`: no later field may define `xx`. */
export interface CancelField extends FieldBase {
  readonly type: "cancel";
}

/** `tc=name`: the entry inherits from that one. */
export interface ParentField extends FieldBase {
  readonly type: "parent";
  readonly name: string;
}

export type Capability = FlagField | NumberField | StringField;
export type Field = Capability | CancelField | ParentField;

/** One entry as a database holds it, before its `tc=` fields are followed. */
export interface Description {
  readonly names: readonly string[];
  /** Its length in bytes. */
  readonly size: number;
  /** Those of a compiled entry, with a value or not. */
  readonly extendedNames?: readonly string[];
  lists(name: string): boolean;
  /** Throws a `TermcapError` if the entry is broken. */
  fields(): readonly Field[];
  /** Where the entry is, or the field at `offset`. */
  place(offset?: number): Place;
  /** The fields as terminfo has them, if some were changed or hidden for termcap programs. */
  terminfoFields?(): readonly Field[];
}

/** A place to look for entries. Names are byte strings. */
export interface Source {
  readonly label: string;
  /** Gives the same object each time for the same entry. */
  find(name: string): Description | undefined;
  /** Every name that `find` would answer to. */
  names(): Iterable<string>;
  /** What is wrong with the source, as far as it has been read. */
  fault(): TermcapError | undefined;
  /** Anything else that would explain a miss. */
  remark?(): string | undefined;
}
