import { quote } from "../core/base/errors";
import { MAX_FILE_BYTES, showLimit } from "../core/base/limits";
import { type LineSpeed, lineSpeed } from "../core/tputs/speeds";
import { asByteString, readText, readToEnd, reasonFor } from "../host/files";
import { placesLikeTput, searchLikeTput } from "../tgetent/like-tput";
import { lookIn, type Search } from "../tgetent/search";

/** The exit codes are those of tput. */
export const EXIT = { ok: 0, no: 1, usage: 2, noTerminal: 3, noCapability: 4, badCapability: 5 } as const;

/** The operands and options of the command line, once it has been parsed. */
export interface Invocation {
  readonly operands: readonly string[];
  readonly terminal?: string | undefined;
  readonly file?: readonly string[] | undefined;
  readonly long?: boolean | undefined;
  readonly json?: boolean | undefined;
  readonly speed?: string | undefined;
  readonly lines?: string | undefined;
  readonly number?: boolean | undefined;
  readonly cooked?: boolean | undefined;
  readonly stdin?: boolean | undefined;
  readonly "keep-scrollback"?: boolean | undefined;
}

/** An error that ends the command: its message is printed, and the process exits with `exitCode`. */
export class CommandError extends Error {
  readonly exitCode: number;

  constructor(exitCode: number, message: string) {
    super(message);
    this.exitCode = exitCode;
  }
}

export function usageError(message: string): CommandError {
  return new CommandError(EXIT.usage, `${message} (see termcap --help)`);
}

/**
 * Searches for the terminal that `-T` or `$TERM` names. With `-f FILE`, as with a path in `$TERMCAP`, the terminal must
 * be in one of the given files.
 */
export function searchFor({ terminal, file }: Invocation): Search {
  const { env } = process;
  if (file === undefined) return searchLikeTput(terminal, env);
  const places = placesLikeTput(env);
  const files = [...new Set(file)].filter(Boolean).map((path) => places.file(path));
  return lookIn(files, terminal || env.TERM || "", places.usual());
}

/** Like `searchFor`, for commands that accept the terminal's name either as an operand or after `-T`. */
export function searchForOperand(invocation: Invocation): Search {
  const names = [invocation.terminal ?? [], invocation.operands].flat();
  if (names.length > 1) throw usageError("name one terminal only");
  return searchFor({ ...invocation, terminal: names[0] });
}

/** Parses the value of `--speed`. Returns undefined for a speed of 0, which means no padding. */
export function readSpeed(word: string): LineSpeed | undefined {
  const speed = lineSpeed(Number(word));
  if (/^\d+$/.test(word) && (speed || Number(word) === 0)) return speed;
  throw usageError(`--speed must be bits per second or an ioctl code, not ${quote(word)}`);
}

export const STDIN_LABEL = "(standard input)";

/** Reads a file as a byte string. The path "-" reads standard input to its end, with no time limit. */
export function readInput(path: string): string {
  if (path !== "-") return readFile(path);
  return orCommandError(STDIN_LABEL, () => asByteString(readToEnd(0, MAX_FILE_BYTES, Infinity)));
}

export function readFile(path: string): string {
  return orCommandError(path, () => readText(path, MAX_FILE_BYTES));
}

function orCommandError(label: string, read: () => string | undefined): string {
  let text;
  try {
    text = read();
  } catch (error) {
    throw new CommandError(EXIT.no, `${label}: cannot be read: ${reasonFor((error as Error).cause ?? error)}`);
  }
  if (text === undefined) throw new CommandError(EXIT.no, `${label}: it is over ${showLimit(MAX_FILE_BYTES)}`);
  return text;
}
