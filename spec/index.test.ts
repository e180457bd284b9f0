import termcap, {
  findTerminal,
  TermcapError,
  tgetent,
  tgetflag,
  tgetnum,
  tgetstr,
  tgoto,
  tparm,
  tputs,
} from "../lib/index";
import { TermCap } from "../lib/term-cap";
import { SetupTerm, Tparm } from "../lib/ulm";
import { ESC, failure, load, node, outputOf, sent, useSamples, writeFile } from "./support/helpers";

const textIn = (bp) => Buffer.from(bp.subarray(0, bp.indexOf(0))).toString("latin1");

describe("look-ups", () => {
  test("absent is -1, 0 and null, and an empty string is a value", () => {
    load("t:am:co#0:im=:");
    expect([tgetnum("co"), tgetflag("am"), tgetstr("im")]).toEqual([0, 1, ""]);
    expect([tgetnum("am"), tgetflag("co"), tgetstr("co"), tgetstr("")]).toEqual([-1, 0, null, null]);
  });

  test("only two characters count, and they are a termcap code", () => {
    load("t:co#80:Co#8:am:ce=a:k10=b:Smulx=c:");
    expect([tgetnum("colors"), tgetflag("amxx"), tgetstr("cell")]).toEqual([80, 1, "a"]);
    expect([tgetstr("el"), tgetstr("k1"), tgetstr("Smulx")]).toEqual([null, null, null]);
  });

  test("a new entry replaces every value of the old one", () => {
    load("t:ce=a:");
    tgetstr("ce");
    load("t:ce=b:");
    expect(tgetstr("ce")).toBe("b");
  });
});

describe("areaRef", () => {
  test.each([
    [4, 4, [97, 0, 255, 0]],
    [3, 0, [7, 7, 7]],
  ])("of %i bytes ends at offset %i", (size, offset, bytes) => {
    load("t:is=a\\0\\377:");
    const area = { buffer: new Uint8Array(size).fill(7), offset: 0 };
    expect(tgetstr("is", area)).toBe("a\0\xff");
    expect([area.offset, [...area.buffer]]).toEqual([offset, bytes]);
  });
});

describe("bp", () => {
  test.each([
    [64, "t|one:am:is=0123456789:co#80:"],
    [30, "t|one:am:is=0123456789:co#80:"],
    [29, "t|one:am:co#80:"],
    [16, "t|one:am:co#80:"],
    [3, ""],
  ])("of %i bytes holds %j, and the look-ups see everything", (size, want) => {
    const bp = new Uint8Array(size).fill(7);
    expect(load("t|one:am:is=0123456789:tc=p:\np:co#80:", "t", bp)).toBe(1);
    expect([textIn(bp), tgetnum("co"), tgetstr("is")]).toEqual([want, 80, "0123456789"]);
  });

  test("after a failure it is empty, and what the program writes there counts", () => {
    const bp = Buffer.alloc(64);
    load("t:co#80:\np:li#9:", "t", bp);
    expect([tgetent(bp, "other"), tgetnum("co")]).toEqual([0, -1]);
    bp.write("own:co#40:\0");
    expect(tgetnum("co")).toBe(40);
    bp.write("own:co#41:tc=p:\0");
    expect([tgetnum("co"), tgetnum("li")]).toEqual([41, 9]);
    bp.write("own:co#42:tc=gone:\0");
    expect([tgetnum("co"), termcap.lastError.code]).toEqual([-1, "TC_MISSING"]);
  });
});

