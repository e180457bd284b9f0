// The port of pager.c: the arrow keys scroll, space and b turn pages, q quits.
// Run, after npm ci: node build/pager.mjs FILE, or ls | node build/pager.mjs
import { readFileSync } from "node:fs";
import termcap, { putchar, tgetent, tgetnum, tgetstr, tgoto, tputs, ttySpeed } from "termcap-ts";
import { EOF, fputs, getkey, ttyMode, ttySize } from "termcap-ts/tty";

let text: string[], rows: number, cols: number;
let top = 0;

const put = (id: string, affected = 1): unknown => tputs(tgetstr(id), affected, putchar);
const move = (line: number, col: number): unknown => tputs(tgoto(tgetstr("cm"), col, line), 1, putchar);
const print = (s: string): void => fputs(s.slice(0, cols - 1));

function fail(message: string): never {
  console.error(`pager: ${message}`);
  process.exit(1);
}

function load(name: string | undefined): void {
  try {
    text = readFileSync(name ?? 0, "latin1").split("\n");
  } catch {
    fail("cannot read the file");
  }
  if (text.at(-1) === "") text.pop();
  text = text.map((line) => line.replace(/[^ -~]/g, "?"));
}

function setup(): void {
  if (!ttySize(1)) fail("needs a terminal");
  if (tgetent(null, process.env.TERM) !== 1) fail("unknown terminal");
  if (!tgetstr("cm") || !tgetstr("cl") || !tgetstr("ce")) fail("the terminal is too simple");
  termcap.PC = tgetstr("pc")?.charCodeAt(0) || 0;
  termcap.BC = tgetstr("bc");
  termcap.UP = tgetstr("up");
  termcap.ospeed = ttySpeed();
}

function showLine(row: number): void {
  move(row, 0);
  put("ce");
  print(text[top + row] ?? "~");
}

function showStatus(): void {
  move(rows, 0);
  put("ce");
  put("so");
  print(` line ${top + 1} of ${text.length} `);
  put("se");
}

function showPage(): void {
  put("cl", rows + 1);
  for (let row = 0; row < rows; row++) showLine(row);
}

function scrollBy(lines: number): void {
  const from = top;
  top = Math.max(Math.min(top + lines, text.length - rows), 0);
  if (top === from + 1 && tgetstr("sf")) {
    move(rows, 0);
    put("sf", rows + 1);
    showLine(rows - 1);
  } else if (top === from - 1 && tgetstr("sr")) {
    move(0, 0);
    put("sr", rows + 1);
    showLine(0);
  } else if (top !== from) showPage();
}

function enter(): void {
  rows = (ttySize()?.rows || tgetnum("li")) - 1;
  cols = ttySize()?.columns || tgetnum("co");
  put("ti");
  put("ks");
  showPage();
  showStatus();
}

function leave(): void {
  move(rows, 0);
  for (const id of ["ce", "ke", "te"]) put(id);
}

async function main(argv: string[]): Promise<void> {
  if (argv.length > 2 || (argv.length < 2 && ttySize(0))) fail("usage: pager FILE, or COMMAND | pager");
  load(argv[1]);
  setup();
  ttyMode({ crmod: false, keyboard: true, enter, leave });
  for (let key; (key = await getkey(["ku", "kd"])) !== "q".charCodeAt(0) && key !== EOF; showStatus()) {
    if (key === "j".charCodeAt(0) || key === "kd") scrollBy(1);
    if (key === "k".charCodeAt(0) || key === "ku") scrollBy(-1);
    if (key === " ".charCodeAt(0)) scrollBy(rows);
    if (key === "b".charCodeAt(0)) scrollBy(-rows);
  }
}

void main(process.argv.slice(1));
