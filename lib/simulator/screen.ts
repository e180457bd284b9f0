// A grid of cells and a cursor, with the operations that termcap has names for. It does not parse escape sequences.

export interface Cell {
  readonly char: string;
  readonly standout: boolean;
  readonly underline: boolean;
}

export interface Traits {
  readonly rows: number;
  readonly columns: number;
  /** The flag `am`: printing in the last column takes the cursor to the next line. */
  readonly wraps: boolean;
  /** The flag `xn`: the wrap waits for the next character, so a newline after a full line adds no blank line. */
  readonly wrapsLate: boolean;
  /** The flag `bw`: moving left from column 0 takes the cursor to the end of the line above. */
  readonly wrapsBack: boolean;
  /** The number `it`: the columns between the initial tab stops. */
  readonly tabWidth: number;
}

const BLANK: Cell = { char: " ", standout: false, underline: false };

export class Screen {
  readonly traits: Traits;
  readonly cells: Cell[][];
  line = 0;
  column = 0;
  standout = false;
  underline = false;
  inserting = false;
  wraps: boolean;
  /** While this is true, text goes to the status line, which this model does not show. */
  inStatusLine = false;
  readonly tabStops = new Set<number>();

  #top = 0;
  #bottom: number;
  #wrapIsDue = false;
  #saved = { line: 0, column: 0 };

  constructor(traits: Traits) {
    this.traits = traits;
    this.wraps = traits.wraps;
    this.#bottom = traits.rows - 1;
    this.cells = Array.from({ length: traits.rows }, () => this.#blanks(traits.columns));
    for (let stop = traits.tabWidth; stop < traits.columns; stop += traits.tabWidth) this.tabStops.add(stop);
  }

  /** Each row's text, with no blanks at its end. */
  text(): string[] {
    return this.cells.map((row) =>
      row
        .map(({ char }) => char)
        .join("")
        .replace(/ +$/, ""),
    );
  }

  print(char: string, { standout, underline }: Omit<Cell, "char"> = this): void {
    if (this.inStatusLine) return;
    if (this.#wrapIsDue) this.newLine();
    if (this.inserting) this.insertCells(1);
    this.cells[this.line]![this.column] = { char, standout, underline };
    if (this.column < this.traits.columns - 1) this.column++;
    else if (this.wraps && this.traits.wrapsLate) this.#wrapIsDue = true;
    else if (this.wraps) this.newLine();
  }

  moveTo(line: number, column: number): void {
    this.line = Math.max(Math.min(line, this.traits.rows - 1), 0);
    this.column = Math.max(Math.min(column, this.traits.columns - 1), 0);
    this.#wrapIsDue = false;
  }

  /** Moves the cursor down, or up for a negative count. A cursor in the scrolling region stops at its edge. */
  down(count: number): void {
    const floor = this.line <= this.#bottom ? this.#bottom : Infinity;
    const ceiling = this.line >= this.#top ? this.#top : 0;
    this.moveTo(Math.max(Math.min(this.line + count, floor), ceiling), this.column);
  }

  right(count: number): void {
    this.moveTo(this.line, this.column + count);
  }

  left(): void {
    if (this.column === 0 && this.line > 0 && this.traits.wrapsBack) this.moveTo(this.line - 1, Infinity);
    else this.right(-1);
  }

  tab(direction: 1 | -1): void {
    do this.right(direction);
    while (this.column > 0 && this.column < this.traits.columns - 1 && !this.tabStops.has(this.column));
  }

  /** Moves the cursor one line down (1) or up (-1). At the scrolling region's edge, it scrolls the text instead. */
  index(direction: 1 | -1): void {
    if (this.line === (direction > 0 ? this.#bottom : this.#top)) this.scroll(direction);
    this.down(direction);
  }

  newLine(): void {
    this.index(1);
    this.column = 0;
  }

  /** Scrolls the text of the scrolling region, from the line `top` on, up by `count` lines, or down if negative. */
  scroll(count: number, top = this.#top): void {
    const region = this.cells.slice(top, this.#bottom + 1);
    region.forEach((_, i) => (this.cells[top + i] = region[i + count] ?? this.#blanks(this.traits.columns)));
  }

  /** Sets the scrolling region and homes the cursor, as a VT100 does. Terminfo leaves the cursor's place undefined. */
  setRegion(top: number, bottom: number): void {
    this.#top = top;
    this.#bottom = bottom;
    this.moveTo(0, 0);
  }

  /** Deletes `count` lines at the cursor, or inserts blank lines if `count` is negative. */
  deleteLines(count: number): void {
    if (this.line >= this.#top && this.line <= this.#bottom) this.scroll(count, this.line);
  }

  insertCells(count: number): void {
    const row = this.cells[this.line]!;
    row.splice(this.column, 0, ...this.#blanks(count));
    row.length = this.traits.columns;
  }

  deleteCells(count: number): void {
    const row = this.cells[this.line]!;
    row.push(...this.#blanks(row.splice(this.column, count).length));
  }

  erase(from: number, to = this.traits.columns): void {
    this.cells[this.line]!.fill(BLANK, from, to);
  }

  eraseBelow(): void {
    this.erase(this.column);
    for (const row of this.cells.slice(this.line + 1)) row.fill(BLANK);
  }

  save(): void {
    this.#saved = { line: this.line, column: this.column };
  }

  restore(): void {
    this.moveTo(this.#saved.line, this.#saved.column);
  }

  #blanks(count: number): Cell[] {
    return new Array<Cell>(count).fill(BLANK);
  }
}
