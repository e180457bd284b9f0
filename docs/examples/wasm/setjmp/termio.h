/* System V's interface to the terminal's modes. It has the flags of termios, and the same names for c_cc's indexes.
 * While ICANON is off, c_cc[4] and c_cc[5] also serve as MIN and TIME. */
#ifndef WASM_TERMIO_H
#define WASM_TERMIO_H

#include <sys/ioctl.h>
#include <termios.h>

#define TCGETA WASM_TCGETA
#define TCSETA WASM_TCSETA
#define TCSETAW WASM_TCSETAW
#define TCSETAF WASM_TCSETAF

#define NCC NCCS
#define CBAUD 0xf

/* This starts as struct termios does, so that ioctl can pass it to tcgetattr and tcsetattr. */
struct termio {
  tcflag_t c_iflag, c_oflag, c_cflag, c_lflag;
  cc_t c_cc[NCC];
  speed_t c_ospeed;
  char c_line;
};

#endif
