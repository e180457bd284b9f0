/* The names that termios and sgtty share. They are macros, since programs test for them with #ifdef. */
#ifndef WASM_TTY_COMMON_H
#define WASM_TTY_COMMON_H

#define ECHO 0x2
#define XTABS 0x4

/* The codes for line speeds, which are the values that termcap's ospeed takes. */
#define B0 0
#define B50 1
#define B75 2
#define B110 3
#define B134 4
#define B150 5
#define B200 6
#define B300 7
#define B600 8
#define B1200 9
#define B1800 10
#define B2400 11
#define B4800 12
#define B9600 13
#define B19200 14
#define B38400 15
#define B57600 4097
#define B115200 4098
#define B230400 4099
#define EXTA B19200
#define EXTB B38400

/* The ioctl requests that the headers in setjmp/ name. The numbers are unlike any that a porter's stub would choose. */
enum { WASM_TIOCGETC = 0x5700, WASM_TIOCSETC, WASM_TIOCGLTC, WASM_TIOCSLTC };
enum { WASM_TCGETA = 0x5710, WASM_TCSETA, WASM_TCSETAW, WASM_TCSETAF };

#endif
