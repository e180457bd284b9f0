import { parseTermcap } from "../../lib/core/index";
import { findTerminal } from "../../lib/index";
import { command, ESC, writeFile } from "../support/helpers";
import { terminfo } from "../support/terminfo";
import { inFile } from "./sample";

test.each(["xterm-256color", "c100", "wezterm", "odd"])("%s reads back the same", (name) => {
  writeFile(".terminfo/o/odd", terminfo({ ce: "a:\x9b\\" }, { names: `odd|a: ${ESC}[2J\x9b` }));
  const { stdout } = command("show", name);
  expect(stdout).toMatch(/^[ -~\t\n]*$/);
  expect(parseTermcap(stdout).toTermcap()).toBe(findTerminal(name).toTermcap());
});

test("a name whose 8-bit text is escaped after an = is still a name under another entry", () => {
  const { stdout } = command("show", "-f", writeFile("file", "odd=\\351|t:am:\n"), "t");
  expect(parseTermcap(`above:bs:\n${stdout}`, "t").names).toEqual(["odd=\xe9", "t"]);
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
