/* The termios calls and ioctl, which get and set the terminal's modes and get the window's size. */
#include <errno.h>
#include <sgtty.h>
#include <stdarg.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>
#include "host.h"

int HOST(isatty)(int fd);
void HOST(get_chars)(cc_t *chars);
speed_t HOST(get_speed)(void);
void HOST(get_size)(struct winsize *size);
void HOST(choose_keys)(const cc_t *chars, const cc_t *first_chars, int ixon);
void HOST(set_modes)(int icanon, int echo, int isig, int icrnl, int onlcr, int timeout_ms);
void HOST(discard_input)(void);
int HOST(count_input)(int fd);

#define CONTROL(letter) ((letter) & 0x1f)

/* The modes that tcgetattr reports. They start as those that a shell usually leaves, whatever the terminal has. */
static struct termios current = {
    .c_iflag = ICRNL | IXON,
    .c_oflag = OPOST | ONLCR,
    .c_cflag = CS8 | CREAD,
    .c_lflag = ICANON | ISIG | IEXTEN | ECHO | ECHOCTL | ECHOE | ECHOK | ECHOKE,
    .c_cc = {[VMIN] = 1, [VSTART] = CONTROL('Q'), [VSTOP] = CONTROL('S'), [VLNEXT] = CONTROL('V'),
             [VREPRINT] = CONTROL('R'), [VDISCARD] = CONTROL('O')},
};

int isatty(int fd) { return host_isatty(fd) ? 1 : (errno = ENOTTY, 0); }
speed_t cfgetospeed(const struct termios *modes) { return modes->c_ospeed; }
WEAK speed_t (cfgetispeed)(const struct termios *modes) { return modes->c_ospeed; }

WEAK void (cfmakeraw)(struct termios *modes) {
  modes->c_iflag &= ~(BRKINT | ICRNL | IGNBRK | IGNCR | INLCR | ISTRIP | IXON | PARMRK);
  modes->c_oflag &= ~OPOST;
  modes->c_cflag = (modes->c_cflag & ~(CSIZE | PARENB)) | CS8;
  modes->c_lflag &= ~(ECHO | ECHONL | ICANON | IEXTEN | ISIG);
  modes->c_cc[VMIN] = 1;
  modes->c_cc[VTIME] = 0;
}

/* io.ts sends all output at once, so tcdrain has none to wait for, and tcflush has none to discard. */
WEAK int (tcdrain)(int fd) { return isatty(fd) ? 0 : -1; }

WEAK int (tcflush)(int fd, int queue) {
  if (!isatty(fd)) return -1;
  if (queue < TCIFLUSH || queue > TCIOFLUSH) return errno = EINVAL, -1;
  if (queue != TCOFLUSH) host_discard_input();
  return 0;
}

/* The modes before the program changed any. The first call puts the user's characters and speed into `current`. */
static const struct termios *first_modes(void) {
  static struct termios first;
  static int asked;
  int i, places[] = {VERASE, VKILL, VWERASE, VEOF, VINTR, VQUIT, VSUSP};
  cc_t chars[7];
  if (asked) return &first;
  host_get_chars(chars);
  for (i = 0; i < 7; i++) current.c_cc[places[i]] = chars[i] == (cc_t)-1 ? _POSIX_VDISABLE : chars[i];
  current.c_ospeed = host_get_speed();
  current.c_cflag |= current.c_ospeed > B38400 ? B38400 : current.c_ospeed;
  first = current;
  asked = 1;
  return &first;
}

int tcgetattr(int fd, struct termios *modes) {
  if (!isatty(fd)) return -1;
  first_modes();
  *modes = current;
  return 0;
}

/* Sets the modes, and takes MIN and TIME from the two bytes at `min_and_time`. */
static int set_modes(int fd, int when, const struct termios *modes, const cc_t *min_and_time) {
  if (!isatty(fd)) return -1;
  if (when == TCSAFLUSH) host_discard_input();
  host_choose_keys(modes->c_cc, first_modes()->c_cc, modes->c_iflag & IXON);
  current = *modes;
  tcflag_t local = modes->c_lflag;
  int onlcr = (modes->c_oflag & OPOST) && (modes->c_oflag & ONLCR);
  int timeout_ms = (local & ICANON) || min_and_time[0] > 0 ? -1 : min_and_time[1] * 100;
  host_set_modes(local & ICANON, local & ECHO, local & ISIG, modes->c_iflag & ICRNL, onlcr, timeout_ms);
  return 0;
}

int tcsetattr(int fd, int when, const struct termios *modes) { return set_modes(fd, when, modes, modes->c_cc + VMIN); }

/* System V keeps MIN and TIME in the places of VEOF and VEOL. A 0 there may also be a key that the program has disabled,
 * so c_cc[VMIN] starts as UNSET_MIN, which acts as 1 does, and shows that the program has not set MIN by name. */
#define UNSET_MIN 255
static int has_set_termio;

static int get_termio(int fd, struct termios *modes) {
  if (tcgetattr(fd, modes) < 0) return -1;
  if (!has_set_termio && modes->c_cc[VMIN] == 1 && modes->c_cc[VEOF]) modes->c_cc[VMIN] = UNSET_MIN;
  return 0;
}

static int set_termio(int fd, int when, const struct termios *modes) {
  const cc_t *cc = modes->c_cc;
  int was_zeroed = !cc[VMIN] && !cc[VTIME] && !cc[VLNEXT];
  int uses_numbers = cc[VEOF] ? cc[VEOF] == 1 && was_zeroed : cc[VEOL] || cc[VMIN] == UNSET_MIN;
  has_set_termio = 1;
  return set_modes(fd, when, modes, cc + (uses_numbers ? VEOF : VMIN));
}

static int bytes_left_in_file(int fd) {
  struct stat file;
  return fstat(fd, &file) == 0 && S_ISREG(file.st_mode) ? file.st_size - lseek(fd, 0, SEEK_CUR) : 0;
}

int ioctl(int fd, int request, ...) {
  va_list arguments;
  va_start(arguments, request);
  void *argument = va_arg(arguments, void *);
  va_end(arguments);
  if (request == TIOCGETP) return gtty(fd, argument);
  if (request == TIOCSETP) return stty(fd, argument);
  if (request == TIOCSETN) return wasm_set_sgtty(fd, TCSANOW, argument);
  if (request >= WASM_TIOCGETC && request <= WASM_TIOCSLTC) return wasm_ioctl_chars(fd, request, argument);
  if (request == WASM_TCGETA) return get_termio(fd, argument);
  if (request == WASM_TCSETA || request == WASM_TCSETAW) return set_termio(fd, TCSANOW, argument);
  if (request == WASM_TCSETAF) return set_termio(fd, TCSAFLUSH, argument);
  if (request == TIOCGWINSZ && isatty(fd)) {
    host_get_size(argument);
  } else if (request == FIONREAD) {
    int count = host_count_input(fd);
    *(int *)argument = count >= 0 ? count : bytes_left_in_file(fd);
  } else {
    return errno = ENOTTY, -1;
  }
  return 0;
}
