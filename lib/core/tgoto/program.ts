// The types and helpers that termcap's and terminfo's % languages share.
import { quote, TermcapError } from "../base/errors";

export type Parameter = number | string;

/** Terminfo's variables A to Z, which last from one expansion to the next. */
export type StaticVariables = number[];

export interface Expansion {
  readonly text: string;
  /** The values that were output as single bytes, as by `%.` or `%c`. A zero here appears as \200 in `text`. */
  readonly rawBytes: readonly number[];
}

/** An expansion in progress. It can stop after any step, so that `termcap explain` can show each step's effect. */
export interface Run extends Expansion {
  /** The index of the step that comes next. */
  readonly next: number;
  /** The current parameters if the format is in termcap syntax, or the stack if it is in terminfo syntax. */
  readonly values: readonly (Parameter | undefined)[];
  /** In termcap syntax, the index of the parameter that goes out next. */
  readonly currentIndex?: number;
  runTo(step: number): this;
}

/**
 * A run of a format's steps whose output depends on one parameter alone, the one with the index `parameter`. The run
 * starts where the previous piece ends, and stops before the step with the index `end`.
 */
export interface Piece {
  readonly parameter: number;
  end: number;
}

export interface Runnable {
  run(parameters: readonly Parameter[], statics?: StaticVariables): Expansion;
}

/** Parses a format. Throws a `TermcapError` if the format is bad. */
export type Parser = (format: string) => Runnable;

/** A format that has been parsed without error, and is ready to expand. */
export interface Program extends Runnable {
  readonly syntax: "termcap" | "terminfo";
  /** The format cut into steps, as written. A step is one `%` code or one run of plain text. */
  readonly steps: readonly string[];
  /** How many parameters the format needs. */
  readonly arity: number;
  /** The indexes of the parameters that the format uses as strings rather than numbers. */
  readonly textParameters: readonly number[];
  /**
   * Splits the format into runs of steps that each depend on one parameter, so that their output can be cached. Empty
   * if that cannot be done, as when some output depends on two parameters, or on one of terminfo's variables A to Z.
   */
  pieces(): readonly Piece[];
  /** Begins an expansion like `run`, but leaves the caller to advance it with `runTo`. */
  start(parameters: readonly Parameter[], statics?: StaticVariables): Run;
}

/** Whether the format has any of `%p1` to `%p9`, which shows that it is in terminfo syntax. */
export function usesTerminfoParameters(format: string): boolean {
  if (!format.includes("%p")) return false;
  return /%p[1-9]/.test(format.replaceAll("%%", "_"));
}

/**
 * The character that outputs `value` as one byte. Zero becomes \200, because a NUL would end a C string, and terminals
 * that take binary values ignore the eighth bit.
 */
export function rawByte(value: number): string {
  return String.fromCharCode(value & 0xff || 0x80);
}

export function isInt(value: unknown): value is number {
  return typeof value === "number" && (value | 0) === value;
}

/** Takes a parameter as a number. A missing parameter is 0, and a string throws a `TermcapError`. */
export function asNumber(value: Parameter | undefined): number {
  if (typeof value !== "string") return value ?? 0;
  throw new TermcapError("BAD_PARAMETER", `the format needs a number where it was given ${quote(value)}`);
}

export function badFormat(format: string, cause: string): TermcapError {
  return new TermcapError("BAD_FORMAT", `${cause} in ${quote(format)}`);
}
