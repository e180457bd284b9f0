/* sgtty, the interface to the terminal's modes that came before termios. BSD's curses and its games use it. struct
 * sgttyb is declared in <sys/ioctl.h>. */
#ifndef WASM_SGTTY_H
#define WASM_SGTTY_H

#include <sys/ioctl.h>
#include <termios.h>

/* <sys/ioctl.h> defines these two flags as well, but not for a program that includes <termios.h>. */
#define CBREAK 8
#define RAW 16

int gtty(int fd, struct sgttyb *sg);
int stty(int fd, const struct sgttyb *sg);

#endif
