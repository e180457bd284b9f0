// Node's own modules, each loaded when it is first needed: most of them take longer than all of this library.
import type { MODULES } from "./modules-imported";

/** Not `require("node:fs")`, which fails once a bundler has made an ES module of this file. */
export function nodeModule<Name extends keyof typeof MODULES>(name: Name): (typeof MODULES)[Name] {
  const { getBuiltinModule } = process as { getBuiltinModule?: (name: Name) => (typeof MODULES)[Name] };
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return getBuiltinModule?.(name) ?? (require("#modules-imported") as { MODULES: typeof MODULES }).MODULES[name];
}
