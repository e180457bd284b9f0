import type { Description, Field, Source } from "../core/base/description";
import { TermcapText } from "../core/termcap/database";
import { readFields } from "../core/termcap/fields";
import { ENTRIES } from "./built-in-entries.generated";

const LABEL = "the built-in entries";

let loaded: TermcapText | undefined;
const database = (): TermcapText => (loaded ??= new TermcapText(ENTRIES, LABEL));

/** The entries of termcap-samples/, compiled into the package for a machine that has no database. */
export const builtIn: Source = { label: LABEL, find, names: () => database().names(), fault: () => undefined };

function find(name: string): Description | undefined {
  const entry = database().find(name);
  if (!entry) return undefined;
  // `terminfoFields` serves look-ups by a terminfo name, such as `cap("sgr0")`, which must give terminfo's own value.
  // Where that differs from termcap's, the samples hold it in a commented-out field, such as `.me=`. Those fields are
  // put first, since the first definition wins.
  const terminfoFields = (): Field[] => {
    const text = database().text.slice(entry.start, entry.end);
    const hidden = text.match(/(?<=:\.)[^:]+/g) ?? [];
    return [...readFields(`:${hidden.join(":")}`), ...entry.fields()];
  };
  return Object.assign(entry, { terminfoFields });
}
