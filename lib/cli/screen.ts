// termcap screen: feeds bytes to a simulated terminal that follows its entry exactly, and prints the resulting screen.
import { isTerminal } from "../host/stty";
import { nameOf } from "../inspect/display";
import type { Screen } from "../simulator/screen";
import { Simulator } from "../simulator/simulator";
import { Troubles } from "../simulator/troubles";
import { load } from "../tgetent/load";
import { EXIT, type Invocation, readInput, readSpeed, searchFor, usageError } from "./invocation";
import { paint, print, width } from "./output";

export function screen(invocation: Invocation): number {
  const { operands, cooked, speed = "0" } = invocation;
  if (operands.length > 1) throw usageError("screen reads one file at most");
  const line = { cooked, speed: readSpeed(speed) };
  const capabilities = load(searchFor(invocation));
  const simulator = new Simulator(capabilities);
  const sent = readInput(operands[0] ?? "-");

  const troubles = new Troubles(sent);
  const result = simulator.show(sent, line, (event) => troubles.note(event));
  const digits = `${result.traits.rows - 1}`.length;
  const label = (row?: number): string => (invocation.number ? `${row ?? ""} `.padStart(digits + 1) : "");
  const plain = (text: string, row: number): string => (invocation.number ? `${label(row)}|${text}` : text);
  print(isTerminal(1) ? framed(result, nameOf(capabilities.root), label) : result.text().map(plain));
  print(
    troubles.reports().map((report) => `termcap: ${report}`),
    2,
  );
  return EXIT.ok;
}

/**
 * Draws the screen inside a frame. Arrows on the frame point at the cursor, so that it can be found without colour. The
 * frame's left and right sides are left out if the window is too narrow for them.
 */
function framed({ cells, line, column, traits }: Screen, name: string, label: (row?: number) => string): string[] {
  const limit = width() - label().length;
  const hasSides = traits.columns + 2 <= limit;
  const shownColumns = Math.min(traits.columns, limit);
  const side = (text: string): string => (hasSides ? paint("faint", text) : "");
  const edge = (mark: string): string =>
    Array.from({ length: shownColumns }, (_, x) => (x === column ? mark : "─")).join("");

  const rows = cells.map((row, y) => {
    const text = row.slice(0, shownColumns).map(({ char, standout, underline }, x) => {
      if (y === line && x === column) return paint("cursor", char);
      const marked = standout ? paint("inverse", char) : char;
      return underline ? paint("underline", marked) : marked;
    });
    return label(y) + side(y === line ? "▸" : "│") + text.join("") + side(y === line ? "◂" : "│");
  });
  const cut = shownColumns < traits.columns ? `; ${shownColumns} of ${traits.columns} columns fit` : "";
  return [
    label() + side("┌") + paint("faint", edge("▾")) + side("┐"),
    ...rows,
    label() + side("└") + paint("faint", edge("▴")) + side("┘"),
    `a model of ${name}; cursor at line ${line}, column ${column}${cut}`,
  ];
}
