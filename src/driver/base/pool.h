/* The threads that all contexts share. They start on first need and sleep when idle. */
#pragma once

#include <stdatomic.h>

#include "util/macros.h"

/* Numbered tasks that may run in any order. More may be offered while earlier ones run. */
struct sp_job {
   /* `thread` is 0 for the job's owner, and below util_options()->threads. Tasks run in the
    * driver's floating-point mode. */
   void (*run)(struct sp_job *job, unsigned task, unsigned thread);

   atomic_uint offered, taken;
   atomic_uint helpers; /* pool threads inside the job */
   struct sp_job *next;
   unsigned listed_in; /* the generation of processes, or 0 */
};

/* Lets the pool start on the tasks below `count`. */
void sp_job_offer(struct sp_job *job, unsigned count);
/* Returns when the tasks below `count` are done, running here those that no thread has taken. The
 * pool joins in only if the job was offered. */
void sp_job_finish(struct sp_job *job, unsigned count);
/* Numbers a finished job's tasks from 0 again. */
void sp_job_reset(struct sp_job *job);
