/* Two repairs to wasi-libc's input and output. */
#include <errno.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <sys/uio.h>
#include <unistd.h>
#include <wasi/api.h>

/* WASI has no working directory, so wasi-libc keeps its own, which is / at first. */
__attribute__((constructor)) static void enter_directory(void) {
  const char *directory = getenv("PWD");
  if (directory) chdir(directory);
}

/* stdio writes through this, and a signal handler may run before it returns. If that handler prints, it must not find
 * the same bytes still in the buffer, and what it adds there must not be dropped. */
ssize_t writev(int fd, const struct iovec *parts, int count) {
  FILE *stream = fd == 1 ? stdout : fd == 2 ? stderr : NULL;
  int from_stdio = stream && count > 0 && parts[0].iov_len == __fpending(stream);
  if (from_stdio) __fpurge(stream);
  size_t written;
  int error = __wasi_fd_write(fd, (const __wasi_ciovec_t *)parts, count, &written);
  if (from_stdio) fflush(stream);
  return error ? (errno = error, -1) : (ssize_t)written;
}
