// Describes, step by step, how the library's own code expands, corrects and pads one string.
import type { StringField } from "../core/base/description";
import { isFormat, type Template, templateOf } from "../core/entry/sending";
import {
  type Corrections,
  countUnsafe,
  type Detour,
  detourText,
  findDetour,
  isUnsafe,
} from "../core/tgoto/corrections";
import { type Expansion, type Parameter, type Program, type Run } from "../core/tgoto/program";
import { parseMotion } from "../core/tgoto/tgoto";
import { parseFormat } from "../core/tgoto/tparm";
import type { Stretch } from "../core/tputs/delays";
import type { LineSpeed } from "../core/tputs/speeds";
import { padCounts } from "../core/tputs/tputs";
import { plural, quoted, shown } from "./display";

/**
 * The cursor addressing capabilities whose first parameter is a line. `tgoto` assumes that order when it avoids a byte
 * that a tty driver would change, by aiming past the cell and stepping back.
 */
const CURSOR_ADDRESSES = new Set(["cm", "CM", "cv"]);

export interface Trace {
  readonly syntax: Program["syntax"];
  /** The expansion as a table: a heading row, and then a row for each `%` code or run of plain text. */
  readonly table: string[][];
  /** Sentences that say how `tgoto` avoids the bytes that a tty driver would change or drop. */
  readonly corrections: string[];
  readonly text: string;
}

/** The field's template as `tgetstr` spells it, even if it came from terminfo. Both spellings send the same bytes. */
export function termcapTemplate({ code, decode }: StringField): Template {
  return templateOf({ type: "string", code, decode });
}

/** Parses the template's `%` codes. Returns undefined if it has none, and throws a `TermcapError` for a bad format. */
export function programOf(template: Template, hasParameters: boolean): Program | undefined {
  return isFormat(template, hasParameters) ? parseFormat(template.format) : undefined;
}

/**
 * Expands a template one step at a time, and records each step. With `corrections`, a cursor address avoids unsafe
 * bytes as `tgoto` would. Without them, it is left as `tparm` gives it.
 */
export function traceCodes({ code, format }: Template, given: readonly Parameter[], corrections?: Corrections): Trace {
  const { arity, syntax, textParameters } = parseFormat(format);
  const isAddress = CURSOR_ADDRESSES.has(code) && given.length <= 2 && textParameters.length === 0 && arity > 0;
  const program = isAddress ? parseMotion(format) : parseFormat(format);
  const parameters = Array.from({ length: Math.max(program.arity, given.length) }, (_, i) => given[i] ?? 0);

  const run = program.start(parameters);
  const state = (): string => showValues(run, syntax === "termcap" ? parameters.length : Infinity);
  const table = [["step", `${syntax === "termcap" ? "parameters" : "stack"} before`, "after", "output"]];
  while (run.next < program.steps.length) {
    const step = program.steps[run.next]!;
    const before = state();
    const textLength = run.text.length;
    const byteCount = run.rawBytes.length;
    run.runTo(run.next + 1);
    const text = run.text.slice(textLength);
    const byte = run.rawBytes[byteCount];
    const output = (text && quoted(text)) + (byte === undefined ? "" : `, byte ${byte}`);
    table.push(step[0] === "%" ? [quoted(step), before, state(), output] : ["text", "", "", output]);
  }
  if (!isAddress || countUnsafe(run) === 0) return { syntax, table, corrections: [], text: run.text };
  if (!corrections)
    return { syntax, table, corrections: unsafeBytes(run, "is not safe in an address"), text: run.text };

  const [line = 0, column = 0] = parameters as number[];
  const detour = findDetour((...cell) => program.run(cell), run, line, column, corrections);
  return { syntax, table, corrections: tellDetour(run, detour), text: detourText(detour) };
}

/** Formats the run's parameters or stack as a list, in which `>` marks the parameter that is sent next. */
function showValues({ values, currentIndex }: Run, most: number): string {
  const items = values
    .slice(0, most)
    .map((value = 0, i) => (i === currentIndex ? ">" : "") + (typeof value === "string" ? quoted(value) : value));
  return `[${items.join(", ")}]`;
}

function unsafeBytes({ rawBytes }: Expansion, verdict: string): string[] {
  return rawBytes.filter(isUnsafe).map((byte) => `byte ${byte} (${shown(String.fromCharCode(byte))}) ${verdict}`);
}

function tellDetour(direct: Expansion, { line, column, expansion, moves }: Detour): string[] {
  const made = moves.filter((move) => move.times > 0);
  return [
    ...unsafeBytes(direct, "is not safe in an address"),
    ...(made.length > 0 ? [`aim at line ${line}, column ${column}: ${quoted(expansion.text)}`] : []),
    ...made.map(
      ({ name, text, times }) => `come back with ${name}${times > 1 ? `, ${times} times` : ""}: ${quoted(text)}`,
    ),
    ...unsafeBytes(expansion, "cannot be avoided, and is sent all the same (NUL as \\200)"),
  ];
}

/** For each delay, a line that shows the arithmetic by which `tputs` turns it into a number of pad bytes. */
export function tracePadding(stretches: readonly Stretch[], affcnt: number, speed: LineSpeed | undefined): string[] {
  const counts = padCounts(stretches, speed);
  return stretches.flatMap(({ tenths, delay }, i) => {
    if (!delay || tenths === 0) return [];
    const asked = delay.perLine ? `${tenths / affcnt / 10} ms x ${plural(affcnt, "line")}` : `${tenths / 10} ms`;
    if (!speed) return [`${asked}, but no padding at speed 0`];
    const each = Number((speed.tenths / speed.characters / 10).toPrecision(4));
    return [`${asked} / ${each} ms a character = ${plural(counts[i]!, "pad byte")}, to the nearest`];
  });
}
