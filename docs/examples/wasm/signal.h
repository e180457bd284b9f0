/* Adds kill and signal masks to wasi-libc's <signal.h>, which has the signal numbers, signal() and raise(). */
#ifndef WASM_SIGNAL_H
#define WASM_SIGNAL_H

#ifndef _WASI_EMULATED_SIGNAL
#define _WASI_EMULATED_SIGNAL
#endif
#include_next <signal.h>
#include <sys/types.h>

/* wasi-libc's sigset_t has only eight bits, so a macro replaces it with a wider type. <sys/select.h> is included
 * first, because it must declare pselect with the original type. */
#include <sys/select.h>
#define sigset_t wasm_sigset_t
typedef unsigned long long sigset_t;

#define SIG_BLOCK 0
#define SIG_UNBLOCK 1
#define SIG_SETMASK 2

int sigemptyset(sigset_t *set);
int sigaddset(sigset_t *set, int number);
int sigprocmask(int how, const sigset_t *set, sigset_t *old);
int kill(pid_t pid, int number);

#endif
