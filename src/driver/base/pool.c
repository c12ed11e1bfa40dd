/* Tasks are claimed with one atomic operation. The lock guards only the list of jobs, and is taken
 * when a thread joins or leaves one. */
#include "driver/base/pool.h"

#include <pthread.h>
#include <time.h>

#include "util/fp_mode.h"
#include "util/lock.h"
#include "util/options.h"
#include "util/thread.h"

/* Waking a thread costs tens of microseconds, so one that runs dry looks out for that long first.
 */
#define SPIN_NANOSECONDS 100000
#define STACK_BYTES ((size_t)1 << 20)

#define IDLE_POOL                                                                  \
   {                                                                               \
      .lock = PTHREAD_MUTEX_INITIALIZER, .work_offered = PTHREAD_COND_INITIALIZER, \
      .helper_left = PTHREAD_COND_INITIALIZER                                      \
   }

static unsigned generation = 1; /* of processes */

static struct pool {
   pthread_mutex_t lock;
   pthread_cond_t work_offered, helper_left;
   struct sp_job *jobs;
   atomic_uint offers; /* counts calls of sp_job_offer(), for spinning threads to watch */
   unsigned started, sleeping, working;
   bool forking;
} pool = IDLE_POOL;

static int64_t now(void)
{
   struct timespec time;
   clock_gettime(CLOCK_MONOTONIC, &time);
   return time.tv_sec * INT64_C(1000000000) + time.tv_nsec;
}

/* Waits a short while for `word` to become equal, or unequal, to `value`. */
static void spin_until(const atomic_uint *word, bool equal, unsigned value)
{
   int64_t end = now() + SPIN_NANOSECONDS;
   for (unsigned i = 1; (atomic_load(word) == value) != equal; i++) {
      if (i % 16 == 0 && now() > end)
         return;
#if defined(__x86_64__)
      __builtin_ia32_pause();
#endif
   }
}

static void run_tasks(struct sp_job *job, unsigned thread)
{
   unsigned task = atomic_load(&job->taken);
   while (task < atomic_load(&job->offered)) {
      if (atomic_compare_exchange_weak(&job->taken, &task, task + 1))
         job->run(job, task++, thread);
   }
}

static struct sp_job *find_job(void)
{
   struct sp_job *job = pool.forking ? NULL : pool.jobs;
   while (job && atomic_load(&job->taken) >= atomic_load(&job->offered))
      job = job->next;
   return job;
}

/* Called and returns with the lock held, as does wait_for_offer(). */
static void help_with(struct sp_job *job, unsigned thread)
{
   job->helpers++;
   pool.working++;
   pthread_mutex_unlock(&pool.lock);
   run_tasks(job, thread);
   pthread_mutex_lock(&pool.lock);
   pool.working--;
   job->helpers--;
   pthread_cond_broadcast(&pool.helper_left);
}

static void wait_for_offer(void)
{
   unsigned seen = pool.offers;
   pthread_mutex_unlock(&pool.lock);
   spin_until(&pool.offers, false, seen);
   pthread_mutex_lock(&pool.lock);
   pool.sleeping++;
   while (pool.offers == seen)
      pthread_cond_wait(&pool.work_offered, &pool.lock);
   pool.sleeping--;
}

static void *thread_main(void *number)
{
   pthread_setname_np(pthread_self(), "stencilpipe");
   util_fp_mode_enter();
   pthread_mutex_lock(&pool.lock);
   for (;;) {
      struct sp_job *job = find_job();
      if (job)
         help_with(job, (unsigned)(uintptr_t)number);
      else
         wait_for_offer();
   }
   return NULL;
}

/* A child has none of the threads, so none may be in the middle of a task. The lock is not kept,
 * since another fork handler may wait for a thread that is drawing. */
static void before_fork(void)
{
   pthread_mutex_lock(&pool.lock);
   pool.forking = true;
   while (pool.working)
      pthread_cond_wait(&pool.helper_left, &pool.lock);
   pthread_mutex_unlock(&pool.lock);
}

static void after_fork_in_parent(void)
{
   pthread_mutex_lock(&pool.lock);
   pool.forking = false;
   pthread_mutex_unlock(&pool.lock);
}

/* The jobs of other threads must not go on, so the child starts with none listed. */
static void after_fork_in_child(void)
{
   pool = (struct pool)IDLE_POOL;
   generation++;
}

UTIL_WATCHES_FORKS static void watch_forks(void)
{
   pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child);
}

/* If a thread cannot be made, the others do its share. */
static bool start_thread(void)
{
   void *number = (void *)(uintptr_t)(pool.started + 1);
   bool started = util_thread_start(thread_main, number, STACK_BYTES);
   pool.started += started;
   return started;
}

void sp_job_offer(struct sp_job *job, unsigned count)
{
   unsigned most = util_options()->threads - 1;
   if (!most)
      return;

   pthread_mutex_lock(&pool.lock);
   job->offered = count;
   if (job->listed_in != generation) {
      job->listed_in = generation;
      job->next = pool.jobs;
      pool.jobs = job;
   }
   unsigned wanted = MIN2(count - job->taken, most);
   while (pool.started < MIN2(pool.working + wanted, most) && start_thread())
      continue;
   pool.offers++;
   unsigned sleeping = pool.sleeping;
   pthread_mutex_unlock(&pool.lock);

   if (sleeping && wanted >= sleeping)
      pthread_cond_broadcast(&pool.work_offered);
   for (unsigned i = 0; wanted < sleeping && i < wanted; i++)
      pthread_cond_signal(&pool.work_offered);
}

static void withdraw(struct sp_job *job)
{
   spin_until(&job->helpers, true, 0);
   pthread_mutex_lock(&pool.lock);
   while (job->helpers)
      pthread_cond_wait(&pool.helper_left, &pool.lock);
   struct sp_job **link = &pool.jobs;
   while (*link != job)
      link = &(*link)->next;
   *link = job->next;
   job->listed_in = 0;
   pthread_mutex_unlock(&pool.lock);
}

void sp_job_finish(struct sp_job *job, unsigned count)
{
   job->offered = count;
   uint64_t fp_mode = util_fp_mode_enter();
   run_tasks(job, 0);
   util_fp_mode_leave(fp_mode);
   if (job->listed_in == generation)
      withdraw(job);
}

void sp_job_reset(struct sp_job *job)
{
   job->offered = 0;
   job->taken = 0;
}
