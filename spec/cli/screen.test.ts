import { writeFile } from "../support/helpers";
import { piped } from "./sample";

const r = String.raw;

const SMALL = r`t:am:co#9:li#3:cl=5^Z:cm=^P%.%.:up=^K:`;
const screen = (input, ...args) => piped(input, "-f", writeFile("file", SMALL), "-Tt", "screen", ...args);

test.each([
  ["a\x10\x02\x01b ", [], "a\n\n b\n", ""],
  ["a\nb", ["-n"], "0 |a\n1 | b\n2 |\n", ""],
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

test.each([
  "\x1b[01;36m",
  "\x1b[38:2:255:136:0m",
  "\x1b[?2026h",
  "\x1b[2 q",
  "\x1b]8;;x\x1b\\",
  "\x1b]2;x\x07",
  "\x1b(B",
  "\x1b=",
])("an ANSI terminal skips all of %j, and says so", (sequence) => {
  const file = writeFile("ansi", r`t:co#9:li#1:ce=\E[K:`);
  expect(piped(`a${sequence}b`, "-f", file, "-Tt", "screen")).toEqual({
    status: 0,
    stdout: "ab\n",
    stderr: expect.stringMatching(/^termcap: at offset 1, the sequence ".*" is not in the entry, and was skipped\n$/),
  });
});
