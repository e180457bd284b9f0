import { TermCap } from "../lib/term-cap";
import { failure, load, node } from "./support/helpers";

const open = (fields, OSPEED = 13) => (load(`t:${fields}`), TermCap.Tgetent({ TERM: "t", OSPEED }));

test("has the raw values and the four fields", () => {
  const t = open("am:co#80:k;=\\233:ce=2x:", 9600);
  expect(t).toMatchObject({ TERM: "t", OSPEED: 9600, TERMCAP: "t:am:co#80:k;=\\233:ce=2x:" });
  expect([t._am, t._co, t["_k;"], t._ce, t._pc, t._bc, t._cl]).toEqual([1, 80, "\x9b", "2x", "\0", "\b", undefined]);
});

test.each([
  [13, 1, 10],
  [9, 8.3, 1],
  [20, 500, 0],
  [2400, 4.167, 2],
  [4098, 0.087, 115],
])("at OSPEED %i a character takes %f ms, and 10 ms is %i pads", (speed, padding, pads) => {
  const t = open("pc=.:", speed);
  expect(t.PADDING).toBeCloseTo(padding, 3);
  expect(t.Tpad("10x", 1)).toBe(`x${".".repeat(pads)}`);
});

test("a pc of several bytes is repeated whole, and PADDING may be assigned", () => {
  const t = open("pc=ab:");
  expect([1, 2, 0].map((PADDING) => Object.assign(t, { PADDING }).Tpad("2x", 1))).toEqual(["xabab", "xab", "x"]);
  expect(() => Object.assign(t, { PADDING: "slow" }).Tpad("2x", 1)).toThrow("PADDING");
});

test("a missing coordinate is 0", () => {
  const t = open("cm=x%d,%d:");
  expect([t.Tgoto("cm", undefined, 5), t.Tgoto("cm", 5, null), t.Tgoto("cm")]).toEqual(["x5,0", "x0,5", "x0,0"]);
});

test("Tputs caches for a count of 0 or 1, as Perl does", () => {
  const t = open("dl=1*x:pc=.:");
  expect([t.dl, t.Tputs("dl", 3), t.dl, t.Tputs("dl", 0), t.dl]).toEqual([undefined, "x...", undefined, "x.", "x."]);
  t._dl = "y";
  expect([t.Tputs("dl"), t.Tputs("dl", 2)]).toEqual(["x.", "y"]);
  delete t.dl;
  expect([t.Tputs("dl"), t.Tputs("zz"), t.Tpad(undefined)]).toEqual(["y", undefined, undefined]);
});

test("a capability's name cannot replace a method, a field or the prototype", () => {
  const t = open("Tpad=a:TERM=b:_proto__=c:");
  expect(["Tpad", "TERM", "__proto__", "constructor"].map((cap) => t.Tputs(cap))).toEqual([
    "a",
    "b",
    undefined,
    undefined,
  ]);
  expect([t.Tpad("x"), t.TERM, t instanceof TermCap]).toEqual(["x", "t", true]);
});

test.each([
  ["cm=%%%B%d,%D%d,%n%d:", 22, 12, "%18,10,108"],
  ["cm=%.%.:up=^:bc=<:le=L:", 10, 4, "\x05\x0b^<"],
  ["cm=%.%.:le=L:", 10, 1, "\x01\x0bL"],
  ["cm=2*x%d%d:pc=.:", 7, 1, "x17.."],
  ["cm=%z:", 1, 1, "OOPS"],
  ["am:", 1, 1, ""],
])("Tgoto with %s", (fields, column, row, want) => {
  expect(open(fields).Tgoto("cm", column, row)).toBe(want);
});

test("output goes to the stream as bytes", () => {
  const t = open("so=\\233m:cm=\\233%d:cs=%z:");
  const chunks = [];
  const fh = { write: (bytes) => chunks.push([...bytes]) };
  for (const cap of ["so", "so", "zz"]) t.Tputs(cap, 1, fh);
  for (const cap of ["cm", "cs"]) t.Tgoto(cap, 0, 1, fh);
  t.Tpad("1\xff", 1, fh);
  expect(chunks).toEqual([
    [0x9b, 109],
    [0x9b, 109],
    [0x9b, 49],
    [0xff, 0],
  ]);
});

test("failures throw", () => {
  const t = open("ce=x:am:im=:");
  expect(t.Trequire("ce", "am")).toBeUndefined();
  expect(() => t.Trequire("ku", "ce", "im")).toThrow("Terminal does not support: (ku im)");
  expect(() => TermCap.Tgetent({ OSPEED: 13 })).toThrow("TERM not set");
  expect(failure(() => TermCap.Tgetent({ TERM: "none", OSPEED: 13 }))).toBe("NOT_FOUND");
  expect(() => TermCap.Tgetent({ TERM: "t", OSPEED: "fast" })).toThrow(TypeError);
  expect(() => t.Tputs("ce", 1, {})).toThrow(TypeError);
});

test("a missing OSPEED warns once, and on Windows a missing TERM is dumb", () => {
  const { stdout, stderr } = node(`
      const { TermCap, TermcapError } = require("termcap-ts/term-cap");
      Object.defineProperty(process, "platform", { value: "win32" });
      const [t] = [TermCap.Tgetent(), TermCap.Tgetent({})];
      console.log(t.TERM, t.OSPEED, TermcapError === require("termcap-ts/core").TermcapError);`);
  expect([stdout, stderr.match(/OSPEED was not set/g).length]).toEqual(["dumb 9600 true\n", 1]);
});
