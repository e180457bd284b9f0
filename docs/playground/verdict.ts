// One verdict on the entries in the editor, and on what became of the chosen string.
import { termcapErrorOrRethrow } from "../../lib/core/base/errors";
import type { CapabilitySet } from "../../lib/core/entry/capability-set";
import { nameOf, shown } from "../../lib/inspect/display";
import { audit, omissions } from "./audit";
import { type EditedEntry, entryFor, lineageOf, type Reading, SAMPLES, terminalOf, terminalsCalled } from "./entry";
import { type Fault, sentence } from "./fault";
import { Terminal } from "./model";
import { slipInNames, takenName, wrongName } from "./names";
import { hasSameCells, placeOf } from "./screens";
import type { State } from "./state";
import { type Trial, tryOut } from "./trial";

export interface Verdict {
  readonly kind: "right" | "wrong" | "";
  readonly heading: string;
  /** What the page has done by itself. */
  readonly notice?: string;
  readonly text: string;
  readonly points?: readonly string[];
}

export interface Judgement {
  /** The user's choices, with the chosen cell moved onto the screen if it lay outside. */
  readonly state: State;
  /** Undefined if there is nothing to send. */
  readonly trial: Trial | undefined;
  readonly verdict: Verdict;
}

/** How well an entry describes one terminal. */
interface Fit {
  readonly entry: EditedEntry;
  readonly terminal: string;
  readonly faults: readonly Fault[];
  readonly doubts: readonly Fault[];
  readonly leftOut: readonly Fault[];
}

const MOST_POINTS = 5;

export function judge(reading: Reading, chosen: State): Judgement {
  const entry = entryFor(reading, chosen.terminal);
  if (!entry?.capabilities || entry.names.length === 0) {
    const cause = reading.findings.find(({ severity }) => severity === "error")?.message ?? "it has no names";
    return { state: chosen, trial: undefined, verdict: wrong(sentence(`There is no usable entry: ${cause}`)) };
  }
  const believed = entry.capabilities;
  const terminal = terminalOf(chosen.terminal);
  const fit = fitOf(entry, believed, chosen.terminal);
  const { faults, doubts } = fit;
  const nameSlip = slipInNames(reading, entry, chosen.terminal) ?? (faults[0] && takenName(entry, chosen.terminal));
  if (nameSlip) {
    const { state, trial } = send(() => terminal, believed, believed, chosen);
    return { state, trial, verdict: notYet(nameSlip) };
  }

  // An entry with a name of its own may be right for a terminal that is not here.
  if (entry.terminals.length === 0 && faults.length > 0) {
    const { state, trial, failure } = send(() => new Terminal(believed), believed, believed, chosen);
    const screen = failure ?? "The screen only shows what the entry claims.";
    const text = `No terminal here is called ${nameOf(believed.root)}. ${screen} It does not fit the ${state.terminal}:`;
    return { state, trial, verdict: undecided(text, faults) };
  }

  const suspect = [...faults, ...doubts].find(({ code }) => code === chosen.cap);
  const standard = suspect?.isSure ? terminal.capabilities : believed;
  const { state, trial, failure } = send(() => terminal, believed, standard, chosen);
  // What the model does with a doubtful string proves nothing.
  const mishap = failure ?? (trial && suspect?.isSure !== false ? mishapOf(trial, state) : undefined);
  if (faults.length === 0) return { state, trial, verdict: withNoFault(reading, fit, mishap, trial, state) };
  const which = reading.entries.length > 1 ? ` on line ${entry.line}` : "";
  const whose = entry.terminals.includes(state.terminal) ? "" : ` is for the ${entry.terminals[0]}, and`;
  // If a faulty string cannot be sent, the list of faults already says why.
  const text = `${failure && suspect ? "" : (mishap ?? "")} The entry${which}${whose} does not fit the ${state.terminal}:`;
  return { state, trial, verdict: wrong(text.trimStart(), faults) };
}

/** The verdict on `meant`, as it is given to someone who chose another terminal. A parent alone is not the answer. */
export function afterChangeOfTerminal(verdict: Verdict, { entries }: Reading, chosen: string, meant: string): Verdict {
  if (meant === chosen) return verdict;
  const notice = `The entry's name has changed the terminal from ${chosen} to ${meant}.`;
  const isOnlyParent =
    lineageOf(SAMPLES.get(chosen)!).includes(meant) && !entries.some(({ terminals }) => terminals.includes(chosen));
  const lack = notYet(`The entry fits the ${meant}, but there is none for the ${chosen}.`);
  return { ...(isOnlyParent && verdict.kind === "right" ? lack : verdict), notice };
}

