// Judges a string that a program sends by what it does to the terminal, so that any right spelling passes.
import { termcapErrorOrRethrow } from "../../lib/core/base/errors";
import type { StringField } from "../../lib/core/base/description";
import { parseMotion } from "../../lib/core/tgoto/tgoto";
import { checkTotalDelay, splitAfter, type Stretch } from "../../lib/core/tputs/delays";
import { lineSpeed } from "../../lib/core/tputs/speeds";
import { padded } from "../../lib/core/tputs/tputs";
import { quoted } from "../../lib/inspect/display";
import { parameterCount } from "../../lib/inspect/meanings";
import { programOf, termcapTemplate } from "../../lib/inspect/trace";
import { ALL_ATTRIBUTES } from "../../lib/simulator/effects";
import type { Screen } from "../../lib/simulator/screen";
import type { Event } from "../../lib/simulator/simulator";
import { doubt, type Fault, fault, parameterLetter } from "./fault";
import type { Terminal } from "./model";
import { busyScreen, difference, meantEffect, type Place } from "./screens";

/** The form of an ANSI sequence. A real terminal may obey one that its entry, and so the model, lacks. */
const ANSI_SEQUENCE = /^\x1b(?:\[[\d;:?!> ]*[@-GI-~]|[78DEHMc=>]|[()].|\].*)$/s;
/** The codes of strings, such as those for set-up and reset, that may be made of any of the terminal's commands. */
const FREE_FORM = /^(i[123s]|r[123s]|t[ie]|v[bs]|sa)$/;
const MOST_TRIES = 60;
const FASTEST = lineSpeed(38400);
/** The longest delay worth simulating, in tenths of a millisecond. No terminal here is busy for longer. */
const ENOUGH_TENTHS = 4000;

type Expander = (parameters: number[], affcnt?: number) => Stretch[];

/** What is wrong with a string, if anything. A colour string need only work for the `colors` that the entry claims. */
export function faultOfCommand(terminal: Terminal, field: StringField, colors: number): Fault | undefined {
  const { code } = field;
  const trueField = terminal.capabilities.stringField(code);
  if (field.decode() === trueField?.decode()) return undefined;
  try {
    const [ours, theirs] = [expanderOf(field), trueField && expanderOf(trueField)];
    const lists = parameterLists(terminal, code, colors);
    const unlike = lists.filter((list) => !theirs || bytesOf(ours(list)) !== bytesOf(theirs(list)));
    let unsure: Fault | undefined;
    for (const list of spread(unlike)) {
      for (const start of startsFor(terminal, code)) {
        const found = attempt(terminal, code, list, start, bytesOf(ours(list)), theirs && bytesOf(theirs(list)));
        if (found?.isSure) return found;
        unsure ??= found;
      }
    }
    // ip is only a delay, so there is no command for the terminal to be busy with.
    const isShort =
      code === "ip" && theirs && !terminal.capabilities.flag("xo")
        ? ours([], terminal.traits.rows)[0]!.tenths < theirs([], terminal.traits.rows)[0]!.tenths
        : losesText(terminal, code, ours, lists[0]!);
    return isShort ? fault("string", code, "has too little padding, so the terminal may drop what follows") : unsure;
  } catch (error) {
    return fault("string", code, `cannot be sent: ${termcapErrorOrRethrow(error).message}`);
  }
}

function expanderOf(field: StringField): Expander {
  const template = termcapTemplate(field);
  const program = field.code === "cm" ? parseMotion(template.format) : programOf(template, false);
  return (parameters, affcnt = 1) =>
    splitAfter(template.leading, program?.run(parameters).text ?? template.format, affcnt);
}

function bytesOf(stretches: readonly Stretch[]): string {
  return stretches.map(({ text }) => text).join("");
}

function parameterLists({ traits }: Terminal, code: string, colors: number): number[][] {
  const effect = code === "sa" ? ALL_ATTRIBUTES : meantEffect(code);
  if (effect) return effect.parameters?.(traits) ?? [[]];
  const length = parameterCount(code) ?? 9;
  const firsts = Array.from({ length: length === 0 ? 1 : Math.min(Math.max(colors, 1), 256) }, (_, first) => first);
  return firsts.map((first) => Array.from({ length }, (_, i) => first + i));
}

/** An even sample of the parameter lists, and the last. The step is odd, so as not to keep to a few columns. */
function spread(lists: number[][]): number[][] {
  const step = Math.floor(lists.length / MOST_TRIES) | 1;
  return lists.filter((_, i) => i % step === 0 || i === lists.length - 1);
}

