// Compares a built-in entry with the compiled one that the search finds.
import { writeField } from "../../lib/core/entry/capability-set";
import { readName } from "../../lib/core/entry/names";
import { resolve } from "../../lib/core/entry/resolve";
import { builtIn } from "../../lib/tgetent/built-in";
import { load } from "../../lib/tgetent/load";
import { search } from "../../lib/tgetent/search";

/** The entries that follow their emulators' own descriptions, and not ncurses'. */
export const SELF_DESCRIBED = ["alacritty", "foot", "st-256color", "wezterm", "xterm-ghostty", "xterm-kitty"];

/** `rv` and `xr` are patterns for a terminal's replies, which the built-in entries leave out. */
const claims = (capabilities) => [
  ...capabilities.definitions.flatMap(({ field }) => (/^(rv|xr)$/.test(field.code) ? [] : writeField(field))).sort(),
  ...["sgr0", "ich1", "rs2"].map((id) => readName(capabilities, id).definition?.field.decode()),
];

export function expectSameAsCompiled(name) {
  const compiled = load(search(name, process.env));
  expect(compiled.root.place().file).toMatch(/terminfo/);
  expect(claims(resolve([builtIn], { description: builtIn.find(name), sourceIndex: 0 }))).toEqual(claims(compiled));
}
