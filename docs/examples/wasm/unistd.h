/* Adds dup and dup2 to wasi-libc's <unistd.h>. A program may use them to put the terminal on standard input. */
#include_next <unistd.h>

/* A program may have stubbed these calls with macros. The parentheses keep such a macro from being expanded. */
int (dup)(int fd);
int (dup2)(int from, int to);
