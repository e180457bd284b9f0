// A machine that has both a system termcap file and terminfo, as FreeBSD has.
import { findTerminal, tgetent, tgetnum } from "../../lib/index";
import { which } from "../../lib/cli/which";
import * as output from "../../lib/cli/output";
import * as files from "../../lib/host/files";
import { openTerminal } from "../../lib/terminal";
import { writeFile } from "../support/helpers";
import { terminfo } from "../support/terminfo";

afterEach(() => jest.restoreAllMocks());

beforeEach(() => {
  const moved = (path) => (path === "/etc/termcap" ? `${process.env.HOME}/system` : path);
  for (const [name, real] of Object.entries({ exists: files.exists, readText: files.readText })) {
    jest.spyOn(files, name).mockImplementation((path, ...rest) => real(moved(path), ...rest));
  }
  writeFile("system", "both:co#1:\nown:co#1:\nold:co#1:\nheir:tc=compiled:");
  writeFile(".termcap", "own:co#3:");
  for (const name of ["both", "own", "compiled"]) writeFile(`.terminfo/${name[0]}/${name}`, terminfo({ co: 2 }));
});

test.each([
  ["both", 1, 2],
  ["own", 3, 3],
  ["old", 1, 1],
  ["heir", 2, 2],
])("%s has %i columns for tgetent, and %i for the others", (name, classic, likeTput) => {
  tgetent(null, name);
  const widths = [tgetnum("co"), findTerminal(name).number("co"), openTerminal(name).entry.number("co")];
  expect(widths).toEqual([classic, likeTput, likeTput]);
});

test.each([
  ["both", true],
  ["old", false],
])("which %s says that tgetent gets another entry: %s", (name, says) => {
  jest.spyOn(output, "print").mockImplementation(() => {});
  which({ operands: [name] });
  expect(output.print.mock.calls.flat(2).join().includes("tgetent gets another entry, at /etc/termcap:1")).toBe(says);
});
