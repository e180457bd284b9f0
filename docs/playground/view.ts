// Draws the page. Text from an entry goes in only as text nodes.
import type { Finding } from "../../lib/inspect/check";
import { spelled } from "../../lib/inspect/display";
import type { Screen } from "../../lib/simulator/screen";
import type { Event } from "../../lib/simulator/simulator";
import { allEdits, areEditsStored, type Edit, labelOf } from "./edits";
import { isSame } from "./screens";
import type { State } from "./state";
import type { Trial } from "./trial";
import type { Verdict } from "./verdict";

/** The list of bytes is cut short, since a long delay at a high speed is thousands of pad bytes. */
const MOST_BYTES_SHOWN = 600;

export function byId<Element extends HTMLElement = HTMLInputElement>(id: string): Element {
  return document.getElementById(id) as Element;
}

function make(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...children);
  return element;
}

export function drawFindings(text: string, findings: readonly Finding[], goTo: (line: number) => void): void {
  const severityAt = (line: number): string => findings.find((finding) => finding.line === line)?.severity ?? "";
  const numbers = text
    .split("\n")
    .map((_, i) => make("div", severityAt(i + 1), `${severityAt(i + 1) ? "●" : " "}${`${i + 1}`.padStart(2)}`));
  byId("gutter").replaceChildren(...numbers);
  const items = findings.map(({ severity, line = 1, message }) => {
    const button = make("button", "", make("span", severity, `line ${line}, ${severity}: `), message);
    button.onclick = () => goTo(line);
    return make("li", "", button);
  });
  byId("findings").replaceChildren(
    ...(items.length > 0 ? items : [make("li", "clean", "termcap check finds no slip.")]),
  );
}

/** Fills the menu of edits. `current` is the one on show. */
export function drawEdits(current: Edit | undefined, show: (edit: Edit) => void): void {
  const edits = allEdits();
  const index = edits.findIndex(({ id }) => id === current?.id);
  const menu = byId<HTMLSelectElement>("edits");
  const heading = Object.assign(new Option(`${edits.length} kept`), { disabled: true });
  menu.replaceChildren(heading, ...edits.map((edit) => new Option(labelOf(edit))));
  menu.selectedIndex = index + 1;
  menu.oninput = () => show(edits[menu.selectedIndex - 1]!);
  byId("discard").disabled = index < 0;
  byId("kept").hidden = edits.length === 0;
  byId("unstored").hidden = edits.length === 0 || areEditsStored();
}

export function drawSteps(format: string, { table, notes }: Pick<Trial, "table" | "notes">): void {
  byId("format").textContent = format;
  const rows = table.map((row, i) => make("tr", "", ...row.map((cell) => make(i === 0 ? "th" : "td", "", cell))));
  const isMarked = table[0]?.[1]?.startsWith("parameters");
  byId("steps").replaceChildren(...(isMarked ? [make("caption", "", "> marks the parameter at hand")] : []), ...rows);
  byId("notes").replaceChildren(...notes.map((note) => make("li", "", note)));
}

/** With `wanted`, the cells that differ from it are marked. */
export function drawScreen(screen: Screen, before: Screen, wanted: Screen | undefined, chosen: State): void {
  const rows = screen.cells.map((row, y) => {
    // Missing characters are drawn only in a row with no wrong ones, since a mix of the two would be unreadable.
    const hasWrongText = row.some((cell, x) => cell.char !== " " && cell.char !== (wanted?.cells[y]![x] ?? cell).char);
    const spans = row.map((cell, x) => {
      const should = wanted?.cells[y]![x] ?? cell;
      const isMissing = cell.char === " " && should.char !== " ";
      const marks = {
        blank: cell.char === " " && !isMissing && !cell.standout && !cell.underline,
        before: isSame(cell, before.cells[y]![x]!),
        standout: cell.standout,
        underline: cell.underline,
        missing: isMissing,
        wrong: !isMissing && !isSame(cell, should),
        cursor: y === screen.line && x === screen.column,
        chosen: y === chosen.line && x === chosen.column,
      };
      const className = Object.entries(marks)
        .flatMap(([name, on]) => (on ? name : []))
        .join(" ");
      return make("span", className, marks.blank ? "" : (isMissing && !hasWrongText ? should : cell).char);
    });
    return make("div", "", ...spans);
  });
  byId("screen").style.setProperty("--columns", `${screen.traits.columns}`);
  byId("screen").replaceChildren(...rows);
}

export function drawVerdict({ kind, heading, notice, text, points = [] }: Verdict): void {
  const list = points.length > 0 ? [make("ul", "", ...points.map((point) => make("li", "", ` ${point}`)))] : [];
  const aside = notice ? [make("em", "", ` ${notice}`)] : [];
  byId("verdict").className = kind;
  byId("verdict").replaceChildren(make("strong", "", heading), ...aside, ` ${text}`, ...list);
  byId("verdict").scrollTop = 0;
}

export function drawBytes(sent: string, count: number, events: readonly Event[], cooked: boolean): void {
  // A byte that the cooked driver doubled or lost has two events. Show the loss if there is one, else the first.
  const fates: Event[] = [];
  for (const event of events) {
    for (let at = event.offset; at < event.end; at++) if (!fates[at] || event.kind === "lost") fates[at] = event;
  }

  const items = [...sent.slice(0, MOST_BYTES_SHOWN)].map((byte, at) => {
    const [className, label] =
      at < count ? fateOf(fates[at]!, cooked && byte === "\n", count < sent.length) : ["unsent", " "];
    return make(
      "li",
      className,
      make("b", "", byte === " " ? "␣" : spelled(byte)),
      make("small", "", `${byte.charCodeAt(0)}`),
      make("small", "", label),
    );
  });
  if (sent.length > MOST_BYTES_SHOWN) items.push(make("li", "unsent", `${sent.length - MOST_BYTES_SHOWN} more`));
  byId("bytes").replaceChildren(...items);
  byId("progress").textContent = `${count} of ${sent.length} sent`;
}

function fateOf({ kind, meaning }: Event, isMapped: boolean, moreToCome: boolean): [string, string] {
  if (isMapped) return [kind === "command" && meaning?.parameters.length === 0 ? kind : "trouble", "as \\r\\n"];
  if (kind === "command") return [kind, meaning!.template.code];
  if (kind === "cut short" && moreToCome) return ["waiting", "…"];
  return [kind === "text" || kind === "pad" ? kind : "trouble", kind];
}
