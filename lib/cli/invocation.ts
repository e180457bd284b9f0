import { Search } from "../system/search";
import { givenFiles } from "../system/search-order";

/** The exit codes are those of tput. */
export const EXIT = { ok: 0, no: 1, usage: 2, noTerminal: 3, noCapability: 4, badCapability: 5 } as const;

/** What the command line said. */
export interface Invocation {
  readonly operands: readonly string[];
  readonly terminal?: string | undefined;
  readonly file?: string | undefined;
  readonly long?: boolean | undefined;
  readonly json?: boolean | undefined;
  readonly speed?: string | undefined;
}

/** Ends the command with a message. */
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

/** `-f FILE` does what a path in `$TERMCAP` does: that file alone. */
export function searchFor({ terminal, file }: Invocation): Search {
  const order = file === undefined ? undefined : givenFiles([file], process.env);
  return new Search(terminal, process.env, { order, likeTput: true });
}

/** For commands that take the terminal's name as an operand, as well as after `-T`. */
export function searchForOperand(invocation: Invocation): Search {
  const names = [invocation.terminal ?? [], invocation.operands].flat();
  if (names.length > 1) throw usageError("name one terminal only");
  return searchFor({ ...invocation, terminal: names[0] });
}
