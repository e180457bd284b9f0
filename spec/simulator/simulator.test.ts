import { Terminal } from "@xterm/headless";
import fc from "fast-check";
import { Entry, parseTermcap, tgoto } from "../../lib/core/index";
import { lineSpeed } from "../../lib/core/tputs/speeds";
import { findTerminal } from "../../lib/index";
import { Simulator } from "../../lib/simulator/simulator";
import { openTerminal } from "../../lib/terminal";
import { useSamples } from "../support/helpers";

const simulatorOf = (entry) => new Simulator(Entry.capabilitiesOf(entry));

/** The rows joined by |, and the kinds of trouble. */
function shown(fields, sent, line) {
  const troubles = [];
  const note = ({ kind }) => /text|command|pad/.test(kind) || troubles.push(kind);
  const screen = simulatorOf(parseTermcap(`t:${fields}co#4:li#3:`)).show(sent, line, note);
  return [screen.text().join("|"), ...troubles];
}

test.each([
  ["", "abcdef", "abcf||"],
  ["am:", "abcd\r\ne", "abcd||e"],
  ["am:xn:", "abcd\r\ne", "abcd|e|"],
  ["am:", "abcdefghijkl", "efgh|ijkl|"],
  ["ns:", "a\n\n\nb", "a|| b"],
  ["bs:bw:", "\n\bx", "   x||"],
  ["do=^D:nw=\\n:", "a\x04b\nc", "a| b|c"],
  ["up=^U:sr=^U:", "a\x15b", " b|a|"],
  ["ic=^I:", "ab\r\tx", "xab||"],
  ["im=^A:ei=^B:ic=^I:", "ab\r\x01\tx\x02y", "xyb||"],
  ["so=^A:se=^B:sg#1:", "\x01a\x02b", " a b||"],
  ["ts=^A:fs=\\r:", "a\x01title\rb", "ab||"],
  ["ti=^L^B:cl=^L:ho=^B:", "ab\f\x02c", "c||"],
  ["ks=\\E=:pc=\\177:", "a\x1b=\0\x7f\xc3\xa9", "a\u00e9||"],
  ["vb=\\Ea$<5>\\Eb:", "\x1ba\0\0\x1bbx", "x||"],
  ["cm=\\E%z:", "x", "x||"],
])("with %s, %j shows %j", (fields, sent, want) => {
  expect(shown(fields, sent)).toEqual([want]);
});

test.each(["^A%.%.", "^A%r%n%.%.", "^A%B%+ %B%+ ", "^A%D%.%D%.", "^A%>^B %+@%2", "^A%i%d;%dH", "^A%p1%p2%{24}%*%+%xH"])(
  "%s reaches every cell",
  (cm) => {
    const entry = parseTermcap(`t:cm=${cm}:up=^W:bc=^Y:co#22:`);
    const simulator = simulatorOf(entry);
    const missed = [...Array(22 * 24).keys()].filter((i) => {
      const sent = tgoto(entry.string("cm"), i % 22, Math.floor(i / 22), { UP: "\x17", BC: "\x19" });
      const { line, column } = simulator.show(sent, { cooked: true });
      return line * 22 + column !== i;
    });
    expect(missed).toEqual([]);
  },
);

test.each([
  ["a\x1bz", {}, ["az||", "unknown"]],
  ["a\x10\x01", {}, ["a||", "cut short"]],
  ["\x10\x00\x01\x02", { cooked: true }, ["||", "lost"]],
  ["\ra\x04\b", { cooked: true }, ["a||", "lost", "lost", "lost"]],
  ["\f\0\0a", { speed: lineSpeed(9600) }, ["a||"]],
  ["\f\0\0a", { speed: lineSpeed(9600), cooked: true }, ["a||"]],
  ["\fabc", { speed: lineSpeed(9600) }, ["c||", "dropped", "dropped"]],
  ["\fabc", { speed: lineSpeed(1200) }, ["abc||"]],
  ["\n\x01abc", { speed: lineSpeed(9600) }, ["|c|", "dropped", "dropped"]],
])("%j on the line %j gives %j", (sent, line, want) => {
  expect(shown("cm=^P%.%.:cl=2^L:al=1*^A:", sent, line)).toEqual(want);
});

test("a screen has a limit", () => {
  expect(() => simulatorOf(parseTermcap("t:co#30000:"))).toThrow("limit");
});

const ANSI = "ansi vt100 vt220 xterm-256color screen tmux linux rxvt putty cygwin xterm-kitty st-256color".split(" ");

test.each(ANSI)("as %s, it agrees with xterm.js on seeded sequences", async (name) => {
  useSamples();
  const t = openTerminal(name);
  const simulator = simulatorOf(findTerminal(name));
  const [line, column, count] = [fc.nat(23), fc.nat(79), fc.integer({ min: 1, max: 23 })];
  const cap = (ids) => fc.tuple(fc.constantFrom(...ids.split(" ")), count).map(([id, n]) => t.cap(id, n));
  // Each step starts from an address, away from the column where terminals wrap in their own ways.
  const at = (where, what) => fc.tuple(where, line, what).map(([x, y, text]) => t.move(x, y) + text);
  const text = fc.stringMatching(/^[!-~]{1,9}$/);
  const inland = fc.integer({ min: 1, max: 60 });
  const step = fc.oneof(
    at(t.has("xenl") ? column : inland, text),
    at(
      inland,
      fc.tuple(cap("cuu1 cub1 cuf1 cr home ht cbt cuu cud cub cuf hpa vpa"), text).map((all) => all.join("")),
    ),
    at(inland, cap("el el1 ed ech dch1 dch ich ind ri indn rin")),
    at(fc.constant(0), cap("il1 dl1 il dl")),
    at(
      inland,
      text.map((word) => t.cap("smir") + word + t.cap("rmir")),
    ),
    at(
      inland,
      text.map((word) => `${t.cap("rev")}${word}${t.cap("sgr0")}${t.cap("smul")}${word}${t.cap("rmul")}.`),
    ),
    fc.tuple(fc.nat(10), fc.integer({ min: 11, max: 23 })).map((edges) => t.cap("csr", ...edges)),
  );
  const agrees = fc.asyncProperty(fc.array(step, { minLength: 60, maxLength: 60 }), async (steps) => {
    const sent = t.cap("clear") + steps.join("") + t.move(1, 2);
    const real = new Terminal({ cols: 80, rows: 24, allowProposedApi: true });
    await new Promise((done) => real.write(sent, done));
    const theirs = [...Array(24).keys()].map((y) =>
      [...Array(80).keys()]
        .map((x) => {
          const cell = real.buffer.active.getLine(real.buffer.active.baseY + y).getCell(x);
          return (cell.getChars() || " ") + (cell.isInverse() ? "s" : "") + (cell.isUnderline() ? "u" : "");
        })
        .join(""),
    );
    real.dispose();
    const { cells } = simulator.show(sent);
    expect(
      cells.map((row) =>
        row.map((cell) => cell.char + (cell.standout ? "s" : "") + (cell.underline ? "u" : "")).join(""),
      ),
    ).toEqual(theirs);
  });
  await fc.assert(agrees, { seed: 1979, numRuns: 10, endOnFailure: true });
});
