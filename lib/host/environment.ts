import { attempt } from "./attempt";
import { nodeProcess } from "./node";

export type Environment = Readonly<Record<string, string | undefined>>;

/** Reads `process.env`. A variable that a sandbox forbids reads as unset, as does every variable in a browser. */
export const environment: Environment = new Proxy(
  {},
  { get: (_, name: string) => attempt(() => nodeProcess()?.env[name]) },
);
