/* The part of <termios.h> that screen programs use. wasi-libc has none. */
#ifndef WASM_TERMIOS_H
#define WASM_TERMIOS_H

typedef unsigned tcflag_t, speed_t;
typedef unsigned char cc_t;

enum { VERASE, VKILL, VWERASE, VEOF, VINTR, VQUIT, VSUSP, VMIN, VTIME, NCCS };

struct termios {
  tcflag_t c_iflag, c_oflag, c_cflag, c_lflag;
  cc_t c_cc[NCCS];
  speed_t c_ospeed;
};

/* These flags take effect. */
#define ICRNL 1
#define OPOST 1
#define ONLCR 2
#define ICANON 1
#define ECHO 2
#define ISIG 4

/* These have none. TAB3 is not 0, or a program that compares with it would think that tabs are expanded. */
enum { BRKINT = 0, IGNCR = 0, INLCR = 0, INPCK = 0, ISTRIP = 0, IXOFF = 0, IXON = 0 };
enum { TABDLY = 4, TAB3 = 4, XTABS = 4, CSIZE = 0, CS8 = 0, PARENB = 0 };
enum { ECHOE = 0, ECHOK = 0, ECHONL = 0, IEXTEN = 0 };

enum { B0, B50, B75, B110, B134, B150, B200, B300, B600, B1200, B1800, B2400, B4800, B9600, B19200, B38400 };
enum { TCSANOW, TCSADRAIN, TCSAFLUSH };

int tcgetattr(int fd, struct termios *modes);
int tcsetattr(int fd, int when, const struct termios *modes);
speed_t cfgetospeed(const struct termios *modes);

#endif
