// What `npm start` runs: a small screen, drawn with the six termcap functions.
import termcap, { flush, putchar, tgetent, tgetflag, tgetnum, tgetstr, tgoto, tputs, ttySpeed } from "termcap-ts";

const WIDTH = 56;
const LABEL_WIDTH = 16;

const put = (id: string, affcnt = 1): unknown => tputs(tgetstr(id), affcnt, putchar);
const move = (col: number, line: number): unknown => tputs(tgoto(tgetstr("cm"), col, line), 1, putchar);
const write = (text: string): void => Buffer.from(text, "latin1").forEach(putchar);

/** Keeps an escape sequence from acting when it is shown. */
function spell(bytes: string | null): string {
  if (bytes === null) return "null";
  return bytes
    .replaceAll("\x1b", "\\E")
    .replace(/[^ -~]/g, (char) => `\\${char.charCodeAt(0).toString(8).padStart(3, "0")}`);
}

function facts(): string[] {
  const rows = [
    ['tgetnum("co")', tgetnum("co")],
    ['tgetflag("am")', tgetflag("am")],
    ['tgetstr("cm")', spell(tgetstr("cm"))],
    ["tgoto(cm, 9, 4)", spell(tgoto(tgetstr("cm"), 9, 4))],
  ];
  return rows.map(([call, result]) => `${String(call).padEnd(LABEL_WIDTH)} ${result}`);
}

function draw(title: string): void {
  const rows = ["", ...facts(), "", "Press any key.", ""];
  const edge = `+${"-".repeat(WIDTH - 2)}+`;
  put("cl", Math.max(tgetnum("li"), 1));
  [edge, ...rows.map((row) => `|  ${row.slice(0, WIDTH - 5).padEnd(WIDTH - 4)}|`), edge].forEach((row, i) => {
    move(2, 1 + i);
    write(row);
  });
  move(5, 1);
  put("so");
  write(` ${title.slice(0, WIDTH - 8)} `);
  put("se");
  move(0, rows.length + 3);
}

function runScreen(title: string): void {
  termcap.PC = tgetstr("pc")?.charCodeAt(0) || 0;
  termcap.BC = tgetstr("bc");
  termcap.UP = tgetstr("up");
  termcap.ospeed = ttySpeed();

  process.stdin.setRawMode(true);
  process.on("exit", () => put("te"));
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(1));
  process.stdin.once("data", () => process.exit(0)).once("end", () => process.exit(0));
  put("ti");
  draw(title);
  flush();
}

let name = process.env.TERM ?? "";
const known = tgetent(null, name) === 1;
if (!known) {
  console.log(`${termcap.lastError?.message}\n`);
  name = "vt100";
}
const title = `termcap-ts on ${spell(name)}`;
const fits = (process.stdout.columns || 80) >= WIDTH + 3 && (process.stdout.rows || 24) >= 12;

if (known && process.stdin.isTTY && process.stdout.isTTY && tgetstr("cm") && fits) {
  runScreen(title);
} else if (known || tgetent(null, name) === 1) {
  console.log([title, ...facts(), "", "On a terminal that can move its cursor, this is drawn in a box."].join("\n"));
}
