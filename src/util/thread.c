/* A new thread inherits its creator's signal mask, so the mask is filled just while it is made. */
#include "util/thread.h"

#include <pthread.h>
#include <signal.h>

bool util_thread_start(void *(*run)(void *), void *argument, size_t stack_bytes)
{
   pthread_attr_t attributes;
   if (pthread_attr_init(&attributes) != 0)
      return false;
   pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
   pthread_attr_setstacksize(&attributes, stack_bytes);

   sigset_t all, saved;
   sigfillset(&all);
   pthread_sigmask(SIG_SETMASK, &all, &saved);
   pthread_t thread;
   bool started = pthread_create(&thread, &attributes, run, argument) == 0;
   pthread_sigmask(SIG_SETMASK, &saved, NULL);
   pthread_attr_destroy(&attributes);
   return started;
}
