// Rewrites a terminfo string in termcap syntax, where termcap syntax can express exactly the same output.
import { matchAt } from "../base/bytes";
import { rethrowUnlessTermcapError } from "../base/errors";
import { NO_DELAY, readDelays } from "../tputs/delays";
import { usesTerminfoParameters } from "../tgoto/program";
import { parseTerminfoCodes, type TerminfoStep } from "../tgoto/terminfo-codes";

const CONSTANT = String.raw`%(\{\d{1,3}\}|'[^]')`;

/** Matches terminfo's equivalents of the termcap codes that output a parameter: `%d`, `%2`, `%3`, `%+x` and `%.`. */
const OUTPUT = new RegExp(String.raw`%(?:0([23]))?d|(?:${CONSTANT}%\+)?%(c)`, "y");

/** Matches terminfo's equivalents of termcap's `%B`, `%D`, `%n` and `%>xy`, which change a parameter before output. */
const CHANGE = new RegExp(
  String.raw`%p([12])(?:(?<B>%\{10\}%/%\{16\}%\*%p\1%\{10\}%m%\+)` +
    String.raw`|(?<D>%p\1%\{16\}%m%\{2\}%\*%-)` +
    String.raw`|(?<n>%(?:\{96\}|'\x60')%\^)` +
    String.raw`|(?:%p\1%\?|%\?%p\1)${CONSTANT}%>%t${CONSTANT}%\+%;)`,
  "y",
);

/** The translation into termcap `codes` of one parameter's terminfo codes, from its `%p` push to its output. */
interface Coordinate {
  readonly parameter: string;
  readonly codes: string;
  readonly needsXor: boolean;
  readonly end: number;
}

export function toTermcapSyntax(terminfo: string): string {
  if (!/[%$]|^[\d.]/.test(terminfo)) return terminfo;
  const parameterized = usesTerminfoParameters(terminfo);
  const converted = parameterized ? convertCodes(terminfo) : terminfo;
  const text = converted ?? terminfo;
  const startsWith = (first: RegExp): boolean => (parameterized ? mayStartWith(terminfo, first) : first.test(text));

  // Termcap syntax has only one delay, which is written first and takes effect last. So a terminfo delay is moved to
  // the front only if it ends the string, and the text after it could not be read as part of the number.
  const delay = readDelays(text)[0];
  if (converted !== undefined && delay?.end === text.length && (delay.perLine || !startsWith(/^[\d.*]/))) {
    return delay.amount + (delay.perLine ? "*" : "") + text.slice(0, delay.start);
  }
  return startsWith(parameterized ? /^[\d.]/ : /^\.?\d/) ? NO_DELAY + text : text;
}

/**
 * Translates terminfo's `%` codes to termcap's, or gives undefined if there is no equivalent. Termcap's codes know only
 * two parameters, and output them in turn.
 */
function convertCodes(terminfo: string): string | undefined {
  let text = "";
  let order = "";
  let firstCoordinate = 0;
  let xors = 0;
  let incremented = false;
  for (let at = 0; at < terminfo.length;) {
    const percent = terminfo.indexOf("%", at);
    text += terminfo.slice(at, percent < 0 ? undefined : percent);
    if (percent < 0) break;

    const code = terminfo.slice(percent, percent + 2);
    // Only one %i is translated, since a second would add 1 again in termcap, but has no effect in terminfo.
    if (code === "%%" || (code === "%i" && !incremented)) {
      incremented ||= code === "%i";
      text += code;
      at = percent + 2;
      continue;
    }
    const coordinate = readCoordinate(terminfo, percent);
    if (!coordinate) return undefined;
    if (order === "") firstCoordinate = text.length;
    if (coordinate.needsXor) xors++;
    order += coordinate.parameter;
    text += coordinate.codes;
    at = coordinate.end;
  }
  if (!["1", "2", "12", "21"].includes(order)) return undefined;
  // Termcap's %n applies its exclusive-or to both parameters, so it can be used only if every parameter needs that.
  // It is not used with %i, whose 1 termcap could add after the exclusive-or, whereas terminfo adds it before.
  if (xors > 0 && (xors < order.length || incremented)) return undefined;
  const preamble = (order[0] === "2" ? "%r" : "") + (xors > 0 ? "%n" : "");
  const converted = text.slice(0, firstCoordinate) + preamble + text.slice(firstCoordinate);
  // An operand byte that is % or $ could make the result look like a terminfo parameter or delay, so check for both.
  const sameDelays = readDelays(converted).length === readDelays(terminfo).length;
  return sameDelays && !usesTerminfoParameters(converted) ? converted : undefined;
}

function readCoordinate(terminfo: string, start: number): Coordinate | undefined {
  if (!terminfo.startsWith("%p", start)) return undefined;
  const afterPush = start + "%p1".length;
  const direct = matchAt(OUTPUT, terminfo, afterPush);
  const change = direct ? null : matchAt(CHANGE, terminfo, start);
  const output = direct ?? (change && matchAt(OUTPUT, terminfo, start + change[0].length));
  if (!output) return undefined;

  const [whole, width = "d", offset, isByte] = output;
  const [above, add] = change?.slice(-2) ?? [];
  const { B, D, n } = change?.groups ?? {};
  const codes =
    (B ? "%B" : D ? "%D" : above ? `%>${operand(above)}${operand(add!)}` : "") +
    (!isByte ? `%${width}` : offset ? `%+${operand(offset)}` : "%.");
  // An operand must be one byte of a C string, so it can be neither NUL nor above 255.
  if (/[^\x01-\xff]/.test(codes)) return undefined;
  return { parameter: terminfo.charAt(start + 2), codes, needsXor: Boolean(n), end: output.index + whole.length };
}

/** The character that a terminfo constant stands for. The constant is written as `{32}` or as `' '`. */
function operand(constant: string): string {
  return constant[0] === "'" ? constant.charAt(1) : String.fromCharCode(Number(constant.slice(1, -1)));
}

/** Whether, on any path through the string's conditionals, the output could start with a match for `first`. */
function mayStartWith(terminfo: string, first: RegExp): boolean {
  if (terminfo[0] !== "%") return first.test(terminfo);
  let steps: readonly TerminfoStep[];
  try {
    steps = parseTerminfoCodes(terminfo);
  } catch (error) {
    rethrowUnlessTermcapError(error);
    return false;
  }
  // Jumps only go forward, so one pass finds every step that can be reached before any output.
  const reached = new Set([0]);
  return steps.some(({ kind, text, operand }, index) => {
    if (!reached.has(index)) return false;
    if (kind === "text") return first.test(text);
    if (kind === "then" || kind === "else") reached.add(operand);
    if (kind !== "else") reached.add(index + 1);
    return kind === "printf" || kind === "char";
  });
}
