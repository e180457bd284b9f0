/* Additions and repairs to wasi-libc's input and output: dup, dup2, the working directory, access, read and writev. */
#include <errno.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <string.h>
#include <sys/uio.h>
#include <unistd.h>
#include <wasi/api.h>
#include "host.h"

int HOST(isatty)(int fd);
int HOST(dup)(int fd);
int HOST(dup2)(int from, int to);
int HOST(access)(int fd, const char *path, size_t length, int mode);

/* wasi-libc's own stdout and stderr, or null if the program does not use them. The usual names will not do, since a
 * program with a stdio of its own may have taken them. */
extern WEAK FILE *__stdout_used, *__stderr_used;

static int or_bad_descriptor(int fd) { return fd < 0 ? (errno = EBADF, -1) : fd; }
WEAK int (dup)(int fd) { return or_bad_descriptor(host_dup(fd)); }
WEAK int (dup2)(int from, int to) { return or_bad_descriptor(host_dup2(from, to)); }

/* Starts the program in the user's working directory. WASI has none, so wasi-libc would start it in /. */
__attribute__((constructor)) static void enter_directory(void) {
  const char *directory = getenv("PWD");
  if (directory) chdir(directory);
}

/* Replaces the call on which wasi-libc builds access and faccessat, since its own grants everything. */
WEAK int __wasilibc_nocwd_faccessat(int fd, const char *path, int mode, int flags) {
  int error = flags || (mode & ~(R_OK | W_OK | X_OK)) ? EINVAL : host_access(fd, path, strlen(path), mode);
  return error ? (errno = error, -1) : 0;
}

/* Replaces the read that stdio calls, so that a prompt such as "Name? " is flushed before the program waits for the
 * terminal. The usual C libraries do that, but wasi-libc does not. */
WEAK ssize_t read(int fd, void *buffer, size_t size) {
  if (host_isatty(fd) && __stdout_used && __flbf(__stdout_used)) fflush(__stdout_used);
  ssize_t count = readv(fd, &(struct iovec){buffer, size}, 1);
  if (count < 0 && errno == ENOTCAPABLE) errno = EBADF;
  return count;
}

/* Replaces the writev that stdio calls, because a signal handler may run, and print, before the write returns. The
 * stream's buffer is emptied first, so that the handler does not send the same bytes again. It is flushed
 * afterwards, so that stdio does not drop what the handler added. */
ssize_t writev(int fd, const struct iovec *parts, int count) {
  FILE *stream = fd == 1 ? __stdout_used : fd == 2 ? __stderr_used : NULL;
  int from_stdio = stream && count > 0 && parts[0].iov_len == __fpending(stream);
  if (from_stdio) __fpurge(stream);
  size_t written;
  int error = __wasi_fd_write(fd, (const __wasi_ciovec_t *)parts, count, &written);
  if (from_stdio) fflush(stream);
  return error ? (errno = error, -1) : (ssize_t)written;
}
