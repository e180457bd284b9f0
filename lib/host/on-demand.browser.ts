// on-demand.ts for the ES modules, which have no `require`, and may import nothing from Node.
export const importedModules = undefined;
