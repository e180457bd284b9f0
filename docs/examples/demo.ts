// What `npm start` runs: a small screen, drawn with the six termcap functions.
import termcap, { putchar, tgetent, tgetflag, tgetnum, tgetstr, tgoto, tputs, ttySpeed } from "termcap-ts";
import { fputs, getchar, ttyMode, ttySize } from "termcap-ts/tty";

const WIDTH = 56;
const LABEL_WIDTH = 16;
const NEEDED = { columns: WIDTH + 3, rows: 12 };

const put = (id: string, affcnt = 1): unknown => tputs(tgetstr(id), affcnt, putchar);
const move = (col: number, line: number): unknown => tputs(tgoto(tgetstr("cm"), col, line), 1, putchar);

/** Spells out unprintable bytes as `\E` or in octal, so that an escape sequence is shown and not obeyed. */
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
    fputs(row);
  });
  move(5, 1);
  put("so");
  fputs(` ${title.slice(0, WIDTH - 8)} `);
  put("se");
  move(0, rows.length + 3);
}

async function runScreen(title: string): Promise<void> {
  termcap.PC = tgetstr("pc")?.charCodeAt(0) || 0;
  termcap.BC = tgetstr("bc");
  termcap.UP = tgetstr("up");
  termcap.ospeed = ttySpeed();

  const enter = (): void => {
    put("ti");
    draw(title);
  };
  ttyMode({ raw: true, enter, leave: () => put("te") });
  await getchar();
}

/** A message that says why the demo cannot draw its box, or undefined if it can. `known` is whether $TERM was found. */
function obstacle(known: boolean): string | undefined {
  const size = ttySize();
  if (!size || !ttySize(0)) return "On a terminal, this is drawn in a box.";
  if (!known || !tgetstr("cm")) return "On a terminal that can move its cursor, this is drawn in a box.";
  if ((size.columns || 80) < NEEDED.columns)
    return `The window is too narrow for the box, which needs ${NEEDED.columns} columns.`;
  if ((size.rows || 24) < NEEDED.rows) return `The window is too short for the box, which needs ${NEEDED.rows} lines.`;
  return undefined;
}

let name = process.env.TERM ?? "";
const known = tgetent(null, name) === 1;
if (!known) {
  console.log(`${termcap.lastError?.message}\n`);
  name = "vt100";
}
const title = `termcap-ts on ${spell(name)}`;
const reason = obstacle(known);

if (reason === undefined) void runScreen(title);
else if (known || tgetent(null, name) === 1) console.log([title, ...facts(), "", reason].join("\n"));
