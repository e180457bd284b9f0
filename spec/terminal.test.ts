import { Terminal } from "@xterm/headless";
import fc from "fast-check";
import { Entry, parseTermcap, parseTerminfo } from "../lib/core/index";
import { builtIn } from "../lib/tgetent/built-in";
import { load as loadFound } from "../lib/tgetent/load";
import { lookIn } from "../lib/tgetent/search";
import { openTerminal } from "../lib/terminal";
import { ESC, node, useSamples, writeFile } from "./support/helpers";
import { terminfo } from "./support/terminfo";

const fromText = (fields, options) => openTerminal(parseTermcap(`t:${fields}`), options);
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

describe("colours", () => {
  beforeEach(useSamples);

  test.each([
    ["Co#8:", {}, 8],
    ["Co#8:", { COLORTERM: "truecolor" }, 8],
    ["Co#256:", { COLORTERM: "24bit" }, 2 ** 24],
    ["Co#256:", { COLORTERM: "yes", NO_COLOR: "" }, 256],
    ["Co#256:Tc:", { NO_COLOR: "1" }, 0],
    ...["Tc:", "RGB:", "RGB#8:", "setrgbf=x:"].map((fields) => [`Co#256:${fields}`, {}, 2 ** 24]),
    ["am:", {}, 0],
  ])("%s under %j has %i", (fields, env, want) => {
    expect(fromText(fields, { env }).colors).toBe(want);
  });

  test("the process's variables count only when the name is missing", () => {
    Object.assign(process.env, { TERM: "xterm", NO_COLOR: "1" });
    expect([openTerminal().fg(1), openTerminal("xterm").fg(1)]).toEqual(["", `${ESC}[31m`]);
  });

  test.each([
    ["Co#16:Sf=%d:", [1, 3, 4, 9, "#00cdcd"], "4 6 1 12 3"],
    ["Co#88:AF=%d:", [9, 196, 21, "#2e2e2e"], "9 64 19 80"],
    ["Co#8:AF=%d:", [8, 9, 15, 232, 244, 255], "7 1 7 0 7 7"],
  ])("with %s, %j are %s", (fields, colours, want) => {
    const t = fromText(fields.replace("=", "=0*"));
    expect(colours.map((colour) => t.fg(colour)).join(" ")).toBe(want);
  });

  const SIXTEEN =
    "000000 cd0000 00cd00 cdcd00 0000ee cd00cd 00cdcd e5e5e5 7f7f7f ff0000 00ff00 ffff00 5c5cff ff00ff 00ffff ffffff".split(
      " ",
    );
  const level = (step) => step && 55 + 40 * step;
  const parts = (colour) => {
    if (typeof colour === "string") return [...Buffer.from(colour.slice(-6), "hex")];
    if (colour < 16) return parts(SIXTEEN[colour]);
    return colour < 232
      ? [36, 6, 1].map((place) => level(Math.floor((colour - 16) / place) % 6))
      : Array(3).fill(10 * colour - 2312);
  };
  const distance = (a, b) => Math.hypot(...parts(a).map((part, i) => part - parts(b)[i]));
  const hex = (number) => `#${number.toString(16).padStart(6, "0")}`;
  const INDEXES = [...Array(256).keys()];
  const WANTED = [
    ...INDEXES,
    ...[0, 5, 7, 8, 0xff, 0xffffff, ...INDEXES.map((i) => (i * 0x3d0907) & 0xffffff)].map(hex),
  ];

  /** Each wanted colour, with the index or "#rrggbb" that a real screen shows for it as text and as background. */
  async function shownBy(t) {
    const screen = new Terminal({ cols: WANTED.length, rows: 1, allowProposedApi: true });
    await new Promise((done) => screen.write(WANTED.map((colour) => `${t.fg(colour)}${t.bg(colour)}x`).join(""), done));
    const cells = WANTED.map((wanted, x) => {
      const cell = screen.buffer.active.getLine(0).getCell(x);
      const [fg, bg] = ["Fg", "Bg"].map((side) => (cell[`is${side}RGB`]() ? hex : Number)(cell[`get${side}Color`]()));
      return { wanted, shown: fg === bg ? fg : -1 };
    });
    screen.dispose();
    return cells;
  }

  test.each([
    [8, () => openTerminal("xterm")],
    [
      8,
      () =>
        fromText(
          "Co#8:Sf=\\E[3%?%p1%{1}%&%t%{4}%;%?%p1%{4}%&%t%{1}%+%;%p1%{2}%&%+%dm:Sb=\\E[4%?%p1%{1}%&%t%{4}%;%?%p1%{4}%&%t%{1}%+%;%p1%{2}%&%+%dm:",
        ),
    ],
    [
      16,
      () => fromText("Co#16:AF=\\E[%?%p1%{8}%<%t3%p1%d%e9%p1%{8}%-%d%;m:AB=\\E[%?%p1%{8}%<%t4%p1%d%e10%p1%{8}%-%d%;m:"),
    ],
    [256, () => openTerminal("xterm-256color")],
  ])("with %i colours, a real screen shows the index itself, or else the nearest (%#)", async (count, open) => {
    const choices = INDEXES.slice(count > 16 ? 16 : 0, count);
    const isGrey = (colour) => Math.max(...parts(colour)) - Math.min(...parts(colour)) < 24;
    const wrong = (await shownBy(open())).filter(({ wanted, shown }) => {
      if (typeof wanted === "number" && wanted < count) return shown !== wanted;
      const fitting = count <= 16 && isGrey(wanted) ? choices.filter(isGrey) : choices;
      return (
        !fitting.includes(shown) || fitting.some((other) => distance(wanted, other) < distance(wanted, shown) - 1e-9)
      );
    });
    expect(wrong).toEqual([]);
  });

  test.each([
    ["xterm-direct", 8],
    ["foot", 256],
    ["wezterm", 256],
  ])("%s shows each colour exactly", async (name, indexed) => {
    const exact = (wanted) =>
      typeof wanted === "string" || wanted < indexed ? wanted : `#${Buffer.from(parts(wanted)).toString("hex")}`;
    expect((await shownBy(openTerminal(name))).filter(({ wanted, shown }) => shown !== exact(wanted))).toEqual([]);
  });
});

test.each([
  ["name", () => openTerminal(5)],
  ["options", () => openTerminal("dumb", 9600)],
  ["speed", () => openTerminal("dumb", { speed: "9600" })],
  ["id", () => openTerminal("dumb").cap(5)],
  ["parameter 1", () => openTerminal("xterm").cap("cuf", 1.5)],
  ["destcol", () => openTerminal("dumb").move(0.5, 1)],
  ...[256, -1, 1.5, "red", "#fff"].map((colour) => ["color", () => openTerminal("dumb").fg(colour)]),
])("a wrong %s is a TypeError that names it", (name, call) => {
  expect(call).toThrow(TypeError);
  expect(call).toThrow(name);
});
