// termcap help: describes each command and option, wrapped to the width of the window.
import { width, wrap } from "./output";

type Row = readonly [string, string];

const COMMAND_HELP: Record<string, readonly Row[]> = {
  show: [
    ["show [NAME]", "the terminal's entry, with tc= followed"],
    ["  --long, --json", "as a table with meanings, or as JSON"],
  ],
  put: [
    ["put CAP [PARAM...]", "send a capability, or init or reset, as tput does"],
    ["  -S", "read them from standard input, one to a line"],
    ["  -x", "let clear keep the scrollback"],
  ],
  explain: [
    ["explain CAP [PARAM...]", "a string, step by step"],
    ["  --speed N, --lines N", "the line's speed, and the lines affected"],
  ],
  screen: [
    ["screen [FILE]", "what a model of the terminal shows for these bytes"],
    ["  --cooked", "let a tty driver change or drop five control bytes"],
    ["  --speed N", "drop what arrives while the terminal is busy"],
    ["  -n, --number", "number the rows"],
  ],
  which: [["which [NAME]", "each place searched, and which one answered"]],
  list: [["list [PATTERN]", "the terminals at hand"]],
  check: [["check FILE...", "find slips in termcap files; - is standard input"]],
  help: [["help [COMMAND]", "this text, or one command's part of it"]],
};

const OPTIONS: readonly Row[] = [
  ["-T, --terminal NAME", "this terminal, in place of $TERM"],
  ["-f, --file FILE", "look for it in this file; may be given again"],
  ["-h, --help", "show this text"],
  ["-V, --version", "show the version"],
];

const LABEL_WIDTH = 26;
/** In a window with fewer columns than this, each explanation goes under its label and not beside it. */
const NARROW = 56;

export function helpText(command?: string): string[] {
  const limit = Math.min(width(), 80);
  const paragraph = (text: string): string[] => wrap("", text, limit);
  const rows = (all: readonly Row[]): string[] =>
    all.flatMap(([label, text]) =>
      limit < NARROW
        ? [...wrap("  ", label, limit), ...wrap("      ", text, limit)]
        : wrap(`  ${label}`.padEnd(LABEL_WIDTH), text, limit),
    );
  return [
    ...paragraph("Usage: termcap [-T NAME] [-f FILE] COMMAND"),
    "",
    ...rows(command === undefined ? Object.values(COMMAND_HELP).flat() : COMMAND_HELP[command]!),
    "",
    ...paragraph("CAP is a terminfo name, a long name or a termcap code. A line comes before a column."),
    "",
    "Options:",
    ...rows(OPTIONS),
    "",
    ...paragraph(
      "Exit codes: 0 success, 1 absent capability or errors found, 2 usage, 3 no usable entry, 4 unknown capability, " +
        "5 a string that cannot be sent.",
    ),
  ];
}
