/* What wasi-libc's input and output lack. */
#include <errno.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <sys/uio.h>
#include <unistd.h>
#include <wasi/api.h>
#include "host.h"

int HOST(isatty)(int fd);
int HOST(dup)(int fd);
int HOST(dup2)(int from, int to);

static int or_bad_descriptor(int fd) { return fd < 0 ? (errno = EBADF, -1) : fd; }
WEAK int (dup)(int fd) { return or_bad_descriptor(host_dup(fd)); }
WEAK int (dup2)(int from, int to) { return or_bad_descriptor(host_dup2(from, to)); }

/* Starts the program in the user's working directory. WASI has none, so wasi-libc would start it in /. */
__attribute__((constructor)) static void enter_directory(void) {
  const char *directory = getenv("PWD");
  if (directory) chdir(directory);
}

/* C's stdio shows a prompt such as "Name? " before it waits for the terminal, and wasi-libc's does not. It reads through this. */
WEAK ssize_t read(int fd, void *buffer, size_t size) {
  if (host_isatty(fd) && __flbf(stdout)) fflush(stdout);
  ssize_t count = readv(fd, &(struct iovec){buffer, size}, 1);
  if (count < 0 && errno == ENOTCAPABLE) errno = EBADF;
  return count;
}

/* stdio writes through writev, and a signal handler may run before that returns. If the handler prints, it must not
 * find the same bytes still in the buffer, and what it adds there must not be dropped. */
ssize_t writev(int fd, const struct iovec *parts, int count) {
  FILE *stream = fd == 1 ? stdout : fd == 2 ? stderr : NULL;
  int from_stdio = stream && count > 0 && parts[0].iov_len == __fpending(stream);
  if (from_stdio) __fpurge(stream);
  size_t written;
  int error = __wasi_fd_write(fd, (const __wasi_ciovec_t *)parts, count, &written);
  if (from_stdio) fflush(stream);
  return error ? (errno = error, -1) : (ssize_t)written;
}
