/* A new thread inherits its creator's signal mask, so the mask is filled just while it is made. */
#include "util/thread.h"

#include <link.h>
#include <pthread.h>
#include <signal.h>

#include "util/macros.h"

/* libc takes the thread-local variables of the program and its libraries out of each stack. */
static size_t thread_local_bytes;

static int add_thread_locals(struct dl_phdr_info *object, UNUSED size_t size, UNUSED void *data)
{
   for (unsigned i = 0; i < object->dlpi_phnum; i++) {
      if (object->dlpi_phdr[i].p_type == PT_TLS)
         thread_local_bytes += object->dlpi_phdr[i].p_memsz + object->dlpi_phdr[i].p_align;
   }
   return 0;
}

/* Libraries that are loaded later keep theirs elsewhere. */
__attribute__((constructor)) static void measure_thread_locals(void)
{
   dl_iterate_phdr(add_thread_locals, NULL);
}

bool util_thread_start(void *(*run)(void *), void *argument, size_t stack_bytes)
{
   pthread_attr_t attributes;
   if (pthread_attr_init(&attributes) != 0)
      return false;
   pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
   pthread_attr_setstacksize(&attributes, stack_bytes + thread_local_bytes);

   sigset_t all, saved;
   sigfillset(&all);
   pthread_sigmask(SIG_SETMASK, &all, &saved);
   pthread_t thread;
   bool started = pthread_create(&thread, &attributes, run, argument) == 0;
   pthread_sigmask(SIG_SETMASK, &saved, NULL);
   pthread_attr_destroy(&attributes);
   return started;
}