describe("globals", () => {
  test("tgetent sets only lastError", () => {
    expect([load("t:pc=x:up=y:bc=z:", "none"), termcap.lastError]).toEqual([0, expect.any(TermcapError)]);
    expect(tgetent(null, "t")).toBe(1);
    expect(termcap).toMatchObject({ PC: 0, BC: null, UP: null, ospeed: 0, lastError: null });
  });

  test("import and require share them, and a named import is live", () => {
    const script = `
      import termcap, * as named from "termcap-ts";
      import { createRequire } from "node:module";
      const required = createRequire(process.cwd() + "/")("termcap-ts");
      required.ospeed = named.B9600;
      termcap.UP = "^";
      named.tgetent(null, "no-such-terminal");
      const missing = Object.keys(required).filter((name) => named[name] !== required[name]);
      console.log(JSON.stringify([named.ospeed, named.UP, named.lastError.code, required.tgoto("%.", 0, 10), missing]));`;
    const result = JSON.parse(outputOf(process.execPath, ["--input-type=module", "-e", script]));
    expect(result).toEqual([13, "^", "NOT_FOUND", "\x0b^", []]);
  });

  test("loading reads none of our variables, and not the meanings", () => {
    const { stdout } = node(`
      const read = [];
      process.env = new Proxy(process.env, { get: (env, name) => (read.push(name), env[name]) });
      require("termcap-ts");
      const code = Object.keys(require.cache).map((file) => fs.readFileSync(file, "utf8")).join();
      console.log(read.filter((name) => /TERM|HOME/.test(name)).length, /ring the bell/.test(code));`);
    expect(stdout).toBe("0 false\n");
  });

  test("after loading, no look-up needs a file of the package, which a mock or a change of user may hide", () => {
    const { stdout } = node(`
      const [{ tgetent }, { openTerminal }] = [require("termcap-ts"), require("termcap-ts/terminal")];
      fs.readFileSync = () => { throw new Error("hidden"); };
      console.log(tgetent(null, "no-such"), openTerminal("wezterm-new").name);`);
    expect(stdout).toBe("0 wezterm\n");
  });

  test("the main entry loads none of the others", () => {
    const { stdout } = node(
      'require("termcap-ts"); console.log(Object.keys(require.cache).map((file) => path.basename(file)).join())',
    );
    expect(stdout).toBe("index.js,core-shared.js,system-shared.js\n");
  });

  test("terminfo's static variables last until the next tgetent", () => {
    tparm("%p1%PA", 7);
    expect([tparm("%gA%d"), tparm("%gA%p1%+%d", 1)]).toEqual(["7", "8"]);
    load("t:am:");
    expect(tparm("%gA%p1%+%d", 1)).toBe("1");
  });
});

describe("findTerminal", () => {
  const env = () => ({
    TERM: "t",
    TERMCAP: writeFile("file", "t|one:am:co#80:cm=\\E=:ed=x:rs=y:Smulx=z:\nu:co#2:\nbad:tc=no:"),
  });

  test("takes a code, else a terminfo name or a long name", () => {
    const entry = findTerminal(undefined, { env: env() });
    expect(["cm", "cup", "cursor_address"].map((id) => entry.string(id))).toEqual(Array(3).fill(`${ESC}=`));
    expect([entry.names, entry.flag("auto_right_margin"), entry.number("cols")]).toEqual([["t", "one"], true, 80]);
    expect(["ed", "rmdc", "clr_eos", "rs2", "r2", "Smulx"].map((id) => entry.string(id))).toEqual([
      "x",
      "x",
      undefined,
      "y",
      undefined,
      "z",
    ]);
    expect([entry.flag("__proto__"), entry.number("constructor"), entry.string("toString")]).toEqual([
      false,
      undefined,
      undefined,
    ]);
  });

  test("lists every capability, under its code and its terminfo name", () => {
    expect([...findTerminal("t", { env: env() }).capabilities()].map(Object.values)).toEqual([
      ["flag", "am", "am", true],
      ["number", "co", "cols", 80],
      ["string", "cm", "cup", `${ESC}=`],
      ["string", "ed", "rmdc", "x"],
      ["string", "rs", "OTrs", "y"],
      ["string", "Smulx", "Smulx", "z"],
    ]);
  });

  test("touches no global, and its entry cannot change", () => {
    load("t:co#1:");
    const entry = findTerminal("u", { env: env() });
    expect(failure(() => findTerminal("none", { env: env() }))).toBe("NOT_FOUND");
    expect([tgetnum("co"), termcap.lastError]).toEqual([1, null]);
    expect([Object.isFrozen(entry), Object.isFrozen(entry.names), entry instanceof termcap.Entry]).toEqual([
      true,
      true,
      true,
    ]);
  });

  test("falls back for a missing entry, but not for a broken one", () => {
    expect(findTerminal("none", { env: env(), fallback: "u" }).number("co")).toBe(2);
    expect(findTerminal("", { env: {}, fallback: "dumb" }).names[0]).toBe("dumb");
    expect(failure(() => findTerminal("bad", { env: env(), fallback: "u" }))).toBe("TC_MISSING");
  });
});

