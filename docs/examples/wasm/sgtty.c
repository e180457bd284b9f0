/* gtty and stty, in terms of termios. */
#include <sgtty.h>

/* RAW overrides the other flags and does not erase them, so termios cannot give them back. */
static short flags = ECHO | CRMOD;

int gtty(int fd, struct sgttyb *sg) {
  struct termios modes;
  if (tcgetattr(fd, &modes) < 0) return -1;
  /* No faster speed has a code that fits in a char. */
  char speed = modes.c_ospeed > B38400 ? B38400 : modes.c_ospeed;
  *sg = (struct sgttyb){speed, speed, modes.c_cc[VERASE], modes.c_cc[VKILL], flags};
  return 0;
}

int stty(int fd, const struct sgttyb *sg) {
  struct termios modes;
  if (tcgetattr(fd, &modes) < 0) return -1;
  flags = sg->sg_flags;
  int crmod = (flags & CRMOD) && !(flags & RAW);
  modes.c_iflag = crmod ? ICRNL : 0;
  modes.c_oflag = crmod ? OPOST | ONLCR : 0;
  modes.c_lflag = (flags & ECHO) | (flags & RAW ? 0 : flags & CBREAK ? ISIG : ISIG | ICANON);
  return tcsetattr(fd, TCSADRAIN, &modes);
}
