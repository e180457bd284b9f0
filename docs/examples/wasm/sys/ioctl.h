/* Adds the window's size and sgtty's modes to wasi-libc's <sys/ioctl.h>, which is where BSD has them. */
#ifndef WASM_SYS_IOCTL_H
#define WASM_SYS_IOCTL_H

#include_next <sys/ioctl.h>
#include "../tty-common.h"

/* The ioctl requests. Their numbers are arbitrary, but must differ from those that wasi-libc uses. */
#define TIOCGWINSZ 100
#define TIOCGETP 101
#define TIOCSETP 102
#define TIOCSETN 103

struct winsize {
  unsigned short ws_row, ws_col, ws_xpixel, ws_ypixel;
};

struct sgttyb {
  char sg_ispeed, sg_ospeed, sg_erase, sg_kill;
  short sg_flags;
};

/* The flags of sg_flags. Two more, ECHO and XTABS, are in tty-common.h. LCASE and XTABS have no effect. */
#define CRMOD 32
#define LCASE 64

/* A termios program may define its own RAW and CBREAK, so it gets these two flags only by including <sgtty.h>. */
#ifndef WASM_TERMIOS_H
#define CBREAK 8
#define RAW 16
#endif

#endif
