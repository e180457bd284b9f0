import { exists } from "../host/files";

/** NetBSD's ending, and that of the other BSDs and of ncurses. */
const ENDINGS = [".cdb", ".db"];

/** The BSDs keep a hashed database beside the usual path, or in its place. Its owner would wonder why it was no help. */
export function remarkOnHashed(path: string): string | undefined {
  const hashed = ENDINGS.map((ending) => (path.endsWith(ending) ? path : path + ending)).find(exists);
  return hashed && `${hashed} is a hashed database, which termcap-ts does not read`;
}
