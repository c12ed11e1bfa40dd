/* The lock for whatever threads share. fork() waits until no other thread holds one, so a child
 * finds every lock free and what it guards whole. */
#pragma once

#include <stdatomic.h>

#include "util/macros.h"

/* A zeroed struct is a free lock, and needs no destroying. Its holder may take it again. The
 * driver's own threads take none, since a holder may be waiting for them. */
struct util_lock {
   atomic_uint state;
   unsigned extra_holds;
};

void util_lock(struct util_lock *lock);
/* False where util_lock() might have waited. */
bool util_try_lock(struct util_lock *lock);
void util_unlock(struct util_lock *lock);

/* Holds the lock until the end of the block. */
/* NOLINTBEGIN(bugprone-macro-parentheses): it is a declaration */
#define UTIL_LOCK_SCOPE(lock)                                                         \
   UNUSED struct util_lock *held_lock __attribute__((cleanup(util_end_lock_scope))) = \
      util_begin_lock_scope(lock)
/* NOLINTEND(bugprone-macro-parentheses) */

static inline struct util_lock *util_begin_lock_scope(struct util_lock *lock)
{
   util_lock(lock);
   return lock;
}

static inline void util_end_lock_scope(struct util_lock **lock)
{
   util_unlock(*lock);
}

/* Marks a function that calls pthread_atfork(). It runs when the driver is loaded, since a later
 * call could miss a fork() that is under way. Its `prepare` handler runs once the locks are free.
 */
#define UTIL_WATCHES_FORKS __attribute__((constructor(101)))
