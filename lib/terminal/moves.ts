// Relative cursor moves and line erasing, which a spinner or a prompt needs to redraw itself.
import { wrongArgument } from "../core/base/errors";
import { MAX_EXPANSION_BYTES } from "../core/base/limits";
import type { CapabilitySet } from "../core/entry/capability-set";
import type { Strings } from "./strings";

const USUAL_WIDTH = 80;

/** Builds the strings for moves. A method returns undefined, never half a move, if the terminal cannot do it all. */
export class Moves {
  readonly #capabilities: CapabilitySet;
  readonly #strings: Strings;
  readonly #stream: { readonly isTTY?: unknown; readonly columns?: unknown } | undefined;

  constructor(capabilities: CapabilitySet, strings: Strings, stream: object | undefined) {
    this.#capabilities = capabilities;
    this.#strings = strings;
    this.#stream = stream;
  }

  by(cols: number, rows: number): string | undefined {
    if (!Number.isInteger(cols)) throw wrongArgument("cols", "an integer", cols);
    if (!Number.isInteger(rows)) throw wrongArgument("rows", "an integer", rows);
    return joined(
      rows < 0 ? this.#steps("cuu", -rows) : this.#steps("cud", rows),
      cols < 0 ? this.#steps("cub", -cols) : this.#steps("cuf", cols),
    );
  }

  toColumn(col: number): string | undefined {
    checkCount("col", col);
    const fromMargin = (): string | undefined => joined(this.#finished("cr"), this.#steps("cuf", col));
    return col === 0 ? (fromMargin() ?? this.#counted("hpa", col)) : (this.#counted("hpa", col) ?? fromMargin());
  }

  eraseLines(count: number): string | undefined {
    checkCount("count", count);
    if (count === 0) return "";
    // Output that has gone into a pipe or a file cannot be erased.
    if (this.#stream && this.#stream.isTTY !== true) return undefined;
    const first = joined(this.toColumn(0), this.#erase(false));
    return count === 1 ? first : joined(first, repeated(joined(this.#steps("cuu", 1), this.#erase(true)), count - 1));
  }

  /** Erases a line with `el`, or else by printing blanks. The cursor starts and ends at the start of that line. */
  #erase(hasLineBelow: boolean): string | undefined {
    const command = this.#finished("el");
    if (command) return command;
    const has = (code: string): boolean => this.#capabilities.flag(code);
    // Blanks erase nothing on paper, on a screen that overstrikes, or where a blank only moves the cursor right.
    if (has("hc") || (has("os") && !has("eo")) || this.#finished("cuf1") === " ") return undefined;
    const columns = this.#stream?.columns;
    const width = (typeof columns === "number" && columns) || this.#capabilities.number("co");
    const blanks = (fewer: number): string | undefined => repeated(" ", (width || USUAL_WIDTH) - fewer);
    if (!has("am")) return joined(blanks(0), this.toColumn(0));
    // With `am`, a blank in the last column takes the cursor to the next line, which at the bottom would scroll the
    // screen. So the last column is left alone unless the wrap is predictable and there is a line below.
    const mayWrap = hasLineBelow && width && !has("xn");
    return mayWrap ? joined(blanks(0), this.#steps("cuu", 1)) : joined(blanks(1), this.toColumn(0));
  }

  #steps(id: "cuu" | "cud" | "cub" | "cuf", count: number): string | undefined {
    // Send nothing for a count of 0, since ANSI terminals would treat it as 1.
    if (count === 0) return "";
    return this.#counted(id, count) ?? repeated(this.#finished(`${id}1`), count);
  }

  /**
   * Expands a move that takes a count. If the count would be sent as a raw newline byte, which a tty turns into two
   * bytes, the move is made in two parts.
   */
  #counted(id: string, count: number): string | undefined {
    const text = count <= MAX_EXPANSION_BYTES ? this.#finished(id, count) : undefined;
    if (!text?.includes("\n") || count === 0) return text;
    return joined(this.#finished(id, count - 1), id === "hpa" ? this.#steps("cuf", 1) : this.#finished(id, 1));
  }

  #finished(id: string, ...parameters: number[]): string | undefined {
    return this.#strings.finish(id, parameters) || undefined;
  }
}

function joined(first: string | undefined, second: string | undefined): string | undefined {
  return first === undefined || second === undefined ? undefined : first + second;
}

function repeated(text: string | undefined, count: number): string | undefined {
  return text === undefined || text.length * count > MAX_EXPANSION_BYTES ? undefined : text.repeat(Math.max(count, 0));
}

function checkCount(name: string, value: number): void {
  if (!Number.isInteger(value) || value < 0) throw wrongArgument(name, "an integer from 0", value);
}
