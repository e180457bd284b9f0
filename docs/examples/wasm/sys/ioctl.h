/* Adds the window's size to wasi-libc's <sys/ioctl.h>. */
#ifndef WASM_SYS_IOCTL_H
#define WASM_SYS_IOCTL_H

#include_next <sys/ioctl.h>

#define TIOCGWINSZ 0x5413

struct winsize {
  unsigned short ws_row, ws_col, ws_xpixel, ws_ypixel;
};

#endif
