import termcap, { tputs } from "../../../lib/index";
import { failure, sent } from "../../support/helpers";

test.each([
  ["5x", 1, 13, "x....."],
  ["3.5x", 1, 14, "x......."],
  [".5x", 1, 14, "x."],
  ["1.59x", 1, 14, "x..."],
  ["2*x", 3, 13, "x......"],
  ["2x", 3, 13, "x.."],
  ["2*x", 0, 13, "x"],
  ["2*x", -4, 13, "x"],
  ["0*5", 1, 13, "5"],
  ["4.1x", 1, 9, "x"],
  ["4.2x", 1, 9, "x."],
  ["12.5x", 1, 1200, "x.."],
  ["1x", 1, 4097, "x......"],
  ["1x", 1, 4111, `x${".".repeat(400)}`],
  ["200x", 1, 50, "x."],
  ...[0, 16, 49, -1, 1.5, NaN, Infinity].map((ospeed) => ["500x", 1, ospeed, "x"]),
  ["a$<2>b$<1.0*/>c", 3, 13, "a..b...c"],
  ["1a$<2>b", 1, 13, "a..b."],
  ["$$<1>", 1, 13, "$."],
  ...["$", "$<", "$<>", "$<5", "$<5x>", ".x", "*x", "x5", "a\0\xff"].map((text) => [text, 1, 13, text]),
])("tputs(%j, %i) at ospeed %d sends %j", (text, affcnt, ospeed, want) => {
  Object.assign(termcap, { PC: 0x2e, ospeed });
  expect(sent(text, affcnt)).toBe(want);
});

// The tenths of a millisecond that a character takes at B50 to B38400.
test.each([2000, 1333, 909, 743, 666, 500, 333, 166, 83, 55, 41, 20, 10, 5, 2].map((tenths, i) => [i + 1, tenths]))(
  "at ospeed %i a character takes just %i tenths",
  (ospeed, tenths) => {
    termcap.ospeed = ospeed;
    const padBytes = (delay) => sent(`${delay / 10}`).length;
    // A second byte is due from one and a half characters' time, and not a tenth sooner.
    const threshold = Math.ceil(1.5 * tenths);
    expect([padBytes(threshold - 1), padBytes(threshold), padBytes(100 * tenths)]).toEqual([1, 2, 100]);
  },
);

test("each speed code pads as its name says", () => {
  for (const [name, ospeed] of Object.entries(termcap).filter(([key]) => /^B[1-9]/.test(key))) {
    termcap.ospeed = ospeed;
    const ratio = sent("1000").length / (name.slice(1) / 10);
    // BSD's table gives 38400 bit/s 0.2 ms a character, where it takes 0.26.
    expect([name, ratio > 0.95 && ratio < 1.31]).toEqual([name, true]);
  }
});

test("null gives -1, and sends nothing", () => {
  const outc = jest.fn();
  expect([tputs(null, 1, outc), outc.mock.calls, tputs("", 1, outc)]).toEqual([-1, [], 0]);
});

test.each([
  ["60001x", 1, 1],
  ["x$<40000>$<40000>", 1, 13],
  ["1*x", 1e9, 13],
  [`${"9".repeat(400)}x`, 1, 13],
  ["1000x", 1, 1e12],
])("over 60 s of padding is refused before anything is sent (%#)", (text, affcnt, ospeed) => {
  termcap.ospeed = ospeed;
  const outc = jest.fn();
  expect([failure(() => tputs(text, affcnt, outc)), outc.mock.calls]).toEqual(["DELAY_TOO_LONG", []]);
});

test("60 s is allowed, and so is any delay that is not padded", () => {
  expect(sent("99999999x")).toBe("x");
  termcap.ospeed = 1;
  expect(sent("60000")).toHaveLength(300);
});
