/* The modes as they were before termios. BSD's curses and its games use these. <sys/ioctl.h> has struct sgttyb. */
#ifndef WASM_SGTTY_H
#define WASM_SGTTY_H

#include <sys/ioctl.h>
#include <termios.h>

/* <sys/ioctl.h> has these two flags as well, but hides them from a termios program. */
#define CBREAK 8
#define RAW 16

int gtty(int fd, struct sgttyb *sg);
int stty(int fd, const struct sgttyb *sg);

#endif
