// The playground's verdicts, without a browser. peers/playground.test.ts has the page.
import { readEntry, SAMPLES, terminalOf } from "../docs/playground/entry";
import { OPENING } from "../docs/playground/state";
import { tryOut } from "../docs/playground/trial";
import { judge } from "../docs/playground/verdict";
import { isData } from "../lib/core/terminfo/classic-view";

function verdictOn(name, believed, cap, more = {}) {
  const state = { ...OPENING, terminal: name, cap, line: 2, column: 5, ...more };
  const terminal = terminalOf(SAMPLES.get(name));
  const trial = tryOut(terminal, believed, believed.stringField(cap), state);
  return judge(terminal, believed, trial, trial.play(Infinity), state).heading;
}

test.each([...SAMPLES.keys()])("each string of %s's true entry is right", (name) => {
  const { capabilities } = terminalOf(SAMPLES.get(name));
  const codes = capabilities.definitions.flatMap(({ field: { type, code } }) =>
    type === "string" && !isData(code) ? code : [],
  );
  expect(codes.filter((code) => verdictOn(name, capabilities, code) !== "Right.")).toEqual([]);
});

test.each([
  ["kiosk", String.raw`cm=\EY%+32%+32`, "Wrong."],
  ["kiosk", String.raw`cm=\EY%r%+ %+ `, "Wrong.", { column: 2 }],
  ["kiosk", String.raw`cm=\EY%p1%{32}%+%c%p2%{32}%+%c`, "Right."],
  ["kiosk", String.raw`se=\EP`, "Wrong."],
  ["kiosk", "se=", "Wrong."],
  ["kiosk", String.raw`cd=\EJ`, "Wrong."],
  ["adm3a", "bl=^A", "Wrong."],
  ["adm3a", "bl=", "No verdict."],
  ["c100", String.raw`ce=\E^U`, "Wrong."],
  ["vt100", String.raw`cm=5\E[%d;%dH`, "Wrong."],
  ["vt100", String.raw`cm=5\E[%i%d,%dH`, "Wrong."],
  ["vt100", String.raw`cm=5\E[%i%d;%df`, "No verdict."],
  ["vt100", String.raw`ce=3\EK`, "Wrong."],
  ["vt100", String.raw`ce=3\E[0K`, "No verdict."],
  ["xterm", String.raw`md=\E[5m`, "No verdict."],
])("on a %s, %s is %s", (name, field, want, more = {}) => {
  const { capabilities } = readEntry(`${name}:${field}:`);
  expect(verdictOn(name, capabilities, field.slice(0, 2), more)).toBe(want);
});
