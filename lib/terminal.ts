// termcap-ts/terminal: one object for each terminal, whose strings are ready to write.
import type { FlagName, StringName } from "./core/base/capability-types.generated";
import { checkName, checkObject, type TermcapError, wrongArgument } from "./core/base/errors";
import { Entry } from "./core/entry/entry";
import { mainName } from "./core/termcap/fields";
import { type Environment, environment } from "./host/environment";
import { platform } from "./host/node";
import { Colors } from "./terminal/colors";
import { Keys } from "./terminal/keys";
import { Moves } from "./terminal/moves";
import { type Answer, dumb, nearestEntry } from "./terminal/nearest-entry";
import { colorEnding, normalOf } from "./terminal/normal";
import { Strings } from "./terminal/strings";

export interface OpenOptions {
  /** Stands in for `process.env`, and its colour variables count even when there is a name. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** The terminal to use if no form of the name has an entry. After it comes `dumb`. */
  readonly fallback?: string | undefined;
  /** The line's bits per second. Without it, nothing is padded. */
  readonly speed?: number | undefined;
  /** Where the output goes, such as `process.stdout`. Unless its `isTTY` is true, the terminal is `dumb`. */
  readonly stream?: object | undefined;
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
  /** Ends attributes and colours. */
  readonly normal: string;
  /** Whether `eraseLines` works for several lines. */
  readonly canRedraw: boolean;
  /** From what a key sends to its terminfo name. */
  readonly keys: ReadonlyMap<string, string>;
  /** The finished string, or "" if it is absent or bad. A terminfo name has terminfo's meaning and value. */
  cap(id: StringName | (string & {}), ...params: (number | string)[]): string;
  /** Whether that string is there, or that flag is set. */
  has(id: StringName | FlagName | (string & {})): boolean;
  /** Moves the cursor to a cell, counted from 0; "" if the terminal cannot, or a number is negative. */
  move(col: number, row: number): string;
  /** Moves from where the cursor is, negative for left and up; "" if the terminal cannot. */
  moveBy(cols: number, rows: number): string;
  /** Moves within the line, to a column counted from 0; "" if the terminal cannot. */
  column(col: number): string;
  /** Blanks the cursor's line and the `count - 1` above it, and ends at the start of the top one; "" if it cannot. */
  eraseLines(count: number): string;
  /** The nearest text colour to one of xterm's 256, to "#rrggbb" or to a name such as "red"; "" with no colours. */
  fg(color: number | string): string;
  /** The same for the background. */
  bg(color: number | string): string;
  /** Cuts a chunk of typed input into keys, whole ANSI sequences and single characters. */
  splitKeys(input: string | Uint8Array): string[];
}

/**
 * Opens a terminal by name, or `$TERM`'s if the name is missing. No name or environment makes it throw: the last resort
 * is `dumb`, and `problem` says why.
 *
 * @example
 * const t = openTerminal();
 * process.stdout.write(t.move(10, 5) + t.cap("bold") + t.fg("#ff8800") + "42% done" + t.normal);
 */
export function openTerminal(name?: string | Entry | null, options: OpenOptions = {}): Terminal {
  checkObject("options", options);
  const { env = environment, fallback, speed = 0, stream } = options;
  checkObject("env", env);
  if (stream !== undefined) checkObject("stream", stream);
  checkName("fallback", fallback);
  if (!(name instanceof Entry)) checkName("name", name);
  if (!Number.isFinite(speed) || speed < 0) throw wrongArgument("speed", "bits per second", speed);

  const isTerminal = !stream || (stream as { isTTY?: unknown }).isTTY === true;
  const answer = isTerminal ? answerFor(name, fallback, env) : dumb();
  const { capabilities } = answer;
  const strings = new Strings(capabilities, speed);
  // A server's own variables say nothing of a client's terminal.
  const colors = new Colors(capabilities, strings, name == null || options.env ? env : {});
  const moves = new Moves(capabilities, strings, stream);
  // Few programs need all of these, so each is worked out when it is first used.
  let keys: Keys | undefined;
  let normal: string | undefined;
  let problem: TermcapError | undefined;

  const members: Omit<Terminal, "problem" | "normal" | "canRedraw" | "keys"> = {
    name: answer.name,
    entry: isTerminal && name instanceof Entry ? name : new Entry(capabilities),
    colors: colors.count,
    cap(id, ...params) {
      const own = strings.finish(id, params);
      return colors.needsEnding ? own + colorEnding(id, own) : own;
    },
    has: (id) => strings.has(id) || (colors.needsEnding && colorEnding(id, "") !== ""),
    move: (col, row) => strings.move(col, row),
    moveBy: (cols, rows) => moves.by(cols, rows) ?? "",
    column: (col) => moves.toColumn(col) ?? "",
    eraseLines: (count) => moves.eraseLines(count) ?? "",
    fg: (color) => colors.select("fg", color),
    bg: (color) => colors.select("bg", color),
    splitKeys: (input) => (keys ??= new Keys(capabilities)).split(input),
  };
  // Written beside the getters, `move` would be a fifth slower to call.
  return {
    ...members,
    get problem() {
      return (problem ??= answer.explain?.()) ?? null;
    },
    get normal() {
      return (normal ??= normalOf(strings, colors));
    },
    get canRedraw() {
      return moves.eraseLines(2) !== undefined;
    },
    get keys() {
      return (keys ??= new Keys(capabilities)).names;
    },
  };
}

function answerFor(name: string | Entry | null | undefined, fallback: string | undefined, env: Environment): Answer {
  if (name instanceof Entry) return { name: mainName(name.names), capabilities: Entry.capabilitiesOf(name) };
  return nearestEntry(name ?? (env.TERM || (platform() === "win32" ? "ms-terminal" : "")), fallback, env);
}
