// Loads modules-imported.ts on first use. A plain `require` runs only when it is called, yet bundlers still follow it.
/* eslint-disable @typescript-eslint/no-require-imports */
import type { MODULES } from "./modules-imported";

export const importedModules: (() => typeof MODULES) | undefined = () => require("#modules-imported").MODULES;
