// Holds docs/examples/small-termcap.ts to the library: the same calls must give the same results.
import { readdirSync } from "node:fs";
import fc from "fast-check";
import * as small from "../../docs/examples/small-termcap";
import library from "../../lib/index";
import { ROOT, writeFile } from "../support/helpers";
import { compare, lookUps, sent, setGlobals, TERMINFO_CODES, TERMINFO_DELAY } from "../support/small-termcap";

const SAMPLES = `${ROOT}/termcap-samples`;

beforeEach(() => setGlobals({ PC: 0, BC: null, UP: null, ospeed: 0 }));

const expectBoth = (call, want) =>
  expect({ small: call(small), library: call(library) }).toEqual({ small: want, library: want });

describe("on whole files", () => {
  const KNOWN = {
    // It has no terminfo, and these entries have strings that termcap's own syntax cannot express.
    "classics.termcap": { [TERMINFO_CODES]: "wy50 d200", [TERMINFO_DELAY]: "tvi925 wy50 c100" },
    "dec.termcap": { [TERMINFO_CODES]: "vt100 vt102 vt220 ansi wsvt25", [TERMINFO_DELAY]: "vt100 vt102 vt220 wsvt25" },
    "emulators.termcap": {
      [TERMINFO_CODES]:
        "xterm xterm-256color screen screen-256color tmux tmux-256color linux rxvt putty ms-terminal xterm-direct " +
        "screen.xterm-256color putty-256color rxvt-unicode-256color konsole-256color vte-256color mintty cygwin " +
        "alacritty foot xterm-kitty xterm-ghostty wezterm st-256color",
      [TERMINFO_DELAY]:
        "xterm xterm-256color linux putty ms-terminal xterm-direct screen.xterm-256color putty-256color " +
        "rxvt-unicode-256color konsole-256color vte-256color mintty xterm-kitty xterm-ghostty wezterm st-256color",
    },
    // It makes no repairs, so the draft ends at the line that lacks its backslash.
    "lessons/draft.termcap": { "the value of cm": "kiosk", "the value of so": "kiosk", "the value of se": "kiosk" },
    // It reads one file, and the parents of these entries are in another.
    "lessons/mine.termcap": { tgetent: "vt100 quiet" },
    "lessons/small.termcap": { tgetent: "small-adm3a small-d200 small-c100" },
  };

  test.each(readdirSync(SAMPLES, { recursive: true }).filter((name) => name.endsWith(".termcap")))(
    "only the listed entries of %s differ",
    (name) => expect(compare(`${SAMPLES}/${name}`)).toEqual(KNOWN[name] ?? {}),
  );
});

describe("tgetent", () => {
  const useText = (text) => (process.env.TERMCAP = writeFile("termcap", text));
  const chain = (levels) => Array.from({ length: levels }, (_, i) => `t${i || ""}:tc=t${i + 1}:\n`).join("");

  test.each([
    ["any of its names", "first|t|the last one:am:\n", 1],
    ["no fields", "t:", 1],
    ["only a longer name", "tt|at:am:\n", 0],
    ["the name in a comment", "#x|t:am:\n", 0],
    ["the name as a field", "x:\\\n\t:t:\n", 0],
    ["an empty file", "", 0],
    ["a missing parent", "t:am:tc=p:tc=lost:\np:bs:\n", 0],
    ["a loop", "t:tc=p:\np:tc=t:\n", 0],
    ["two parents with one parent", "t:tc=p:tc=q:\np:tc=r:\nq:tc=r:\nr:am:\n", 1],
    ["32 levels", `${chain(32)}t32:am:\n`, 1],
    ["33 levels", `${chain(33)}t33:am:\n`, 0],
  ])("with %s", (_, text, want) => {
    useText(text);
    expectBoth((termcap) => termcap.tgetent(null, "t"), want);
  });

  test("a first name that looks like a field starts an entry of its own", () => {
    useText("aa|one:co#80:tc=base:\nM=|two:ku@:tc=base:\nbase:ku=^K:\n");
    expect([small.tgetent(null, "two"), small.tgetstr("ku")]).toEqual([1, null]);
    expect([small.tgetent(null, "one"), small.tgetstr("ku")]).toEqual([1, "\v"]);
  });

  test.each([[undefined], [null], [""]])("a name of %j means $TERM", (name) => {
    useText("\nt:am:\n");
    expectBoth((termcap) => termcap.tgetent(null, name), 0);
    process.env.TERM = "t";
    expectBoth((termcap) => termcap.tgetent(null, name), 1);
  });

  test.each(["", "/missing"])("a path that cannot be read (HOME%s) gives -1, and leaves no entry", (path) => {
    useText("t:am:\n");
    expectBoth((termcap) => termcap.tgetent(null, "t"), 1);
    process.env.TERMCAP = process.env.HOME + path;
    expectBoth(
      (termcap) => {
        const bp = new Uint8Array([65, 66]);
        return [termcap.tgetent(bp, "t"), termcap.tgetflag("am"), bp[0]];
      },
      [-1, 0, 0],
    );
  });

  test.each([
    [0, ""],
    [4, "\0***"],
    [10, "t|u:am:\0**"],
    [14, "t|u:am:co#80:\0"],
    [22, "t|u:am:co#80:cl=^Z:\0**"],
  ])("a bp of %i bytes gets the whole fields that fit, and the look-ups see the rest", (size, want) => {
    useText("t|u:am:\\\n\t:co#80:tc=p:\np:cl=^Z:\n");
    expectBoth(
      (termcap) => {
        const bp = Buffer.alloc(size, "*");
        return [termcap.tgetent(bp, "t"), bp.toString(), termcap.tgetstr("cl")];
      },
      [1, want, "\x1a"],
    );
  });
});

