// Turns the environment into the list of places to look.
import type { Source } from "../core/description";
import { builtIn } from "./built-in";
import { TermcapFile } from "./termcap-file";
import { TerminfoFolder } from "./terminfo-folder";

export type Environment = Readonly<Record<string, string | undefined>>;

const TERMCAP_FILES = ["/etc/termcap", "/usr/share/misc/termcap"];

const TERMINFO_FOLDERS = [
  "/etc/terminfo",
  "/lib/terminfo",
  "/usr/share/terminfo",
  "/usr/lib/terminfo",
  "/usr/share/lib/terminfo", // Solaris
  "/usr/local/share/terminfo", // FreeBSD
  "/run/current-system/sw/share/terminfo", // NixOS
];

export interface SearchOrder {
  /** The text of `$TERMCAP`, if it is an entry rather than a path. */
  readonly inline: string | undefined;
  readonly sources: readonly Source[];
}

export function searchOrder(env: Environment, platform: string = process.platform): SearchOrder {
  const windows = platform === "win32";
  const { TERMCAP = "", TERMPATH = "" } = env;
  if (isAbsolutePath(TERMCAP, windows)) return { inline: undefined, sources: [new TermcapFile(TERMCAP)] };

  const inline = TERMCAP.trim() === "" ? undefined : TERMCAP;
  // Windows paths hold colons and often spaces.
  const listed = TERMPATH.split(windows ? ";" : /[ \t:]/).filter(Boolean);
  if (listed.length > 0) return { inline, sources: unique(listed).map((path) => new TermcapFile(path)) };

  const home = env.HOME || (windows ? env.USERPROFILE : undefined);
  const files = [home && `${home}/.termcap`, ...(windows ? [] : TERMCAP_FILES)];
  const systemFolders = windows ? [] : TERMINFO_FOLDERS;
  // An empty element stands for the system's folders.
  const listedFolders = env.TERMINFO_DIRS?.split(windows ? ";" : ":").flatMap((path) => path || systemFolders) ?? [];
  const folders = [env.TERMINFO, home && `${home}/.terminfo`, ...listedFolders, ...systemFolders];
  return {
    inline,
    sources: [
      ...unique(files).map((path) => new TermcapFile(path, true)),
      ...unique(folders).map((path) => new TerminfoFolder(path)),
      builtIn,
    ],
  };
}

function isAbsolutePath(text: string, windows: boolean): boolean {
  // An entry named "t" also starts with "t:\", but then the line ends.
  return text.startsWith("/") || (windows && /^(?:\\\\|[a-z]:[\\/](?![ \t]*[\r\n]))/i.test(text));
}

function unique(paths: readonly (string | undefined)[]): string[] {
  return [...new Set(paths)].filter((path): path is string => Boolean(path));
}
