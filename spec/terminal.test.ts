import fc from "fast-check";
import { Entry, parseTerminfo } from "../lib/core/index";
import { builtIn } from "../lib/tgetent/built-in";
import { load as loadFound } from "../lib/tgetent/load";
import { lookIn } from "../lib/tgetent/search";
import { openTerminal } from "../lib/terminal";
import { ESC, node, writeFile } from "./support/helpers";
import { fromText } from "./support/terminal";
import { terminfo } from "./support/terminfo";

const fromTerminfo = (capabilities, options) => openTerminal(parseTerminfo(terminfo(capabilities)), options);

describe("cap", () => {
  test.each([
    ["al=one:AL=x%d:", ["il", 5], "x5"],
    ["dl=one:DL=x%d:", ["dl", 5], "x5"],
    ["dl=one:", ["dl", 5], ""],
    ["cd=all:ed=mode:", ["ed"], "all"],
    ["ed=mode:", ["ed"], ""],
    ["ce=3x:", ["clr_eol"], "x"],
    ["ce=3x$<2>y:", ["ce"], "xy"],
    ["rs=x:", ["rs2"], "x"],
    ["setaf=x%d:", ["setaf", 1], "x1"],
    ["cm=5%d;%d:", ["cup", 1, 2], "1;2"],
    ["cm=%d;%d:", ["cup"], "0;0"],
    ["rp=0*%.x%d:", ["rep", 0x37, 2], "7x2"],
    ["ti=\\E%!0:", ["smcup"], `${ESC}%!0`],
    ["ks=4x:", ["smkx"], "x"],
    ["k1=12:", ["kf1"], "12"],
    ["Ms=%p1%s:", ["Ms", "5 \u280b$<5>"], "5 \u280b$<5>"],
    ["cs=%z:", ["csr", 1, 2], ""],
    ["cs=%d:", ["csr", "text"], ""],
    ["co#80:", ["cols"], ""],
    ["am:", ["constructor"], ""],
  ])("with %s, %j is %j", (fields, call, want) => {
    const t = fromText(fields);
    expect([t.cap(...call), t.cap(...call)]).toEqual([want, want]);
  });

  test("a terminfo name gives terminfo's value: compiled, inherited or built in", () => {
    writeFile(".terminfo/t/t", terminfo({ me: `${ESC}[m\x0f`, ae: "\x0f", ic: `${ESC}[@`, im: "h", ei: "l" }));
    writeFile(".termcap", "heir:tc=t:");
    const values = (t) => ["sgr0", "me", "ich1", "ic"].map((id) => t.cap(id));
    const want = [`${ESC}[m\x0f`, `${ESC}[m`, `${ESC}[@`, ""];
    expect([values(openTerminal("t")), values(openTerminal("heir"))]).toEqual([want, want]);
    const linux = loadFound(lookIn([builtIn], "linux"));
    expect(values(openTerminal(new Entry(linux)))).toEqual(want);
  });

  test.each([
    [{}, 9600, "a..", "b..."],
    [{}, undefined, "a", "b"],
    [{ xo: true }, 9600, "a", "b..."],
    [{ pb: 19200 }, 9600, "a", "b..."],
    [{ pb: 9600 }, 9600, "a..", "b..."],
    [{ NP: true }, 9600, "a", "b"],
  ])("with %j at %s, either spelling of a name pads as %j and %j", (more, speed, plain, mandatory) => {
    const t = fromTerminfo({ ce: "a$<2>", cd: "b$<3/>", pc: ".", ...more }, { speed });
    expect(["el", "ce", "ed", "cd"].map((id) => t.cap(id))).toEqual([plain, plain, mandatory, mandatory]);
  });

  test("two objects share no variables", () => {
    const [first, second] = [1, 2].map(() => fromText("so=%{1}%PA:se=x%gA%d:"));
    expect([first.cap("rmso"), first.cap("smso"), first.cap("rmso"), second.cap("rmso")]).toEqual([
      "x0",
      "",
      "x1",
      "x0",
    ]);
  });
});

test.each([
  ["cm=2%d;%d:pc=.:", "10;4.."],
  ["cm=%.%.:le=L$<1>:up=3U:pc=.:", "\x0b\x05UL."],
  ["cm=%.%.:le=L:bc=B:", "\n\x05B"],
  ["cm=%z:", ""],
  ["am:", ""],
])("with %s, move(4, 10) at 9600 is %j", (fields, want) => {
  expect([fromText(fields, { speed: 9600 }).move(4, 10), fromText(fields).move(4, 10)]).toEqual([
    want,
    want.replaceAll(".", ""),
  ]);
});

test("has knows flags and strings, and keys has no empty string", () => {
  const t = fromText("am:co#80:im=:ku=\\EA:kd=:K4=\\E4:@7=\\E4:kDN5=\\E5:ks=x:ko=up:");
  expect(["am", "bw", "smir", "cols", "cup", "kDN5"].filter((id) => t.has(id))).toEqual(["am", "smir", "kDN5"]);
  expect(Object.fromEntries(t.keys)).toEqual({ [`${ESC}A`]: "kcuu1", [`${ESC}4`]: "kend", [`${ESC}5`]: "kDN5" });
});

