/* Stops draws whose shaders do not end. A kernel returns as soon as one run of its shader has used
 * up IR_MAX_LOOP_TRIPS, and no thread starts another for that draw. */
#pragma once

#include <stdatomic.h>

#include "util/macros.h"

/* One for each context. Its draw calls are numbered from 1. */
struct sp_watchdog {
   uint64_t last_started, last_reported;
   _Atomic(uint64_t) last_stopped;
};

/* The one part of a recorded draw that changes. */
struct sp_watch {
   struct sp_watchdog *watchdog;
   uint64_t call; /* which may be recorded in several scenes */
   atomic_bool stopped;
};

static inline void sp_watch_init(struct sp_watch *watch, struct sp_watchdog *watchdog)
{
   watch->watchdog = watchdog;
   watch->call = watchdog->last_started;
   atomic_init(&watch->stopped, false);
}

static inline bool sp_watch_is_stopped(const struct sp_watch *watch)
{
   return unlikely(atomic_load_explicit(&watch->stopped, memory_order_relaxed));
}

static inline void sp_watch_stop(const struct sp_watch *watch)
{
   ((struct sp_watch *)watch)->stopped = true;
   uint64_t last = watch->watchdog->last_stopped;
   while (last < watch->call &&
          !atomic_compare_exchange_weak(&watch->watchdog->last_stopped, &last, watch->call))
      continue;
}

/* Whether the call that is being recorded has been stopped, in this scene or an earlier one. */
static inline bool sp_watchdog_stopped_this_call(const struct sp_watchdog *watchdog)
{
   return unlikely(atomic_load_explicit(&watchdog->last_stopped, memory_order_relaxed) ==
                   watchdog->last_started);
}

/* True once for each flush in which a call was stopped. */
static inline bool sp_watchdog_has_news(struct sp_watchdog *watchdog)
{
   uint64_t reported = watchdog->last_reported;
   watchdog->last_reported = watchdog->last_stopped;
   return watchdog->last_reported != reported;
}
