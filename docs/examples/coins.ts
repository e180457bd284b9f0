// The port of coins.c: steer @ to each $ with the arrow keys before the time is up. Escape quits.
// Run, after npm ci: node build/coins.mjs [SECONDS]
import termcap, { putchar, tgetent, tgetstr, tgoto, tputs, ttySpeed } from "termcap-ts";
import { EOF, fputs, getkey, TIMEOUT, ttyMode, ttySize } from "termcap-ts/tty";

const ESCAPE = 0x1b;

let rows: number, cols: number, seconds: number;
let [x, y, coinX, coinY, score, seed] = [0, 0, 3, 1, 0, 1];

const put = (id: string, affected = 1): unknown => tputs(tgetstr(id), affected, putchar);
const move = (line: number, col: number): unknown => tputs(tgoto(tgetstr("cm"), col, line), 1, putchar);
const clamp = (value: number, limit: number): number => Math.max(Math.min(value, limit - 1), 0);

// A pseudo-random number below `sides`. The seed is fixed, so every game, here and in coins.c, has the same coins.
const roll = (sides: number): number => (seed = (seed * 75) % 65537) % sides;

function show(): void {
  move(coinY, coinX);
  fputs("$");
  move(y, x);
  fputs("@");
  move(rows, 0);
  put("ce");
  fputs(`${score} coins, ${seconds} s left`);
}

function step(right: number, down: number): void {
  move(y, x);
  fputs(" ");
  x = clamp(x + right, cols);
  y = clamp(y + down, rows);
  if (x === coinX && y === coinY) score++;
  while (x === coinX && y === coinY) [coinX, coinY] = [roll(cols), roll(rows)];
}

function enter(): void {
  rows = (ttySize()?.rows || 24) - 1;
  cols = ttySize()?.columns || 80;
  [x, coinX, y, coinY] = [clamp(x, cols), clamp(coinX, cols), clamp(y, rows), clamp(coinY, rows)];
  put("ti");
  put("ks");
  put("cl", rows + 1);
  show();
}

function leave(): void {
  move(rows, 0);
  for (const id of ["ce", "ke", "te"]) put(id);
  fputs(`${seconds > 0 ? "Stopped" : "Time is up"}: ${score} coins\r\n`);
}

async function main(argv: string[]): Promise<number> {
  if (tgetent(null, process.env.TERM) !== 1 || !tgetstr("cm")) {
    console.error("coins: this terminal cannot move its cursor");
    return 1;
  }
  termcap.PC = tgetstr("pc")?.charCodeAt(0) || 0;
  termcap.BC = tgetstr("bc");
  termcap.UP = tgetstr("up");
  termcap.ospeed = ttySpeed();

  seconds = parseInt(argv[1] ?? "30") || 0;
  ttyMode({ crmod: false, enter, leave });
  for (let tick = performance.now() + 1000; seconds > 0; show()) {
    const left = tick - performance.now();
    const key = left > 0 ? await getkey(["ku", "kd", "kl", "kr"], left) : TIMEOUT;
    if (key === ESCAPE || key === EOF) break;
    if (key === TIMEOUT) [seconds, tick] = [seconds - 1, performance.now() + 1000];
    if (key === "ku") step(0, -1);
    if (key === "kd") step(0, 1);
    if (key === "kl") step(-1, 0);
    if (key === "kr") step(1, 0);
  }
  return 0;
}

void main(process.argv.slice(1)).then((status) => (process.exitCode = status));
