import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { parseTermcap, parseTerminfo, tparm } from "../../../lib/core/index";
import { ESC, failure, ROOT, sent } from "../../support/helpers";
import { terminfo } from "../../support/terminfo";

const view = (capabilities, options) => parseTerminfo(terminfo(capabilities, options));

describe.each([false, true])("with wide numbers: %s", (wide) => {
  test.each(["t|even", "t|odd"])("everything is read, after the names %s", (names) => {
    const colours = wide ? 0x1000000 : 0x7fff;
    const extended = {
      flags: { AX: true, XT: false },
      numbers: { U8: colours },
      strings: { no: null, Smulx: "a:b", E3: "" },
    };
    const entry = view({ bw: null, am: true, co: null, Co: colours, bl: "\x07", cr: null }, { names, wide, extended });
    expect(entry.toTermcap()).toBe(`${names}:am:AX:Co#${colours}:U8#${colours}:bl=^G:Smulx=a\\072b:E3=:`);
  });
});

test("a colon in the description survives as termcap text", () => {
  const text = view({ am: true }, { names: "t|keys:2" }).toTermcap();
  expect(parseTermcap(text).names).toEqual(["t", "keys:2"]);
});

const patched = (offset, ...values) => {
  const bytes = terminfo({ bt: "abc" });
  bytes.set(values, offset < 0 ? bytes.length + offset : offset);
  return bytes;
};

test.each([
  ["nothing", new Uint8Array(0), "it is empty"],
  ["a wrong magic number", patched(0, 0, 0), "magic"],
  ["a negative count", patched(4, 0xff, 0xff), "negative"],
  ["a table past the end", patched(10, 99), "cut short"],
  ["an offset past the table", patched(-6, 99), "outside"],
  ["a negative offset", patched(-6, 0xf0, 0xff), "impossible"],
  ["no last NUL", patched(-1, 65), "outside"],
  ["half an extended header", Uint8Array.of(...terminfo({}), 0, 0), "cut short"],
  ["an extended name with a colon", terminfo({}, { extended: { flags: { "a:b": true } } }), "name"],
  ["an extended tc", terminfo({}, { extended: { strings: { tc: "x" } } }), "name"],
])("a file with %s is refused", (_, bytes, words) => {
  expect(failure(() => parseTerminfo(bytes))).toBe("BAD_TERMINFO");
  expect(() => parseTerminfo(bytes)).toThrow(words);
});

test("many offsets into one long string count against the limit", () => {
  const bytes = terminfo({ bt: "x".repeat(30_000), bx: "" });
  bytes.fill(0, 20, 20 + 2 * 100);
  expect(failure(() => parseTerminfo(bytes))).toBe("ENTRY_TOO_LARGE");
});

test.each([
  ["[%i%p1%d;%p2%dH", "[%i%d;%dH"],
  ["a%p2%02dc%p1%03dY%%", "a%r%2c%3Y%%"],
  ["=%p1%' '%+%c%p2%{32}%+%c$<5>", "5=%+ %+ "],
  ["P%p2%c%p1%c", "P%r%.%."],
  ["L%p2%'`'%^%c%p1%'`'%^%c", "L%r%n%.%."],
  ["P%p1%{10}%/%{16}%*%p1%{10}%m%+%c", "P%B%."],
  ["O%p1%p1%{16}%m%{2}%*%-%'9'%+%c", "O%D%+9"],
  ["Q%p1%p1%?%{30}%>%t%' '%+%;%'`'%+%c", "Q%>\x1e %+`"],
  ["K$<3>", "3K"],
  ["K$<.5*/>", ".5*K"],
  ["$<2>", "2"],
  ["1$<2*>", "2*1"],
  ["1$<2>", "0*1$<2>"],
  ["%p1%d", "0*%d"],
  ["%?%p1%t1%;x", "0*%?%p1%t1%;x"],
  ...[
    "x%p1%2d", // pads with blanks
    "x%p1%d%p1%d",
    "x%p1%d%p2%d%p3%d",
    "x%i%i%p1%d",
    "x%p1%{256}%+%c",
    "x%p1%{0}%+%c",
    "x%p1%'`'%^%c%p2%c",
    "x%i%p1%'`'%^%c%p2%'`'%^%c",
    "%?%p1%tx%ey%;1$<2>",
    "a$<2>b",
    "a$<2>b$<2>",
    "*$<2>",
    "x%!1",
    "x%p1%z",
  ].map((same) => [same, same]),
])("termcap's view of %j is %j", (original, want) => {
  expect(view({ cm: original }).string("cm")).toBe(want);
});

