/*
 * scene TERMINAL FILE: has ncurses draw and edit a screen, with its output going to FILE. Prints the screen that ncurses
 * believes that it has made, and after each row a row with * under the highlighted cells.
 */
#include <curses.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
  FILE *output = argc == 3 ? fopen(argv[2], "w") : NULL;
  if (!output || !newterm(argv[1], output, stdin)) return 1;
  nonl();
  idlok(stdscr, TRUE);
  scrollok(stdscr, TRUE);

  for (int y = 0; y < LINES; y++) {
    char text[80];
    snprintf(text, sizeof text, "row %d of the scene, %.*s", y, y % 9 + 8, "=================");
    mvaddnstr(y, y % 7, text, COLS - 8);
  }
  refresh();
  /* The cells that a binary address cannot name directly. */
  const int awkward[] = {0, 4, 8, 10, 13};
  for (int i = 0; i < 5; i++) mvaddch(awkward[i] % LINES, awkward[4 - i] % (COLS - 1), '#'), refresh();
  mvaddch(0, COLS - 2, '>'), refresh();
  move(LINES / 3, 0), insertln(), refresh();
  move(LINES / 2, 0), deleteln(), deleteln(), refresh();
  scrl(1), refresh();
  scrl(-2), refresh();
  mvinsstr(2 % LINES, 5, "new"), refresh();
  mvdelch(3 % LINES, 6), delch(), refresh();
  move(5 % LINES, 9), clrtoeol(), refresh();
  move(LINES * 3 / 4, 3), clrtobot(), refresh();
  if (tigetnum("xmc") < 0) {
    attrset(A_STANDOUT), mvaddstr(0, 1, "standout");
    if (termattrs() & A_UNDERLINE) attrset(A_UNDERLINE), mvaddstr(1 % LINES, 1, "underline");
  }
  attrset(A_NORMAL), mvaddstr(LINES - 1, 0, "end"), refresh();

  for (int y = 0; y < LINES; y++) {
    for (int x = 0; x < COLS; x++) putchar(mvinch(y, x) & A_CHARTEXT);
    putchar('\n');
    for (int x = 0; x < COLS; x++) putchar(mvinch(y, x) & termattrs() & (A_STANDOUT | A_UNDERLINE) ? '*' : ' ');
    putchar('\n');
  }
  return 0;
}
