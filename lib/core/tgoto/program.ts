// What the two % languages have in common.
import { quote, TermcapError } from "../base/errors";

export type Parameter = number | string;

/** Terminfo's variables A to Z, which last from one expansion to the next. */
export type StaticVariables = number[];

export interface Expansion {
  readonly text: string;
  /** The values that went out as raw bytes. A zero is \200 in `text`. */
  readonly rawBytes: readonly number[];
}

/** An expansion under way. It can stop after any step, which is how `termcap explain` watches it. */
export interface Run extends Expansion {
  /** The index of the step that comes next. */
  readonly next: number;
  /** The parameters in termcap syntax, the stack in terminfo syntax. */
  readonly values: readonly (Parameter | undefined)[];
  /** In termcap syntax, the index of the parameter that goes out next. */
  readonly atHand?: number;
  runTo(step: number): this;
}

/** The steps before `end`, and after the piece before. Their output depends on one parameter alone. */
export interface Piece {
  readonly parameter: number;
  end: number;
}

export interface Runnable {
  run(parameters: readonly Parameter[], statics?: StaticVariables): Expansion;
}

/** Throws a `TermcapError` for a bad format. */
export type Parser = (format: string) => Runnable;

/** A format that has been read and found sound. */
export interface Program extends Runnable {
  readonly syntax: "termcap" | "terminfo";
  /** Each code or stretch of text, as written. */
  readonly steps: readonly string[];
  /** How many parameters it needs. */
  readonly arity: number;
  /** The indexes of the parameters that it takes as text. */
  readonly textParameters: readonly number[];
  /** None if some output depends on two parameters, or on a static variable. */
  pieces(): readonly Piece[];
  /** `run`, a step at a time. */
  start(parameters: readonly Parameter[], statics?: StaticVariables): Run;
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

export function isInt(value: unknown): value is number {
  return typeof value === "number" && (value | 0) === value;
}

/** A missing parameter is 0. */
export function asNumber(value: Parameter | undefined): number {
  if (typeof value !== "string") return value ?? 0;
  throw new TermcapError("BAD_PARAMETER", `the format needs a number where it was given ${quote(value)}`);
}

export function badFormat(format: string, cause: string): TermcapError {
  return new TermcapError("BAD_FORMAT", `${cause} in ${quote(format)}`);
}
