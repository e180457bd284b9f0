#!/usr/bin/env node
// The termcap command: reads the command line, and turns errors into exit codes.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { quote, TermcapError, visible } from "../core/base/errors";
import { check } from "./check";
import { explain } from "./explain";
import { CommandError, EXIT, type Invocation, usageError } from "./invocation";
import { list } from "./list";
import { print } from "./output";
import { put } from "./put";
import { show } from "./show";
import { which } from "./which";

const HELP = `Usage: termcap [-T NAME] [-f FILE] COMMAND

Commands:
  show [--long | --json]               the terminal's entry, with tc= followed
  put CAP [PARAM...]                   send a capability, as tput does
  explain [--speed N] CAP [PARAM...]   a string, step by step
  which                                each place searched, and which one answered
  list                                 the terminals at hand
  check FILE...                        find slips in termcap files

CAP is a termcap code, a terminfo name or a long name. A line comes before a column.

Options:
  -T, --terminal NAME   this terminal, in place of $TERM
  -f, --file FILE       look in this termcap file alone
  -h, --help            show this text
  -V, --version         show the version

Exit codes: 0 success, 1 absent capability or errors found, 2 usage,
3 no usable entry, 4 unknown capability, 5 a string that cannot be sent.`;

const OPTIONS = {
  terminal: { type: "string", short: "T" },
  file: { type: "string", short: "f" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "V" },
  long: { type: "boolean" },
  json: { type: "boolean" },
  speed: { type: "string" },
} as const;

const COMMANDS = new Map<string, (invocation: Invocation) => number>(
  Object.entries({ show, put, explain, which, list, check }),
);

/** The options that only one command takes. */
const OWNERS = { long: "show", json: "show", speed: "explain" } as const;

function main(args: string[]): number {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help || values.version) {
    print([values.help ? HELP : version()]);
    return EXIT.ok;
  }
  const [name, ...operands] = positionals;
  if (name === undefined) {
    print([HELP], 2);
    return EXIT.usage;
  }
  const command = COMMANDS.get(name);
  if (!command) throw usageError(`unknown command ${quote(name)}`);
  for (const [option, owner] of Object.entries(OWNERS)) {
    if (option in values && name !== owner) throw usageError(`--${option} goes with ${owner}`);
  }
  return command({ ...values, operands });
}

function version(): string {
  const manifest = JSON.parse(readFileSync(`${__dirname}/../../package.json`, "utf8")) as { version: string };
  return `termcap-ts ${manifest.version}`;
}

function exitCodeFor(error: unknown): number {
  if (error instanceof CommandError) return error.exitCode;
  if (error instanceof TermcapError) {
    if (error.code === "NO_TERM") return EXIT.usage;
    return ["BAD_FORMAT", "BAD_PARAMETER", "DELAY_TOO_LONG"].includes(error.code)
      ? EXIT.badCapability
      : EXIT.noTerminal;
  }
  if ((error as NodeJS.ErrnoException).code?.startsWith("ERR_PARSE_ARGS")) return EXIT.usage;
  throw error;
}

try {
  process.exitCode = main(process.argv.slice(2));
} catch (error) {
  process.exitCode = exitCodeFor(error);
  print([`termcap: ${visible((error as Error).message.replaceAll("\n", " "))}`], 2);
}
