// termcap put: what tput does.
import { isatty, WriteStream } from "node:tty";
import type { StringField } from "../core/base/description";
import type { CapabilitySet } from "../core/entry/capability-set";
import { readName } from "../core/entry/names";
import { dueDelays, isFormat, templateOf } from "../core/entry/sending";
import { compileFormat, expandParameters } from "../core/tgoto/tparm";
import { checkTotalDelay } from "../core/tputs/delays";
import { bitsPerSecond } from "../core/tputs/speeds";
import { padByte, padded } from "../core/tputs/tputs";
import { sleep, ttySpeed } from "../system/host";
import { EXIT, type Invocation, searchFor, usageError } from "./invocation";
import { identify, readParameters } from "./operands";
import { print, printBytes, shown } from "./output";

const SCREEN_SIZE = new Map([
  ["co", { variable: "COLUMNS", property: "columns", usual: 80 } as const],
  ["li", { variable: "LINES", property: "rows", usual: 24 } as const],
]);

/** As with tput, operands that one capability does not use name the next. */
export function put(invocation: Invocation): number {
  const words = [...invocation.operands];
  if (words.length === 0) throw usageError("put needs a capability");
  const capabilities = searchFor(invocation).load();
  let status: number = EXIT.ok;
  while (status === EXIT.ok && words.length > 0) status = putNext(capabilities, words, invocation);
  return status;
}

/** Takes one capability and its parameters off `words`. */
function putNext(capabilities: CapabilitySet, words: string[], invocation: Invocation): number {
  const id = words.shift()!;
  if (id === "longname") {
    printBytes(Buffer.from(shown(capabilities.root.names.at(-1) ?? "")).toString("latin1"));
    return EXIT.ok;
  }
  const { type, code, definition } = identify(capabilities, id, words[0]);
  const field = definition?.field;
  if (type === "number") {
    print([String(screenSize(capabilities, code, invocation) ?? (field?.type === "number" ? field.value : -1))]);
    return EXIT.ok;
  }
  // tput shares this case with clear(1), and its exit code too.
  if (!field) return id === "clear" ? EXIT.usage : EXIT.no;
  if (field.type === "string") send(capabilities, field, words);
  // tput clear also clears the scrollback.
  const scrollback = id === "clear" ? readName(capabilities, "E3")?.definition?.field : undefined;
  if (scrollback?.type === "string") send(capabilities, scrollback, []);
  return EXIT.ok;
}

/** The environment (unless there is a `-T`), else the window, else the entry. */
function screenSize(capabilities: CapabilitySet, code: string, { terminal }: Invocation): number | undefined {
  const size = SCREEN_SIZE.get(code);
  if (!size) return undefined;
  const fromEnvironment = terminal === undefined ? Number(process.env[size.variable]) : 0;
  if (Number.isInteger(fromEnvironment) && fromEnvironment > 0) return fromEnvironment;
  const fd = [1, 2, 0].find((candidate) => isatty(candidate));
  return (fd !== undefined && new WriteStream(fd)[size.property]) || capabilities.number(code) || size.usual;
}

function send(capabilities: CapabilitySet, field: StringField, words: string[]): void {
  const template = templateOf(field);
  let text = template.format;
  if (words.length > 0 && isFormat(template, true)) {
    const { program } = compileFormat(text);
    text = expandParameters(text, readParameters(program, words.splice(0, program.arity)));
  }
  const rate = template.leading || text.includes("$<") ? ttySpeed() : 0;
  const stretches = dueDelays(capabilities, template, text, rate);
  if (!capabilities.flag("NP"))
    return printBytes(padded(stretches, bitsPerSecond(rate), padByte(capabilities.string("pc"))));
  checkTotalDelay(stretches);
  for (const stretch of stretches) {
    printBytes(stretch.text);
    sleep(stretch.tenths / 10);
  }
}
