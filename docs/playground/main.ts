// The playground: ties the controls to the state, and the state to the page.
import { isData } from "../../lib/core/terminfo/classic-view";
import { spelled } from "../../lib/inspect/display";
import { Screen } from "../../lib/simulator/screen";
import { readAddress, writeAddress } from "./address";
import { allEdits, discardEdit, type Draft, isDiscarded, isMissing, storeEdits } from "./edits";
import { entryFor, readEntries, SAMPLES, startingText, terminalMeantBy, terminalOf } from "./entry";
import { meaningOf } from "./fault";
import { refusedLists } from "./memory";
import { placeOf } from "./screens";
import { OPENING, readState, type State, UNSAID, writeState } from "./state";
import { draftOf, editOf, keepTyping, latestDrafts, rememberDraft } from "./tab";
import type { Outcome, Trial } from "./trial";
import { afterChangeOfTerminal, judge, type Verdict } from "./verdict";
import { byId, drawBytes, drawEdits, drawFindings, drawScreen, drawSteps, drawVerdict } from "./view";

const SPEEDS = [300, 1200, 2400, 4800, 9600, 19200, 38400];
const STEP_MS = 350;
const PAD_STEP_MS = 60;
const ARROWS = new Map([["ArrowUp", [-1, 0]], ["ArrowDown", [1, 0]], ["ArrowLeft", [0, -1]], ["ArrowRight", [0, 1]]]); // prettier-ignore

/** What the user has chosen. */
let state = OPENING;
/** The state as it is drawn: with the terminal that the entry is meant for, and the cell moved onto its screen. */
let shown = OPENING;
/** The draft that the editor holds. */
let onShow: Draft;
let reading = readEntries("");
let trial: Trial | undefined;
/** The verdict to show once all of the trial's bytes have been sent. */
let verdict: Verdict;
/** How many bytes have been sent. */
let position = 0;
let timer: ReturnType<typeof setTimeout> | undefined;

function update(change: Partial<State>): void {
  state = { ...state, ...change };
  const text = state.entry || SAMPLES.get(state.terminal)!;
  const terminal = terminalMeantBy(text, state.terminal);
  if (text !== reading.text) reading = readEntries(text);
  drawFindings(text, reading.findings, goToLine);

  listStrings(terminal);
  ({ state: shown, trial, verdict } = judge(reading, { ...state, terminal }));
  verdict = afterChangeOfTerminal(verdict, reading, state.terminal, terminal);
  // A cell that is chosen off the screen stops at its edge. One that a smaller screen has displaced is remembered.
  if ("line" in change) state.line = shown.line;
  if ("column" in change) state.column = shown.column;
  storeEdits();
  writeAddress(writeState(state), { onShow, refusedLists });
  fillControls({ ...shown, entry: text });
  drawChoices();
  seek(Infinity);
}

/** Fills the menu of capabilities. It has the true entry's strings too, so one that an edit removes stays chosen. */
function listStrings(terminal: string): void {
  const entries = [entryFor(reading, terminal)?.capabilities, terminalOf(terminal).capabilities];
  const fields = entries.flatMap((entry) => entry?.definitions ?? []).map(({ field }) => field);
  const codes = [...new Set(fields.flatMap(({ type, code }) => (type === "string" && !isData(code) ? code : [])))];
  const label = (code: string): string => `${code}: ${meaningOf("string", code)}`;
  byId("cap").replaceChildren(...codes.map((code) => new Option(label(code), code)));
  if (!codes.includes(state.cap)) state.cap = codes.includes("cm") ? "cm" : (codes[0] ?? "cm");
  byId("cap").value = state.cap;
}

function drawChoices(): void {
  const field = entryFor(reading, shown.terminal)?.capabilities?.stringField(state.cap);
  drawSteps(field ? `${field.code}=${spelled(field.decode())}` : "", trial ?? { table: [], notes: [] });
  byId("parameters-label").hidden = !trial?.takesParameters;
  byId("line-label").textContent = state.cap === "cm" ? "To line" : "At line";
  drawWaysBack();
}

/** Draws the controls that bring back an edit. */
function drawWaysBack(): void {
  drawEdits(editOf(onShow), show);
  const drafts = latestDrafts("exercise");
  const draft = latestDrafts("terminal").get(shown.terminal);
  // The button keeps its room while it is hidden, so that the first keystroke does not move the editor.
  byId("swap").style.visibility = state.entry || draft ? "" : "hidden";
  byId("swap").textContent = state.entry ? "Show the true entry" : draft?.id ? "Back to my edit" : "Back to the start";
  for (const option of byId<HTMLSelectElement>("terminal").options) {
    option.text = option.value + (drafts.get(option.value)?.id && option.value !== shown.terminal ? " (edited)" : "");
  }
}

