// What is loaded only when it is needed. A plain `require` is lazy, and bundlers still follow it.
/* eslint-disable @typescript-eslint/no-require-imports */
import type { MODULES } from "./modules-imported";

export const importedModules: (() => typeof MODULES) | undefined = () => require("#modules-imported").MODULES;
