import { parseTermcap } from "../../lib/core/index";
import { findTerminal } from "../../lib/index";
import { COMMAND, command, ESC, run, writeFile } from "../support/helpers";
import { terminfo } from "../support/terminfo";

const r = String.raw;
const FILE = r`t|alias|a test:am:co#99:cl=5*^Z:cm=\E=%.%.:up=^K:ce=\233K:Ms=%p1%s:cs=%z%d:k1=1:cd=D:dl=d:DL=x%d:Zz=%z:tc=p:
p|the parent:li#7:bc=^Y:
`;
const piped = (input, ...args) => run(process.execPath, [COMMAND, ...args], { input });
const inFile = (...args) => command("-f", writeFile("file", FILE), "-T", "t", ...args);

test.each([
  [["--help"], 0, /^Usage: termcap/, /^$/],
  [["--version"], 0, /^termcap-ts \d+\.\d+\.\d+\n$/, /^$/],
  [[], 2, /^$/, /^Usage/],
  [["shw"], 2, /^$/, /unknown command "shw"/],
  [["show", "--lnog"], 2, /^$/, /^termcap: unknown option "--lnog"; did you mean --long\? \(see termcap --help\)\n$/],
  [["show", "-T"], 2, /^$/, /-T needs a value/],
  [["help", "screen"], 0, /^Usage.*\n\n {2}screen .*\n.*--cooked/, /^$/],
  [["-Tvt100", "put", "cusor_up"], 4, /^$/, /did you mean "cursor_up"/],
  [["list", "WEZ*m"], 0, /^wezterm .*\n$/, /^$/],
  [["list", "no-such"], 1, /^$/, /^$/],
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
    ["Zz 1", 5, ""],
    ["dl +3", 0, "x3"],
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

  test("a number may have blanks before it", () => {
    expect(inFile("put", "dl", "  5").stdout).toBe("x5");
  });

  test("-S reads lines and counts those that fail, and -x keeps the scrollback", () => {
    const result = piped("cup 1 2\n\nclear\r\nbw\ncols", "-Twezterm", "put", "-S");
    expect([result.status, result.stdout]).toEqual([5, `${ESC}[2;3H${ESC}[H${ESC}[2J80\n`]);
    expect([[], ["-x"]].map((flags) => command("-Tfoot", "put", ...flags, "clear").stdout)).toEqual([
      `${ESC}[H${ESC}[2J${ESC}[3J`,
      `${ESC}[H${ESC}[2J`,
    ]);
  });

  test("init and reset send their parts in order, and run no program", () => {
    const file = writeFile(
      "file",
      `t:co#7:it#3:i1=a:is=b:i3=c:rs=B:ct=C:st=S:iP=/bin/false:if=${writeFile("tabs", "F")}:`,
    );
    const [init, reset] = ["init", "reset"].map((word) => command("-f", file, "-Tt", "put", word));
    expect([init.stdout, reset.stdout]).toEqual(["ab\rC   S   S\rFc", "aB\rC   S   S\rFc"]);
    expect(init.stderr).toContain("/bin/false");
  });

  test("a full disk gets one line", () => {
    expect(run("sh", ["-c", '"$0" "$1" -Tvt100 put clear >/dev/full', process.execPath, COMMAND])).toMatchObject({
      status: 5,
      stderr: "termcap: cannot write the output: there is no space left on the device\n",
    });
  });

  test("a second -f is searched too, and tc= may leave them both", () => {
    const files = ["-f", writeFile("a", "a:co#1:tc=b:"), "-f", writeFile("b", "b:co#2:tc=wezterm:")];
    expect(["a", "b"].map((name) => command(...files, "-T", name, "put", "cols", "colors").stdout)).toEqual([
      "1\n256\n",
      "2\n256\n",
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
    expect(stdout).toMatch(/\\E +is byte 27[^]*"%\." +\[>10, 4\] +\[10, >4\][^]*byte 10 \(\^J\)[^]*line 11, column 5/);
    expect(stdout).toMatch(/UP: "\^K"[^]*BC: "\^Y"[^]*1b 3d 0b 05 0b 19\n$/);
  });

  test("does the padding sum", () => {
    expect(inFile("explain", "cl", "--speed", "4800", "--lines", "2").stdout).toMatch(
      /5 ms x 2 lines \/ 2\.083 ms a character = 5 pad bytes[^]*1a( 00){5}\n$/,
    );
  });

  test.each([
    ["xterm", "sgr0"],
    ["xterm", "me"],
    ["linux", "ich1"],
    ["xterm", "rep 55 3"],
  ])("ends with the bytes that put sends for %s's %s", (name, words) => {
    const [explained, sent] = ["explain", "put"].map((verb) => command("-T", name, verb, ...words.split(" ")).stdout);
    expect(/in hex:(.*)/.exec(explained)[1].replaceAll(" ", "")).toBe(Buffer.from(sent, "latin1").toString("hex"));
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

test("check exits with 1 for an error, goes on after a file that cannot be read, and reads standard input", () => {
  const { status, stdout } = piped("t:co:", "check", "/no/such", "-");
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/^\/no\/such:1: error: cannot be read.*\n\(standard input\):1: error: wrong type/),
  ]);
  expect(command("check", writeFile("file", "t:tc=vt100:"))).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('1: warning: tc="vt100" is missing from this file'),
  });
});

describe("screen", () => {
  const SMALL = r`t:am:co#9:li#3:cl=5^Z:cm=^P%.%.:up=^K:`;
  const screen = (input, ...args) => piped(input, "-f", writeFile("file", SMALL), "-Tt", "screen", ...args);

  test.each([
    ["a\x10\x02\x01b ", [], "a\n\n b\n", ""],
    ["a\nb", [], "a\n b\n\n", ""],
    ["a\nb\x04", ["--cooked"], "a\nb\n\n", 'termcap: at offset 3, the cooked driver lost "^D"\n'],
    [
      "\x1a\0abcdef",
      ["--speed", "9600"],
      "ef\n\n\n",
      'termcap: at offset 2, the terminal was busy with cl, and dropped 4 bytes: "abcd"\n',
    ],
    [
      "\x1b[m\x10",
      [],
      "[m\n\n\n",
      expect.stringMatching(/offset 0, the first byte of "\\E\[m\^P" is not recognised\n.*ends inside a command/),
    ],
    ["\x01".repeat(15), [], "\n\n\n", expect.stringMatching(/^(.*\n){10}termcap: and 5 more\n$/)],
  ])("shows %j with %j", (input, args, stdout, stderr) => {
    expect(screen(input, ...args)).toEqual({ status: 0, stdout, stderr });
  });

  test("reads a file", () => {
    expect(screen("", writeFile("bytes", "hi")).stdout).toBe("hi\n\n\n");
  });
});

test.each([
  [["help"], 40],
  [["help"], 60],
  [["show", "--long", "wezterm"], 50],
])("%j fits %i columns, and loses nothing", (args, columns) => {
  const whole = command(...args).stdout;
  process.env.COLUMNS = `${columns}`;
  const { stdout } = command(...args);
  expect(stdout.split("\n").filter((line) => line.length > columns)).toEqual([]);
  const words = whole.split("\n").slice(2).join(" ").split(/\s+/);
  expect(words.filter((word) => !stdout.replace(/\s/g, "").includes(word))).toEqual([]);
});
