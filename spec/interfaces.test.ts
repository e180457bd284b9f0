// Term::Cap and Ulm's TermCap, alone and beside the C interface.
import termcap from "../lib/index";
import { TermCap } from "../lib/term-cap";
import { SetupTerm, Tparm, Tparm1, Tputs, TputsDelay } from "../lib/ulm";
import { ESC, failure, load, node, sent, useSamples } from "./support/helpers";

describe("Term::Cap", () => {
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
});

describe("Ulm's TermCap", () => {
  test("SetupTerm fills every field, over whatever was there", () => {
    load("t:am:bs:co#80:ug#1:bc=x:ed=y:dl=z:k;=k:rs=r:\nu:hc:\nbad:tc=none:");
    process.env.TERM = "t";
    const term = {};
    expect(SetupTerm("", term)).toBe(true);
    expect(term).toMatchObject({
      AutoRightMargin: true,
      Columns: 80,
      ExitDeleteMode: "y",
      DeleteLine: "z",
      KeyF10: "k",
    });
    expect(term).toMatchObject({ Tbs: true, Tug: 1, Tbc: "x", Trs: "r", ClrEos: "", ParmDeleteLine: "", Lines: -1 });
    expect([SetupTerm("none", term), SetupTerm("bad", term), term.Columns]).toEqual([false, false, 80]);
    expect([SetupTerm("u", term), term.Columns, term.Tbs, term.HardCopy]).toEqual([true, -1, false, true]);
  });

  test("local codes get fields, which hide no standard one and go with their terminal", () => {
    load("t:KM=keys:Zz#3:yy:ab=local:ta=tab:co#80:Smulx=long:\nu:am:");
    const term = { Tag: "the caller's own" };
    SetupTerm("t", term);
    expect([term.TKM, term.TZz, term.Tyy, term.Tab, term.Tco, term.TSmulx]).toEqual([
      "keys",
      3,
      true,
      "tab",
      undefined,
      undefined,
    ]);
    SetupTerm("u", term);
    expect([term.TKM, term.Tag]).toEqual([undefined, "the caller's own"]);
  });

  test("Tparm keeps the delay, and needs every parameter", () => {
    expect([Tparm("5%r%d;%d", 1, 2), Tparm1("%p1%s$<5>", "a"), Tparm("x")]).toEqual(["52;1", "a$<5>", "x"]);
    const calls = [() => Tparm1("%d%d", 1), () => Tparm("%p3%d", 1, 2), () => Tparm1("%d"), () => Tparm("%z", 1)];
    expect(calls.map(failure)).toEqual(["BAD_PARAMETER", "BAD_PARAMETER", "BAD_PARAMETER", "BAD_FORMAT"]);
  });

  test("TputsDelay tells of each delay where it falls", () => {
    const seen = [];
    TputsDelay(
      "1.5*a$<2>\xff",
      3,
      (char) => seen.push(char),
      (tenths) => seen.push(tenths),
    );
    expect(seen).toEqual(["a", 20, "\xff", 45]);
  });

  test("Tputs blocks for each delay, and refuses more than 60 s", () => {
    const seen = [];
    const wait = jest.spyOn(Atomics, "wait").mockImplementation((...args) => seen.push(args[3]));
    Tputs("2.5*a$<30>b", 2, (char) => seen.push(char));
    expect(failure(() => Tputs("60001c", 1, (char) => seen.push(char)))).toBe("DELAY_TOO_LONG");
    wait.mockRestore();
    expect(seen).toEqual(["a", 30, "b", 5]);
  });
});

test("two terminals in each interface and a third in the C interface do not disturb each other", () => {
  useSamples();
  termcap.tgetent(null, "vt100");
  const globals = { PC: 46, BC: "<", UP: "^", ospeed: 9, lastError: null };
  Object.assign(termcap, globals);
  const [dasher, datamedia] = ["d200", "dm2500"].map((TERM) => TermCap.Tgetent({ TERM, OSPEED: 9 }));
  const [adm, hp] = [{}, {}];
  expect([SetupTerm("adm3a", adm), SetupTerm("hp2621", hp), SetupTerm("none", {})]).toEqual([true, true, false]);

  for (let round = 0; round < 2; round++) {
    expect(dasher.Tgoto("cm", 4, 10)).toBe("\x10\x05\x0b\x19\x17");
    expect(Tparm(adm.CursorAddress, 10, 4)).toBe(`${ESC}=*$`);
    expect(sent(termcap.tgoto(termcap.tgetstr("cm"), 4, 10))).toBe(`${ESC}[11;5H.`);
    expect(datamedia.Tgoto("cm", 4, 10) + datamedia.Tputs("dc")).toBe("\fdj\x10\b\x18\x1d\xff");
    expect(Tparm(hp.CursorAddress, 10, 4)).toBe(`${ESC}&a4c10Y`);
    expect(termcap.tgoto(dasher._cm, 4, 10)).toBe("\x10\x05\x0b<^");
  }
  expect(termcap).toMatchObject(globals);
});
