import type { Description, Field, Source } from "../core/base/description";
import { TermcapText } from "../core/termcap/database";
import { readFields } from "../core/termcap/fields";
import { NAMES } from "./built-in-names.generated";
import { builtInText } from "../host/on-demand";

const LABEL = "the built-in entries";

let database: TermcapText | undefined;

/** The entries of termcap-samples/, for a machine that has no database. A miss does not even load them. */
export const builtIn: Source = {
  label: LABEL,
  find: (name) => (NAMES.includes(name) ? load(name) : undefined),
  names: () => NAMES,
  fault: () => undefined,
};

function load(name: string): Description {
  const { text } = (database ??= new TermcapText(builtInText(), LABEL));
  const entry = database.find(name)!;
  // Where terminfo's own value is another, the samples give it in a field that is commented out.
  const terminfoFields = (): Field[] => {
    const hidden = text.slice(entry.start, entry.end).match(/(?<=:\.)[^:]+/g) ?? [];
    return [...readFields(`:${hidden.join(":")}`), ...entry.fields()];
  };
  return Object.assign(entry, { terminfoFields });
}
