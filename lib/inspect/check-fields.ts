// Checks the fields that an entry itself defines. This file checks codes and types, and check-values.ts checks values.
import { CAPABILITY_TYPES, takesParameters, terminfoCapability } from "../core/base/capabilities";
import type { CancelField, Capability, Field, StringField } from "../core/base/description";
import { valueOf } from "../core/entry/capability-set";
import { templateOf } from "../core/entry/sending";
import { readNumber } from "../core/termcap/fields";
import { withoutDelays } from "../core/tputs/delays";
import { COMMENT_ADVICE } from "./check-habits";
import { checkNumber, checkString } from "./check-values";
import { describe, standardTypes } from "./meanings";
import type { Report } from "./report";

/** Extensions of ncurses, screen and tmux. They resemble standard codes, but are not to be reported as typos. */
const KNOWN_EXTENSIONS = /^(Cr|Cs|Ms|Se|TS|XF|Tc|KM)$/;

/**
 * The standard codes that people often write by hand. Only these are suggested for a code in the wrong case, since a
 * likeness to a rarer code is probably chance.
 */
const EVERYDAY = new Set(
  `am bs bw km mi ms pt xn xo ut co li it sg ug Co pa ae al as bc bl bt cd ce ch cl cm cr cs dc dl do ec ei ho ic im
   is kb kd ke kh kl kr ks ku le ll mb md me mh mr nd nl op rc rs sc se sf so sr ta te ti ue up us vb ve vi vs AF AB RI
   k0 k1 k2 k3 k4 k5 k6 k7 k8 k9 kD kI kN kP`.split(/\s+/),
);

/** The termcap codes for ANSI's cursor moves `\E[A` to `\E[D`, in that order: first without a count, then with one. */
const SINGLE_MOVES = ["up", "do", "nd", "le"];
const COUNTED_MOVES = ["UP", "DO", "RI", "LE"];

