// pager.c, line for line: the arrow keys scroll, space and b turn pages, q quits.
// Run, after npm ci: node build/pager.js FILE
import { readFileSync } from "node:fs";
import termcap, { flush, putchar, tgetent, tgetnum, tgetstr, tgoto, tputs, ttySpeed } from "termcap-ts";

type Cap = string | null;

const entry = new Uint8Array(1024);
const area = { buffer: new Uint8Array(1024), offset: 0 };
let CM: Cap, CL: Cap, CE: Cap, SO: Cap, SE: Cap, SF: Cap, SR: Cap, KU: Cap, KD: Cap, KS: Cap, KE: Cap, TI: Cap, TE: Cap;
let text: string[], name: string;
let count: number, rows: number, cols: number;
let top = 0;

const put = (cap: Cap, affected: number): unknown => tputs(cap, affected, putchar);
const move = (line: number, col: number): unknown => put(tgoto(CM, col, line), 1);
const print = (s: string): void => Buffer.from(s.slice(0, cols - 1), "latin1").forEach(putchar);

function fail(message: string): never {
  console.error(`pager: ${message}`);
  process.exit(1);
}

function load(): void {
  try {
    text = readFileSync(name, "latin1").split("\n");
  } catch {
    fail("cannot read the file");
  }
  if (text.at(-1) === "") text.pop();
  text = text.map((line) => line.replace(/[^ -~]/g, "?"));
  count = text.length;
}

function restore(): void {
  move(rows, 0);
  put(CE, 1);
  put(KE, 1);
  put(TE, 1);
  flush();
  process.stdin.setRawMode(false);
}

function setup(): void {
  if (!process.stdin.isTTY || !process.stdout.isTTY) fail("needs a terminal");
  if (tgetent(entry, process.env.TERM) !== 1) fail("unknown terminal");
  [CM, CL, CE] = [tgetstr("cm", area), tgetstr("cl", area), tgetstr("ce", area)];
  [SO, SE] = [tgetstr("so", area), tgetstr("se", area)];
  [SF, SR] = [tgetstr("sf", area), tgetstr("sr", area)];
  [KU, KD] = [tgetstr("ku", area), tgetstr("kd", area)];
  [KS, KE] = [tgetstr("ks", area), tgetstr("ke", area)];
  [TI, TE] = [tgetstr("ti", area), tgetstr("te", area)];
  if (!CM || !CL || !CE) fail("the terminal is too simple");
  const pc = tgetstr("pc", area);
  termcap.PC = pc ? pc.charCodeAt(0) : 0;
  termcap.BC = tgetstr("bc", area);
  termcap.UP = tgetstr("up", area);

  rows = (process.stdout.rows || tgetnum("li")) - 1;
  cols = process.stdout.columns || tgetnum("co");

  termcap.ospeed = ttySpeed();
  process.stdin.setRawMode(true);
  process.on("exit", restore);
  put(TI, 1);
  put(KS, 1);
}

function showLine(row: number): void {
  move(row, 0);
  put(CE, 1);
  print(text[top + row] ?? "~");
}

function showStatus(): void {
  const status = ` line ${top + 1} of ${count} `;
  move(rows, 0);
  put(CE, 1);
  put(SO, 1);
  print(status);
  put(SE, 1);
  flush();
}

function showPage(): void {
  put(CL, rows + 1);
  for (let row = 0; row < rows; row++) showLine(row);
}

function scrollBy(lines: number): void {
  const from = top;
  top += lines;
  if (top > count - rows) top = count - rows;
  if (top < 0) top = 0;
  if (top === from + 1 && SF) {
    move(rows, 0);
    put(SF, rows + 1);
    showLine(rows - 1);
  } else if (top === from - 1 && SR) {
    move(0, 0);
    put(SR, rows + 1);
    showLine(0);
  } else if (top !== from) showPage();
}

// An empty key string would match before any key was pressed.
const isKey = (cap: Cap, typed: string): boolean => cap !== null && cap !== "" && cap === typed;
const startsKey = (cap: Cap, typed: string): boolean => cap !== null && cap.startsWith(typed);

// In place of read(0, &c, 1).
const keyboard = (async function* (): AsyncGenerator<string> {
  for await (const chunk of process.stdin) yield* (chunk as Buffer).toString("latin1");
})();

async function readKey(): Promise<string> {
  for (let typed = ""; typed.length < 31;) {
    const { done, value } = await keyboard.next();
    if (done) break;
    typed += value;
    if (isKey(KU, typed)) return "k";
    if (isKey(KD, typed)) return "j";
    if (!startsKey(KU, typed) && !startsKey(KD, typed)) return value;
  }
  return "q";
}

async function main(argv: string[]): Promise<void> {
  if (argv.length !== 2) fail("usage: pager FILE");
  name = argv[1]!;
  load();
  setup();
  showPage();
  for (;;) {
    showStatus();
    const key = await readKey();
    if (key === "q" || key === "\x03") process.exit(0);
    if (key === "j") scrollBy(1);
    if (key === "k") scrollBy(-1);
    if (key === " ") scrollBy(rows);
    if (key === "b") scrollBy(-rows);
  }
}

void main(process.argv.slice(1));
