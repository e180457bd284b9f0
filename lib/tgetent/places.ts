// The files and folders where a machine keeps entries. A `Places` object remembers them, so a search reads each once.
import type { Source } from "../core/base/description";
import type { Environment } from "../host/environment";
import { platform } from "../host/node";
import { builtIn } from "./built-in";
import { TermcapFile } from "./termcap-file";
import { TerminfoFolder } from "./terminfo-folder";
import { holdsAnEntry, TerminfoVariable } from "./terminfo-variable";

const SYSTEM_FILES = ["/etc/termcap", "/usr/share/misc/termcap"];
const SYSTEM_FOLDERS = [
  "/etc/terminfo",
  "/lib/terminfo",
  "/usr/share/terminfo",
  "/usr/lib/terminfo",
  "/usr/share/lib/terminfo", // Solaris
  "/usr/share/misc/terminfo", // NetBSD
  "/usr/local/share/terminfo", // FreeBSD
  "/usr/local/share/site-terminfo", // FreeBSD's ports
  "/run/current-system/sw/share/terminfo", // NixOS
];

/** AIX's terminfo folders, which are skipped: their files order the strings differently, and nothing marks them so. */
const AIX_FOLDER = /^(\/usr\/share|\/usr)?\/lib\/terminfo\/*$/;

export class Places {
  readonly #env: Environment;
  readonly #terminfoFirst: boolean;
  readonly #windows: boolean;
  readonly #unix: boolean;
  readonly #aix: boolean;
  readonly #home: string | undefined;
  readonly #files = new Map<string, TermcapFile>();
  #terminfo: Source[] | undefined;

  /** `terminfoFirst` puts terminfo before the system's termcap files, whose entries are often cut to 1,023 bytes. */
  constructor(env: Environment, { terminfoFirst = false, system = platform() } = {}) {
    this.#env = env;
    this.#terminfoFirst = terminfoFirst;
    this.#windows = system === "win32";
    this.#unix = !this.#windows && system !== "browser";
    // Node on IBM i ("os400") runs in an AIX environment, so it is treated as AIX.
    this.#aix = ["aix", "os400"].includes(system);
    this.#home = env.HOME || (this.#windows ? env.USERPROFILE : undefined);
  }

  usual(): Source[] {
    const optional = (path: string): Source => this.file(path, true);
    const own = this.#home ? [optional(`${this.#home}/.termcap`)] : [];
    const system = this.#unix ? SYSTEM_FILES.map(optional) : [];
    const terminfo = this.terminfo();
    return own.concat(this.#terminfoFirst ? terminfo.concat(system) : system.concat(terminfo), builtIn);
  }

  terminfo(): Source[] {
    if (this.#terminfo) return this.#terminfo;
    const { TERMINFO = "", TERMINFO_DIRS, PREFIX } = this.#env;
    // Termux has no /usr. Its $PREFIX names the folder that takes the place of /usr.
    const system = this.#unix && !this.#aix ? [...SYSTEM_FOLDERS, PREFIX && `${PREFIX}/share/terminfo`] : [];
    // An empty element of $TERMINFO_DIRS stands for the system's folders.
    const listed = TERMINFO_DIRS?.split(this.#windows ? ";" : ":").flatMap((path) => path || system) ?? [];
    const isEntry = TERMINFO !== "" && holdsAnEntry(TERMINFO);
    const paths = unique([isEntry ? "" : TERMINFO, this.#home && `${this.#home}/.terminfo`, ...listed, ...system]);
    const folders = paths
      .filter((path) => !(this.#aix && AIX_FOLDER.test(path)))
      .map((path) => new TerminfoFolder(path));
    return (this.#terminfo = isEntry ? [new TerminfoVariable(TERMINFO), ...folders] : folders);
  }

  /** The termcap file at `path`, created once. If it is `optional`, its absence is not reported as an error. */
  file(path: string, optional = false): TermcapFile {
    if (!this.#files.has(path)) this.#files.set(path, new TermcapFile(path, optional));
    return this.#files.get(path)!;
  }

  /**
   * The files in a list such as `$TERMPATH`, or undefined if it names none. On Windows only `;` separates them, since
   * paths there contain colons and spaces.
   */
  listed(list: string): TermcapFile[] | undefined {
    const paths = list === "" ? [] : unique(list.split(this.#windows ? ";" : /[ \t:]/));
    return paths.length > 0 ? paths.map((path) => this.file(path)) : undefined;
  }

  isAbsolutePath(text: string): boolean {
    // An entry named "t" starts with `t:\`, as a Windows path does, but in the entry the line ends at the backslash.
    return text.startsWith("/") || (this.#windows && /^(?:\\\\|[a-z]:[\\/](?![ \t]*[\r\n]))/i.test(text));
  }

  /** Whether `path` is a system termcap file that is searched by default, and not because the user named it. */
  isSystemFile(path = ""): boolean {
    return SYSTEM_FILES.includes(path) && this.#files.get(path)?.optional === true;
  }
}

function unique(paths: readonly (string | undefined)[]): string[] {
  return [...new Set(paths)].filter(Boolean) as string[];
}
