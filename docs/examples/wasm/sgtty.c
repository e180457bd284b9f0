/* gtty and stty, in terms of termios. */
#include <sgtty.h>
#include "host.h"

/* The last sg_flags that were set, for gtty to report. They cannot be worked out from termios, since RAW gives the same
 * termios modes with or without CBREAK and CRMOD. */
static short flags = ECHO | CRMOD;

int gtty(int fd, struct sgttyb *sg) {
  struct termios modes;
  if (tcgetattr(fd, &modes) < 0) return -1;
  /* The code of a speed above B38400 does not fit in a char. */
  char speed = modes.c_ospeed > B38400 ? B38400 : modes.c_ospeed;
  *sg = (struct sgttyb){speed, speed, modes.c_cc[VERASE], modes.c_cc[VKILL], flags};
  return 0;
}

int wasm_set_sgtty(int fd, int when, const struct sgttyb *sg) {
  struct termios modes;
  if (tcgetattr(fd, &modes) < 0) return -1;
  flags = sg->sg_flags;
  int crmod = (flags & CRMOD) && !(flags & RAW);
  modes.c_iflag = crmod ? ICRNL : 0;
  modes.c_oflag = crmod ? OPOST | ONLCR : 0;
  modes.c_lflag = (flags & ECHO) | (flags & RAW ? 0 : flags & CBREAK ? ISIG : ISIG | ICANON);
  return tcsetattr(fd, when, &modes);
}

/* In BSD, stty and TIOCSETP discard what was typed ahead, and TIOCSETN keeps it. */
int stty(int fd, const struct sgttyb *sg) { return wasm_set_sgtty(fd, TCSAFLUSH, sg); }
