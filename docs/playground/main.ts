// The playground: ties the controls to the state, and the state to the page.
import { asTermcapError } from "../../lib/core/base/errors";
import type { CapabilitySet } from "../../lib/core/entry/capability-set";
import { isData } from "../../lib/core/terminfo/classic-view";
import { nameOf, spelled } from "../../lib/inspect/display";
import { describe } from "../../lib/inspect/meanings";
import { readEntry, SAMPLES, type Terminal, terminalNamedIn, terminalOf } from "./entry";
import { OPENING, readState, type State, UNSAID, writeState } from "./state";
import { type Outcome, type Trial, tryOut } from "./trial";
import { judge, placeOf, undecided, type Verdict, wrong } from "./verdict";
import { byId, drawBytes, drawFindings, drawScreen, drawSteps, drawVerdict } from "./view";

const SPEEDS = [300, 1200, 2400, 4800, 9600, 19200, 38400];
const STEP_MS = 350;
const PAD_STEP_MS = 60;
const ARROWS = new Map([["ArrowUp", [-1, 0]], ["ArrowDown", [1, 0]], ["ArrowLeft", [0, -1]], ["ArrowRight", [0, 1]]]); // prettier-ignore

let state = OPENING;
let reading = readEntry("");
/** The last edit of each terminal's entry, so that neither another terminal nor the true entry loses it. */
const edits = new Map<string, string>();
let trial: Trial | undefined;
/** Undefined where no real terminal stands behind the entry. */
let verdictOn: ((outcome: Outcome) => Verdict) | undefined;
/** How many bytes have been sent. */
let position = 0;
let timer: ReturnType<typeof setTimeout> | undefined;

function update(change: Partial<State>): void {
  state = { ...state, ...change };
  const trueText = SAMPLES.get(state.terminal)!;
  if (state.entry === trueText) state.entry = "";
  if (state.entry) edits.set(state.terminal, state.entry);
  const text = state.entry || trueText;
  if (text !== reading.text) reading = readEntry(text);
  drawFindings(text, reading.findings, goToLine);

  [trial, verdictOn] = [undefined, undefined];
  try {
    if (reading.capabilities) prepareTrial(reading.capabilities);
    else drawVerdict(wrong("Mend the entry first.", "Nothing to send."));
  } catch (error) {
    drawVerdict(wrong(asTermcapError(error).message, "This string cannot be sent:"));
  }
  history.replaceState(null, "", writeState(state));
  fillControls({ ...state, entry: text });
  drawChoices();
  seek(Infinity);
}

function prepareTrial(believed: CapabilitySet): void {
  const named = terminalNamedIn(reading.text);
  const terminal = terminalOf(named ? SAMPLES.get(state.terminal)! : reading.text);
  const { rows, columns } = terminal.simulator.traits;
  state.line = Math.max(Math.min(state.line, rows - 1), 0);
  state.column = Math.max(Math.min(state.column, columns - 1), 0);
  listStrings(believed, terminal);

  const field = believed.stringField(state.cap);
  if (!field) return drawVerdict(wrong(`The entry has no ${state.cap}.`, "Nothing to send."));
  const made = (trial = tryOut(terminal, believed, field, state));
  if (!named) return;
  const mismatch = named === state.terminal ? "" : ` The entry is for ${named}, but the terminal is ${state.terminal}.`;
  verdictOn = (outcome) => {
    const verdict = judge(terminal, believed, made, outcome, state);
    return { ...verdict, text: verdict.text + mismatch };
  };
}

/** The terminal's own are listed too, so that a string that an edit has lost is missed. */
function listStrings(believed: CapabilitySet, { capabilities }: Terminal): void {
  const fields = [...believed.definitions, ...capabilities.definitions].map(({ field }) => field);
  const codes = [...new Set(fields.flatMap(({ type, code }) => (type === "string" && !isData(code) ? code : [])))];
  const label = (code: string): string => `${code}: ${describe("string", code).meaning ?? "not a standard capability"}`;
  byId("cap").replaceChildren(...codes.map((code) => new Option(label(code), code)));
  if (!codes.includes(state.cap)) state.cap = codes.includes("cm") ? "cm" : (codes[0] ?? "cm");
  byId("cap").value = state.cap;
}

