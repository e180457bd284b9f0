import { command, writeFile } from "../support/helpers";
import { piped } from "./sample";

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

test.each([
  ["t:am:\nu:am:", true],
  ["t:am:\nu:am:\x1a", true],
  ["t:am:\nu:am:\\\n", true],
  ["t:am:\nu:am:\\\n\n", false],
  ["t:am:\nu:am:\\\n\n\n\x1a", false],
  ["t:am:\nu:am:\n", false],
  ["t:am:\nu:am:\n\x1a", false],
  ["t:am:\nu:am:\n# the end", false],
])("for the file %j, a warning that its last entry is not ended is %j", (text, isWarned) => {
  const { stdout } = command("check", writeFile("file", text));
  expect(stdout).toMatch(isWarned ? /^.*:2: warning: the last entry is not ended by a newline.*\n$/ : /^$/);
});

test.each([
  ["\r\n", true],
  ["\r\r\n", true],
  ["\r\n\r\n", false],
  ["\r\r", false],
])("after a last backslash and %j, a warning that the entry is not ended is %j", (ends, isWarned) => {
  expect(command("check", writeFile("file", `t:am:\\${ends}`)).stdout.includes("not ended")).toBe(isWarned);
});
