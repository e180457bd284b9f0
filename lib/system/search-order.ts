// Turns the environment into the list of places to look.
import type { Source } from "../core/base/description";
import { builtIn } from "./built-in";
import { platform } from "./host";
import { TermcapFile } from "./termcap-file";
import { TerminfoFolder } from "./terminfo-folder";
import { holdsAnEntry, TerminfoVariable } from "./terminfo-variable";

export type Environment = Readonly<Record<string, string | undefined>>;

const TERMCAP_FILES = ["/etc/termcap", "/usr/share/misc/termcap"];

const TERMINFO_FOLDERS = [
  "/etc/terminfo",
  "/lib/terminfo",
  "/usr/share/terminfo",
  "/usr/lib/terminfo",
  "/usr/share/lib/terminfo", // Solaris
  "/usr/share/misc/terminfo", // NetBSD
  "/usr/local/share/terminfo", // FreeBSD
  "/run/current-system/sw/share/terminfo", // NixOS
];

export interface SearchOrder {
  /** The text of `$TERMCAP`, if it is an entry rather than a path. */
  readonly inline?: string | undefined;
  readonly sources: readonly Source[];
  /** Further places, where only `tc=` may look. */
  readonly forParents?: readonly Source[];
}

export function searchOrder(env: Environment, system: string = platform()): SearchOrder {
  const { TERMCAP = "", TERMPATH = "" } = env;
  const windows = system === "win32";
  if (isAbsolutePath(TERMCAP, windows)) return givenFiles([TERMCAP], env, system);

  const inline = TERMCAP.trim() === "" ? undefined : TERMCAP;
  // Windows paths hold colons and often spaces.
  const listed = unique(TERMPATH.split(windows ? ";" : /[ \t:]/));
  return {
    inline,
    sources: listed.length > 0 ? listed.map((path) => new TermcapFile(path)) : usualPlaces(env, system),
  };
}

/** The terminal must be in one of these files, but it may build on any that the machine knows. */
export function givenFiles(paths: readonly string[], env: Environment, system: string = platform()): SearchOrder {
  return {
    sources: unique(paths).map((path) => new TermcapFile(path)),
    forParents: usualPlaces(env, system).filter((place) => !paths.includes(place.label)),
  };
}

function usualPlaces(env: Environment, system: string): Source[] {
  const { TERMINFO = "", TERMINFO_DIRS, PREFIX } = env;
  const windows = system === "win32";
  const unix = !windows && system !== "browser";
  const home = env.HOME || (windows ? env.USERPROFILE : undefined);
  const files = [home && `${home}/.termcap`, ...(unix ? TERMCAP_FILES : [])];

  // Termux has no /usr, and says in $PREFIX what stands for it.
  const systemFolders = unix ? [...TERMINFO_FOLDERS, PREFIX && `${PREFIX}/share/terminfo`] : [];
  // An empty element stands for the system's folders.
  const listedFolders = TERMINFO_DIRS?.split(windows ? ";" : ":").flatMap((path) => path || systemFolders) ?? [];
  const isEntry = holdsAnEntry(TERMINFO);
  const folders = [isEntry ? "" : TERMINFO, home && `${home}/.terminfo`, ...listedFolders, ...systemFolders];
  return [
    ...unique(files).map((path) => new TermcapFile(path, true)),
    ...(isEntry ? [new TerminfoVariable(TERMINFO)] : []),
    ...unique(folders).map((path) => new TerminfoFolder(path)),
    builtIn,
  ];
}

function isAbsolutePath(text: string, windows: boolean): boolean {
  // An entry named "t" also starts with "t:\", but then the line ends.
  return text.startsWith("/") || (windows && /^(?:\\\\|[a-z]:[\\/](?![ \t]*[\r\n]))/i.test(text));
}

function unique(paths: readonly (string | undefined)[]): string[] {
  return [...new Set(paths)].filter((path): path is string => Boolean(path));
}
