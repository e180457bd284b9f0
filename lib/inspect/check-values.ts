// Finds mistakes inside one field's value. They are easy to miss, because the entry still loads.
import type { NumberField, StringField } from "../core/base/description";
import { termcapErrorOrRethrow } from "../core/base/errors";
import { isFormat, templateOf } from "../core/entry/sending";
import { decodeEscapes, ESCAPE } from "../core/termcap/escapes";
import { isData } from "../core/terminfo/classic-view";
import type { Program } from "../core/tgoto/program";
import { parseMotion } from "../core/tgoto/tgoto";
import { parseFormat } from "../core/tgoto/tparm";
import { foreignEscapes, habitIn, ONE_CONTROL } from "./check-habits";
import { plural } from "./display";
import { describe, parameterCount } from "./meanings";
import type { Report } from "./report";

/** The codes whose values are labels, paths, or lists of characters or names, and so may contain any text. */
const FREE_TEXT = /^(l[\da]|ac|ma|ko|pc|CC|if|rf|iP|Lf|u[68]|Z[euvw]|G[1-4RLUDHVC]|bx)$/;

/** The codes that may use fewer parameters than the table of standard capabilities gives them. */
const MAY_USE_FEWER = /^(ts|sa|sA|wi|I[cp]|p[klxn]|xl|Z.|Y.|X.|SC|CW)$/;

const TAKES_NO_ARGUMENT = /^(up|do|le|nd|ho|cl|ce|cd|al|dl|dc|ic|sf|sr|k[udlrh])$/;

export function checkNumber({ code, value, written = "" }: NumberField, report: Report): void {
  if (value === 0 && (code === "co" || code === "li")) {
    return report("warning", `${code}#0 is a screen of no size; where the size is not known, leave ${code} out`);
  }
  if (!/^0+[1-9]\d*$/.test(written) || Number(written) < 8 || code === "NC") return;
  const decimal = `${code}#${Number(written)}`;
  if (value !== Number(written))
    report("warning", `${code}#${written} is octal, and means ${value}; the decimal is ${decimal}`);
  else report("warning", `${code}#${written} starts with 0, so C libraries take it for octal; write ${decimal}`);
}

export function checkString(field: StringField, report: Report): void {
  const { code, written = "" } = field;
  const isFree = FREE_TEXT.test(code);
  const [habit = isFree ? undefined : habitIn({ code, written, bytes: field.decode() })] = foreignEscapes(written);
  // A habit is notation from another language, such as quotes or `\x1b`. Report only that, since anything else that is
  // odd about the value probably follows from it.
  if (habit)
    return report(habit.severity === "error" || hasBadCodes(field) ? "error" : "warning", `${code}: ${habit.message}`);

  const slips = new Set(escapeSlips(written));
  const runOn = isFree ? undefined : runOnField(code, written);
  if (runOn) slips.add(runOn);
  if (!isFree && slips.size === 0) slips.add(lostBackslash(code, field.decode()) ?? "");
  for (const slip of slips) if (slip) report("warning", `${code}: ${slip}`);
  // If the next field has run into this value, the % codes may be that field's, so they are not checked.
  if (!runOn) checkCodes(field, report);
}

function hasBadCodes(field: StringField): boolean {
  let isBad = false;
  checkCodes(field, (severity) => (isBad ||= severity === "error"));
  return isBad;
}

