import { COMMAND, command, ESC, run, writeFile } from "../support/helpers";
import { terminfo } from "../support/terminfo";
import { inFile, piped } from "./sample";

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
  expect(["sgr0", "me", "ich1", "ic"].map((id) => command("-Tt", "put", id).stdout)).toEqual(["1m\x0f", "1m", "@", ""]);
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

test.each([
  [String.raw`Ms=\E]52;c;%p2%s\007`, "Ms c aGk=", `${ESC}]52;c;aGk=\x07`],
  ["Ms=<%p1%d%p3%d>", "Ms 1 any 3", "<13>"],
  ["cs=<%r%d>", "cs any 7", "<7>"],
])("with %s, the parameter that %s does not use may be anything", (field, words, want) => {
  const run = (verb) => command("-f", writeFile("file", `t:${field}:`), "-Tt", verb, ...words.split(" "));
  expect(run("put")).toEqual({ status: 0, stdout: want, stderr: "" });
  expect(run("explain").stdout).toContain(`in hex:${Buffer.from(want).toString("hex").replace(/../g, " $&")}`);
});

test.each([
  ["t:Ms@:", "Ms"],
  ["t:tc=u:\nu:Smulx@:tc=v:\nv:Smulx=x:", "Smulx 3"],
])("with %j, %s is quietly absent", (text, words) => {
  const result = command("-f", writeFile("file", text), "-Tt", "put", ...words.split(" "));
  expect(result).toEqual({ status: 1, stdout: "", stderr: "" });
});
