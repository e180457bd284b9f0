// Rewrites a terminfo string in termcap syntax, where that says exactly the same.
import { asTermcapError } from "./errors";
import { NO_DELAY, readDelays } from "./padding";
import { usesTerminfoParameters } from "./program";
import { parseTerminfoCodes, type TerminfoStep } from "./terminfo-codes";

const CONSTANT = String.raw`%(?:\{\d{1,3}\}|'[^]')`;

/** Terminfo's spellings of one coordinate on its way out, with termcap's code for each part. */
const COORDINATE = new RegExp(
  String.raw`%p(?<parameter>[12])` +
    String.raw`(?:(?<bcd>%\{10\}%/%\{16\}%\*%p\k<parameter>%\{10\}%m%\+)` + // %B
    String.raw`|(?<delta>%p\k<parameter>%\{16\}%m%\{2\}%\*%-)` + // %D
    String.raw`|(?<xor>%(?:\{96\}|'\x60')%\^)` + // %n
    String.raw`|(?:%p\k<parameter>%\?|%\?%p\k<parameter>)(?<above>${CONSTANT})%>%t(?<add>${CONSTANT})%\+%;)?` + // %>xy
    String.raw`(?:%(?<width>|02|03)d|(?:(?<offset>${CONSTANT})%\+)?%c)`, // %d %2 %3, %+x %.
  "y",
);

export function toTermcapSyntax(terminfo: string): string {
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
    COORDINATE.lastIndex = percent;
    const parts = COORDINATE.exec(terminfo)?.groups;
    const codes = parts && coordinateCodes(parts);
    if (!codes) return undefined;
    if (order === "") firstCoordinate = text.length;
    if (parts.xor) xors++;
    order += parts.parameter;
    text += codes;
    at = COORDINATE.lastIndex;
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

function coordinateCodes(parts: Record<string, string | undefined>): string | undefined {
  const operands = [parts.above, parts.add, parts.offset].map((constant) => constant && constantValue(constant));
  if (operands.some((value) => typeof value === "number" && (value < 1 || value > 0xff))) return undefined;
  const [above, add, offset] = operands.map((value) => (value ? String.fromCharCode(value) : undefined));
  const change = parts.bcd ? "%B" : parts.delta ? "%D" : above ? `%>${above}${add}` : "";
  if (parts.width !== undefined) return `${change}%${parts.width.slice(1) || "d"}`;
  return change + (offset ? `%+${offset}` : "%.");
}

function constantValue(constant: string): number {
  return constant[1] === "'" ? constant.charCodeAt(2) : Number(constant.slice(2, -1));
}

/** Whether any path through the string's conditionals could output `first` before anything else. */
function mayStartWith(terminfo: string, first: RegExp): boolean {
  if (terminfo[0] !== "%") return first.test(terminfo);
  let steps: readonly TerminfoStep[];
  try {
    steps = parseTerminfoCodes(terminfo);
  } catch (error) {
    asTermcapError(error);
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
