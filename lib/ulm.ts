// The TermCap module of Ulm's Modula-2 library. It has no globals and does no output of its own.
import { standardCapabilities } from "./core/capabilities";
import type { Term } from "./core/capability-types.generated";
import { Entry } from "./core/entry";
import { asTermcapError, quote, TermcapError, wrongArgument } from "./core/errors";
import { expandParameters } from "./core/expand";
import { formatOf } from "./core/format";
import { checkTotalDelay, splitAtDelays } from "./core/padding";
import { Search } from "./system/search";
import { sleep } from "./system/sleep";

export type { Term } from "./core/capability-types.generated";
export { TermcapError } from "./core/errors";

/**
 * Fills `tinfo` for the terminal `tname`, or for `$TERM` if that is "". Gives false, and leaves `tinfo` alone, for an
 * unknown or corrupt entry.
 *
 * @example
 * const term = {};
 * if (SetupTerm("", term)) console.log(term.Columns);
 */
export function SetupTerm(tname: string, tinfo: object): tinfo is Term {
  if (typeof tname !== "string") throw wrongArgument("tname", "a string", tname);
  if (typeof tinfo !== "object" || tinfo === null) throw wrongArgument("tinfo", "an object", tinfo);
  let entry: Entry;
  try {
    entry = new Entry(new Search(tname, process.env).load());
  } catch (error) {
    asTermcapError(error);
    return false;
  }
  for (const capability of standardCapabilities()) {
    const { type } = capability;
    const id = capability.longName ?? capability.code;
    (tinfo as Record<string, unknown>)[capability.ulmName] =
      type === "flag" ? entry.flag(id) : type === "number" ? (entry.number(id) ?? -1) : (entry.string(id) ?? "");
  }
  return true;
}

/**
 * Expands `fmt`, and leaves its delay in. Throws a `TermcapError` for a bad format or too few parameters.
 *
 * @example
 * Tparm(term.CursorAddress, line, column);
 */
export function Tparm(fmt: string, ...args: (number | string)[]): string {
  const text = expandParameters(fmt, args);
  const { arity } = formatOf(fmt).program;
  const given = args.findIndex((arg) => arg === undefined);
  if ((given < 0 ? args.length : given) < arity) {
    throw new TermcapError("BAD_PARAMETER", `too few parameters: ${quote(fmt)} needs ${arity}`);
  }
  return text;
}

/** `Tparm` with one parameter. */
export function Tparm1(fmt: string, arg: number | string): string {
  return Tparm(fmt, arg);
}

/**
 * Sends `str` a character at a time, and blocks for each of its delays.
 *
 * @example
 * Tputs(term.ClearScreen, term.Lines, (char) => process.stdout.write(char, "latin1"));
 */
export function Tputs(str: string, affcnt: number, outc: (char: string) => unknown): void {
  TputsDelay(str, affcnt, outc, (tenths) => sleep(tenths / 10));
}

/** Sends `str`, and calls `delay` with tenths of a millisecond wherever padding would go. */
export function TputsDelay(
  str: string,
  affcnt: number,
  outc: (char: string) => unknown,
  delay: (tenths: number) => unknown,
): void {
  if (typeof outc !== "function") throw wrongArgument("outc", "a function", outc);
  if (typeof delay !== "function") throw wrongArgument("delay", "a function", delay);
  const stretches = splitAtDelays(str, affcnt);
  checkTotalDelay(stretches);
  for (const { text, tenths } of stretches) {
    for (const char of text) outc(char);
    if (tenths > 0) delay(tenths);
  }
}