describe("the look-ups", () => {
  function load(fields) {
    process.env.TERMCAP = writeFile("termcap", `t:${fields}:\n\n# The parents.\np:co#1:cl=p:\nq|am:co#2:li#2:\n`);
    expectBoth((termcap) => termcap.tgetent(null, "t"), 1);
  }

  test.each([
    ["am", "amxx", [1, -1, null]],
    ["am", "AM", [0, -1, null]],
    ["amx:Smulx=a", "am", [0, -1, null]],
    ["co#80:co#132", "co", [0, 80, null]],
    ["co#010", "co", [0, 8, null]],
    ["co#080", "co", [0, 80, null]],
    ["co#0x1f", "co", [0, 31, null]],
    ["co#0", "co", [0, 0, null]],
    ["ma#4:ma=^K", "ma", [0, 4, "\v"]],
    ["ma@:ma:ma#4:ma=^K", "ma", [0, -1, null]],
    ["ma#4:ma@:ma=^K", "ma", [0, 4, null]],
    [".cl=a:cl=b", "cl", [0, -1, "b"]],
    [".c=a", ".c", [0, -1, null]],
    ["im=::am", "im", [0, -1, ""]],
    ["k;=a", "k;", [0, -1, "a"]],
    ["@7=a", "@7", [0, -1, "a"]],
    ["@7@:@7=a", "@7", [0, -1, null]],
    ["am:\\\n\t#2=a", "#2", [0, -1, "a"]],
    ["cl=a \\\n\tb ", "cl", [0, -1, "a b "]],
    ["tc=p:tc=q", "co", [0, 1, null]],
    ["tc=p:tc=q", "li", [0, 2, null]],
    ["tc=p:co#3", "co", [0, 3, null]],
    ["cl@:tc=p", "cl", [0, -1, null]],
    ["tc=p", "tc", [0, -1, null]],
    ["tc=q", "am", [0, -1, null]],
  ])("in %j, %j is %j", (fields, id, want) => {
    load(fields);
    expectBoth((termcap) => lookUps(termcap, id), want);
  });

  test.each([
    ["\\E\\e\\n\\r\\t\\b\\f\\s\\a\\l", "\x1b\x1b\n\r\t\b\f \x07\n"],
    ["\\^A\\:\\q\\\\", "^A:q\\"],
    ["^A^z^?^@^^^\\", "\x01\x1a\x7f\0\x1e\x1c"],
    ["\\0\\72\\0721\\200\\777\\128", "\0::1\x80\xffX"],
    ["a^", "a^"],
    ["\xe9", "\xe9"],
  ])("%j decodes to %j, and ends at the colon", (written, want) => {
    load(`xx=${written}:am`);
    expectBoth((termcap) => [termcap.tgetstr("xx"), termcap.tgetflag("am")], [want, 1]);
  });

  test("areaRef gets each string that fits with its NUL", () => {
    load("aa=12:bb=345:cc=6\\377");
    expectBoth(
      (termcap) => {
        const areaRef = { buffer: Buffer.alloc(7, "*"), offset: 1 };
        const values = ["aa", "zz", "bb", "cc"].map((id) => termcap.tgetstr(id, areaRef));
        return [values, areaRef.buffer.toString("latin1"), areaRef.offset];
      },
      [["12", null, "345", "6\xff"], "*12\x006\xff\0", 7],
    );
  });
});

describe("tgoto", () => {
  test.each([null, "%z", "a%", "%+", "%>a", "%0", "%04", "%s"])("%j gives OOPS", (cm) => {
    expectBoth((termcap) => termcap.tgoto(cm, 4, 10), "OOPS");
  });

  test.each([
    ["%.%.", "2*<", "3.5^", "\x0b\x05^<"],
    ["5%r%.%.", "<", "^", "5\x05\x0b<^"],
    ["%.%.", null, null, "\n\x05\b"],
    ["%+\xf6%.", "", "", "\x80\x04"],
  ])("%j with BC %j and UP %j goes to column 4 of line 10 by %j", (cm, BC, UP, want) => {
    setGlobals({ BC, UP });
    expectBoth((termcap) => termcap.tgoto(cm, 4, 10), want);
  });

  test("any mix of codes gives the library's string", () => {
    const changes = fc.array(fc.constantFrom("%i", "%n", "%B", "%>\x07\x02", "%>%%", "%%", ";"), { maxLength: 2 });
    const digits = fc.constantFrom("%d", "%2", "%3", "%02", "%03");
    const byte = fc.constantFrom("%.", "%+ ", "%+%", "%+\n", "%+\xfc", "%D%.", "%D%+9");
    const coordinate = fc.tuple(changes, fc.oneof(digits, byte)).map((codes) => codes.flat().join(""));
    const cm = fc.tuple(fc.constantFrom("", "%r"), coordinate, coordinate).map((parts) => parts.join(""));
    const step = fc.constantFrom(null, "", "<", "2^");
    fc.assert(
      fc.property(cm, fc.nat(140), fc.nat(30), step, step, (cm, column, line, BC, UP) => {
        setGlobals({ BC, UP });
        expect(small.tgoto(cm, column, line)).toBe(library.tgoto(cm, column, line));
      }),
      { numRuns: 5000 },
    );
  });
});

describe("tputs", () => {
  test.each([null, "", "x", ".x", "*x", "20x", "5.x", ".5*x", "3.75*x", "0*5", "8.2*", "1.2.3", "50\0\xff"])(
    "%j is padded as by the library, at each speed code",
    (text) => {
      for (let ospeed = 0; ospeed <= 16; ospeed++) {
        setGlobals({ ospeed, PC: 0x7f });
        for (const affcnt of [-1, 0, 1, 5, 24]) expect(sent(small, text, affcnt)).toEqual(sent(library, text, affcnt));
      }
    },
  );
});
