import termcap, { tgetent, tgetstr, tgoto, tparm } from "../../../lib/index";
import { sent, useSamples } from "../../support/helpers";

const UNSAFE = [0, 4, 8, 10, 13];
const [LEFT, UP] = ["\x19", "\x17"];

const plain = (byte) => byte;
const bcd = (byte) => (byte >> 4) * 10 + (byte & 15);
const delta = (byte) => [...Array(96).keys()].find((n) => ((n - 2 * (n % 16)) & 0xff) === byte);

/** A terminal that takes a lead byte, two address bytes, and single steps. It is behind a tty that eats unsafe bytes. */
function cursorAfter(output, { decode, columnFirst }) {
  const bytes = [...Buffer.from(output, "latin1")];
  const address = bytes.slice(1, 3);
  if (address.some((byte) => UNSAFE.includes(byte))) return "an unsafe byte";
  let [line, column] = (columnFirst ? address.reverse() : address).map(decode);
  for (const char of output.slice(3)) {
    if (char === LEFT) column--;
    else if (char === UP) line--;
    else return "a stray byte";
  }
  return `${column},${line}`;
}

function missedCells(cm, terminal) {
  const cells = [...Array(80 * 24).keys()].map((i) => [i % 80, Math.floor(i / 80)]);
  return cells.filter(([column, line]) => cursorAfter(sent(tgoto(cm, column, line)), terminal) !== `${column},${line}`);
}

test.each([
  ["^%.%.", { decode: plain }],
  ["^%r%.%.", { decode: plain, columnFirst: true }],
  ["5^%i%.%.", { decode: (byte) => byte - 1 }],
  ["^%+ %+ ", { decode: (byte) => byte - 32 }],
  ["^%+\xff%+\xff", { decode: (byte) => (byte + 1) & 0xff }],
  ["^%r%n%.%.", { decode: (byte) => byte ^ 0x60, columnFirst: true }],
  ["^%B%.%B%.", { decode: bcd }],
  ["^%D%.%D%.", { decode: delta }],
  ["^%>\x07\x02%.%>\x07\x02%.", { decode: (byte) => (byte > 7 ? byte - 2 : byte) }],
  ["^%p1%c%p2%c", { decode: plain }],
  ["^%p1%Pa%p2%Pb%gb%{2}%*%c%ga%{2}%*%c", { decode: (byte) => byte / 2, columnFirst: true }],
])("%j reaches every cell of 80x24", (cm, terminal) => {
  Object.assign(termcap, { BC: `2*${LEFT}`, UP: `3.5${UP}` });
  expect(missedCells(cm, terminal)).toEqual([]);
});

test("the d200 reaches every cell with its own bc and up", () => {
  useSamples();
  tgetent(null, "d200");
  Object.assign(termcap, { BC: tgetstr("bc"), UP: tgetstr("up") });
  expect(missedCells(tgetstr("cm"), { decode: plain, columnFirst: true })).toEqual([]);
});

test.each([
  ["in the order written", "%.%.", 10, 4, { BC: "<", UP: "^" }, "\x05\x0b^<"],
  ["in the order written, reversed", "%r%.%.", 10, 4, { BC: "<", UP: "^" }, "\x0b\x05<^"],
  ["a tab is safe", "%.%.", 9, 9, { BC: "<", UP: "^" }, "\t\t"],
  ["once for each step", "%p1%{2}%/%c", 0, 8, { UP: "^" }, "\x05^^"],
  ["no BC means a backspace", "%.%.", 13, 1, {}, "\x01\x0e\b"],
  ["no UP leaves the line", "%.%.", 1, 10, {}, "\n\x01"],
  ["no UP makes NUL \\200", "%.%.", 1, 0, {}, "\x80\x01"],
  ["an empty UP is no UP", "%.%.", 1, 10, { UP: "" }, "\n\x01"],
  ["eight cells on is nearby", "%p1%{8}%/%c", 0, 0, { UP: "^" }, "\x01^^^^^^^^"],
  ["nine cells on is not", "%p1%{9}%/%c", 0, 0, { UP: "^" }, "\x80"],
  ["no nearby cell helps", "%p1%{100}%/%c%p2%c", 4, 3, { BC: "<", UP: "^" }, "\x80\x05<"],
  ["plain text is no address", "\n%d\r", 0, 0, { UP: "^" }, "\n0\r"],
])("corrections: %s", (_, cm, column, line, globals, want) => {
  Object.assign(termcap, globals);
  expect([tgoto(cm, column, line), tgoto(cm, column, line)]).toEqual([want, want]);
});

test("the cells that a correction tries leave the static variables alone", () => {
  termcap.UP = "^";
  tparm("%p1%PA", 5);
  expect(tgoto("%gA%{1}%+%PA%p1%c%p2%c", 1, 10)).toBe("\x0b\x01^");
  expect(tparm("%p1%gA%+%d", 0)).toBe("6");
});
