/* Replaces the call on which wasi-libc builds every sleep, since its own reports an interruption as ENOTSUP. */
#include <errno.h>
#include <limits.h>
#include <time.h>
#include <wasi/api.h>
#include "host.h"

#define SECOND 1000000000LL

static long long now(void) {
  __wasi_timestamp_t time;
  return __wasi_clock_time_get(__WASI_CLOCKID_MONOTONIC, 1, &time) ? 0 : time;
}

WEAK int clock_nanosleep(clockid_t clock, int flags, const struct timespec *wanted, struct timespec *left) {
  (void)clock;
  if (wanted->tv_sec < 0 || wanted->tv_nsec < 0 || wanted->tv_nsec >= SECOND) return EINVAL;
  /* A sleep is cut to 68 years, so that its nanoseconds cannot overflow. */
  long long length = (wanted->tv_sec > INT_MAX ? INT_MAX : wanted->tv_sec) * SECOND + wanted->tv_nsec, start = now();
  __wasi_subscription_t timer = {.u = {__WASI_EVENTTYPE_CLOCK, {.clock = {.timeout = length, .flags = flags}}}};
  __wasi_event_t event;
  size_t count;
  int error = __wasi_poll_oneoff(&timer, &event, 1, &count);
  long long slept = now() - start, rest = slept < length ? length - slept : 0;
  if (error == EINTR && left) *left = (struct timespec){rest / SECOND, rest % SECOND};
  return error;
}
