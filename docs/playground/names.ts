// Advice on an entry that `$TERM` would not find by the name that its author meant.
import { shown } from "../../lib/inspect/display";
import { type EditedEntry, isTicketMachine, type Reading, terminalsCalled } from "./entry";

/** Advice on names that no terminal could have, as when a blank stands for the `|`. `used` is the entry in use. */
export function slipInNames({ entries }: Reading, used: EditedEntry, terminal: string): string | undefined {
  for (const { names, isParent } of entries) {
    const [meant] = terminalsCalled(/^[^\s,;]+/.exec(names[0]?.toLowerCase() ?? "") ?? []);
    if (meant && !isParent && terminalsCalled(names).length === 0) return advice(names, meant);
  }
  return used.names.every((name) => /\s/.test(name)) ? advice(used.names, terminal) : undefined;
}

/** Lesson 6 gives the ticket machines their names. Other entries may have any. */
export function wrongName({ names, terminals }: EditedEntry, terminal: string): string | undefined {
  return isTicketMachine(terminal) && !terminals.includes(terminal) ? advice(names, terminal) : undefined;
}

/** Advice on an entry that has a terminal's name, when a search for that name finds an earlier entry. */
export function takenName({ names, terminals }: EditedEntry, terminal: string): string | undefined {
  return terminals.length === 0 && terminalsCalled(names).length > 0 ? advice(names, terminal) : undefined;
}

function advice(names: readonly string[], terminal: string): string {
  const called = names.map((name) => `"${shown(name)}"`).join(" and ");
  return `TERM=${terminal} would not find this entry, which is called ${called}. Start it with ${terminal}| and then the description.`;
}
