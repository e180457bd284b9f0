// The built-in entries against the descriptions that their values come from.
import { existsSync } from "node:fs";
import { writeField } from "../../lib/core/entry/capability-set";
import { readName } from "../../lib/core/entry/names";
import { resolve } from "../../lib/core/entry/resolve";
import { builtIn } from "../../lib/tgetent/built-in";
import { load } from "../../lib/tgetent/load";
import { search } from "../../lib/tgetent/search";
import { outputOf, ROOT } from "../support/helpers";

const SELF_DESCRIBED = ["alacritty", "foot", "st-256color", "wezterm", "xterm-ghostty", "xterm-kitty"];
const DESCRIPTIONS = `${ROOT}/../shared/emulators`;

/** `rv` and `xr` are patterns for a terminal's replies, which the built-in entries leave out. */
const claims = (capabilities) => [
  ...capabilities.definitions.flatMap(({ field }) => (/^(rv|xr)$/.test(field.code) ? [] : writeField(field))).sort(),
  ...["sgr0", "ich1", "rs2"].map((id) => readName(capabilities, id).definition?.field.decode()),
];

function expectSameAsCompiled(name) {
  const compiled = load(search(name, process.env));
  expect(compiled.root.place().file).toMatch(/terminfo/);
  expect(claims(resolve([builtIn], { description: builtIn.find(name), sourceIndex: 0 }))).toEqual(claims(compiled));
}

const mainNames = new Set([...builtIn.names()].map((name) => builtIn.find(name).names[0]));

// terminfo.test.ts holds our reading of a compiled entry against ncurses.
test.each([...mainNames].filter((name) => !SELF_DESCRIBED.includes(name)))(
  "the built-in %s has just what the system's entry has",
  expectSameAsCompiled,
);

// Those descriptions are other projects' files, and lie beside the checkout. Without them, Jest reports a skip.
(existsSync(DESCRIPTIONS) ? test : test.skip).each(SELF_DESCRIBED)(
  "the built-in %s has just what its own description has",
  (name) => {
    outputOf("tic", ["-x", "-o", `${process.env.HOME}/.terminfo`, `${DESCRIPTIONS}/${name}.ti`]);
    expectSameAsCompiled(name);
  },
);
