/* system, which runs a command in the shell. */
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>
#include <wasi/libc-environ.h>
#include "host.h"

/* Returns the wait status, or an error number with a minus sign. */
int HOST(system)(const char *command, const char *directory, char **environment);

WEAK int wasm_system(const char *command) LINKED_AS(system);
int wasm_system(const char *command) {
  if (!command) return 1;
  /* wasi-libc keeps the working directory and the environment to itself, so Node has not seen the program's changes. */
  char *directory = getcwd(NULL, 0);
  if (!directory) return -1;
  void (*on_interrupt)(int) = signal(SIGINT, SIG_IGN), (*on_quit)(int) = signal(SIGQUIT, SIG_IGN);
  int status = host_system(command, directory, __wasilibc_get_environ());
  signal(SIGINT, on_interrupt);
  signal(SIGQUIT, on_quit);
  free(directory);
  return status < 0 ? (errno = -status, -1) : status;
}
