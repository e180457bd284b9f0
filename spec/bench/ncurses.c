/* The hot loops of hot.js, on ncurses. Prints the nanoseconds per call of each round. */
#include <curses.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <term.h>
#include <termcap.h>
#include <time.h>

#define EACH(name, statement) \
  if (strcmp(work, name) == 0) \
    for (int i = 0; i < calls; i++) statement

static volatile long sum;
static int rgb;
static int next_colour(void) { return rgb = (rgb + 0x010307) & 0xffffff; }
static int count_byte(int byte) { return sum++, byte; }
static void read_result(const char *text) { sum += text[strlen(text) - 1]; }

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e9 + time.tv_nsec;
}

int main(int argc, char **argv) {
  if (argc != 5 || tgetent(NULL, argv[2]) != 1) return 1;
  const char *work = argv[1];
  const int calls = atoi(argv[3]), rounds = atoi(argv[4]);
  const char *codes[] = {"cm", "ce", "cl", "so", "se", "us", "ku", "AF"};
  const char *cm = tgetstr("cm", NULL), *colour = tgetstr("AF", NULL);
  const char *mix[] = {cm, tgetstr("cs", NULL), tgetstr("DO", NULL), tgetstr("ch", NULL), colour};

  for (int round = 0; round < rounds; round++) {
    double start = now();
    EACH("tgoto", read_result(tgoto(cm, i % 500, i / 500)));
    EACH("tputs", tputs(tgoto(cm, i % 500, i / 500), 1, count_byte));
    EACH("tgetstr", sum += tgetstr(codes[i % 8], NULL)[0]);
    EACH("tparm", read_result(tiparm(colour, i % 256)));
    EACH("mix", read_result(tgoto(mix[i % 5], i % 500, i / 500)));
    EACH("binary", read_result(tgoto(cm, i % 80, i / 80 % 24)));
    EACH("rgb", (next_colour(), read_result(tiparm("\033[38;2;%p1%d;%p2%d;%p3%dm", rgb >> 16, rgb >> 8 & 255, rgb & 255))));
    EACH("direct", read_result(tiparm(colour, next_colour())));
    printf("%f\n", (now() - start) / calls);
  }
  return 0;
}