test.each([
  ["bs:", "\r|\n|\n|\b|\t|\x07"],
  ["nc:ns:bc=B:", "|\n||B|\t|\x07"],
  ["nl=N:bs:le=L:", "\r|N|N|L|\t|\x07"],
  ["bs:cr@:do@:sf@:le@:ta@:bl@:", "|||||"],
  ["dC#2:pc=.:", "\r..|\n|\n||\t|\x07"],
])("termcap text with %s implies %j", (fields, want) => {
  const t = fromText(fields, { speed: 9600 });
  for (const ids of ["cr cud1 ind cub1 ht bel", "cr do sf le ta bl"]) {
    expect(ids.split(" ").map((id) => t.cap(id))).toEqual(want.split("|"));
  }
});

test("a compiled or built-in entry implies nothing", () => {
  expect([fromTerminfo({ co: 80 }).has("cr"), openTerminal("dumb", { stream: {} }).has("ht")]).toEqual([false, false]);
});

test.each([
  [{ isTTY: true }, "vt100"],
  [{ isTTY: 1 }, "dumb"],
  [{}, "dumb"],
])("with the stream %j, it is %s", (stream, name) => {
  expect(openTerminal("vt100", { stream })).toMatchObject({ name, problem: null, canRedraw: name !== "dumb" });
});

describe("names", () => {
  test.each([
    ["vt100", {}, "vt100", undefined],
    ["VT100", {}, "vt100", "NOT_FOUND"],
    ["Vt52-New-thing", {}, "vt52", "NOT_FOUND"],
    [`vt52-${"x".repeat(999)}`, {}, "vt52", "NOT_FOUND"],
    ["nope", { fallback: "ansi" }, "ansi", "NOT_FOUND"],
    ["nope", { fallback: "none" }, "dumb", "NOT_FOUND"],
    ["", {}, "dumb", "NO_TERM"],
    [undefined, {}, "vt220", undefined],
    [undefined, { env: {} }, "dumb", "NO_TERM"],
    ["vt52-loop", {}, "vt52", "TC_LOOP"],
    ["vt100", { env: { TERMCAP: "/no/such" } }, "dumb", "NO_DATABASE"],
  ])("%j with %j opens %s (%#)", (name, options, want, problem) => {
    process.env.TERM = "vt220";
    writeFile(".termcap", "vt52-loop:tc=vt52-loop:");
    const t = openTerminal(name, options);
    expect([t.name, t.problem?.code, t.entry.names.includes(want)]).toEqual([want, problem, true]);
  });

  test("problem is made once, when it is asked for, and speaks only of the name that was wanted", () => {
    writeFile(".terminfo/v/vt52", "damaged");
    const listings = jest.spyOn(builtIn, "names");
    const t = openTerminal("vt52-new");
    expect(listings).not.toHaveBeenCalled();
    expect([t.problem.code, t.problem === t.problem, listings.mock.calls.length]).toEqual(["NOT_FOUND", true, 1]);
    listings.mockRestore();
  });

  test("on Windows, no $TERM means ms-terminal", () => {
    const script = `Object.defineProperty(process, "platform", { value: "win32" });
      const { name, problem } = require("termcap-ts/terminal").openTerminal(); console.log(name, problem);`;
    expect(node(script).stdout).toBe("ms-terminal null\n");
  });

  test("no name makes it throw, or try more than a few dozen forms", () => {
    const part = fc.oneof(
      fc.string({ unit: "binary", maxLength: 4 }),
      fc.constantFrom(..."-/.\\\0:|\n\ud800", "xterm", "a-", "../"),
    );
    const names = fc
      .tuple(fc.array(part, { maxLength: 6 }), fc.constantFrom(1, 1, 30, 9000))
      .map(([parts, times]) => parts.join("").repeat(times));
    const tries = jest.spyOn(builtIn, "find");
    const answers = fc.property(names, (name) => {
      tries.mockClear();
      const t = openTerminal(name);
      return t.entry.names.length > 0 && (t.problem === null) === (t.name === name) && tries.mock.calls.length < 70;
    });
    fc.assert(answers, { seed: 1979, numRuns: 300 });
    tries.mockRestore();
  });
});

test.each([
  ["name", () => openTerminal(5)],
  ["options", () => openTerminal("dumb", 9600)],
  ["speed", () => openTerminal("dumb", { speed: "9600" })],
  ["id", () => openTerminal("dumb").cap(5)],
  ["parameter 1", () => openTerminal("xterm").cap("cuf", 1.5)],
  ["stream", () => openTerminal("dumb", { stream: 1 })],
  ["rows", () => openTerminal("dumb").moveBy(1)],
  ["col", () => openTerminal("dumb").column(-1)],
  ["count", () => openTerminal("dumb").eraseLines(1.5)],
  ["input", () => openTerminal("dumb").splitKeys(5)],
  ["destcol", () => openTerminal("dumb").move(0.5, 1)],
  ...[256, -1, 1.5, "orange", "Bright", "#fff"].map((colour) => ["color", () => openTerminal("dumb").fg(colour)]),
])("a wrong %s is a TypeError that names it", (name, call) => {
  expect(call).toThrow(TypeError);
  expect(call).toThrow(name);
});
