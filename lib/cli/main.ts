#!/usr/bin/env node
// The termcap command: reads the command line, and turns errors into exit codes.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { quote, TermcapError, visible } from "../core/base/errors";
import { nearName } from "../core/entry/near-name";
import { check } from "./check";
import { explain } from "./explain";
import { helpText } from "./help";
import { CommandError, EXIT, type Invocation, usageError } from "./invocation";
import { list } from "./list";
import { print } from "./output";
import { put } from "./put";
import { screen } from "./screen";
import { show } from "./show";
import { which } from "./which";

/** The options, in the form that `parseArgs` takes. If an option has `owners`, only those commands accept it. */
const OPTIONS: Record<string, { type: "string" | "boolean"; short?: string; multiple?: true; owners?: string[] }> = {
  terminal: { type: "string", short: "T" },
  file: { type: "string", short: "f", multiple: true },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "V" },
  long: { type: "boolean", owners: ["show"] },
  json: { type: "boolean", owners: ["show"] },
  stdin: { type: "boolean", short: "S", owners: ["put"] },
  "keep-scrollback": { type: "boolean", short: "x", owners: ["put"] },
  speed: { type: "string", owners: ["explain", "screen"] },
  lines: { type: "string", owners: ["explain"] },
  number: { type: "boolean", short: "n", owners: ["screen"] },
  cooked: { type: "boolean", owners: ["screen"] },
};

const COMMANDS = new Map<string, (invocation: Invocation) => number>(
  Object.entries({ show, put, explain, screen, which, list, check, help }),
);

function main(args: string[]): number {
  // Strict mode is off so that `checkOption` can report a bad option in this command's own words.
  const { values, positionals, tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const [name, ...operands] = positionals;
  const options = tokens.filter((token) => token.kind === "option");
  options.forEach(checkOption);
  if (values.help || values.version) {
    print(values.help ? helpText() : [version()]);
    return EXIT.ok;
  }
  if (name === undefined) {
    print(helpText(), 2);
    return EXIT.usage;
  }
  const command = commandNamed(name);
  for (const option of options) {
    const { owners } = OPTIONS[option.name]!;
    if (owners && !owners.includes(name)) throw usageError(`${option.rawName} goes with ${owners.join(" or ")}`);
  }
  return command({ ...values, operands });
}

function checkOption(option: {
  name: string;
  rawName: string;
  value: string | undefined;
  inlineValue: boolean | undefined;
}): void {
  const { name, rawName, value, inlineValue } = option;
  if (/^-\d/.test(rawName)) throw usageError("put -- before a negative number");
  if (!Object.hasOwn(OPTIONS, name)) {
    throw usageError(
      `unknown option ${quote(rawName)}${hint(
        rawName,
        Object.keys(OPTIONS).map((known) => `--${known}`),
      )}`,
    );
  }
  const lacksValue = value === undefined || (!inlineValue && /^-./.test(value));
  if (OPTIONS[name]!.type === "string" && lacksValue) throw usageError(`${rawName} needs a value`);
  if (OPTIONS[name]!.type === "boolean" && value !== undefined) throw usageError(`${rawName} takes no value`);
}

function commandNamed(name: string): (invocation: Invocation) => number {
  const command = COMMANDS.get(name);
  if (!command) throw usageError(`unknown command ${quote(name)}${hint(name, [...COMMANDS.keys()])}`);
  return command;
}

function hint(word: string, known: readonly string[]): string {
  const near = nearName(word, [{ names: () => known }]);
  return near ? `; did you mean ${near}?` : "";
}

function help({ operands: [name] }: Invocation): number {
  if (name !== undefined) commandNamed(name);
  print(helpText(name));
  return EXIT.ok;
}

function version(): string {
  const manifest = JSON.parse(readFileSync(`${__dirname}/../../package.json`, "utf8")) as { version: string };
  return `termcap-ts ${manifest.version}`;
}

function exitCodeFor(error: unknown): number {
  if (error instanceof CommandError) return error.exitCode;
  if (!(error instanceof TermcapError)) throw error;
  if (error.code === "NO_TERM") return EXIT.usage;
  return ["BAD_FORMAT", "BAD_PARAMETER", "DELAY_TOO_LONG"].includes(error.code) ? EXIT.badCapability : EXIT.noTerminal;
}

try {
  process.exitCode = main(process.argv.slice(2));
} catch (error) {
  process.exitCode = exitCodeFor(error);
  print([`termcap: ${visible((error as Error).message.replaceAll("\n", " "))}`], 2);
}
