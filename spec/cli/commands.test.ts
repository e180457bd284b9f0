import { parseTermcap } from "../../lib/core/index";
import { findTerminal } from "../../lib/index";
import { COMMAND, command, ESC, run, writeFile } from "../support/helpers";
import { terminfo } from "../support/terminfo";

const r = String.raw;
const FILE = r`t|alias|a test:am:co#99:cl=5*^Z:cm=\E=%.%.:up=^K:ce=\233K:Ms=%p1%s:cs=%z%d:k1=1:cd=D:dl=d:DL=x%d:tc=p:
p|the parent:li#7:bc=^Y:
`;
const inFile = (...args) => command("-f", writeFile("file", FILE), "-T", "t", ...args);

test.each([
  [["--help"], 0, /^Usage: termcap/, /^$/],
  [["--version"], 0, /^termcap-ts \d+\.\d+\.\d+\n$/, /^$/],
  [[], 2, /^$/, /^Usage/],
  [["shw"], 2, /^$/, /unknown command "shw"/],
  [["show", "--nope"], 2, /^$/, /--nope/],
  [["list", "--json"], 2, /^$/, /--json goes with show/],
  [["show"], 2, /^$/, /TERM not set/],
  [["show", "vt10o"], 3, /^$/, /did you mean "vt10/],
  [["show", "-f", "/no/such", "t"], 3, /^$/, /no such file/],
  [["put"], 2, /^$/, /needs a capability/],
  [["check"], 2, /^$/, /needs a file/],
])("termcap %j exits with %i", (args, status, stdout, stderr) => {
  expect(command(...args)).toEqual({
    status,
    stdout: expect.stringMatching(stdout),
    stderr: expect.stringMatching(stderr),
  });
});

describe("show", () => {
  test.each(["xterm-256color", "c100", "wezterm", "odd"])("%s reads back the same", (name) => {
    writeFile(".terminfo/o/odd", terminfo({ ce: "a:\x9b\\" }, { names: `odd|a: ${ESC}[2J\x9b` }));
    const { stdout } = command("show", name);
    expect(stdout).toMatch(/^[ -~\t\n]*$/);
    expect(parseTermcap(stdout).toTermcap()).toBe(findTerminal(name).toTermcap());
  });

  test("--long tells the meaning, and which parent gave a value", () => {
    const { stdout } = inFile("show", "--long");
    expect(stdout).toMatch(/^co +columns +99 +width of the screen/m);
    expect(stdout).toMatch(/^li +lines +7 +p +height of the screen/m);
  });

  test("--json has the decoded values", () => {
    expect(JSON.parse(inFile("show", "--json").stdout)).toMatchObject({
      names: ["t", "alias", "a test"],
      flags: { am: true },
      numbers: { co: 99, li: 7 },
      strings: { ce: "\x9bK" },
    });
  });
});

describe("put", () => {
  test.each([
    ["am", 0, ""],
    ["bw", 1, ""],
    ["cols", 0, "99\n"],
    ["Co", 0, "-1\n"],
    ["el", 0, "\x9bK"],
    ["clear", 0, "\x1a"],
    ["bold", 1, ""],
    ["cup 0x41 010", 0, `${ESC}=A\b`],
    ["Ms \u00e9", 0, "\xc3\xa9"],
    ["kf1", 0, "1"],
    ["ed", 0, "D"],
    ["dl", 0, "d"],
    ["dl 3", 0, "x3"],
    ["cm 65 66 longname", 0, `${ESC}=ABa test`],
    ["cm one 2", 2, ""],
    ["nonsense", 4, ""],
    ["cs 1 2", 5, ""],
  ])("%s exits with %i and prints %j", (words, status, stdout) => {
    expect(inFile("put", ...words.split(" "))).toMatchObject({ status, stdout });
  });

  test("a terminfo name gives terminfo's value, and a code termcap's", () => {
    writeFile(".terminfo/t/t", terminfo({ me: "1m\x0f", ae: "\x0f", ic: "@", im: "h", ei: "l" }));
    expect(["sgr0", "me", "ich1", "ic"].map((id) => command("-Tt", "put", id).stdout)).toEqual([
      "1m\x0f",
      "1m",
      "@",
      "",
    ]);
  });

  test("$COLUMNS counts, unless there is a -T", () => {
    Object.assign(process.env, { TERM: "vt100", COLUMNS: "33" });
    expect([command("put", "cols").stdout, command("-Tvt100", "put", "cols").stdout]).toEqual(["33\n", "80\n"]);
  });
});

describe("explain", () => {
  test("follows an address through its corrections", () => {
    const { stdout } = inFile("explain", "cup", "10", "4");
    expect(stdout).toMatch(/\\E +is byte 27[^]*"%\." +\[10, 4\][^]*byte 10 \(\^J\)[^]*line 11, column 5/);
    expect(stdout).toMatch(/UP: "\^K"[^]*BC: "\^Y"[^]*1b 3d 0b 05 0b 19\n$/);
  });

  test("does the padding sum", () => {
    expect(inFile("explain", "cl", "--speed", "4800").stdout).toMatch(
      /5 ms .* 2\.083 ms a character = 2 pad bytes[^]*1a 00 00\n$/,
    );
  });

  test("shows the stack for terminfo syntax", () => {
    expect(command("-Twezterm", "explain", "AF", "9").stdout).toMatch(/"%-" +\[9, 8\] +\[1\][^]*"\\E\[91m"/);
  });

  test.each([
    [["co"], 0],
    [["so"], 1],
    [["cl", "--speed", "fast"], 2],
    [["nonsense"], 4],
    [["cs", "1", "2"], 5],
  ])("%j exits with %i", (args, status) => {
    expect(inFile("explain", ...args).status).toBe(status);
  });
});

describe("which", () => {
  test("lists the places up to the one that answers", () => {
    const [first, second] = [writeFile("first", "u:am:"), writeFile("second", FILE)];
    process.env.TERMPATH = `/no/such:${first}:${second}:/never`;
    expect(
      command("which", "t")
        .stdout.split("\n")
        .map((line) => line.replace(/ +/g, " ")),
    ).toEqual([
      "Looking for t:",
      " /no/such /no/such: cannot be read: there is no such file",
      ` ${first} no entry`,
      ` ${second} found, at ${second}:1`,
      `It inherits from p, at ${second}:2`,
      "",
    ]);
    expect(command("which", "none").status).toBe(3);
  });

  test.each([
    ["vt100", "vt100", "xx", /describes "screen", and looks left over.*used all the same/],
    ["screen", "vt100", "SC", /left over.*passed over/],
    ["vt100", "screen", "SC", /counts only for \$TERM/],
    ["screen", "screen", "xx", /^Looking for screen:\n +\$TERMCAP +found/],
    ["screen", "screen", "SC", /^Looking for screen:\n +\$TERMCAP is passed over: GNU screen made it/],
    ["unheard-of", "unheard-of", "SC", /\$TERMCAP +found/],
  ])("with TERM=%s, tells what $TERMCAP means for %s when its first name is %s", (TERM, name, first, want) => {
    Object.assign(process.env, { TERM, TERMCAP: `${first}|screen|virtual:co#80:` });
    expect(command("which", name).stdout).toMatch(want);
  });
});

describe("list", () => {
  test("shows a file's terminals, with no control characters", () => {
    const file = writeFile("file", `${FILE}x|caf\xe9 ${ESC}[2J:\nt|hidden:`);
    expect(Buffer.from(command("list", "-f", file).stdout, "latin1").toString()).toBe(
      "p  the parent\nt  a test (also alias)\nx  caf\u00e9 ^[[2J\n",
    );
  });

  test("covers terminfo and the built-in entries", () => {
    writeFile(".terminfo/m/mine", terminfo({}, { names: "mine|my own" }));
    expect(command("list").stdout).toMatch(/^mine +my own$[^]*^wezterm /m);
  });

  test("is quiet on a closed pipe", () => {
    const file = writeFile(
      "file",
      [...Array(9000).keys()].map((i) => `t${i}|a rather long description ${i}:\n`).join(""),
    );
    const result = run("sh", ["-c", '"$0" "$1" list -f "$2" | head -c 2', process.execPath, COMMAND, file]);
    expect(result).toEqual({ status: 0, stdout: "t0", stderr: "" });
  });
});

describe("check", () => {
  const findings = (text) => {
    const file = writeFile("file", text);
    const { status, stdout } = command("check", file);
    return [status, ...stdout.replaceAll(`${file}:`, "").split("\n").slice(0, -1)];
  };

  test.each([
    ["t:\\\n\t:cm=%z:", "2: error: cm: unknown code %z"],
    ["t:AF=%p1%{1:", "1: error: AF: the code %{"],
    ["t:cm=%d:", "1: error: cm: the % codes must send both"],
    ["t:so=\\q:", "1: warning: so: unknown escape \\q"],
    ["t:so=\\400:", "1: warning: so: the escape \\400 is too large"],
    ["t:so=\\08:", "1: warning: so: the escape \\08 is not octal"],
    ["t:so=^1:", "1: warning: so: the escape ^1 is no control"],
    ["t:co=80:", "1: error: wrong type: co is a number"],
    ["t:co#8O:", '1: error: "co#8O" is not a number'],
    ["t:tc=gone:\nu:tc=t:", '1: error: tc="gone" names a missing entry'],
    ["t:tc=t:", '1: error: tc="t" is a loop'],
    ["t:tc=vt100:", '1: warning: tc="vt100" is missing from this file'],
    ["t|one:\nt|two:", '2: warning: duplicate name: "t" finds the entry at line 1'],
    ["t|alias:\nu|alias:", '2: warning: duplicate name: "alias"'],
    ["t:co#1:\\\n\t:co#2:", "2: warning: duplicate field: co"],
    ["t:am:\n\t:bs:", "1: warning: forgotten backslash"],
    ["t:am:\\\nu|next:", "1: warning: stray backslash"],
    ["t:ku=a\\:kd=b:", "1: warning: a backslash is left over"],
    ["t:is=a\n\tb:", "2: error:"],
    ["t:am:\n\n\t:bs:", "3: error: these fields belong to no entry"],
    [`t:is=${"x".repeat(1020)}:\nu:tc=t:`, "1: warning: t is too long for old C libraries"],
    ["t|test,\n\tam,\nu|other,\n", "1: error: this is terminfo source"],
  ])("finds the one slip in %#", (text, want) => {
    expect(findings(text)).toEqual([want.includes("error") ? 1 : 0, expect.stringContaining(want)]);
  });

  test("finds a loop", () => {
    expect(findings("t:tc=u:\nu:tc=t:")).toEqual([1, expect.stringMatching(/^1: error.*loop/)]);
  });

  test("says nothing of a clean file", () => {
    expect(findings("vt52|mine:is=\\E%!0:ma#1:ma=x:zz=1:co@:tc=vt52:\nab|t|a test:\nab|u|a test:")).toEqual([0]);
  });

  test("goes on after a file that cannot be read", () => {
    const { status, stdout } = command("check", "/no/such", writeFile("file", "t:co:"));
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(/^\/no\/such:1: error: cannot be read.*\n.*wrong type/),
    ]);
  });
});
