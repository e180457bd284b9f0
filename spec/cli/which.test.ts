import { command, writeFile } from "../support/helpers";
import { FILE } from "./sample";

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
