// termcap explain: one string on its way from the entry to the wire, as the library's own pieces report it.
import type { CapabilitySet, Definition } from "../core/entry/capability-set";
import { countUnsafe, type Detour, detourText, findDetour, isUnsafe } from "../core/tgoto/corrections";
import { quote } from "../core/base/errors";
import { decodeEscapes, encodeEscapes } from "../core/termcap/escapes";
import { compileFormat } from "../core/tgoto/tparm";
import { NO_DELAY, splitAtDelays, type Stretch } from "../core/tputs/delays";
import { padByte, padCounts, padded } from "../core/tputs/tputs";
import { type Expansion, type Parameter } from "../core/tgoto/program";
import { lineSpeed } from "../core/tputs/speeds";
import { isData } from "../core/terminfo/classic-view";
import { CommandError, EXIT, type Invocation, searchFor, usageError } from "./invocation";
import { describe, takesParameters } from "./meanings";
import { identify, readParameters } from "./operands";
import { columns, nameOf, paint, print, shown, table, whereIs } from "./output";

const USUAL_SPEED = "9600";
const INDENT = "  ";

/** The strings whose first parameter is a line, so that `tgoto`'s corrections are right for them. */
const CURSOR_ADDRESSES = new Set(["cm", "CM", "cv"]);

export function explain(invocation: Invocation): number {
  const [id, ...words] = invocation.operands;
  if (id === undefined) throw usageError("explain needs a capability");
  if (words.length > 9) throw usageError("a capability takes at most nine parameters");
  const speed = invocation.speed ?? USUAL_SPEED;
  if (!/^\d+$/.test(speed) || (Number(speed) > 0 && !lineSpeed(Number(speed)))) {
    throw usageError(`--speed must be bits per second or an ioctl code, not ${quote(speed)}`);
  }
  const capabilities = searchFor(invocation).load();
  const { code, definition } = identify(capabilities, id, words[0]);
  if (!definition) throw new CommandError(EXIT.no, `${nameOf(capabilities.root)} has no ${code}`);

  print(introduction(definition));
  const { field } = definition;
  if (field.type !== "string") {
    section("Value", [INDENT + (field.type === "number" ? field.value : "present")]);
    return EXIT.ok;
  }
  const value = field.decode();
  section("Escapes", explainEscapes(code, field.written ?? encodeEscapes(value)));
  const expands = words.length > 0 || takesParameters(code, value);
  const text = isData(code) ? NO_DELAY + value : expands ? explainCodes(capabilities, code, value, words) : value;
  explainPadding(capabilities, text, Number(speed));
  return EXIT.ok;
}

function section(heading: string, lines: readonly string[]): void {
  print(["", paint("bold", heading), ...lines]);
}

function introduction({ field, origin }: Definition): string[] {
  const { longName, meaning = "not a standard capability" } = describe(field.type, field.code);
  return [
    `${paint("bold", field.code)}${longName ? ` (${longName})` : ""}: ${meaning}`,
    `from ${nameOf(origin)}, at ${whereIs(origin, field.offset)}`,
  ];
}

function explainEscapes(code: string, written: string): string[] {
  const escapes = new Map<string, string>();
  decodeEscapes(written, (escape, byte) => escapes.set(escape, byte));
  const rows = [...escapes].map(([escape, byte]) => [shown(escape), `is byte ${byte.charCodeAt(0)}`]);
  return [`${INDENT}:${code}=${shown(written)}:`, ...columns(rows, INDENT)];
}

