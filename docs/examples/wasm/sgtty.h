/* The modes as they were before termios. BSD's curses and its games use these. */
#ifndef WASM_SGTTY_H
#define WASM_SGTTY_H

#include <sys/ioctl.h>
#include <termios.h>

struct sgttyb {
  char sg_ispeed, sg_ospeed, sg_erase, sg_kill;
  short sg_flags;
};

/* ECHO and XTABS come from termios.h. LCASE has no effect. */
#define CBREAK 8
#define RAW 16
#define CRMOD 32
#define LCASE 64

int gtty(int fd, struct sgttyb *sg);
int stty(int fd, const struct sgttyb *sg);

#endif