/** Where the cursor stands before a string is tried: two places, to rule out luck, or the edge that it needs. */
function startsFor({ traits: { rows } }: Terminal, code: string): Place[] {
  if (code === "sf" || code === "sr") return [{ line: code === "sf" ? rows - 1 : 0, column: 0 }];
  return [1, 2].map((line) => ({ line, column: /^(al|dl|AL|DL|cd)$/.test(code) ? 0 : 1 + 10 * line }));
}

/** Compares the effect of `bytes` with that of `trueBytes`, or else with what the capability is meant to do. */
function attempt(
  terminal: Terminal,
  code: string,
  parameters: number[],
  start: Place,
  bytes: string,
  trueBytes: string | undefined,
): Fault | undefined {
  const [got, wanted] = [testScreen(terminal, code, start), testScreen(terminal, code, start)];
  const effect = meantEffect(code);
  const events = terminal.receive(bytes, got).filter(({ kind }) => kind !== "pad");
  const trueEvents = terminal.receive(trueBytes ?? "", wanted);
  if (trueBytes === undefined) effect?.act(wanted, ...parameters);
  // A saved cursor (sc) shows only when it is restored, and a scrolling region (cs) only when it scrolls.
  if (code === "sc") for (const screen of [got, wanted]) screen.restore();
  if (code === "cs") for (const screen of [got, wanted]) screen.scroll(1);

  const values = parameters.map((value, i) => `${parameterLetter(code, i)} = ${value}`);
  const given = values.length > 0 && values.length < 3 ? ` for ${values.join(" and ")}` : "";
  const sends = `sends ${bytes ? quoted(bytes) : "nothing"}${given}`;
  const wrong = (result: string): Fault => fault("string", code, `${sends}, which ${result}`);
  const unsure = doubt("string", code, `${sends}, and the model cannot tell whether that does the job`);

  const strange = events.filter(({ kind }) => kind !== "command" && kind !== "text");
  if (strange.some(({ kind, offset, end }) => kind !== "skipped" || !ANSI_SEQUENCE.test(bytes.slice(offset, end))))
    return wrong("the terminal does not understand");
  const prints = (some: Event[]): boolean => some.some(({ kind }) => kind === "text");
  if (prints(events) && !prints(trueEvents) && code !== "rp") return wrong("puts stray text on the screen");
  if (strange.length > 0) return unsure;

  const obeyed = commandsIn(events);
  if (bytes && obeyed.join() === commandsIn(trueEvents).join() && !prints(events)) return undefined;
  const other = events.length === 1 ? events[0]!.meaning?.template.code : undefined;
  if (!effect) {
    // The entry may spell out what termcap takes for granted, such as the bell.
    if (other === code && trueBytes === undefined) return undefined;
    const isSwapped = /^(tite|teti)$/.test(code + other);
    if (!other || (FREE_FORM.test(code) && !isSwapped)) return unsure;
    return wrong(other === code ? "the terminal reads as another number" : `is the terminal's ${other}`);
  }
  // Standout is whichever highlight suits the terminal, and the model shows only one.
  if (code === "so" && /^m[bdh]$/.test(other ?? "")) return unsure;
  const harm = difference(got, wanted);
  if (harm) return wrong(other && other !== code ? `is the terminal's ${other}, and ${harm}` : harm);
  const unseen = commandsIn(events.filter(({ meaning }) => !meaning?.effect));
  return unseen.every((command) => commandsIn(trueEvents).includes(command)) ? undefined : unsure;
}

/** A screen full of text. Its saved cursor is not at home, so that `rc` differs from `ho`. */
function testScreen(terminal: Terminal, code: string, start: Place): Screen {
  const screen = busyScreen(terminal, code, { line: 3, column: 3 }, 0);
  screen.save();
  screen.moveTo(start.line, start.column);
  return screen;
}

function commandsIn(events: readonly Event[]): string[] {
  return events.flatMap(({ meaning }) => (meaning ? `${meaning.template.code} ${meaning.parameters.join(" ")}` : []));
}

/** Whether a string has too little padding. The trial is on the fastest wire, where text is lost soonest. */
function losesText(terminal: Terminal, code: string, expand: Expander, parameters: number[]): boolean {
  const losesTextAt = (line: number): boolean => {
    const stretches = expand(parameters, terminal.simulator.linesAffected(code, line));
    checkTotalDelay(stretches);
    const capped = stretches.map((stretch) => ({ ...stretch, tenths: Math.min(stretch.tenths, ENOUGH_TENTHS) }));
    const sent = `${padded(capped, FASTEST, "\0")}x`;
    const events = terminal.receive(sent, busyScreen(terminal, code, { line, column: 0 }), { speed: FASTEST });
    return events.some(({ kind }) => kind === "dropped");
  };
  return [0, terminal.traits.rows - 1].some(losesTextAt);
}
