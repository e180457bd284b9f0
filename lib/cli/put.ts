// termcap put: sends or prints a terminal's capabilities, as the Unix command tput does.
import { decodeText, toUtf8 } from "../core/base/bytes";
import type { StringField } from "../core/base/description";
import type { CapabilitySet } from "../core/entry/capability-set";
import { isFormat, templateOf } from "../core/entry/sending";
import { isData } from "../core/terminfo/classic-view";
import { expandParameters, parseFormat } from "../core/tgoto/tparm";
import { windowSize } from "../host/window";
import { shown } from "../inspect/display";
import { load } from "../tgetent/load";
import { initialize } from "./initialize";
import { EXIT, type Invocation, readInput, searchFor, usageError } from "./invocation";
import { identify, readInteger, readParameters } from "./operands";
import { print, printBytes } from "./output";
import { send, sendNamed } from "./send";

const SCREEN_SIZE = {
  co: { variable: "COLUMNS", property: "columns", usual: 80 },
  li: { variable: "LINES", property: "rows", usual: 24 },
} as const;

export function put(invocation: Invocation): number {
  const { operands, stdin } = invocation;
  if (stdin && operands.length > 0) throw usageError("put -S takes its capabilities from standard input alone");
  if (!stdin && operands.length === 0) throw usageError("put needs a capability");
  const capabilities = load(searchFor(invocation));
  if (!stdin) return putAll(capabilities, [...operands], invocation);

  const lines = decodeText(readInput("-")).split("\n");
  const failures = lines.filter(
    (line) => putAll(capabilities, line.match(/\S+/g) ?? [], invocation) !== EXIT.ok,
  ).length;
  // As with `tput -S`, the exit code is 4 plus the number of lines that failed.
  return failures === 0 ? EXIT.ok : Math.min(EXIT.noCapability + failures, 255);
}

/**
 * Handles each capability in `words` until one fails. As with tput, a capability takes as many words as it has
 * parameters, and the word after those names the next capability.
 */
function putAll(capabilities: CapabilitySet, words: string[], invocation: Invocation): number {
  let status: number = EXIT.ok;
  while (status === EXIT.ok && words.length > 0) status = putNext(capabilities, words, invocation);
  return status;
}

/** Removes one capability and its parameters from the front of `words`, handles it, and returns an exit code. */
function putNext(capabilities: CapabilitySet, words: string[], invocation: Invocation): number {
  const id = words.shift()!;
  if (id === "longname") {
    printBytes(toUtf8(shown(capabilities.root.names.at(-1) ?? "")));
    return EXIT.ok;
  }
  if (id === "init" || id === "reset") {
    initialize(capabilities, id === "reset", screenSize(capabilities, "co", invocation));
    return EXIT.ok;
  }
  const { type, code, definition } = identify(capabilities, id, words[0]);
  const field = definition?.field;
  if (type === "number") {
    const own = field?.type === "number" ? field.value : -1;
    print([String(code === "co" || code === "li" ? screenSize(capabilities, code, invocation) : own)]);
    return EXIT.ok;
  }
  // An absent capability exits with 1, but an absent `clear` with 2, to match ncurses' tput.
  if (!field) return id === "clear" ? EXIT.usage : EXIT.no;
  if (field.type === "string") putString(capabilities, field, words);
  if (id === "clear" && !invocation["keep-scrollback"]) sendNamed(capabilities, "E3");
  return EXIT.ok;
}

/** Sends a string, taking its parameters from the front of `words`. With no words left, it is sent unexpanded. */
function putString(capabilities: CapabilitySet, field: StringField, words: string[]): void {
  const template = templateOf(field);
  const { format } = template;
  // A number cannot name the next capability, so it is a parameter of this string, even if the % codes are bad.
  const numberFollows = !Number.isNaN(readInteger(words[0] ?? "")) && format.includes("%") && !isData(field.code);
  if (words.length === 0 || !(numberFollows || isFormat(template, true))) return send(capabilities, template, format);
  const program = parseFormat(format);
  send(capabilities, template, expandParameters(format, readParameters(program, words.splice(0, program.arity))));
}

/** The screen's width or height: `$COLUMNS` or `$LINES` (ignored with `-T`), else the window's, else the entry's. */
function screenSize(capabilities: CapabilitySet, code: "co" | "li", { terminal }: Invocation): number {
  const { variable, property, usual } = SCREEN_SIZE[code];
  const fromEnvironment = terminal === undefined ? Number(process.env[variable]) : 0;
  if (Number.isInteger(fromEnvironment) && fromEnvironment > 0) return fromEnvironment;
  return (windowSize(1) ?? windowSize(2) ?? windowSize(0))?.[property] || capabilities.number(code) || usual;
}
