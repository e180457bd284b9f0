// Rewrites a terminfo string in termcap syntax, where that says exactly the same.
import { matchAt } from "../base/bytes";
import { rethrowUnlessTermcapError } from "../base/errors";
import { NO_DELAY, readDelays } from "../tputs/delays";
import { usesTerminfoParameters } from "../tgoto/program";
import { parseTerminfoCodes, type TerminfoStep } from "../tgoto/terminfo-codes";

const CONSTANT = String.raw`%(\{\d{1,3}\}|'[^]')`;

/** Terminfo's spellings of an output code: %d, %2 and %3, then %+x and %. */
const OUTPUT = new RegExp(String.raw`%(?:0([23]))?d|(?:${CONSTANT}%\+)?%(c)`, "y");

/** Terminfo's spellings of %B, %D, %n and %>xy, which change a parameter on its way out. */
const CHANGE = new RegExp(
  String.raw`%p([12])(?:(?<B>%\{10\}%/%\{16\}%\*%p\1%\{10\}%m%\+)` +
    String.raw`|(?<D>%p\1%\{16\}%m%\{2\}%\*%-)` +
    String.raw`|(?<n>%(?:\{96\}|'\x60')%\^)` +
    String.raw`|(?:%p\1%\?|%\?%p\1)${CONSTANT}%>%t${CONSTANT}%\+%;)`,
  "y",
);

/** One parameter, from its push to its output. */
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

  // Termcap has one delay, written first and sent last. The text must not read as more of it.
  const delay = readDelays(text)[0];
  if (converted !== undefined && delay?.end === text.length && (delay.perLine || !startsWith(/^[\d.*]/))) {
    return delay.amount + (delay.perLine ? "*" : "") + text.slice(0, delay.start);
  }
  return startsWith(parameterized ? /^[\d.]/ : /^\.?\d/) ? NO_DELAY + text : text;
}

/** Undefined if termcap's codes cannot say it. They take the parameters in turn, and know only two. */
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
    // A second %i counts in termcap, and not in terminfo.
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
  // %n changes both parameters, so it serves only if all need it.
  if (xors > 0 && (xors < order.length || incremented)) return undefined;
  const preamble = (order[0] === "2" ? "%r" : "") + (xors > 0 ? "%n" : "");
  const converted = text.slice(0, firstCoordinate) + preamble + text.slice(firstCoordinate);
  // An operand of % or $ could make the result read as something else.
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
  // An operand is one byte of a C string.
  if (/[^\x01-\xff]/.test(codes)) return undefined;
  return { parameter: terminfo.charAt(start + 2), codes, needsXor: Boolean(n), end: output.index + whole.length };
}

/** From `{32}` or `' '`. */
function operand(constant: string): string {
  return constant[0] === "'" ? constant.charAt(1) : String.fromCharCode(Number(constant.slice(1, -1)));
}

/** Whether any path through the string's conditionals could output `first` before anything else. */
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
