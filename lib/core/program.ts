// What the two % languages have in common.
import { quote, TermcapError } from "./errors";

export type Parameter = number | string;

/** Terminfo's variables A to Z, which last from one expansion to the next. */
export type StaticVariables = number[];

/** One step of a run, for `termcap explain`. */
export interface TracedStep {
  /** The code as written, or undefined for plain text. */
  readonly code: string | undefined;
  /** The parameters in termcap syntax, the stack in terminfo syntax. */
  readonly before: readonly Parameter[];
  readonly after: readonly Parameter[];
  readonly output: string;
}

export interface Context {
  readonly statics?: StaticVariables;
  /** In `tgoto`, a third termcap code takes the line again. */
  readonly twoCoordinates?: boolean;
  readonly trace?: (step: TracedStep) => void;
}

export interface Expansion {
  readonly text: string;
  /** The values that went out as raw bytes. A zero is \200 in `text`. */
  readonly rawBytes: readonly number[];
}

/** A compiled format. */
export interface Program {
  readonly syntax: "termcap" | "terminfo";
  /** How many parameters it needs. */
  readonly arity: number;
  /** Whether it reads or sets a static variable. */
  readonly keepsState: boolean;
  run(parameters: readonly Parameter[], context: Context): Expansion;
}

/** A string with `%p1` to `%p9` is in terminfo syntax. */
export function usesTerminfoParameters(format: string): boolean {
  if (!format.includes("%p")) return false;
  return /%p[1-9]/.test(format.replaceAll("%%", "_"));
}

/** A NUL would end a C string, and terminals that take binary values ignore the eighth bit. */
export function rawByte(value: number): string {
  return String.fromCharCode(value & 0xff || 0x80);
}

/** A missing parameter is 0. */
export function asNumber(value: Parameter | undefined): number {
  if (typeof value !== "string") return value ?? 0;
  throw new TermcapError("BAD_PARAMETER", `the format needs a number where it was given ${quote(value)}`);
}

export function badFormat(format: string, cause: string): TermcapError {
  return new TermcapError("BAD_FORMAT", `${cause} in ${quote(format)}`);
}
