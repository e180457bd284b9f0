// One verdict on the whole entry, and on what became of the chosen string. Where the model cannot tell, it says that.
import { asTermcapError } from "../../lib/core/base/errors";
import type { CapabilitySet } from "../../lib/core/entry/capability-set";
import { nameOf } from "../../lib/inspect/display";
import { audit } from "./audit";
import { type Reading, terminalNamedIn, terminalOf } from "./entry";
import type { Fault } from "./fault";
import { Terminal } from "./model";
import { hasSameCells, placeOf } from "./screens";
import type { State } from "./state";
import { type Trial, tryOut } from "./trial";

export interface Verdict {
  readonly kind: "right" | "wrong" | "";
  readonly heading: string;
  readonly text: string;
  readonly points?: readonly string[];
}

export interface Judgement {
  /** With the chosen cell brought onto the screen. */
  readonly state: State;
  /** Undefined if there is nothing to send. */
  readonly trial: Trial | undefined;
  readonly verdict: Verdict;
}

const MOST_POINTS = 5;
/** The warnings of `check` about an entry that works here, but not in every library. */
const UNPORTABLE = /^(forgotten backslash|stray backslash|duplicate field)/;

export function judge(reading: Reading, chosen: State): Judgement {
  const believed = reading.capabilities;
  if (!believed) {
    const cause = reading.findings.find(({ severity }) => severity === "error")?.message ?? "it has no names";
    return { state: chosen, trial: undefined, verdict: wrong(`There is no usable entry: ${cause}.`) };
  }
  const named = terminalNamedIn(reading.text);
  const terminal = terminalOf(chosen.terminal);
  const faults = audit(terminal, believed);
  const sure = faults.filter(({ isSure }) => isSure);

  // An entry with a name of its own may be right for a terminal that is not here.
  if (!named && sure.length > 0) {
    const { state, trial, failure } = send(() => new Terminal(believed), believed, believed, chosen);
    const screen = failure ?? "The screen only shows what the entry claims.";
    const text = `No terminal here is called ${nameOf(believed.root)}. ${screen} It does not fit the ${state.terminal}:`;
    return { state, trial, verdict: undecided(text, sure) };
  }

  const suspect = faults.find(({ code }) => code === chosen.cap);
  const standard = suspect?.isSure ? terminal.capabilities : believed;
  const { state, trial, failure } = send(() => terminal, believed, standard, chosen);
  // What the model does with a doubtful string proves nothing.
  const mishap = failure ?? (trial && suspect?.isSure !== false ? mishapOf(trial, state) : undefined);
  if (sure.length === 0) return { state, trial, verdict: withNoFault(reading, faults, mishap, trial, state) };
  const whose = named === state.terminal ? "" : ` is for the ${named}, and`;
  // The list says why a faulty string cannot be sent.
  const text = `${failure && suspect ? "" : (mishap ?? "")} The entry${whose} does not fit the ${state.terminal}:`;
  return { state, trial, verdict: wrong(text.trimStart(), sure) };
}

function withNoFault(
  { findings }: Reading,
  doubts: readonly Fault[],
  mishap: string | undefined,
  trial: Trial | undefined,
  { terminal, cap }: State,
): Verdict {
  const slip =
    findings.find(({ severity }) => severity === "error") ?? findings.find(({ message }) => UNPORTABLE.test(message));
  const mend = `The entry has a slip on line ${slip?.line ?? 1}: ${slip?.message}.`;
  if (slip?.severity === "error") return wrong(mend);
  if (mishap) return wrong(doubts.length > 0 ? mishap : `${mishap} The entry itself fits the ${terminal}.`);
  if (doubts.length > 0) return undecided(`A real ${terminal} may know more than this model does:`, doubts);
  if (slip) return { kind: "", heading: "Not yet.", text: mend };
  const result = trial
    ? `The cursor ends at ${placeOf(trial.wanted)}.`
    : `There is no ${cap} to send, and a program can do without it.`;
  return { kind: "right", heading: "Right.", text: `${result} The whole entry fits the ${terminal}.` };
}

/** A `failure` says why the chosen string cannot be tried. */
function send(
  makeTerminal: () => Terminal,
  believed: CapabilitySet,
  standard: CapabilitySet,
  chosen: State,
): { state: State; trial?: Trial; failure?: string } {
  try {
    const terminal = makeTerminal();
    const within = (value: number, size: number): number => Math.max(Math.min(value, size - 1), 0);
    const { rows, columns } = terminal.traits;
    const state = { ...chosen, line: within(chosen.line, rows), column: within(chosen.column, columns) };
    const field = believed.stringField(state.cap);
    return { state, trial: field && tryOut(terminal, believed, standard, field, state) };
  } catch (error) {
    return { state: chosen, failure: `This string cannot be sent: ${asTermcapError(error).message}.` };
  }
}

/** How the screen has come out other than it should, and why. */
function mishapOf({ play, sent, wanted }: Trial, { cooked }: State): string | undefined {
  const { screen, troubles } = play(Infinity);
  const samePlace = placeOf(screen) === placeOf(wanted);
  if (samePlace && hasSameCells(screen, wanted)) return undefined;
  const mapped = cooked && sent.includes("\n") ? ["the cooked driver put a return before the newline"] : [];
  const causes = [...mapped, ...troubles].map((cause) => ` ${cause[0]!.toUpperCase()}${cause.slice(1)}.`).join("");
  const cursor = `The cursor ends at ${placeOf(screen)}, and should at ${placeOf(wanted)}.`;
  return (samePlace ? "The marked cells are not as they should be." : cursor) + causes;
}

function wrong(text: string, faults: readonly Fault[] = []): Verdict {
  return { kind: "wrong", heading: "Wrong.", text, points: pointsOf(faults) };
}

function undecided(text: string, faults: readonly Fault[]): Verdict {
  return { kind: "", heading: "No verdict.", text, points: pointsOf(faults) };
}

function pointsOf(faults: readonly Fault[]): string[] {
  const rest = faults.slice(MOST_POINTS).map(({ code }) => code);
  const more = rest.length > 12 ? `${rest.slice(0, 10).join(", ")} and ${rest.length - 10} more` : rest.join(", ");
  return [...faults.slice(0, MOST_POINTS).map(({ text }) => text), ...(more ? [`See also ${more}.`] : [])];
}
