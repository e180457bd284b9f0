import { resolve } from "../../lib/core/resolve";
import { builtIn } from "../../lib/system/built-in";
import { Search } from "../../lib/system/search";
import { writeField } from "../../lib/core/capability-set";

/** Debian's ncurses-term has no entry under these names, so they claim only what xterm-256color does. */
const HEIRS = ["foot", "wezterm", "xterm-ghostty", "xterm-kitty"];

const fieldsOf = ({ definitions }) => definitions.map(({ field }) => writeField(field)).sort();
const mainNames = new Set([...builtIn.names()].map((name) => builtIn.find(name).names[0]));

// terminfo.test.ts holds our reading of the system's entry against ncurses.
test.each([...mainNames])("the built-in %s has just what the system's entry has", (name) => {
  const system = new Search(HEIRS.includes(name) ? "xterm-256color" : name, process.env).load();
  expect(system.root.compiled).toBeDefined();
  expect(fieldsOf(resolve([builtIn], { description: builtIn.find(name), sourceIndex: 0 }))).toEqual(fieldsOf(system));
});
