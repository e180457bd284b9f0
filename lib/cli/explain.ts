// termcap explain: shows each step that turns a capability's text in the entry into the bytes that are sent.
import type { StringField } from "../core/base/description";
import { quote } from "../core/base/errors";
import type { CapabilitySet, Definition } from "../core/entry/capability-set";
import {
  dueDelays,
  linesAffected,
  ownCorrections,
  reasonNotToPad,
  type Template,
  templateOf,
} from "../core/entry/sending";
import { decodeEscapes, encodeEscapes } from "../core/termcap/escapes";
import { splitAfter } from "../core/tputs/delays";
import type { LineSpeed } from "../core/tputs/speeds";
import { padByte, padded } from "../core/tputs/tputs";
import { nameOf, quoted, shown } from "../inspect/display";
import { describe } from "../inspect/meanings";
import { programOf, termcapTemplate, traceCodes, tracePadding } from "../inspect/trace";
import { load } from "../tgetent/load";
import { CommandError, EXIT, type Invocation, readSpeed, searchFor, usageError } from "./invocation";
import { identify, readParameters } from "./operands";
import { columns, paint, print, table, whereIs } from "./output";

const USUAL_SPEED = "9600";

export function explain(invocation: Invocation): number {
  const {
    operands: [id, ...words],
    speed: speedWord = USUAL_SPEED,
    lines,
  } = invocation;
  if (id === undefined) throw usageError("explain needs a capability");
  if (words.length > 9) throw usageError("a capability takes at most nine parameters");
  if (lines !== undefined && !/^\d{1,9}$/.test(lines)) throw usageError(`--lines must be a count, not ${quote(lines)}`);
  const speed = readSpeed(speedWord);
  const capabilities = load(searchFor(invocation));
  const { code, definition } = identify(capabilities, id, words[0]);
  if (!definition)
    throw new CommandError(EXIT.no, `${nameOf(capabilities.root)} has no ${id === code ? code : `${id} (${code})`}`);

  print(introduction(definition));
  const { field } = definition;
  if (field.type !== "string") {
    section("Value", [field.type === "number" ? String(field.value) : "present"]);
    return EXIT.ok;
  }
  section("Escapes, with bytes in decimal", explainEscapes(field));
  const template = termcapTemplate(field);
  const text = explainCodes(capabilities, template, words);
  const affcnt = lines === undefined ? linesAffected(capabilities, code) : Number(lines);
  const stretches = splitAfter(template.leading, text, affcnt);
  const sums = tracePadding(stretches, affcnt, speed);
  section(
    `Padding at speed ${speedWord}`,
    sums.length > 0 ? [...sums, ...remarkOnPacing(capabilities, field, speed)] : ["no delay"],
  );

  const sent = padded(stretches, speed, padByte(capabilities.string("pc")));
  const hex = Buffer.from(sent, "latin1").toString("hex").replace(/../g, " $&");
  section(`Bytes sent: ${sent.length}`, [quoted(sent), `in hex:${hex}`]);
  return EXIT.ok;
}

function section(heading: string, lines: readonly string[]): void {
  print(["", paint("bold", heading), ...lines.map((line) => `  ${line}`)]);
}

function introduction({ field, origin }: Definition): string[] {
  const { longName, meaning = "not a standard capability" } = describe(field.type, field.code);
  return [
    `${paint("bold", field.code)}${longName ? ` (${longName})` : ""}: ${meaning}`,
    field.type === "string" && field.isImplied
      ? `${nameOf(origin)} does not give it, so termcap takes this for granted`
      : `from ${nameOf(origin)}, at ${whereIs(origin, field.offset)}`,
  ];
}

function explainEscapes({ code, decode, written = encodeEscapes(decode()) }: StringField): string[] {
  const escapes = new Map<string, string>();
  decodeEscapes(written, (escape, byte) => escapes.set(escape, byte));
  const rows = [...escapes].map(([escape, byte]) => [shown(escape), `is byte ${byte.charCodeAt(0)}`]);
  return [`:${code}=${shown(written)}:`, ...columns(rows)];
}

/** Prints how the string's `%` codes expand with the parameters in `words`, and returns the expanded text. */
function explainCodes(capabilities: CapabilitySet, template: Template, words: readonly string[]): string {
  const program = programOf(template, words.length > 0);
  if (!program) return template.format;
  const trace = traceCodes(template, readParameters(program, words), ownCorrections(capabilities));
  const legend = trace.syntax === "termcap" ? "; > marks the parameter at hand" : "";
  section(`Codes, in ${trace.syntax} syntax${legend}`, table(trace.table));
  if (trace.corrections.length > 0) section("Corrections, as tgoto makes them", trace.corrections);
  return trace.text;
}

/**
 * Returns a remark if `termcap put` would not send the pad bytes just shown. `tputs` always pads, but `put` and
 * `openTerminal` first check the entry's `NP`, `xo` and `pb`.
 */
function remarkOnPacing(capabilities: CapabilitySet, field: StringField, speed: LineSpeed | undefined): string[] {
  if (!speed) return [];
  if (capabilities.flag("NP"))
    return ["tputs sends these; termcap put waits instead, as the entry's NP says that there is no pad byte"];
  const rate = (100_000 * speed.characters) / speed.tenths;
  const template = templateOf(field);
  const stillPads = dueDelays(capabilities, template, template.format, rate).some(({ tenths }) => tenths > 0);
  const reason = reasonNotToPad(capabilities, rate);
  if (!reason || stillPads) return [];
  const why =
    reason === "xo"
      ? "xo says that the terminal can pause the sender"
      : `pb asks for none below ${capabilities.number("pb")}`;
  return [`tputs sends these; termcap put does not, as the entry's ${why}`];
}