test.each([
  ["bp", () => tgetent("vt100")],
  ["name", () => tgetent(null, 100)],
  ["id", () => tgetnum()],
  ["areaRef", () => tgetstr("cm", new Uint8Array(8))],
  ["areaRef", () => tgetstr("cm", { buffer: new Uint8Array(8), offset: -1 })],
  ["destcol", () => tgoto("%d%d", NaN, 1)],
  ["destcol", () => tgoto("%d%d", "1", 1)],
  ["destline", () => tgoto("%d%d", 1, 1.5)],
  ["destline", () => tgoto("%d", 1)],
  ["cm", () => tgoto(5, 1, 1)],
  ["BC", () => ((termcap.BC = 8), tgoto("%.%.", 0, 1))],
  ["outc", () => tputs("x", 1)],
  ["affcnt", () => tputs("x", undefined, () => 0)],
  ["capability", () => tputs(5, 1, () => 0)],
  ["byte string", () => tputs("x\u20ac", 1, () => process.exit(9))],
  ["PC", () => ((termcap.PC = "\0"), tputs("5x", 1, () => 0))],
  ["capability", () => tparm(null, 1)],
  ["parameter 2", () => tparm("%d%d", 1, NaN)],
  ["number of parameters", () => tparm("%d", ...Array(10).fill(1))],
  ["byte", () => termcap.putchar("a")],
  ["fd", () => termcap.ttySpeed("1")],
  ["options", () => findTerminal("t", "dumb")],
])("a wrong %s is a TypeError that names it", (name, call) => {
  expect(call).toThrow(TypeError);
  expect(call).toThrow(name);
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

test.each([
  [new Uint8Array(8), /^areaRef must be an object like \{ buffer: .*, not a Uint8Array$/],
  [Buffer.alloc(8), /^areaRef must be .*, not a Uint8Array$/],
  [new ArrayBuffer(8), /^areaRef must be .*, not an ArrayBuffer$/],
  [[], /^areaRef must be .*, not an Array$/],
  ["area", /^areaRef must be .*, not "area"$/],
  [true, /^areaRef must be .*, not true$/],
  [{ buffer: new Uint16Array(8), offset: 0 }, /^areaRef.buffer must be a Uint8Array, not a Uint16Array$/],
  [{ buffer: new Uint8Array(8) }, /^areaRef.offset must be an integer from 0, not undefined$/],
  [{ buffer: new Uint8Array(8), offset: 1n }, /^areaRef.offset must be .*, not 1n$/],
])("the error for a wrong area names what was passed (%#)", (area, message) => {
  expect(() => termcap.tgetstr("cl", area)).toThrow(message);
});

test.each([
  [() => termcap.tgetent([], "xterm"), "bp must be a Uint8Array or null, not an Array"],
  [() => termcap.tgetnum(Promise.resolve("co")), "id must be a string, not a Promise"],
  [() => termcap.tputs(Buffer.from("x"), 1, () => {}), "must be a string, not a Uint8Array"],
  [() => termcap.tputs("x", () => {}), "outc must be a function, not undefined"],
  [() => termcap.tgoto("%d", {}, 1), "destcol must be a 32-bit integer, not an Object"],
])("so does the error for any other wrong argument (%#)", (call, message) => {
  expect(call).toThrow(message);
});
