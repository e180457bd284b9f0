// moveBy, column and eraseLines on every terminal of the system, and what npm's string tools make of its colours.
import { Simulator } from "../../lib/simulator/simulator";
import { Screen } from "../../lib/simulator/screen";
import { Entry } from "../../lib/core/entry/entry";
import { openTerminal } from "../../lib/terminal";
import { outputOf } from "../support/helpers";
import { onRealScreen } from "../support/terminal";
import { systemTerminals } from "./ncurses";

const terminals = systemTerminals().map((name) => openTerminal(name));
const isAnsi = (t) => t.cap("cuu1") === "\x1b[A" && t.cap("el") === "\x1b[K" && t.cap("cr") === "\r";

const BEFORE = ["keep", "one", "two two", "three"];

/** Each starts at the end of BEFORE, and gives the screen that it should. A move that is not offered is not tried. */
const scenes = (t) =>
  [
    [t.eraseLines(3), ["keep", "X", "", ""]],
    [t.eraseLines(1), ["keep", "one", "two two", "X"]],
    [t.moveBy(-3, -2), ["keep", "onX", "two two", "three"]],
    [t.moveBy(1, -1), ["keep", "one", "two twX", "three"]],
    [t.moveBy(0, 1) && t.moveBy(0, -3) + t.moveBy(0, 2), ["keep", "one", "two tXo", "three"]],
    [t.column(0), ["keep", "one", "two two", "Xhree"]],
    [t.column(10), ["keep", "one", "two two", "three     X"]],
  ].filter(([bytes]) => bytes !== "");

function verdictOn(t) {
  const simulator = new Simulator(Entry.capabilitiesOf(t.entry));
  if (simulator.traits.rows < BEFORE.length) return "the screen has too few lines for the test";
  const wrong = scenes(t).find(([bytes, want]) => {
    const screen = new Screen(simulator.traits);
    BEFORE.forEach((text, line) => (screen.moveTo(line, 0), [...text].forEach((char) => screen.print(char))));
    const shown = simulator.show(`${bytes}X`, {}, undefined, screen).text();
    return shown.join("\n").trimEnd() !== want.join("\n").trimEnd();
  });
  return wrong ? "wrong" : "right";
}

test("the simulator shows the right screen for the terminals that can redraw", () => {
  const byCause = {};
  for (const t of terminals.filter(({ canRedraw }) => canRedraw)) (byCause[verdictOn(t)] ??= []).push(t.name);
  const { right, ...exceptions } = byCause;
  console.info(`${right.length} right`);
  expect(right.length).toBeGreaterThan(1400);
  expect(exceptions).toEqual({ "the screen has too few lines for the test": ["sun-1"] });
});

test("so does xterm.js, for the ANSI ones", async () => {
  const ansi = terminals.filter(isAnsi);
  const all = new Map(ansi.flatMap((t) => scenes(t).map(([bytes, want]) => [bytes, { name: t.name, want }])));
  const wrong = [];
  for (const [bytes, { name, want }] of all) {
    const shown = await onRealScreen(`${BEFORE.join("\r\n")}${bytes}X`, { cols: 80, rows: 24 }, (screen) =>
      want.map((_, line) => screen.getLine(line).translateToString(true)),
    );
    if (shown.join() !== want.join()) wrong.push([name, bytes, shown]);
  }
  console.info(`${ansi.length} ANSI terminals`);
  expect([ansi.length > 500, wrong]).toEqual([true, []]);
});

test("strip-ansi and string-width see only the text of a coloured, bold line", () => {
  const lineOn = (t) => `${t.fg("#ff8800")}${t.bg("blue")}${t.cap("bold")}ten column${t.normal}`;
  const lines = terminals
    .filter((t) => isAnsi(t) && /\x1b\[[\d;]*m/.test(t.cap("sgr0")))
    .map((t) => [t.name, lineOn(t)]);
  const script = `import strip from "strip-ansi"; import width from "string-width"; import fs from "node:fs";
    const lines = JSON.parse(fs.readFileSync(0, "utf8"));
    console.log(JSON.stringify(lines.filter(([, line]) => strip(line) !== "ten column" || width(line) !== 10)));`;
  const seen = outputOf(process.execPath, ["--input-type=module", "-e", script], { input: JSON.stringify(lines) });
  expect(JSON.parse(seen)).toEqual([]);
});
