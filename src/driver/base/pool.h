/* The threads that all contexts share. They start on first need and sleep when idle. */
#pragma once

#include <stdatomic.h>

#include "util/macros.h"

/* Numbered tasks that may run in any order. More may be offered while earlier ones run. */
struct sp_job {
   /* `thread` is 0 for the job's owner, and below util_options()->threads. Tasks run in the
    * driver's floating-point mode. One that returns true is run again, unless a pool thread has to
    * give way. */
   bool (*run)(struct sp_job *job, unsigned task, unsigned thread);

   struct sp_job_slot *slot; /* while the pool may help */
   unsigned offered;         /* with no slot, these are done */
   bool is_timed;            /* for STENCILPIPE_DEBUG=stats */
   _Atomic(uint64_t) nanoseconds, longest_nanoseconds;
};

/* Lets the pool start on the tasks below `count`. */
void sp_job_offer(struct sp_job *job, unsigned count);
/* Returns when the tasks below `count` are done, running here those that no thread has taken. The
 * pool joins in only if the job was offered. */
void sp_job_finish(struct sp_job *job, unsigned count);
/* Numbers a finished job's tasks from 0 again. */
void sp_job_reset(struct sp_job *job);
