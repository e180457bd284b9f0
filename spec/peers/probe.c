/*
 * Asks the real ncurses. Reads one request a line, and answers each with one line. Strings travel in hex.
 *
 *   load NAME              every capability that tgetent shows, as TYPE,CODE,VALUE words
 *   strings NAME           every string as terminfo has it, in the same form, by terminfo name
 *   send STRING [PARAM...] what tputs sends for 10 lines at 9600 bit/s; a text PARAM starts with a quote
 */
#include <curses.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <term.h>
#include <termcap.h>
#include <termios.h>
#include <time.h>

static int put_hex(int byte) { return printf("%02x", byte & 0xff); }

/* For a terminal with no pad byte, ncurses sleeps. This stands in for libc's function, and shows the time as padding. */
int nanosleep(const struct timespec *time, struct timespec *left) {
  long milliseconds = time->tv_sec * 1000 + time->tv_nsec / 1000000;
  for (long pads = milliseconds * 9600 / 9000; pads > 0; pads--) put_hex(0);
  return 0;
}

static char *from_hex(char *text) {
  size_t length = strlen(text) / 2;
  for (size_t i = 0; i < length; i++) {
    char pair[] = {text[2 * i], text[2 * i + 1], 0};
    text[i] = (char)strtol(pair, NULL, 16);
  }
  text[length] = 0;
  return text;
}

static void show_flag(const char *code, int value) {
  if (value > 0) printf("flag,%s,1 ", code);
}

static void show_number(const char *code, int value) {
  if (value >= 0) printf("number,%s,%d ", code, value);
}

static void show_string(const char *code, const char *value) {
  if (!value || value == (char *)-1) return;
  printf("string,%s,", code);
  while (*value) put_hex(*value++);
  putchar(' ');
}

static void load(const char *name) {
  if (tgetent(NULL, name) != 1) return;
  for (int i = 0; boolcodes[i]; i++) show_flag(boolcodes[i], tgetflag(boolcodes[i]));
  for (int i = 0; numcodes[i]; i++) show_number(numcodes[i], tgetnum(numcodes[i]));
  for (int i = 0; strcodes[i]; i++) show_string(strcodes[i], tgetstr(strcodes[i], NULL));
  show_string("smgl", tigetstr("smgl")); /* tgetstr gives its code to smglr */
  show_string("sgr0", tigetstr("sgr0")); /* what me is made from */

  TERMTYPE *type = &cur_term->type;
  char **extended = type->ext_Names;
  for (int i = 0; i < type->ext_Booleans; i++, extended++) show_flag(*extended, tigetflag(*extended));
  for (int i = 0; i < type->ext_Numbers; i++, extended++) show_number(*extended, tigetnum(*extended));
  for (int i = 0; i < type->ext_Strings; i++, extended++) show_string(*extended, tigetstr(*extended));
}

static void strings(const char *name) {
  int found;
  if (setupterm(name, 1, &found) != OK && found != 1) return;
  for (int i = 0; strnames[i]; i++) show_string(strnames[i], tigetstr(strnames[i]));
  TERMTYPE *type = &cur_term->type;
  char **extended = type->ext_Names + type->ext_Booleans + type->ext_Numbers;
  for (int i = 0; i < type->ext_Strings; i++) show_string(extended[i], tigetstr(extended[i]));
}

static void send(void) {
  const char *text = from_hex(strtok(NULL, " \n") + 1);
  long p[9] = {0};
  int count = 0;
  for (char *word; count < 9 && (word = strtok(NULL, " \n")); count++) {
    p[count] = word[0] == '"' ? (long)(word + 1) : atol(word);
  }
  if (count > 0) text = tparm(text, p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8]);

  PC = 0;
  ospeed = B9600;
  tputs(text, 10, put_hex);
}

int main(void) {
  static char line[1 << 16];
  use_env(FALSE);
  while (fgets(line, sizeof line, stdin)) {
    const char *request = strtok(line, " ");
    if (strcmp(request, "load") == 0) load(strtok(NULL, "\n"));
    else if (strcmp(request, "strings") == 0) strings(strtok(NULL, "\n"));
    else send();
    putchar('\n');
  }
  return 0;
}
