/* Adds the window's size and sgtty.h's requests to wasi-libc's <sys/ioctl.h>. */
#ifndef WASM_SYS_IOCTL_H
#define WASM_SYS_IOCTL_H

#include_next <sys/ioctl.h>

/* Any numbers that wasi-libc does not use will do. */
#define TIOCGWINSZ 100
#define TIOCGETP 101
#define TIOCSETP 102
#define TIOCSETN TIOCSETP

struct winsize {
  unsigned short ws_row, ws_col, ws_xpixel, ws_ypixel;
};

#endif
