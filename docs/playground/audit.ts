// Holds a whole entry against a terminal: all that it claims, and whatever it may not leave out.
import type { Capability, StringField } from "../../lib/core/base/description";
import type { CapabilitySet } from "../../lib/core/entry/capability-set";
import { isData } from "../../lib/core/terminfo/classic-view";
import { countUnsafe } from "../../lib/core/tgoto/corrections";
import { parseMotion } from "../../lib/core/tgoto/tgoto";
import { padByte } from "../../lib/core/tputs/tputs";
import { quoted } from "../../lib/inspect/display";
import { describe, standardTypes } from "../../lib/inspect/meanings";
import { faultOfCommand } from "./commands";
import { doubt, type Fault, fault } from "./fault";
import type { Terminal } from "./model";

/** What no full-screen program can do without. To leave out one of these flags is to deny it. */
const ESSENTIAL = ["co", "li", "cl", "cm", "am", "xn", "nc"];

/** What an entry must have once it has any of the others: the end of a mode, or a warning about using them. */
// prettier-ignore
const NEEDED_WITH = {
  se: "so", ue: "us", me: "md mb mr mh mk mp", ei: "im", ed: "dm", ae: "as", te: "ti", ke: "ks", ve: "vi vs",
  fs: "ts", pf: "po", ZR: "ZH", sg: "so", ug: "us", da: "sr", db: "dl DL", pc: "al dl dc",
};

/** A terminal that has one of these shows it, so its true entry would say so. */
const PLAIN_FLAGS = new Set("am xn bw hc os hs ns nc gn hz xs xt xr NL UC LC da db".split(" "));

/** These flags stand for a string. */
const SHORT_FOR = new Map([
  ["bs", stringField("le", "\b")],
  ["pt", stringField("ta", "\t")],
]);

/** At most one fault for each code, with the gravest first. */
export function audit(terminal: Terminal, believed: CapabilitySet): Fault[] {
  const faults = [
    ...believed.definitions.flatMap(({ field }) => faultOfField(terminal, believed, field) ?? []),
    ...omissions(terminal.capabilities, believed),
  ].sort((a, b) => rankOf(a) - rankOf(b));
  return faults.filter(({ code }, i) => faults.findIndex((other) => other.code === code) === i);
}

function rankOf({ code, isSure }: Fault): number {
  return !isSure ? 2 : ESSENTIAL.includes(code) ? 0 : 1;
}

function omissions(truth: CapabilitySet, believed: CapabilitySet): Fault[] {
  const typeOf = (code: string) => standardTypes(code)[0]!;
  const has = (entry: CapabilitySet, code: string): boolean =>
    typeOf(code) === "string" ? Boolean(entry.string(code)) : entry.definition(typeOf(code), code) !== undefined;
  const miss = (code: string, why = ""): Fault[] =>
    has(believed, code) ? [] : [fault(typeOf(code), code, `is missing${why}`)];

  const faults = ESSENTIAL.filter((code) => has(truth, code)).flatMap((code) => miss(code));
  for (const [code, users] of Object.entries(NEEDED_WITH)) {
    const user = users.split(" ").find((other) => has(believed, other));
    // Even a highlight that the true entry has under another name must have an end.
    if (user && (has(truth, code) || /^[sum]e$/.test(code)))
      faults.push(...miss(code, `, although the entry has ${user}`));
  }
  // An address of raw bytes needs a way back from a detour.
  if (has(truth, "cm") && countUnsafe(parseMotion(truth.string("cm")!).run([10, 10])) > 0) {
    const steps = has(believed, "le") ? ["up"] : ["up", "bc"];
    faults.push(...steps.flatMap((code) => miss(code, ", and tgoto needs it to avoid unsafe bytes")));
  }
  return faults;
}

function faultOfField(terminal: Terminal, believed: CapabilitySet, field: Capability): Fault | undefined {
  const { type, code } = field;
  const isTrueCode = terminal.capabilities.definition(type, code) !== undefined;
  if (!isTrueCode && !describe(type, code).meaning) {
    const [meant] = standardTypes(code);
    return meant ? fault(meant, code, `is a ${meant}, but is written as a ${type}`) : doubt(type, code);
  }
  if (field.type === "flag") return isTrueCode ? undefined : faultOfFlag(terminal, code);
  if (field.type === "number") return faultOfNumber(terminal, code, field.value);
  if (isData(code)) return faultOfData(terminal.capabilities, believed, code);
  // By custom, these are empty where a terminal inserts or deletes with no mode.
  if (field.decode() === "" && /^(im|ei|dm|ed)$/.test(code) && (!isTrueCode || believed.string("ic"))) return undefined;
  return faultOfCommand(terminal, field, believed.number("Co") ?? 8);
}

/** For a flag that the true entry lacks. */
function faultOfFlag(terminal: Terminal, code: string): Fault | undefined {
  const string = SHORT_FOR.get(code);
  if (string && !faultOfCommand(terminal, string, 0)) return undefined;
  return string || PLAIN_FLAGS.has(code) ? fault("flag", code, "is not true of this terminal") : doubt("flag", code);
}

function faultOfNumber({ capabilities, traits }: Terminal, code: string, value: number): Fault | undefined {
  // A delay does no harm.
  if (/^d[A-Z]$/.test(code)) return undefined;
  const usual = { co: traits.columns, li: traits.rows, it: traits.tabWidth, sg: 0, ug: 0, Co: 0, pa: 0 };
  const real = capabilities.number(code) ?? new Map(Object.entries(usual)).get(code);
  if (real === undefined) return doubt("number", code);
  // A program can make do with fewer colours, and can start to pad at a lower speed.
  const fits = /^(Co|pa|pb)$/.test(code) ? value <= real : value === real;
  return fits ? undefined : fault("number", code, `is ${value}, but should be ${real}`);
}

/** Keys, and the other strings that a program reads and never sends. */
function faultOfData(truth: CapabilitySet, believed: CapabilitySet, code: string): Fault | undefined {
  const [value, real] = [believed.string(code)!, truth.string(code)];
  if (code === "pc") {
    const [ours, theirs] = [value, real].map((pad) => padByte(pad).replace("\x80", "\0"));
    return ours === theirs ? undefined : fault("string", code, `is ${quoted(value)}, but should be ${quoted(theirs!)}`);
  }
  if (real === undefined) return doubt("string", code);
  if (!/^[kKF@%&*#!]/.test(code))
    return value === real ? undefined : doubt("string", code, "differs from the terminal's true entry");
  // A DEC terminal's cursor keys send ESC O only once ks has asked for that.
  const lacksMode = truth.string("ks")?.includes("\x1b[?1h") && !believed.string("ks") && /^(k[udlrh]|@7)$/.test(code);
  const sent = lacksMode ? real.replace("\x1bO", "\x1b[") : real;
  const complaint = `is ${quoted(value)}, but ${sent === real ? "" : "without ks "}the key sends ${quoted(sent)}`;
  return value === sent ? undefined : fault("string", code, complaint);
}

function stringField(code: string, value: string): StringField {
  return { type: "string", code, decode: () => value };
}
