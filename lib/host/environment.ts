import { attempt } from "./attempt";
import { nodeProcess } from "./node";

export type Environment = Readonly<Record<string, string | undefined>>;

/** `process.env`, but a variable that a sandbox forbids is unset. A page has none. */
export const environment: Environment = new Proxy(
  {},
  { get: (_, name: string) => attempt(() => nodeProcess()?.env[name]) },
);
