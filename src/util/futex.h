/* Sleeping on a word of memory. Unlike the C library's waits, these are no cancellation points. */
#pragma once

#include <errno.h>
#include <linux/futex.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

/* May return early. False if the time ran out; `limit` may be NULL. */
static inline bool util_wait_while(atomic_uint *word, unsigned value, const struct timespec *limit)
{
   return syscall(SYS_futex, word, FUTEX_WAIT_PRIVATE, value, limit, NULL, 0) == 0 ||
          errno != ETIMEDOUT;
}

static inline void util_wake(atomic_uint *word, int count)
{
   syscall(SYS_futex, word, FUTEX_WAKE_PRIVATE, count, NULL, NULL, 0);
}