function drawChoices(): void {
  const field = reading.capabilities?.stringField(state.cap);
  drawSteps(field ? `${field.code}=${spelled(field.decode())}` : "", trial ?? { table: [], notes: [] });
  byId("parameters-label").hidden = !trial?.takesParameters;
  byId("line-label").textContent = state.cap === "cm" ? "To line" : "At line";
  byId("swap").hidden = !edits.has(state.terminal);
  byId("swap").textContent = state.entry ? "Show the true entry" : "Back to my edit";
  for (const option of byId<HTMLSelectElement>("terminal").options) {
    option.text = option.value + (edits.has(option.value) && option.value !== state.terminal ? " (edited)" : "");
  }
}

function fillControls(shown: State): void {
  byId("speed").replaceChildren(...[...new Set([...SPEEDS, shown.speed])].map((speed) => new Option(`${speed}`)));
  for (const [id, value] of Object.entries(shown)) {
    const control = byId(id);
    if (typeof value === "boolean") control.checked = value;
    // A field that is being retyped may be empty for a moment.
    else if (
      id !== "cap" &&
      control.value !== `${value}` &&
      !(control === document.activeElement && control.value === "")
    )
      control.value = `${value}`;
  }
}

function seek(count: number, keepPlaying = false): void {
  clearTimeout(timer);
  position = Math.min(count, trial?.sent.length ?? 0);
  const isOver = position === (trial?.sent.length ?? 0);
  timer =
    keepPlaying && !isOver
      ? setTimeout(seek, /[\0\xff]/.test(trial!.sent[position]!) ? PAD_STEP_MS : STEP_MS, position + 1, true)
      : undefined;
  byId("play").textContent = timer ? "Pause" : "Play";
  if (!trial) {
    byId("screen").replaceChildren();
    return drawBytes("", 0, [], false);
  }
  const outcome = trial.play(position);
  const verdict = !isOver ? onItsWay(outcome) : (verdictOn?.(outcome) ?? withNoTerminal());
  drawScreen(outcome.screen, trial.before, verdict.kind === "wrong" ? trial.wanted : undefined, state);
  drawBytes(trial.sent, position, outcome.events, state.cooked);
  drawVerdict(verdict);
}

function onItsWay({ screen }: Outcome): Verdict {
  return { kind: "", heading: "On its way.", text: `The cursor is at ${placeOf(screen)}.` };
}

function withNoTerminal(): Verdict {
  return undecided(
    `No real terminal called ${nameOf(reading.capabilities!.root)} stands behind this entry, so the screen only shows ` +
      `what the entry claims. To try it on the ${state.terminal}, give it that name.`,
  );
}

function goToLine(line: number): void {
  const editor = byId<HTMLTextAreaElement>("entry");
  const lines = editor.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  editor.focus();
  editor.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  editor.scrollTop = ((line - 2) * editor.scrollHeight) / lines.length;
}

byId("terminal").append(...[...SAMPLES.keys()].sort().map((name) => new Option(name, name)));
for (const [id, usual] of Object.entries(UNSAID)) {
  const control = byId(id);
  control.oninput = () => {
    const value =
      typeof usual === "boolean"
        ? control.checked
        : typeof usual === "number"
          ? Math.trunc(+control.value)
          : control.value;
    if (id === "entry") edits.delete(state.terminal);
    if (id === "terminal") update({ terminal: control.value, entry: edits.get(control.value) ?? "" });
    // An emptied editor is an edit too.
    else update({ [id]: id === "entry" ? value || "\n" : value });
  };
}
byId("swap").onclick = () => update({ entry: state.entry ? "" : edits.get(state.terminal)! });
byId("entry").onscroll = () => (byId("gutter").scrollTop = byId("entry").scrollTop);

byId("screen").onclick = ({ target }) => {
  if (!(target instanceof HTMLSpanElement)) return;
  const indexOf = (element: Element): number => [...element.parentElement!.children].indexOf(element);
  update({ line: indexOf(target.parentElement!), column: indexOf(target) });
};
byId("screen").onkeydown = (event) => {
  const [down, right] = ARROWS.get(event.key) ?? [];
  if (down === undefined || right === undefined) return;
  event.preventDefault();
  update({ line: state.line + down, column: state.column + right });
  document.querySelector("#screen .chosen")?.scrollIntoView({ block: "nearest", inline: "nearest" });
};

/** From the end, playing starts again. */
const next = (): number => (position === trial?.sent.length ? 0 : position) + 1;
byId("rewind").onclick = () => seek(0);
byId("step").onclick = () => seek(next());
byId("play").onclick = () => (timer ? seek(position) : seek(next(), true));

onhashchange = () => update(readState(location.hash));
update(readState(location.hash));