test("a repeated digit is not lost as padding, and data is left alone", () => {
  const entry = view({ rp: `%p1%c${ESC}[%p2%{1}%-%db`, k1: "1$<2>", l1: "1", ac: "00aa" });
  expect(sent(tparm(entry.string("rp"), 0x35, 4))).toBe(`5${ESC}[3b`);
  expect(["k1", "l1", "ac"].map((id) => entry.string(id))).toEqual(["1$<2>", "1", "00aa"]);
});

test.each([
  [{ le: "\b" }, "bs:le=^H:"],
  [{ bs: true, le: "\x19" }, "le=^Y:bc=^Y:"],
  [{ nw: "\n" }, "NL:nw=\\n:"],
  [{ r2: "a" }, "rs=a:"],
  [{ r1: "a", r2: "b" }, "r1=a:r2=b:"],
  [{ i3: "a" }, "i2=a:"],
  [{ sg: 1, us: "a" }, "sg#1:ug#1:us=a:"],
  [{ ic: "a", im: "b", ei: "c" }, "im=b:ei=c:"],
  [{ ic: "a", im: "b" }, "im=b:ic=a:"],
  [{ ic: "a", im: "b", ei: "" }, "im=b:ei=:ic=a:"],
  [{ ic: "a", im: "", ei: "" }, "im=:ei=:ic=a:"],
])("%j is shown as %s", (capabilities, want) => {
  expect(view(capabilities).toTermcap()).toBe(`t|test:${want}`);
});

test.each([
  [{ me: `${ESC}(B${ESC}[m`, ae: `${ESC}(B` }, `${ESC}[m`],
  [{ me: `${ESC}[m\x0f$<2>`, ae: "\x0f", sa: `${ESC}[0%?%p1%t;7%;m%?%p9%t\x0e%e\x0f%;$<2>` }, `2${ESC}[0m`],
  [{ me: `${ESC}[0;10m`, ae: `${ESC}[10m` }, `${ESC}[0m`],
  [{ me: `${ESC}[m`, ae: `${ESC}[m` }, `${ESC}[m`],
  [{ me: `${ESC}[mx`, ae: `${ESC}[m`, se: `${ESC}[m` }, `${ESC}[mx`],
  [{ me: "a\x0f", ae: "\x0f", sa: "%p9%z" }, "a"],
])("me of %j is %j", (capabilities, want) => {
  expect(view(capabilities).string("me")).toBe(want);
});

test("the built core bundles for a browser, and runs with only the language's own globals", () => {
  const { outputFiles } = buildSync({
    stdin: { contents: 'export * from "termcap-ts/core";', resolveDir: ROOT },
    bundle: true,
    platform: "browser",
    globalName: "core",
    write: false,
  });
  const script = `${outputFiles[0].text};
    const sent = [];
    const cm = core.parseTerminfo(new Uint8Array(compiled)).string("cm");
    core.tputs(core.tgoto(cm, 4, 1, { BC: "<" }), 1, (byte) => sent.push(byte), { ospeed: 9600, PC: 9 });
    JSON.stringify([typeof process, typeof Buffer, sent, core.parseTermcap(new Uint8Array(text), "t").number("co")]);`;
  const globals = {
    compiled: [...terminfo({ cm: "=%p1%c%p2%c$<1>" })],
    text: [...Buffer.from("\ufefft:co#80:", "utf16le")],
  };
  expect(JSON.parse(runInNewContext(script, globals))).toEqual(["undefined", "undefined", [61, 1, 5, 60, 9], 80]);
});
