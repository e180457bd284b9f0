/* gtty, stty and BSD's special characters, in terms of termios. */
#include <sgtty.h>
#include <unistd.h>
#include "host.h"

/* The last sg_flags that were set, for gtty to report. They cannot be worked out from termios, since RAW gives the same
 * termios modes with or without CBREAK and CRMOD. */
static short flags = ECHO | CRMOD;

/* BSD disables a character with -1. */
static char to_bsd(cc_t c) { return c == _POSIX_VDISABLE ? -1 : c; }
static cc_t from_bsd(char c) { return c == (char)-1 ? _POSIX_VDISABLE : c; }

int gtty(int fd, struct sgttyb *sg) {
  struct termios modes;
  if (tcgetattr(fd, &modes) < 0) return -1;
  /* The code of a speed above B38400 does not fit in a char. */
  char speed = modes.c_ospeed > B38400 ? B38400 : modes.c_ospeed;
  *sg = (struct sgttyb){speed, speed, to_bsd(modes.c_cc[VERASE]), to_bsd(modes.c_cc[VKILL]), flags};
  return 0;
}

int wasm_set_sgtty(int fd, int when, const struct sgttyb *sg) {
  struct termios modes;
  if (tcgetattr(fd, &modes) < 0) return -1;
  flags = sg->sg_flags;
  int crmod = (flags & CRMOD) && !(flags & RAW);
  modes.c_iflag = (modes.c_iflag & IXON) | (crmod ? ICRNL : 0);
  modes.c_oflag = crmod ? OPOST | ONLCR : 0;
  modes.c_lflag = (flags & ECHO) | (flags & RAW ? 0 : flags & CBREAK ? ISIG : ISIG | ICANON);
  return tcsetattr(fd, when, &modes);
}

/* In BSD, stty and TIOCSETP discard what was typed ahead, and TIOCSETN keeps it. */
int stty(int fd, const struct sgttyb *sg) { return wasm_set_sgtty(fd, TCSAFLUSH, sg); }

/* The place in c_cc of each member of struct tchars and struct ltchars. t_dsuspc has none, and is kept in VEOL2. */
#define MEMBERS 6
static const int TCHARS[MEMBERS] = {VINTR, VQUIT, VSTART, VSTOP, VEOF, VEOL};
static const int LTCHARS[MEMBERS] = {VSUSP, VEOL2, VREPRINT, VDISCARD, VWERASE, VLNEXT};

int wasm_ioctl_chars(int fd, int request, char *chars) {
  const int *places = request == WASM_TIOCGETC || request == WASM_TIOCSETC ? TCHARS : LTCHARS;
  int i, sets = request == WASM_TIOCSETC || request == WASM_TIOCSLTC;
  struct termios modes;
  if (tcgetattr(fd, &modes) < 0) return -1;
  for (i = 0; i < MEMBERS; i++) {
    if (sets) modes.c_cc[places[i]] = from_bsd(chars[i]);
    else chars[i] = to_bsd(modes.c_cc[places[i]]);
  }
  return sets ? tcsetattr(fd, TCSANOW, &modes) : 0;
}
