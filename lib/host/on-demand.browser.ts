// on-demand.ts for the ES modules, which have no `require`, and may import nothing from Node.
import { ENTRIES } from "./built-in-entries.generated";

export const importedModules = undefined;

export const builtInText = (): string => ENTRIES;