function escapeSlips(written: string): string[] {
  const slips: string[] = [];
  decodeEscapes(written, (escape, byte, at) => {
    // `\27` and `\027` are octal for ^W, but are often meant as escape, which is 27 in decimal. Some terminals do have
    // a ^W command, which entries write as `\027`, so that form is reported only if a sequence seems to follow it.
    if (escape === "\\27" || (escape === "\\027" && /^(\[|O[A-Z]|[=Y]%)/.test(written.slice(at + 4, at + 6)))) {
      slips.push(`${escape} is octal, and means ^W; escape is 27 in decimal, and is written \\E or \\033`);
    } else if (/^\\[4-7]\d\d/.test(escape)) slips.push(`the escape ${escape} is too large for a byte`);
    else if (/^\\\d+[89]/.test(escape)) slips.push(`the escape ${escape} is not octal`);
    else if (/^\\[a-zA-Z89]/.test(escape) && byte === escape[1])
      slips.push(`unknown escape ${escape}, read as ${byte}`);
    else if (/^\^[^?@-~]/.test(escape)) slips.push(`the escape ${escape} is no control character; a caret is \\^`);
  });
  return slips;
}

/** Looks for a missing colon, which makes the next field part of this value. Returns a message if it finds one. */
function runOnField(own: string, written: string): string | undefined {
  // Replace every escape with ESC, so that the letters of an escape cannot be mistaken for a field's code.
  const value = written.replace(ESCAPE, "\x1b");
  const fields = value.matchAll(/(?<=[^])(?=([a-zA-Z][a-zA-Z\d;])(=[^]|#\d)|(am|bs|bw|km|mi|ms|pt|xn)$)/g);
  for (const { 1: code, 2: mark, 3: flag, index } of fields) {
    const before = value.slice(Math.max(index - 16, 0), index);
    const isField = code ? code === "tc" || describe(mark![0] === "=" ? "string" : "number", code).meaning : true;
    // Data General's colour commands contain text such as F1=3, so an F code counts only if an escape follows its =.
    if (code?.startsWith("F") && mark !== "=\x1b") continue;
    if (!isField || (flag && !/(\x1b\[[\d;?]*[A-Za-z]|,)$/.test(before))) continue;
    return /[,;]\s*$/.test(before)
      ? `a ${before.trimEnd().endsWith(",") ? "comma" : "semicolon"} stands before ${code ?? flag}, where a colon should`
      : `a colon seems lost before ${code ?? flag}, which is now part of this value`;
  }
  if (/,\s*[a-z]\w{2,}[=#]/.test(value)) return "a comma stands between two fields, where a colon should";
  // A final comma is not always a mistake: Wyse sets attributes with escape, a letter and an argument that may be a
  // comma. So that form is reported only for capabilities that take no argument, such as cursor moves.
  const endsInComma =
    /\x1b\[[^]*[A-Za-z@~],$/.test(value.slice(-64)) ||
    (/^\x1b[A-Za-z],$/.test(value) && TAKES_NO_ARGUMENT.test(own)) ||
    (/^\d*(\^[A-Z]|\\[nrbt]),$/.test(written) && !/^(k[\d;]|F.)$/.test(own));
  return endsInComma ? "the value ends in a comma, which is sent too; only a colon ends a field" : undefined;
}

function lostBackslash(code: string, value: string): string | undefined {
  // Some terminals take commands as words, such as ERASE and a return. The first E of a word is not a broken \E.
  if (/^[\d.*]*(?!(?:E[A-Z]){2,}$)E(?:[A-Za-z]{3}|[A-Za-z]+[ \r\n])/.test(value) && !/[%[]/.test(value))
    return undefined;
  const inPlaceOfEscape = /(?<!\x1b[^]?)(?:\/?[Ee]|0?33|27|x1[bB]|ESC ?)\[[\d;?%A-Za-z@]|\\E|^[\d.*]*\/?E[!-~]/.exec(
    value,
  )?.[0];
  if (inPlaceOfEscape?.startsWith("\\")) return "\\\\E is a backslash and an E; escape is written \\E";
  if (inPlaceOfEscape?.startsWith("27[")) return "27 is sent as a delay or as digits; escape is written \\E";
  if (inPlaceOfEscape || /^\[[\d;?%id]*[A-Za-z]$/.test(value))
    return "a backslash seems lost, so this is sent as text; escape is written \\E";
  const isLoneEscape = /^[\d.*]*[nrtb]$|^0[0-3][0-7]$|^177$/.test(value) && ONE_CONTROL.test(code);
  return isLoneEscape ? `a backslash seems lost before ${value.replace(/^[\d.*]*(?=[a-z])/, "")}` : undefined;
}

function checkCodes(field: StringField, report: Report): void {
  const { code } = field;
  if (isData(code)) return;
  const template = templateOf(field);
  const wanted = /^u\d$/.test(code) ? undefined : parameterCount(code);
  // If the capability takes no parameters, a % is usually plain text, so only common codes such as %d count. A %
  // straight after escape, as in `\E%2`, may be part of the terminal's own command, so there only %d counts.
  const looksParameterized = wanted === 0 && /%d|(?<!\x1b)%[23.+]/.test(template.format);
  let used = 0;
  try {
    if (isFormat(template, looksParameterized))
      used = parametersUsed((code === "cm" ? parseMotion : parseFormat)(template.format));
  } catch (error) {
    return report("error", `${code}: ${termcapErrorOrRethrow(error).message}`);
  }
  if (code === "cm" && used < 2) return report("error", "cm: the % codes must send both a line and a column");
  // ML is the code of two capabilities. One sets both margins, but the other sets the left one and has no parameters.
  if (code === "ML" && used === 0) return;
  if (wanted === undefined || used === wanted || template.format === "" || (used < wanted && MAY_USE_FEWER.test(code)))
    return;

  const twin = [code.toLowerCase(), code.toUpperCase()].find(
    (other) => other !== code && parameterCount(other) === used,
  );
  const hint = twin && /^(up|do|le|al|dl|ic|dc|sf|sr)$/i.test(code) ? `; did you mean ${twin}?` : "";
  report("warning", `${code} takes ${plural(wanted, "parameter")}, but its % codes use ${used}${hint}`);
}

/**
 * Counts the parameters that a format uses. In termcap syntax only those that are sent count, so `%r%d` uses one: `ch`
 * is written that way to receive `tgoto`'s column, which is the second parameter.
 */
function parametersUsed(program: Program): number {
  return program.syntax === "termcap" ? program.pieces().length : program.arity;
}
