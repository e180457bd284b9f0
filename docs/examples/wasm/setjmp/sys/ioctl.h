/* Adds BSD's special characters to <sys/ioctl.h>. A character of -1 is disabled. termios.h says which take effect. */
#ifndef WASM_BSD_SYS_IOCTL_H
#define WASM_BSD_SYS_IOCTL_H

#include_next <sys/ioctl.h>

#define TIOCGETC WASM_TIOCGETC
#define TIOCSETC WASM_TIOCSETC
#define TIOCGLTC WASM_TIOCGLTC
#define TIOCSLTC WASM_TIOCSLTC

struct tchars {
  char t_intrc, t_quitc, t_startc, t_stopc, t_eofc, t_brkc;
};

struct ltchars {
  char t_suspc, t_dsuspc, t_rprntc, t_flushc, t_werasc, t_lnextc;
};

#endif