function fitOf(entry: EditedEntry, believed: CapabilitySet, terminal: string): Fit {
  const found = audit(terminalOf(terminal), believed);
  const [faults, doubts] = [found.filter(({ isSure }) => isSure), found.filter(({ isSure }) => !isSure)];
  return { entry, terminal, faults, doubts, leftOut: omissions(terminalOf(terminal), believed) };
}

/** The verdict once the chosen terminal's entry has no sure fault. The rest of the editor's text may still have one. */
function withNoFault(
  reading: Reading,
  fit: Fit,
  mishap: string | undefined,
  trial: Trial | undefined,
  { terminal, cap }: State,
): Verdict {
  const { findings } = reading;
  const slip =
    findings.find(({ severity }) => severity === "error") ?? findings.find(({ kind }) => kind === "unportable");
  const mend = sentence(`The entry has a slip on line ${slip?.line ?? 1}: ${slip?.message}`);
  if (slip?.severity === "error") return wrong(mend);

  const others = otherFits(reading, terminal);
  const misfit = others.find(({ faults }) => faults.length > 0);
  if (misfit) {
    const text = `TERM=${misfit.terminal} finds the entry on line ${misfit.entry.line}, which does not fit that terminal:`;
    return wrong(text, misfit.faults);
  }
  if (mishap) return wrong(fit.doubts.length > 0 ? mishap : `${mishap} The entry itself fits the ${terminal}.`);
  const badName = wrongName(fit.entry, terminal);
  if (badName) return notYet(badName);
  const unsure = [fit, ...others].find(({ doubts }) => doubts.length > 0);
  if (unsure) return undecided(`A real ${unsure.terminal} may know more than this model does:`, unsure.doubts);
  if (slip) return notYet(mend);
  const unused = reading.entries.find((entry) => entry !== fit.entry && !entry.isParent && !entry.terminals[0]);
  if (unused) return onUnusedEntry(unused, fit);

  const result = trial
    ? `The cursor ends at ${placeOf(trial.wanted)}.`
    : `There is no ${cap} to send, and a program can do without it.`;
  const partial = [fit, ...others].find(({ leftOut }) => leftOut.length > 0);
  if (!partial) return { kind: "right", heading: "Right.", text: `${result} The whole entry fits the ${terminal}.` };
  const text = `${result} Nothing is wrong, but the ${partial.terminal} can do more than its entry says:`;
  return { kind: "right", heading: "Right, as far as it goes.", text, points: pointsOf(partial.leftOut) };
}

/** The fit of each terminal, other than the chosen one, for which the editor has an entry. */
function otherFits({ entries }: Reading, chosen: string): Fit[] {
  return entries.flatMap((entry) =>
    entry.terminals.flatMap((name) =>
      name !== chosen && entry.capabilities ? fitOf(entry, entry.capabilities, name) : [],
    ),
  );
}

/** The verdict when the editor also has an entry that none of the page's terminals would use. */
function onUnusedEntry({ names, line }: EditedEntry, fit: Fit): Verdict {
  const [taken] = terminalsCalled(names);
  if (taken) return notYet(`The entry on line ${line} is never used, since TERM=${taken} finds an earlier one.`);
  const unknown = `no terminal here is called ${shown(names[0]!)}, so the entry on line ${line} cannot be tried`;
  return undecided(`The entry on line ${fit.entry.line} fits the ${fit.terminal}, but ${unknown}.`, []);
}

/** Tries the chosen string on a terminal. A `failure` says why that could not be done. */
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
    return { state: chosen, failure: sentence(`This string cannot be sent: ${termcapErrorOrRethrow(error).message}`) };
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

function notYet(text: string): Verdict {
  return { kind: "", heading: "Not yet.", text };
}

function undecided(text: string, faults: readonly Fault[]): Verdict {
  return { kind: "", heading: "No verdict.", text, points: pointsOf(faults) };
}

function pointsOf(faults: readonly Fault[]): string[] {
  const rest = faults.slice(MOST_POINTS).map(({ code }) => code);
  const more = rest.length > 12 ? `${rest.slice(0, 10).join(", ")} and ${rest.length - 10} more` : rest.join(", ");
  return [...faults.slice(0, MOST_POINTS).map(({ text }) => text), ...(more ? [`See also ${more}.`] : [])];
}