/** Gives the expanded text. */
function explainCodes(capabilities: CapabilitySet, code: string, value: string, words: readonly string[]): string {
  const format = compileFormat(value);
  const { syntax, arity } = format.program;
  const parameters = readParameters(format.program, words);
  while (parameters.length < arity) parameters.push(0);
  const isAddress = CURSOR_ADDRESSES.has(code) && parameters.length <= 2;

  const direct = format.program.start(parameters);
  const steps = [];
  while (direct.next < format.program.steps.length) {
    const [code, before, length] = [
      format.program.steps[direct.next]!,
      direct.values.map((v) => v ?? 0),
      direct.text.length,
    ];
    direct.runTo(direct.next + 1);
    steps.push({
      code: code[0] === "%" ? code : undefined,
      before,
      after: direct.values.map((v) => v ?? 0),
      output: direct.text.slice(length),
    });
  }
  const values = syntax === "termcap" ? "parameters" : "stack";
  const list = (items: readonly Parameter[]): string =>
    `[${items
      .slice(0, syntax === "termcap" ? parameters.length : undefined)
      .map((item) => (typeof item === "string" ? bytes(item) : item))
      .join(", ")}]`;
  const rows = steps.map((step) => {
    const output = step.output && bytes(step.output);
    return step.code ? [bytes(step.code), list(step.before), list(step.after), output] : ["text", "", "", output];
  });
  section(`Codes, in ${syntax} syntax`, table([["step", `${values} before`, "after", "output"], ...rows], INDENT));
  if (!isAddress || countUnsafe(direct) === 0) return direct.text;

  const [line = 0, column = 0] = parameters as number[];
  const corrections = { BC: capabilities.string("bc") ?? capabilities.string("le"), UP: capabilities.string("up") };
  const route = findDetour((...cell) => format.expand(cell), direct, line, column, corrections);
  section("Corrections, as tgoto makes them", explainDetour(direct, route));
  return detourText(route);
}

function explainDetour(direct: Expansion, { line, column, expansion, moves }: Detour): string[] {
  const made = moves.filter((move) => move.times > 0);
  const unsafe = (from: Expansion): string[] =>
    from.rawBytes.filter(isUnsafe).map((byte) => `byte ${byte} (${shown(String.fromCharCode(byte))})`);
  return [
    ...unsafe(direct).map((byte) => `${byte} is not safe in an address`),
    ...(made.length > 0 ? [`aim at line ${line}, column ${column}: ${bytes(expansion.text)}`] : []),
    ...made.map(
      ({ name, text, times }) => `come back with ${name}${times > 1 ? `, ${times} times` : ""}: ${bytes(text)}`,
    ),
    ...unsafe(expansion).map((byte) => `${byte} cannot be avoided, and is sent all the same (NUL as \\200)`),
  ].map((text) => INDENT + text);
}

function explainPadding(capabilities: CapabilitySet, text: string, ospeed: number): void {
  const stretches = splitAtDelays(text, 1);
  const speed = lineSpeed(ospeed);
  const counts = padCounts(stretches, speed);
  const sum = ({ tenths, delay }: Stretch, i: number): string[] => {
    if (!delay || tenths === 0) return [];
    const asked = `${tenths / 10} ms${delay.perLine ? " x 1 line" : ""}`;
    if (!speed) return [`${asked}, but no padding at speed 0`];
    const each = Number((speed.tenths / speed.characters / 10).toPrecision(4));
    return [`${asked} / ${each} ms a character = ${counts[i]} pad byte${counts[i] === 1 ? "" : "s"}, to the nearest`];
  };
  const sums = stretches.flatMap(sum);
  section(
    `Padding at speed ${ospeed}`,
    (sums.length > 0 ? sums : ["no delay"]).map((line) => INDENT + line),
  );

  const sent = padded(stretches, speed, padByte(capabilities.string("pc")));
  const hex = Buffer.from(sent, "latin1")
    .toString("hex")
    .replace(/..(?!$)/g, "$& ");
  section(`Bytes sent: ${sent.length}`, [INDENT + bytes(sent), INDENT + hex]);
}

/** Quoted, so that a blank shows. */
function bytes(text: string): string {
  return `"${encodeEscapes(text).replaceAll("\\000", "^@")}"`;
}
