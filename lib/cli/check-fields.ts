// The checks that need only one entry's own fields.
import { CAPABILITY_TYPES } from "../core/base/capabilities";
import { valueOf } from "../core/entry/capability-set";
import type { Capability, Field, StringField } from "../core/base/description";
import { asTermcapError } from "../core/base/errors";
import { decodeEscapes } from "../core/termcap/escapes";
import { compileFormat } from "../core/tgoto/tparm";
import { isData } from "../core/terminfo/classic-view";
import { describe, takesParameters } from "./meanings";

/** An error gives a wrong result with this library. A warning is a likely slip, or trouble for old C libraries. */
export type Severity = "error" | "warning";
export type Report = (severity: Severity, message: string, offset?: number) => void;

export function checkFields(fields: readonly Field[], report: Report): void {
  const earlier = new Map<string, Capability>();
  for (const field of fields) {
    if (field.type === "parent" || field.type === "cancel") continue;
    const reportHere = (severity: Severity, message: string): void => report(severity, message, field.offset);
    const first = earlier.get(`${field.type} ${field.code}`);
    if (first) {
      const effect = valueOf(first) === valueOf(field) ? "" : ", with different values; the first counts";
      reportHere("warning", `duplicate field: ${field.code} is defined twice${effect}`);
    } else {
      earlier.set(`${field.type} ${field.code}`, field);
    }
    checkType(field, reportHere);
    if (field.type !== "string") continue;
    checkEscapes(field, reportHere);
    checkCodes(field, reportHere);
  }
}

function checkType({ type, code }: Capability, report: Report): void {
  if (code === "tc") return report("error", "wrong type: tc needs = and the name of an entry");
  const standardTypes = CAPABILITY_TYPES.filter((other) => describe(other, code).meaning);
  if (standardTypes.length === 0 || standardTypes.includes(type)) return;
  // Codes with a capital were free for local use long before terminfo gave them a meaning.
  const severity = /[A-Z]/.test(code) ? "warning" : "error";
  report(severity, `wrong type: ${code} is a ${standardTypes.join(" or a ")}, but is written as a ${type}`);
}

function checkEscapes({ code, written = "" }: StringField, report: Report): void {
  const slips = new Set<string>();
  decodeEscapes(written, (escape, byte) => {
    if (/^\\[4-7]\d\d/.test(escape)) slips.add(`the escape ${escape} is too large for a byte`);
    else if (/^\\[a-zA-Z89]/.test(escape) && byte === escape[1]) slips.add(`unknown escape ${escape}, read as ${byte}`);
    else if (/^\^[^?@-~]/.test(escape)) slips.add(`the escape ${escape} is no control character; a caret is \\^`);
  });
  const badOctal = /\\[0-7]{1,2}[89]/.exec(written.replaceAll("\\\\", "_"));
  if (badOctal) slips.add(`the escape ${badOctal[0]} is not octal`);
  for (const slip of slips) report("warning", `${code}: ${slip}`);
}

/** A `%` is only a code in a string that takes parameters. */
function checkCodes({ code, decode }: StringField, report: Report): void {
  const value = decode();
  if (!takesParameters(code, value) || isData(code)) return;
  try {
    const { arity } = compileFormat(value).program;
    if (code === "cm" && arity < 2) report("error", "cm: the % codes must send both a line and a column");
  } catch (error) {
    report("error", `${code}: ${asTermcapError(error).message}`);
  }
}
