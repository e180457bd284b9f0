// termcap-ts/terminal: one object for each terminal, whose strings are ready to write.
import type { FlagName, StringName } from "./core/base/capability-types.generated";
import { checkName, checkObject, type TermcapError, wrongArgument } from "./core/base/errors";
import { Entry } from "./core/entry/entry";
import { KEY_CUTTER, type KeyCutter } from "./core/entry/keys";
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
  /** Stands in for `process.env`. Its colour variables, such as `NO_COLOR`, apply even if a terminal is named. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** The terminal to use if neither the name nor a shorter form of it has an entry. The last resort is `dumb`. */
  readonly fallback?: string | undefined;
  /** The line's speed in bits per second. Without it, no string is padded. */
  readonly speed?: number | undefined;
  /** Where the output goes, such as `process.stdout`. Unless its `isTTY` is true, the terminal is `dumb`. */
  readonly stream?: object | undefined;
}

/** An open terminal. The strings that it returns have no delays left in them, so they can be joined with any text. */
export interface Terminal {
  /** The name under which the entry was found. It differs from the name asked for if that one could not be used. */
  readonly name: string;
  readonly entry: Entry;
  /** Why the terminal that was asked for could not be used, if another took its place. Otherwise null. */
  readonly problem: TermcapError | null;
  /** How many colours can be used: 0, the number in the entry or from `FORCE_COLOR`, or 16777216 for 24-bit colour. */
  readonly colors: number;
  /** The string that turns off all attributes and colours. */
  readonly normal: string;
  /** Whether `eraseLines` works for several lines. */
  readonly canRedraw: boolean;
  /** Maps the string that each key sends to that key's terminfo name. */
  readonly keys: ReadonlyMap<string, string>;
  /**
   * Returns the string capability `id`, expanded with `params` and ready to write, or "" if it is absent or is a bad
   * format. A terminfo name has terminfo's meaning and value, even where termcap's differ.
   */
  cap(id: StringName | (string & {}), ...params: (number | string)[]): string;
  /** Whether the terminal has the string or the flag named `id`. */
  has(id: StringName | FlagName | (string & {})): boolean;
  /** Moves the cursor to a cell, counted from 0; "" if the terminal cannot, or a number is negative. */
  move(col: number, row: number): string;
  /** Moves the cursor relative to its position, with negative numbers for left and up; "" if the terminal cannot. */
  moveBy(cols: number, rows: number): string;
  /** Moves within the line, to a column counted from 0; "" if the terminal cannot. */
  column(col: number): string;
  /**
   * Erases the cursor's line and the `count - 1` lines above it, and leaves the cursor at the start of the top one.
   * Returns "" if the terminal cannot.
   */
  eraseLines(count: number): string;
  /**
   * Sets the text colour to the nearest that the terminal has. `color` is one of xterm's 256 numbers, "#rrggbb", or a
   * name such as "red". Returns "" if the terminal has no colours.
   */
  fg(color: number | string): string;
  /** Sets the background colour to the nearest that the terminal has. `color` is as for `fg`. */
  bg(color: number | string): string;
  /** Cuts a chunk of typed input into keys, whole ANSI sequences and single characters. */
  splitKeys(input: string | Uint8Array): string[];
}

/**
 * Opens the terminal `name`, or `$TERM` if no name is given. An unknown name or a bad environment never makes it throw:
 * the last resort is the terminal `dumb`, and `problem` then says what went wrong.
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
  // A named terminal may be a remote client's, so the process's own colour variables are not applied to it.
  const colors = new Colors(capabilities, strings, name == null || options.env ? env : {});
  const moves = new Moves(capabilities, strings, stream);
  // Few programs need all three of these values, so each is computed when it is first used.
  let keys: Keys | undefined;
  let normal: string | undefined;
  let problem: TermcapError | undefined;

  const members: Omit<Terminal, "problem" | "normal" | "canRedraw" | "keys"> & { [KEY_CUTTER]: KeyCutter } = {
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
    [KEY_CUTTER]: (typed, moreMayCome) => (keys ??= new Keys(capabilities)).first(typed, moreMayCome),
  };
  // The methods are in `members` because `move` is a fifth slower to call if it is in one literal with the getters.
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
