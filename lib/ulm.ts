// The TermCap module of Ulm's Modula-2 library. It has no globals and does no output of its own.
import { standardCapabilities, termcapCapability } from "./core/base/capabilities";
import type { Term } from "./core/base/capability-types.generated";
import { ULM_FIELDS } from "./core/base/ulm-fields.generated";
import { type CapabilitySet, valueOf } from "./core/entry/capability-set";
import { Entry } from "./core/entry/entry";
import { rethrowUnlessTermcapError, checkObject, quote, TermcapError, wrongArgument } from "./core/base/errors";
import { cachedArity, cachedParameters } from "./core/tgoto/cache";
import { expandParameters } from "./core/tgoto/tparm";
import { checkTotalDelay } from "./core/tputs/delays";
import { splitSendable } from "./core/tputs/tputs";
import { environment } from "./host/environment";
import { sleep } from "./host/sleep";
import { load } from "./tgetent/load";
import { search } from "./tgetent/search";

export type { Term } from "./core/base/capability-types.generated";
export { TermcapError } from "./core/base/errors";

const expand = cachedParameters(expandParameters);
const localFields = new WeakMap<object, readonly string[]>();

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
  checkObject("tinfo", tinfo);
  let capabilities: CapabilitySet;
  try {
    const result = search(tname, environment);
    if (!result.found) return false;
    capabilities = load(result);
  } catch (error) {
    rethrowUnlessTermcapError(error);
    return false;
  }
  const record = tinfo as Record<string, unknown>;
  // `tinfo` may have been filled for another terminal before, so remove that terminal's non-standard fields.
  for (const field of localFields.get(tinfo) ?? []) delete record[field];

  const entry = new Entry(capabilities);
  for (const [index, capability] of standardCapabilities().entries()) {
    const { type } = capability;
    const id = capability.longName ?? capability.code;
    record[ULM_FIELDS[index]!] =
      type === "flag" ? entry.flag(id) : type === "number" ? (entry.number(id) ?? -1) : (entry.string(id) ?? "");
  }
  const local: string[] = [];
  for (const { field } of capabilities.definitions) {
    const name = `T${field.code}`;
    const isLocal = field.code.length === 2 && !termcapCapability(field.type, field.code);
    if (!isLocal || ULM_FIELDS.includes(name) || local.includes(name)) continue;
    record[name] = valueOf(field);
    local.push(name);
  }
  localFields.set(tinfo, local);
  return true;
}

/**
 * Expands `fmt`, and leaves its delay in. Throws a `TermcapError` for a bad format or too few parameters.
 *
 * @example
 * Tparm(term.CursorAddress, line, column);
 */
export function Tparm(fmt: string, ...args: (number | string)[]): string {
  const text = expand(fmt, args);
  const arity = cachedArity(fmt);
  const firstMissing = args.findIndex((arg) => arg === undefined);
  if ((firstMissing < 0 ? args.length : firstMissing) < arity) {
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
  const stretches = splitSendable(str, affcnt);
  checkTotalDelay(stretches);
  for (const { text, tenths } of stretches) {
    for (const char of text) outc(char);
    if (tenths > 0) delay(tenths);
  }
}
