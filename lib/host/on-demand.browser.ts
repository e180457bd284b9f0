// Replaces on-demand.ts in the browser builds. They are ES modules, so they have no `require`, and they must not import
// anything from Node.
export const importedModules = undefined;
