// The checks of an entry's own fields: their codes and types here, and their values in check-values.ts.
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

/** Extensions of ncurses, screen and tmux that resemble a standard code. */
const KNOWN_EXTENSIONS = /^(Cr|Cs|Ms|Se|TS|XF|Tc|KM)$/;

/** The codes that people write by hand. A likeness to any other is more likely chance. */
const EVERYDAY = new Set(
  `am bs bw km mi ms pt xn xo ut co li it sg ug Co pa ae al as bc bl bt cd ce ch cl cm cr cs dc dl do ec ei ho ic im
   is kb kd ke kh kl kr ks ku le ll mb md me mh mr nd nl op rc rs sc se sf so sr ta te ti ue up us vb ve vi vs AF AB RI
   k0 k1 k2 k3 k4 k5 k6 k7 k8 k9 kD kI kN kP`.split(/\s+/),
);

/** The codes of ANSI's `\E[A` to `\E[D`, without a count and with one. */
const SINGLE_MOVES = ["up", "do", "nd", "le"];
const COUNTED_MOVES = ["UP", "DO", "RI", "LE"];

/** What scrolls backwards on ANSI terminals, the VT52, the Televideos and Hewlett-Packard's. */
const REVERSE_SCROLL = /^(?:\x1b[MIjT]|\x8d|(?:\x1b\[|\x9b)1?[TL])$/;

interface OwnCodes {
  readonly codes: ReadonlySet<string>;
  /** Whether the entry has a vocabulary of capitals. */
  readonly areLocal: boolean;
}

export function checkFields(fields: readonly Field[], report: Report): void {
  const codes = new Set(fields.map(({ code }) => code));
  const own = { codes, areLocal: hasCodesOfItsOwn(codes) };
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
    else
      reportHere("warning", `duplicate field: ${field.code} is defined twice, with different values; the first counts`);

    checkType(field, fields[index + 1], own, reportHere);
    if (field.type === "number") checkNumber(field, reportHere);
    if (field.type === "string") checkString(field, reportHere);
  }
}

/** What a code that is not standard was likely meant to be. */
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

/** Whether a terminfo name of two letters stands for this termcap code. Any two letters may also be a local code. */
function isMeantAs(code: string, field: Capability | CancelField, own: OwnCodes): boolean {
  if (own.codes.has(code)) return false;
  if (field.type !== "string") return true;
  // People write `ri` for "right", so only a value that is known to scroll is taken for terminfo's `ri`.
  return code === "sr" ? REVERSE_SCROLL.test(withoutDelays(templateOf(field).format)) : moveCode(field) === undefined;
}

/** The code of the ANSI cursor move that this field holds, if it holds one. */
function moveCode(field: StringField): string | undefined {
  const [, count, letter] = /^(?:\x1b\[|\x9b)1?(%.*d)?([A-D])$/.exec(withoutDelays(templateOf(field).format)) ?? [];
  return letter && (count ? COUNTED_MOVES : SINGLE_MOVES)["ABCD".indexOf(letter)];
}

function wrongCase(field: Capability | CancelField, own: OwnCodes): string | undefined {
  const { type, code } = field;
  if (field.type === "string" && /^tc$/i.test(code) && /^[\w.+-]+$/.test(field.decode()))
    return `${code} is in the wrong case; the code is tc`;
  // xterm-direct's CO stands beside Co.
  if (KNOWN_EXTENSIONS.test(code) || (code === "CO" && own.codes.has("Co"))) return undefined;
  // A string with no % code cannot be one that takes a count, as `RI` does.
  const lacksCount = (other: string): boolean =>
    field.type === "string" && takesParameters(other) && !field.decode().includes("%");
  const fits = (other: string): boolean =>
    type === "cancel" || (standardTypes(other).includes(type) && !lacksCount(other));
  const meant = everydayTwins(code).find(fits);
  return meant && !own.codes.has(meant) && !own.areLocal
    ? `${code} seems to be in the wrong case; the standard code is ${meant}`
    : undefined;
}

function everydayTwins(code: string): string[] {
  return [...EVERYDAY].filter((other) => other !== code && other.toLowerCase() === code.toLowerCase());
}

/** Some editors kept their keys under capitals: beside `WL` and `WR`, `CR` is no slip for `cr`. */
function hasCodesOfItsOwn(own: ReadonlySet<string>): boolean {
  const isLocal = (code: string): boolean =>
    /^[A-Z]{2}$/.test(code) && standardTypes(code).length === 0 && everydayTwins(code).length === 0;
  return [...own].filter((code) => isLocal(code) && !/^(AX|XT|XM|BD|BE|PE|RV|XR)$/.test(code)).length > 1;
}

function checkType(field: Capability, next: Field | undefined, own: OwnCodes, report: Report): void {
  const { type, code } = field;
  // After a colon in place of the mark, the value is read as a flag of its own.
  const stray = next?.type === "flag" && standardTypes(next.code).length === 0 ? next.code : "";
  const cure = (): string => cureFor(code + (type === "flag" ? stray : (field.written ?? "")));
  if (code === "tc") return report("error", `wrong type: tc needs = and the name of an entry${cure()}`);
  const types = standardTypes(code);
  if (types.length === 0 || types.includes(type) || KNOWN_EXTENSIONS.test(code)) return;
  const message = `wrong type: ${code} is a ${types.join(" or a ")}, but is written as a ${type}${cure()}`;
  // Codes with a capital were free for local use long before terminfo gave them a meaning.
  if (/[A-Z]/.test(code)) report("warning", (/^[A-Z]/.test(code) && wrongCase(field, own)) || message);
  else report("error", message);
}

/** As in `co80` and `tcvt100`. */
function lacksMark(word: string): boolean {
  return /^tc.{3}|^(co|li|it|sg|ug|Co|pa|pb|ws)\d+$/.test(word);
}

/** How to write a word that starts with a standard code, but has the wrong mark after it, or none. */
function cureFor(word: string): string {
  const [, code = "", value = ""] = /^(..)[ \t=#]*(.*?)[ \t]*$/s.exec(word) ?? [];
  const types = code === "tc" ? ["string"] : standardTypes(code);
  if (types.includes("number")) return `; write ${code}#${readNumber(value) >= 0 ? value : " and the number"}`;
  if (types.includes("string")) return `; write ${code}=${value || " and its value"}`;
  return types.length > 0 && !/[A-Z]/.test(code) ? `; write ${code} alone, or leave it out` : "";
}

/** Why a word that is no field may have come about. */
export function causeOfUnreadable(word: string): string {
  if (/^\\?\s*(\/[/*]|#\s|--)|\s(\/[/*]|#\s)/.test(word)) return `; ${COMMENT_ADVICE}`;
  if (/^["'`]|^..#["'`]/.test(word)) return "; a field needs no quotes";
  if (/[^,],/.test(word)) return "; a comma stands where a colon should";
  if (/^..#\d+[\s;]*[a-zA-Z]{2}|^(?!tc)[a-z]{2}[\s;]+[a-zA-Z]{2}/.test(word)) return "; a colon seems lost in it";
  return /^..[ \t#\\^]/.test(word) ? cureFor(word) : "";
}
