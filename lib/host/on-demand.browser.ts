// on-demand.ts for the ES modules, which have no `require`, and may import nothing from Node.
export { entries as builtInText } from "./built-in-entries.generated";

export const importedModules = undefined;
