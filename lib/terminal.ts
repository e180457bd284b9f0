// termcap-ts/terminal: one object for each terminal, whose strings are ready to write.
import type { FlagName, StringName } from "./core/base/capability-types.generated";
import { checkName, checkObject, type TermcapError, whole, wrongArgument } from "./core/base/errors";
import { Entry } from "./core/entry/entry";
import { mainName } from "./core/termcap/fields";
import { environment } from "./host/environment";
import { platform } from "./host/node";
import { BACKGROUND, Colors, FOREGROUND } from "./terminal/colors";
import { keysOf } from "./terminal/keys";
import { nearestEntry } from "./terminal/nearest-entry";
import { Strings } from "./terminal/strings";

export interface OpenOptions {
  /** Stands in for `process.env`, and its colour variables count even when there is a name. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** The terminal to use if no form of the name has an entry. After it comes `dumb`. */
  readonly fallback?: string | undefined;
  /** The line's bits per second. Without it, nothing is padded. */
  readonly speed?: number | undefined;
}

/** Its strings hold no delay, so they can be joined with each other and with text. */
export interface Terminal {
  /** The name that answered. */
  readonly name: string;
  readonly entry: Entry;
  /** Why the name that was asked for did not answer, if another did. */
  readonly problem: TermcapError | null;
  /** 0, the entry's number, or 16777216 for 24-bit colour. */
  readonly colors: number;
  /** From what a key sends to its terminfo name. */
  readonly keys: ReadonlyMap<string, string>;
  /** The finished string, or "" if it is absent or bad. A terminfo name has terminfo's meaning and value. */
  cap(id: StringName | (string & {}), ...params: (number | string)[]): string;
  /** Whether that string is there, or that flag is set. */
  has(id: StringName | FlagName | (string & {})): boolean;
  /** Moves the cursor to a cell, counted from 0; "" if the terminal cannot. */
  move(col: number, row: number): string;
  /** The nearest text colour to one of xterm's 256, or to "#rrggbb"; "" with no colours. */
  fg(color: number | string): string;
  /** The same for the background. */
  bg(color: number | string): string;
}

/**
 * Opens a terminal by name, or `$TERM`'s if the name is missing. No name or environment makes it throw: the last resort
 * is `dumb`, and `problem` says why.
 *
 * @example
 * const t = openTerminal();
 * process.stdout.write(t.move(10, 5) + t.cap("bold") + t.fg("#ff8800") + "42% café" + t.cap("sgr0"));
 */
export function openTerminal(name?: string | Entry | null, options: OpenOptions = {}): Terminal {
  checkObject("options", options);
  const { env = environment, fallback, speed = 0 } = options;
  checkObject("env", env);
  checkName("fallback", fallback);
  if (!(name instanceof Entry)) checkName("name", name);
  if (!Number.isFinite(speed) || speed < 0) throw wrongArgument("speed", "bits per second", speed);

  const {
    capabilities,
    name: answered,
    problem,
  } = name instanceof Entry
    ? { name: mainName(name.names), capabilities: Entry.capabilitiesOf(name), problem: null }
    : nearestEntry(name ?? (env.TERM || (platform() === "win32" ? "ms-terminal" : "")), fallback, env);
  const strings = new Strings(capabilities, speed);
  const { plain } = strings;
  // A server's own variables say nothing of a client's terminal.
  const colors = new Colors(capabilities, strings, name == null || options.env ? env : {});
  let keys: Map<string, string> | undefined;

  return {
    name: answered,
    get problem() {
      return whole(problem);
    },
    entry: name instanceof Entry ? name : new Entry(capabilities),
    colors: colors.count,
    get keys() {
      return (keys ??= keysOf(capabilities));
    },
    cap: (id, ...params) => (params.length === 0 ? plain[id] : undefined) ?? strings.finish(id, params),
    has: (id) => strings.has(id),
    move: (col, row) => strings.move(col, row),
    fg: (color) => colors.select(FOREGROUND, color),
    bg: (color) => colors.select(BACKGROUND, color),
  };
}
