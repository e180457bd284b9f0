/* Terminal modes, signals and key reading for coins.c and pager.c. Their TypeScript ports use termcap-ts/tty. */
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termcap.h>
#include <termios.h>
#include <unistd.h>

#define TIMEOUT (-2)
#define FIRST_KEY 256
#define ESCAPE_DELAY 50

static void enter(void), leave(void);
static struct termios saved;

static void begin(void) {
  tcgetattr(0, &saved);
  struct termios modes = saved;
  modes.c_lflag &= ~(ICANON | ECHO);
  modes.c_iflag &= ~ICRNL;
  modes.c_oflag &= ~(ONLCR | TABDLY);
  modes.c_cc[VMIN] = 1;
  modes.c_cc[VTIME] = 0;
  tcsetattr(0, TCSADRAIN, &modes);
  ospeed = cfgetospeed(&modes);
  enter();
  fflush(stdout);
}

static void finish(void) {
  leave();
  fflush(stdout);
  tcsetattr(0, TCSADRAIN, &saved);
}

/* Restores the terminal, and then lets the signal end the program, or stop it until fg. */
static void on_signal(int number) {
  finish();
  sigset_t only;
  sigemptyset(&only);
  sigaddset(&only, number);
  signal(number, SIG_DFL);
  sigprocmask(SIG_UNBLOCK, &only, NULL);
  raise(number);
  signal(number, on_signal);
  begin();
}

static void tty_mode(void) {
  const int caught[] = {SIGINT, SIGHUP, SIGQUIT, SIGTERM, SIGTSTP};
  for (int i = 0; i < 5; i++) signal(caught[i], on_signal);
  atexit(finish);
  begin();
}

/* Waits up to timeout milliseconds for a key, or for ever if timeout is -1. Returns FIRST_KEY + i if the string
 * keys[i] was typed, and otherwise one byte, EOF or TIMEOUT. */
static int get_key(char *const *keys, int count, int timeout) {
  static char typed[32];
  static size_t length;
  fflush(stdout);
  for (;;) {
    int partial = length == 0;
    for (int i = 0; i < count && length > 0; i++) {
      /* Skip an empty key string, which strncmp would match with a typed NUL. */
      if (!keys[i] || !*keys[i] || strncmp(keys[i], typed, length) != 0) continue;
      if (strlen(keys[i]) == length) return length = 0, FIRST_KEY + i;
      partial = length < sizeof typed;
    }
    struct pollfd input = {0, POLLIN, 0};
    int ready = partial ? poll(&input, 1, length > 0 ? ESCAPE_DELAY : timeout) : 0;
    if (ready < 0) continue;
    if (ready > 0 && read(0, &typed[length++], 1) != 1) return EOF;
    if (ready > 0) continue;
    if (length == 0) return TIMEOUT;
    int first = (unsigned char)typed[0];
    memmove(typed, typed + 1, --length);
    return first;
  }
}
