/* A small game in classic C: steer @ to each $ with the arrow keys before the time is up. Escape quits.
 * coins.ts is its port. Build: cc coins.c -ltinfo -o coins */
#include <time.h>
#include "tty.h"

static char entry[1024], strings[1024], *area = strings;
static char *CM, *CL, *CE, *KS, *KE, *TI, *TE, *arrows[4];
static int rows, cols, x, y, coin_x, coin_y, score, seconds, seed = 1;

static void put(const char *cap, int affected) { tputs(cap, affected, putchar); }
static void move(int line, int col) { put(tgoto(CM, col, line), 1); }
static int clamp(int value, int limit) { return value < 0 ? 0 : value < limit ? value : limit - 1; }

/* A pseudo-random number below sides. The seed is fixed, so every game, here and in coins.ts, has the same coins. */
static int roll(int sides) { return (seed = seed * 75 % 65537) % sides; }

static long now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1000 + time.tv_nsec / 1000000;
}

static void show(void) {
  move(coin_y, coin_x);
  putchar('$');
  move(y, x);
  putchar('@');
  move(rows, 0);
  put(CE, 1);
  printf("%d coins, %d s left", score, seconds);
}

static void step(int right, int down) {
  move(y, x);
  putchar(' ');
  x = clamp(x + right, cols);
  y = clamp(y + down, rows);
  if (x == coin_x && y == coin_y) score++;
  while (x == coin_x && y == coin_y) coin_x = roll(cols), coin_y = roll(rows);
}

static void enter(void) {
  struct winsize window = {0};
  ioctl(1, TIOCGWINSZ, &window);
  rows = (window.ws_row ? window.ws_row : 24) - 1;
  cols = window.ws_col ? window.ws_col : 80;
  x = clamp(x, cols), coin_x = clamp(coin_x, cols);
  y = clamp(y, rows), coin_y = clamp(coin_y, rows);
  put(TI, 1);
  put(KS, 1);
  put(CL, rows + 1);
  show();
}

static void leave(void) {
  move(rows, 0);
  put(CE, 1);
  put(KE, 1);
  put(TE, 1);
  printf("%s: %d coins\r\n", seconds > 0 ? "Stopped" : "Time is up", score);
}

int main(int argc, char **argv) {
  if (tgetent(entry, getenv("TERM")) != 1 || !(CM = tgetstr("cm", &area))) {
    fputs("coins: this terminal cannot move its cursor\n", stderr);
    return 1;
  }
  CL = tgetstr("cl", &area), CE = tgetstr("ce", &area);
  KS = tgetstr("ks", &area), KE = tgetstr("ke", &area);
  TI = tgetstr("ti", &area), TE = tgetstr("te", &area);
  arrows[0] = tgetstr("ku", &area), arrows[1] = tgetstr("kd", &area);
  arrows[2] = tgetstr("kl", &area), arrows[3] = tgetstr("kr", &area);
  char *pc = tgetstr("pc", &area);
  PC = pc ? *pc : 0;
  BC = tgetstr("bc", &area);
  UP = tgetstr("up", &area);

  seconds = argc > 1 ? atoi(argv[1]) : 30;
  coin_x = 3, coin_y = 1;
  tty_mode();
  for (long tick = now() + 1000; seconds > 0; show()) {
    long left = tick - now();
    int key = left > 0 ? get_key(arrows, 4, left) : TIMEOUT;
    if (key == '\033' || key == EOF) break;
    if (key == TIMEOUT) seconds--, tick = now() + 1000;
    if (key == FIRST_KEY) step(0, -1);
    if (key == FIRST_KEY + 1) step(0, 1);
    if (key == FIRST_KEY + 2) step(-1, 0);
    if (key == FIRST_KEY + 3) step(1, 0);
  }
  return 0;
}