/** Matches the reverse scroll commands of ANSI terminals, the VT52, and Televideo's and Hewlett-Packard's terminals. */
const REVERSE_SCROLL = /^(?:\x1b[MIjT]|\x8d|(?:\x1b\[|\x9b)1?[TL])$/;

interface OwnCodes {
  readonly codes: ReadonlySet<string>;
  /** Whether the entry makes up codes of its own in capitals. If so, a code in capitals is not taken for a typo. */
  readonly hasLocalCodes: boolean;
}

export function checkFields(fields: readonly Field[], report: Report): void {
  const codes = new Set(fields.map(({ code }) => code));
  const own = { codes, hasLocalCodes: hasLocalCodes(codes) };
  const earlier = new Map<string, Capability>();
  for (const [index, field] of fields.entries()) {
    if (field.type === "parent") continue;
    const reportHere: Report = (severity, message) => report(severity, message, field.offset);
    const misnamed = standardTypes(field.code).length === 0 ? misnaming(field, own) : undefined;
    if (misnamed) reportHere("warning", misnamed);
    else if (field.type === "flag" && lacksMark(field.code))
      reportHere("error", `${field.code} is read as a flag${cureFor(field.code)}`);
    if (field.type === "cancel") continue;

    const first = earlier.get(`${field.type} ${field.code}`);
    if (!first) earlier.set(`${field.type} ${field.code}`, field);
    else if (valueOf(first) === valueOf(field)) continue;
    else {
      const message = `duplicate field: ${field.code} is defined twice, with different values; the first counts`;
      report("warning", message, field.offset, "unportable");
    }

    checkType(field, fields[index + 1], own, reportHere);
    if (field.type === "number") checkNumber(field, reportHere);
    if (field.type === "string") checkString(field, reportHere);
  }
}

/** For a field whose code is not standard, a message that says what was probably meant. Undefined if none fits. */
function misnaming(field: Capability | CancelField, own: OwnCodes): string | undefined {
  const { code } = field;
  const types = field.type === "cancel" ? CAPABILITY_TYPES : [field.type];
  if (code === "//") return COMMENT_ADVICE;
  if (code === "use") return "use is terminfo's name; the termcap code is tc";
  const standard = (code.length > 2 ? CAPABILITY_TYPES : types)
    .map((type) => terminfoCapability(type, code))
    .find(Boolean);
  if (standard && (code.length > 2 || isMeantAs(standard.code, field, own)))
    return `${code} is terminfo's name; the termcap code is ${standard.code}`;
  const move = standard && field.type === "string" ? moveCode(field) : undefined;
  if (move && !own.codes.has(move)) return `${code} is not a termcap code; the code for this cursor move is ${move}`;
  if (code.length === 2) return wrongCase(field, own);

  const codes = code.length % 2 === 0 ? code.match(/../g)! : [];
  const areFields = codes.every((part, i) =>
    i < codes.length - 1
      ? describe("flag", part).meaning
      : part === "tc" || types.some((type) => describe(type, part).meaning),
  );
  return codes.length > 0 && areFields ? `a colon seems lost in ${code}, between ${codes.join(" and ")}` : undefined;
}

/**
 * Whether a field that has a two-letter terminfo name was meant as the termcap `code` of the same capability. This
 * needs evidence, since any two letters may also be a code that the author made up.
 */
function isMeantAs(code: string, field: Capability | CancelField, own: OwnCodes): boolean {
  if (own.codes.has(code)) return false;
  if (field.type !== "string") return true;
  // People also write `ri` for "right", so it counts as terminfo's reverse scroll only if the value is a known one.
  return code === "sr" ? REVERSE_SCROLL.test(withoutDelays(templateOf(field).format)) : moveCode(field) === undefined;
}

/** If the field's value is an ANSI cursor move, the termcap code for that move. Otherwise undefined. */
function moveCode(field: StringField): string | undefined {
  const [, count, letter] = /^(?:\x1b\[|\x9b)1?(%.*d)?([A-D])$/.exec(withoutDelays(templateOf(field).format)) ?? [];
  return letter && (count ? COUNTED_MOVES : SINGLE_MOVES)["ABCD".indexOf(letter)];
}

function wrongCase(field: Capability | CancelField, own: OwnCodes): string | undefined {
  const { type, code } = field;
  if (field.type === "string" && /^tc$/i.test(code) && /^[\w.+-]+$/.test(field.decode()))
    return `${code} is in the wrong case; the code is tc`;
  // `CO` is not a typo if the entry also has `Co`: xterm-direct has both.
  if (KNOWN_EXTENSIONS.test(code) || (code === "CO" && own.codes.has("Co"))) return undefined;
  // Do not suggest a code that takes a count, such as `RI`, for a value that has no % code to send the count.
  const lacksCount = (other: string): boolean =>
    field.type === "string" && takesParameters(other) && !field.decode().includes("%");
  const fits = (other: string): boolean =>
    type === "cancel" || (standardTypes(other).includes(type) && !lacksCount(other));
  const meant = everydayTwins(code).find(fits);
  return meant && !own.codes.has(meant) && !own.hasLocalCodes
    ? `${code} seems to be in the wrong case; the standard code is ${meant}`
    : undefined;
}

function everydayTwins(code: string): string[] {
  return [...EVERYDAY].filter((other) => other !== code && other.toLowerCase() === code.toLowerCase());
}

/**
 * Whether the entry has two or more made-up codes in capitals, as some editors used for their keys. In an entry with
 * `WL` and `WR`, for example, `CR` is another such code and not a typo for `cr`.
 */
function hasLocalCodes(own: ReadonlySet<string>): boolean {
  const isLocal = (code: string): boolean =>
    /^[A-Z]{2}$/.test(code) && standardTypes(code).length === 0 && everydayTwins(code).length === 0;
  return [...own].filter((code) => isLocal(code) && !/^(AX|XT|XM|BD|BE|PE|RV|XR)$/.test(code)).length > 1;
}

function checkType(field: Capability, next: Field | undefined, own: OwnCodes, report: Report): void {
  const { type, code } = field;
  // In a slip such as `co:80`, the value is read as a separate flag. Pick it up, so that the advice can show it.
  const stray = next?.type === "flag" && standardTypes(next.code).length === 0 ? next.code : "";
  const cure = (): string => cureFor(code + (type === "flag" ? stray : (field.written ?? "")));
  if (code === "tc") return report("error", `wrong type: tc needs = and the name of an entry${cure()}`);
  const types = standardTypes(code);
  if (types.length === 0 || types.includes(type) || KNOWN_EXTENSIONS.test(code)) return;
  const message = `wrong type: ${code} is a ${types.join(" or a ")}, but is written as a ${type}${cure()}`;
  // A code with a capital gets only a warning: such codes were free for local use before terminfo gave them meanings.
  if (/[A-Z]/.test(code)) report("warning", (/^[A-Z]/.test(code) && wrongCase(field, own)) || message);
  else report("error", message);
}

/** Whether `word` is a code and its value with no `#` or `=` between them, such as `co80` or `tcvt100`. */
function lacksMark(word: string): boolean {
  return /^tc.{3}|^(co|li|it|sg|ug|Co|pa|pb|ws)\d+$/.test(word);
}

/** Advice on rewriting a word that starts with a standard code but has the wrong `#` or `=`, or none. May be "". */
function cureFor(word: string): string {
  const [, code = "", value = ""] = /^(..)[ \t=#]*(.*?)[ \t]*$/s.exec(word) ?? [];
  const types = code === "tc" ? ["string"] : standardTypes(code);
  if (types.includes("number")) return `; write ${code}#${readNumber(value) >= 0 ? value : " and the number"}`;
  // As a string, a bare number is only a delay. So `ct#2` is more likely a program's own number than a slip.
  if (code !== "tc" && readNumber(value) >= 0 && types.includes("string")) return "";
  if (types.includes("string")) return `; write ${code}=${value || " and its value"}`;
  return types.length > 0 && !/[A-Z]/.test(code) ? `; write ${code} alone, or leave it out` : "";
}

/** A guess at why `word` could not be read as a field, to append to the message. "" if there is no good guess. */
export function causeOfUnreadable(word: string): string {
  if (/^\\?\s*(\/[/*]|#\s|--)|\s(\/[/*]|#\s)/.test(word)) return `; ${COMMENT_ADVICE}`;
  if (/^["'`]|^..#["'`]/.test(word)) return "; a field needs no quotes";
  if (/[^,],/.test(word)) return "; a comma stands where a colon should";
  if (/^..#\d+[\s;]*[a-zA-Z]{2}|^(?!tc)[a-z]{2}[\s;]+[a-zA-Z]{2}/.test(word)) return "; a colon seems lost in it";
  return /^..[ \t#\\^]/.test(word) ? cureFor(word) : "";
}
