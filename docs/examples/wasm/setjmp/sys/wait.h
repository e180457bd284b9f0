/* The macros that take apart the wait status that system gives. */
#define WTERMSIG(status) ((status) & 0xff)
#define WEXITSTATUS(status) ((status) >> 8 & 0xff)
#define WIFSIGNALED(status) (WTERMSIG(status) != 0)
#define WIFEXITED(status) (WTERMSIG(status) == 0)
