import { exists } from "../host/files";

/** The file extensions of hashed databases: `.cdb` on NetBSD, and `.db` on the other BSDs and in ncurses. */
const ENDINGS = [".cdb", ".db"];

/**
 * If there is a hashed database at `path` or beside it, as the BSDs keep, returns a remark that it is not read. The
 * user would otherwise wonder why its entries were not found.
 */
export function remarkOnHashed(path: string): string | undefined {
  const hashed = ENDINGS.map((ending) => (path.endsWith(ending) ? path : path + ending)).find(exists);
  return hashed && `${hashed} is a hashed database, which termcap-ts does not read`;
}
