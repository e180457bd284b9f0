// The built-in entries against the system's terminfo, which their values come from.
import { builtIn } from "../../lib/tgetent/built-in";
import { expectSameAsCompiled, SELF_DESCRIBED } from "../support/built-in";

const mainNames = new Set([...builtIn.names()].map((name) => builtIn.find(name).names[0]));

// terminfo.test.ts holds our reading of a compiled entry against ncurses.
test.each([...mainNames].filter((name) => !SELF_DESCRIBED.includes(name)))(
  "the built-in %s has just what the system's entry has",
  expectSameAsCompiled,
);
