/* Adds dup and dup2 to wasi-libc's <unistd.h>. A program may use them to put the terminal on standard input. */
#ifndef _WASI_EMULATED_GETPID
#define _WASI_EMULATED_GETPID /* signal.c has getpid, so wasi-libc must not warn that it is missing. */
#endif
#include_next <unistd.h>

/* A program may have stubbed these calls with macros. The parentheses keep such a macro from being expanded. */
int (dup)(int fd);
int (dup2)(int from, int to);
