/* Signals, as in BSD: a handler stays installed, and its signal is blocked while it runs. */
#include <errno.h>
#include <signal.h>
#include "host.h"

#define SIGNALS 32
#define BIT(number) ((sigset_t)1 << (number))

typedef void (*handler_t)(int);

/* Asks signal.ts to call listener when the signal arrives. A null listener restores the signal's default action. */
void HOST(listen)(int number, int (*listener)(int));
void HOST(call_handler)(handler_t handler, int number);
int HOST(kill)(pid_t pid, int number);
pid_t HOST(getpid)(void);
unsigned HOST(alarm)(unsigned seconds, int (*listener)(int));

static handler_t handlers[SIGNALS];
static sigset_t blocked, pending;

/* wasi-libc defines SIG_IGN and SIG_ERR as the addresses of these two functions. */
void __SIG_IGN(int number) { (void)number; }
void __SIG_ERR(int number) { (void)number; }

static void listen_for(int number) {
  host_listen(number, handlers[number] != SIG_DFL || (blocked & BIT(number)) ? raise : 0);
}

static void set_mask(sigset_t mask) {
  int number;
  blocked = mask;
  for (number = 1; number < SIGNALS; number++) listen_for(number);
  for (number = 1; number < SIGNALS; number++) {
    if (!(pending & ~blocked & BIT(number))) continue;
    pending &= ~BIT(number);
    raise(number);
  }
}

int raise(int number) {
  if (number < 1 || number >= SIGNALS) return errno = EINVAL, -1;
  if (blocked & BIT(number)) {
    pending |= BIT(number);
  } else if (handlers[number] == SIG_DFL) {
    return kill(host_getpid(), number);
  } else if (handlers[number] != SIG_IGN) {
    sigset_t before = blocked;
    set_mask(blocked | BIT(number));
    host_call_handler(handlers[number], number);
    set_mask(before);
  }
  return 0;
}

handler_t signal(int number, handler_t handler) {
  if (number < 1 || number >= SIGNALS || number == SIGKILL || number == SIGSTOP) return errno = EINVAL, SIG_ERR;
  handler_t old = handlers[number];
  handlers[number] = handler;
  listen_for(number);
  return old;
}

int sigprocmask(int how, const sigset_t *set, sigset_t *old) {
  sigset_t before = blocked;
  if (set) {
    sigset_t mask = how == SIG_BLOCK ? blocked | *set : how == SIG_UNBLOCK ? blocked & ~*set : *set;
    set_mask(mask & ~BIT(SIGKILL) & ~BIT(SIGSTOP));
  }
  if (old) *old = before;
  return 0;
}

int sigemptyset(sigset_t *set) { return *set = 0, 0; }
int sigaddset(sigset_t *set, int number) { return *set |= BIT(number), 0; }
int kill(pid_t pid, int number) { return host_kill(pid, number) ? 0 : (errno = ESRCH, -1); }
pid_t getpid(void) { return host_getpid(); }
WEAK unsigned wasm_alarm(unsigned seconds) LINKED_AS(alarm);
unsigned wasm_alarm(unsigned seconds) { return host_alarm(seconds, raise); }
