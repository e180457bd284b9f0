// Compares a whole entry with a terminal: what the entry claims, and what it leaves out.
import type { Capability, CapabilityType, StringField } from "../../lib/core/base/description";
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

/** The codes that a full-screen program needs. A program takes a missing flag to be false, so three flags are here. */
const ESSENTIAL = ["co", "li", "cl", "cm", "am", "xn", "nc"];

/** Each key is a code that an entry needs once it has any of the codes beside it, as `so` needs `se` to end it. */
// prettier-ignore
const NEEDED_WITH = {
  se: "so", ue: "us", me: "md mb mr mh mk mp", ei: "im", ed: "dm", ae: "as", te: "ti", ke: "ks", ve: "vi vs",
  fs: "ts", pf: "po", ZR: "ZH", sg: "so", ug: "us", da: "sr", db: "dl DL", pc: "al dl dc",
};

/** Flags whose effect is too plain for a true entry to have overlooked. Claiming one that it lacks is surely wrong. */
const PLAIN_FLAGS = new Set("am xn bw hc os hs ns nc gn hz xs xt xr NL UC LC da db".split(" "));

/** The flags that are short for a string: `bs` says the same as `le=^H`. */
const SHORT_FOR = new Map([
  ["bs", stringField("le", "\b")],
  ["pt", stringField("ta", "\t")],
]);

/** Groups of codes that tell a program the same thing, so that an entry with one of a group has left nothing out. */
const SYNONYMS = [["bs", "bc", "le"], ["pt", "ta"]]; // prettier-ignore

/** The entry's faults: at most one for each code, with the gravest first. */
export function audit(terminal: Terminal, believed: CapabilitySet): Fault[] {
  const faults = [
    ...believed.definitions.flatMap(({ field }) => faultOfField(terminal, believed, field) ?? []),
    ...missingEssentials(terminal.capabilities, believed),
  ].sort((a, b) => rankOf(a) - rankOf(b));
  return faults.filter(({ code }, i) => faults.findIndex((other) => other.code === code) === i);
}

/** What the terminal's true entry has and `believed` lacks. A program can do without whatever `audit` does not list. */
export function omissions({ capabilities: truth }: Terminal, believed: CapabilitySet): Fault[] {
  const isCovered = (code: string): boolean =>
    SYNONYMS.some((group) => group.includes(code) && group.some((other) => has(believed, other)));
  return truth.definitions
    .map(({ field }) => field)
    .filter(({ type, code }) => has(truth, code, type) && !has(believed, code, type) && !isCovered(code))
    .map(({ type, code }) => fault(type, code, "is left out"));
}

/** An empty string does nothing, so it counts as absent. */
function has(entry: CapabilitySet, code: string, type = typeOf(code)): boolean {
  return type === "string" ? Boolean(entry.string(code)) : entry.definition(type, code) !== undefined;
}

function typeOf(code: string): CapabilityType {
  return standardTypes(code)[0]!;
}

function rankOf({ code, isSure }: Fault): number {
  return !isSure ? 2 : ESSENTIAL.includes(code) ? 0 : 1;
}

function missingEssentials(truth: CapabilitySet, believed: CapabilitySet): Fault[] {
  const miss = (code: string, why = ""): Fault[] =>
    has(believed, code) ? [] : [fault(typeOf(code), code, `is missing${why}`)];

  const faults = ESSENTIAL.filter((code) => has(truth, code)).flatMap((code) => miss(code));
  for (const [code, users] of Object.entries(NEEDED_WITH)) {
    const user = users.split(" ").find((other) => has(believed, other));
    // A highlight needs its end (se, ue or me) even where the true entry has that highlight under another code.
    if (user && (has(truth, code) || /^[sum]e$/.test(code)))
      faults.push(...miss(code, `, although the entry has ${user}`));
  }
  // Where cm can send an unsafe byte, tgoto aims past the cell, and needs a step up and a step left to come back.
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
  // By custom, im, ei, dm and ed are empty where a terminal inserts or deletes with no mode.
  if (field.decode() === "" && /^(im|ei|dm|ed)$/.test(code) && (!isTrueCode || believed.string("ic"))) return undefined;
  return faultOfCommand(terminal, field, believed.number("Co") ?? 8);
}

/** Judges a flag that the edited entry has and the true entry lacks. */
function faultOfFlag(terminal: Terminal, code: string): Fault | undefined {
  const string = SHORT_FOR.get(code);
  if (string && !faultOfCommand(terminal, string, 0)) return undefined;
  return string || PLAIN_FLAGS.has(code) ? fault("flag", code, "is not true of this terminal") : doubt("flag", code);
}

function faultOfNumber({ capabilities, traits }: Terminal, code: string, value: number): Fault | undefined {
  // Numbers such as dC and dN only ask for a delay, which does no harm.
  if (/^d[A-Z]$/.test(code)) return undefined;
  const usual = { co: traits.columns, li: traits.rows, it: traits.tabWidth, sg: 0, ug: 0, Co: 0, pa: 0 };
  const real = capabilities.number(code) ?? new Map(Object.entries(usual)).get(code);
  if (real === undefined) return doubt("number", code);
  // A program can make do with fewer colours, and can start to pad at a lower speed.
  const fits = /^(Co|pa|pb)$/.test(code) ? value <= real : value === real;
  return fits ? undefined : fault("number", code, `is ${value}, but should be ${real}`);
}

/** Judges a key's string, or another string that a program reads and never sends. */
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
