/* The part of <termios.h> that screen programs use. wasi-libc has none. */
#ifndef WASM_TERMIOS_H
#define WASM_TERMIOS_H

#include "tty-common.h"

/* A termios program may define its own RAW and CBREAK, so remove the ones from <sys/ioctl.h>, unless the program has
 * included <sgtty.h>. */
#if defined WASM_SYS_IOCTL_H && !defined WASM_SGTTY_H
#undef RAW
#undef CBREAK
#endif

/* The indexes of c_cc. The first six are System V's, since old programs write them as numbers. Of the characters, only a
 * change to VINTR, VQUIT, VSUSP, VSTART or VSTOP takes effect. */
#define VINTR 0
#define VQUIT 1
#define VERASE 2
#define VKILL 3
#define VEOF 4
#define VEOL 5
#define VSUSP 6
#define VMIN 7
#define VTIME 8
#define VWERASE 9
#define VEOL2 10
#define VSTART 11
#define VSTOP 12
#define VLNEXT 13
#define VREPRINT 14
#define VDISCARD 15
#define NCCS 16

typedef unsigned tcflag_t, speed_t;
typedef unsigned char cc_t;

struct termios {
  tcflag_t c_iflag, c_oflag, c_cflag, c_lflag;
  cc_t c_cc[NCCS];
  speed_t c_ospeed;
};

/* The flags of c_iflag. Only ICRNL and IXON take effect. IXON is also off while ISIG is. */
#define ICRNL 0x1
#define BRKINT 0x2
#define IGNBRK 0x4
#define IGNCR 0x8
#define IGNPAR 0x10
#define IMAXBEL 0x20
#define INLCR 0x40
#define INPCK 0x80
#define ISTRIP 0x100
#define IUCLC 0x200
#define IUTF8 0x400
#define IXANY 0x800
#define IXOFF 0x1000
#define IXON 0x2000
#define PARMRK 0x4000

/* The flags of c_oflag. Only OPOST and ONLCR take effect. */
#define OPOST 0x1
#define ONLCR 0x2
#define TAB0 0
#define TAB3 XTABS
#define TABDLY XTABS
#define OXTABS XTABS
#define OCRNL 0x8
#define OFDEL 0x10
#define OFILL 0x20
#define OLCUC 0x40
#define ONLRET 0x80
#define ONOCR 0x100
#define ONOEOT 0x200
#define BSDLY 0x400
#define CRDLY 0x800
#define FFDLY 0x1000
#define NLDLY 0x2000
#define VTDLY 0x4000

/* The flags of c_cflag. None takes effect. The low four bits hold the speed's code, as System V has it. */
#define CS5 0x0
#define CS6 0x10
#define CS7 0x20
#define CS8 0x30
#define CSIZE 0x30
#define CLOCAL 0x40
#define CREAD 0x80
#define CSTOPB 0x100
#define HUPCL 0x200
#define PARENB 0x400
#define PARODD 0x800

/* The flags of c_lflag. Only ICANON, ECHO and ISIG take effect. */
#define ICANON 0x1
#define ISIG 0x4
#define ECHOCTL 0x8
#define ECHOE 0x10
#define ECHOK 0x20
#define ECHOKE 0x40
#define ECHONL 0x80
#define ECHOPRT 0x100
#define FLUSHO 0x200
#define IEXTEN 0x400
#define NOFLSH 0x800
#define PENDIN 0x1000
#define TOSTOP 0x2000
#define XCASE 0x4000

/* When tcsetattr acts. */
#define TCSANOW 0
#define TCSADRAIN 1
#define TCSAFLUSH 2

/* What tcflush discards. */
#define TCIFLUSH 0
#define TCOFLUSH 1
#define TCIOFLUSH 2

int tcgetattr(int fd, struct termios *modes);
int tcsetattr(int fd, int when, const struct termios *modes);
speed_t cfgetospeed(const struct termios *modes);

/* A program may have stubbed these calls with macros. The parentheses keep such a macro from being expanded. */
int (tcflush)(int fd, int queue);
int (tcdrain)(int fd);
void (cfmakeraw)(struct termios *modes);
speed_t (cfgetispeed)(const struct termios *modes);

#endif
