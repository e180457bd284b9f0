/*
 * typist PROGRAM ARG...: runs the game on a pseudo-terminal. Prints the median milliseconds from an arrow key to the
 * first byte in answer, and then the milliseconds of processor time that it takes in ten seconds with no key.
 */
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#define KEYS 201

static double milliseconds(clockid_t clock) {
  struct timespec time;
  clock_gettime(clock, &time);
  return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

static void drain_for(int fd, int wait) {
  char bytes[4096];
  struct pollfd output = {fd, POLLIN, 0};
  for (double end = milliseconds(CLOCK_MONOTONIC) + wait; milliseconds(CLOCK_MONOTONIC) < end;) {
    if (poll(&output, 1, 5) > 0 && read(fd, bytes, sizeof bytes) <= 0) exit(1);
  }
}

static int ascending(const void *a, const void *b) { return *(double *)a > *(double *)b ? 1 : -1; }

int main(int argc, char **argv) {
  int fd;
  pid_t game = forkpty(&fd, NULL, NULL, &(struct winsize){24, 80, 0, 0});
  if (game == 0) return execv(argv[1], argv + 1);
  drain_for(fd, 1500);

  double times[KEYS];
  for (int i = 0; i < KEYS; i++) {
    double start = milliseconds(CLOCK_MONOTONIC);
    if (write(fd, i % 2 ? "\033OD" : "\033OC", 3) != 3) return 1;
    poll(&(struct pollfd){fd, POLLIN, 0}, 1, -1);
    times[i] = milliseconds(CLOCK_MONOTONIC) - start;
    drain_for(fd, 20);
  }
  qsort(times, KEYS, sizeof *times, ascending);

  clockid_t processor;
  if (clock_getcpuclockid(game, &processor) != 0) return 1;
  double before = milliseconds(processor);
  drain_for(fd, 10000);
  printf("%f\n%f\n", times[KEYS / 2], milliseconds(processor) - before);
  return kill(game, SIGKILL);
}
