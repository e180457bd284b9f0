import type { Source } from "../core/description";
import { TermcapText } from "../core/termcap-text";

const LABEL = "the built-in entries";

let text: TermcapText | undefined;

/** Loaded only by a search that gets this far. A plain `require` is lazy, and bundlers still follow it. */
function load(): TermcapText {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { ENTRIES } = require("./built-in-entries.generated") as { ENTRIES: string };
  return new TermcapText(ENTRIES, LABEL);
}

/** The entries of termcap-samples/, for a machine that has no database. */
export const builtIn: Source = {
  label: LABEL,
  find: (name) => (text ??= load()).find(name),
  names: () => (text ??= load()).names(),
  fault: () => undefined,
};
