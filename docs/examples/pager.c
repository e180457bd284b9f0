/* A pager in classic C: the arrow keys scroll, space and b turn pages, q quits. pager.ts is its port.
 * Build: cc pager.c -ltinfo -o pager */
#include "tty.h"

static char entry[1024], strings[1024], *area = strings;
static char *CM, *CL, *CE, *SO, *SE, *SF, *SR, *KU, *KD, *KS, *KE, *TI, *TE;
static char **text, *name;
static int count, top, rows, cols;

static void put(const char *cap, int affected) { tputs(cap, affected, putchar); }
static void move(int line, int col) { put(tgoto(CM, col, line), 1); }
static void print(const char *s) { printf("%.*s", cols - 1, s); }

static void fail(const char *message) {
  fprintf(stderr, "pager: %s\n", message);
  exit(1);
}

static void load(void) {
  FILE *file = name ? fopen(name, "r") : stdin;
  if (!file) fail("cannot read the file");
  size_t size = 0;
  for (char *line = NULL; getline(&line, &size, file) >= 0; line = NULL) {
    line[strcspn(line, "\n")] = 0;
    for (char *p = line; *p; p++) if (*p < ' ' || *p > '~') *p = '?';
    text = realloc(text, (count + 1) * sizeof *text);
    text[count++] = line;
  }
}

static void setup(void) {
  /* The text may have come from a pipe, so the keys come from the terminal itself. */
  if (!isatty(1) || !freopen("/dev/tty", "r", stdin)) fail("needs a terminal");
  if (tgetent(entry, getenv("TERM")) != 1) fail("unknown terminal");
  CM = tgetstr("cm", &area), CL = tgetstr("cl", &area), CE = tgetstr("ce", &area);
  SO = tgetstr("so", &area), SE = tgetstr("se", &area);
  SF = tgetstr("sf", &area), SR = tgetstr("sr", &area);
  KU = tgetstr("ku", &area), KD = tgetstr("kd", &area);
  KS = tgetstr("ks", &area), KE = tgetstr("ke", &area);
  TI = tgetstr("ti", &area), TE = tgetstr("te", &area);
  if (!CM || !CL || !CE) fail("the terminal is too simple");
  char *pc = tgetstr("pc", &area);
  PC = pc ? *pc : 0;
  BC = tgetstr("bc", &area);
  UP = tgetstr("up", &area);
}

static void show_line(int row) {
  move(row, 0);
  put(CE, 1);
  print(top + row < count ? text[top + row] : "~");
}

static void show_status(void) {
  char status[256];
  snprintf(status, sizeof status, " line %d of %d ", top + 1, count);
  move(rows, 0);
  put(CE, 1);
  put(SO, 1);
  print(status);
  put(SE, 1);
}

static void show_page(void) {
  put(CL, rows + 1);
  for (int row = 0; row < rows; row++) show_line(row);
}

static void scroll_by(int lines) {
  int from = top;
  top += lines;
  if (top > count - rows) top = count - rows;
  if (top < 0) top = 0;
  if (top == from + 1 && SF) {
    move(rows, 0);
    put(SF, rows + 1);
    show_line(rows - 1);
  } else if (top == from - 1 && SR) {
    move(0, 0);
    put(SR, rows + 1);
    show_line(0);
  } else if (top != from) show_page();
}

static void enter(void) {
  struct winsize window = {0};
  ioctl(1, TIOCGWINSZ, &window);
  rows = (window.ws_row ? window.ws_row : tgetnum("li")) - 1;
  cols = window.ws_col ? window.ws_col : tgetnum("co");
  put(TI, 1);
  put(KS, 1);
  show_page();
  show_status();
}

static void leave(void) {
  move(rows, 0);
  put(CE, 1);
  put(KE, 1);
  put(TE, 1);
}

int main(int argc, char **argv) {
  if (argc > 2 || (argc < 2 && isatty(0))) fail("usage: pager FILE, or COMMAND | pager");
  name = argv[1];
  load();
  setup();
  tty_mode();
  char *arrows[] = {KU, KD};
  for (int key; (key = get_key(arrows, 2, -1)) != 'q' && key != EOF; show_status()) {
    if (key == 'j' || key == FIRST_KEY + 1) scroll_by(1);
    if (key == 'k' || key == FIRST_KEY) scroll_by(-1);
    if (key == ' ') scroll_by(rows);
    if (key == 'b') scroll_by(-rows);
  }
  return 0;
}
