// The playground: ties the controls to the state, and the state to the page.
import type { StringField } from "../../lib/core/base/description";
import { asTermcapError } from "../../lib/core/base/errors";
import { isData } from "../../lib/core/terminfo/classic-view";
import { spelled } from "../../lib/inspect/display";
import { describe } from "../../lib/inspect/meanings";
import type { Screen } from "../../lib/simulator/screen";
import { readEntry, SAMPLES, type Terminal } from "./entry";
import { readState, type State, USUAL, writeState } from "./state";
import { type Trial, tryOut } from "./trial";
import { byId, drawBytes, drawFindings, drawScreen, drawSteps, drawVerdict, isSame } from "./view";

const SPEEDS = [300, 1200, 2400, 4800, 9600, 19200, 38400];
const EDITED = "(edited)";
const STEP_MS = 350;
const PAD_STEP_MS = 60;
const ARROWS = new Map([["ArrowUp", [-1, 0]], ["ArrowDown", [1, 0]], ["ArrowLeft", [0, -1]], ["ArrowRight", [0, 1]]]); // prettier-ignore

let state = USUAL;
let reading = readEntry("");
let trial: Trial | undefined;
/** How many bytes have been sent. */
let position = 0;
let timer: ReturnType<typeof setTimeout> | undefined;

function update(change: Partial<State>): void {
  state = { ...state, ...change };
  if (!SAMPLES.has(state.terminal)) state.terminal = USUAL.terminal;
  const text = state.entry || SAMPLES.get(state.terminal)!;
  if (text !== reading.text) reading = readEntry(text);
  drawFindings(text, reading.findings, goToLine);

  const field = reading.terminal && chooseString(reading.terminal);
  history.replaceState(null, "", writeState(state));
  fillControls({ ...state, entry: text, terminal: state.entry ? EDITED : state.terminal });
  trial = undefined;
  try {
    if (reading.terminal && field) trial = tryOut(reading.terminal, field, state);
    else
      drawVerdict("wrong", "Nothing to send.", reading.terminal ? "The entry has no string." : "Mend the entry first.");
  } catch (error) {
    drawVerdict("wrong", "This string cannot be sent:", asTermcapError(error).message);
  }
  drawSteps(field ? `${field.code}=${spelled(field.decode())}` : "", trial ?? { table: [], notes: [] });
  byId("parameters-label").hidden = !trial?.takesParameters;
  byId("line-label").textContent = field?.code === "cm" ? "To line" : "At line";
  seek(Infinity);
}

/** Lists the strings that can be sent, and keeps the choice within the terminal. */
function chooseString({ capabilities, simulator: { traits } }: Terminal): StringField | undefined {
  const fields = capabilities.definitions.flatMap(({ field }) =>
    field.type === "string" && !isData(field.code) ? [field] : [],
  );
  const label = (code: string): string => `${code}: ${describe("string", code).meaning ?? "not a standard capability"}`;
  byId("cap").replaceChildren(...fields.map(({ code }) => new Option(label(code), code)));
  state.line = Math.max(Math.min(state.line, traits.rows - 1), 0);
  state.column = Math.max(Math.min(state.column, traits.columns - 1), 0);
  const field = fields.find(({ code }) => code === state.cap) ?? fields[0];
  byId("cap").value = field?.code ?? "";
  return field;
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
  const { screen, events, troubles } = trial.play(position);
  drawScreen(screen, trial.before, isOver ? trial.wanted : undefined, state);
  drawBytes(trial.sent, position, events, state.cooked);
  if (isOver) judge(screen, trial, troubles);
  else drawVerdict("", "On its way.", `The cursor is at ${placeOf(screen)}.`);
}

function judge(screen: Screen, { wanted, sent }: Trial, troubles: readonly string[]): void {
  const sameCells = screen.cells.every((row, y) => row.every((cell, x) => isSame(cell, wanted.cells[y]![x]!)));
  const samePlace = placeOf(screen) === placeOf(wanted);
  const isRight = sameCells && samePlace;
  const mapped =
    !isRight && state.cooked && sent.includes("\n") ? ["the cooked driver put a return before the newline"] : [];
  const causes = [...mapped, ...troubles].map((cause) => ` ${cause[0]!.toUpperCase()}${cause.slice(1)}.`).join("");
  const cursor = `The cursor ends at ${placeOf(screen)}${samePlace ? "" : `, and should at ${placeOf(wanted)}`}.`;
  drawVerdict(isRight ? "right" : "wrong", isRight ? "Right." : "Wrong.", cursor + causes);
}

function placeOf({ line, column }: Screen): string {
  return `line ${line}, column ${column}`;
}

function goToLine(line: number): void {
  const editor = byId<HTMLTextAreaElement>("entry");
  const lines = editor.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  editor.focus();
  editor.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  editor.scrollTop = ((line - 2) * editor.scrollHeight) / lines.length;
}

byId("terminal").append(
  Object.assign(new Option(EDITED), { disabled: true, hidden: true }),
  ...[...SAMPLES.keys()].sort().map((name) => new Option(name)),
);
for (const [id, usual] of Object.entries(USUAL)) {
  const control = byId(id);
  control.oninput = () => {
    const value =
      typeof usual === "boolean"
        ? control.checked
        : typeof usual === "number"
          ? Math.trunc(+control.value)
          : control.value;
    // An emptied editor is an edit too.
    update(
      id === "terminal" ? { terminal: control.value, entry: "" } : { [id]: id === "entry" ? value || "\n" : value },
    );
  };
}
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
