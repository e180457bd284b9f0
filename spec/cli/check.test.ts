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