function fillControls(values: State): void {
  byId("speed").replaceChildren(...[...new Set([...SPEEDS, values.speed])].map((speed) => new Option(`${speed}`)));
  for (const [id, value] of Object.entries(values)) {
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
    const blank = new Screen(terminalOf(shown.terminal).traits);
    drawScreen(blank, blank, undefined, shown);
    drawVerdict(verdict);
    return drawBytes("", 0, [], false);
  }
  const outcome = trial.play(position);
  drawScreen(outcome.screen, trial.before, isOver && verdict.kind === "wrong" ? trial.wanted : undefined, shown);
  drawBytes(trial.sent, position, outcome.events, state.cooked);
  drawVerdict(isOver ? verdict : onItsWay(outcome));
}

function onItsWay({ screen }: Outcome): Verdict {
  return { kind: "", heading: "On its way.", text: `The cursor is at ${placeOf(screen)}.` };
}

function edit(text: string): void {
  // Chromium reports an undo as input even if it changes nothing, as after the page has replaced the text.
  if (text === reading.text) return;
  const editorTop = (): number => byId("entry").getBoundingClientRect().top;
  const topBefore = editorTop();
  // An empty `entry` means the true entry, so an emptied editor is kept as a newline.
  show(keepTyping(onShow, text || "\n"));
  // In a narrow window the screen is above the editor, and an edit may change its size.
  scrollBy(0, editorTop() - topBefore);
}

function show(draft: Draft): void {
  onShow = draft;
  rememberDraft(draft);
  update({ terminal: draft.exercise, entry: draft.entry });
}

function showLatest(exercise: string): void {
  show(latestDrafts("exercise").get(exercise) ?? draftOf({ terminal: exercise, entry: startingText(exercise) }));
}

/** Shows what a discarded edit began from. An undated edit does not say what that was. */
function showStartOf({ exercise, start }: Draft): void {
  if (start === undefined) showLatest(exercise);
  else show(draftOf({ terminal: exercise, entry: start }));
}

function openAddress(): void {
  state = readState(readAddress());
  const draft = draftOf(state, (history.state as { onShow?: unknown } | null)?.onShow);
  if (isDiscarded(draft)) showStartOf(draft);
  // The address has the last copy of an edit that the browser has lost, so that edit is stored again.
  else show(isMissing(draft) ? keepTyping(draft, draft.entry) : draft);
}

/** Draws what another tab, or a later page in this one, has done to the edits. */
function followEdits(): void {
  if (isDiscarded(onShow)) showStartOf(onShow);
  else drawWaysBack();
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
    if (id === "entry") edit(control.value);
    else if (id === "terminal") showLatest(control.value);
    else update({ [id]: value });
  };
}
// The true entry is that of the terminal on show, so the way back is by terminal too, whatever the exercise was.
byId("swap").onclick = () =>
  show(
    state.entry
      ? draftOf({ terminal: shown.terminal, entry: "" })
      : (latestDrafts("terminal").get(shown.terminal) ?? onShow),
  );
byId("discard").onclick = () => {
  const listed = editOf(onShow);
  if (!listed || !confirm("Discard the edit that is on show?")) return;
  discardEdit(listed);
  showStartOf(listed);
};
byId("discard-all").onclick = () => {
  const edits = allEdits();
  if (!confirm(`Discard every edit in the list (${edits.length}), whoever typed it? This cannot be undone.`)) return;
  edits.forEach(discardEdit);
  if (onShow.id) showStartOf(onShow);
  else update({});
};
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
  update({ line: shown.line + down, column: shown.column + right });
  document.querySelector("#screen .chosen")?.scrollIntoView({ block: "nearest", inline: "nearest" });
};

/** The position after one more step. After the last byte, it starts again from the first. */
const next = (): number => (position === trial?.sent.length ? 0 : position) + 1;
byId("rewind").onclick = () => seek(0);
byId("step").onclick = () => seek(next());
byId("play").onclick = () => (timer ? seek(position) : seek(next(), true));

// The hint is only for a bare address, since a lesson that links here sets its own task.
byId("hint").hidden = readState(location.hash) !== OPENING;
onhashchange = openAddress;
onstorage = followEdits;
onpageshow = followEdits;
openAddress();
