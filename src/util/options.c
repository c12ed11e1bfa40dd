#include "util/options.h"

#include <pthread.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "util/cpu.h"
#include "util/option_words.h"

static const char *const jit_names[] = {"auto", "always", "off"};
#if defined(__aarch64__)
static const char *const isa_names[] = {"neon", "sse4", "avx2", "avx512"};
#else
static const char *const isa_names[] = {"sse2", "sse4", "avx2", "avx512"};
#endif
/* In the order of the bits of enum util_debug_flag. */
static const char *const debug_names[] = {
   "state", "ir",      "asm",      "stats",      "errors",   "nosummaries", "nocache",   "noopt",
   "noshm", "perfmap", "validate", "anystencil", "guardend", "guardstart",  "guardheap",
};

const struct util_words util_jit_words = {jit_names, ARRAY_SIZE(jit_names)};
const struct util_words util_isa_words = {isa_names, ARRAY_SIZE(isa_names)};
const struct util_words util_debug_words = {debug_names, ARRAY_SIZE(debug_names)};

static struct util_options options;

const char *util_getenv(const char *name)
{
   const char *value = secure_getenv(name);
   return value && *value ? value : NULL;
}

/* If nobody reads standard error any more, the SIGPIPE is taken back. */
void util_log(const char *format, ...)
{
   sigset_t broken_pipe, mask, pending;
   sigemptyset(&broken_pipe);
   sigaddset(&broken_pipe, SIGPIPE);
   pthread_sigmask(SIG_BLOCK, &broken_pipe, &mask);
   sigpending(&pending);

   va_list args;
   va_start(args, format);
   flockfile(stderr);
   fputs("stencilpipe: ", stderr);
   vfprintf(stderr, format, args);
   fputc('\n', stderr);
   funlockfile(stderr);
   va_end(args);

   if (ferror(stderr) && !sigismember(&pending, SIGPIPE))
      sigtimedwait(&broken_pipe, NULL, &(struct timespec){0});
   pthread_sigmask(SIG_SETMASK, &mask, NULL);
}

const char *util_isa_name(enum util_isa isa)
{
   return isa_names[isa];
}

unsigned util_isa_vector_bits(enum util_isa isa)
{
   return isa == UTIL_ISA_AVX512 ? 512 : isa == UTIL_ISA_AVX2 ? 256 : 128;
}

/* The index of `word` among `names`; otherwise -1, after a message that lists them. */
static int choose(const char *variable, const char *word, size_t length, const char *const *names,
                  unsigned count)
{
   char choices[256] = "";
   size_t used = 0;
   for (unsigned i = 0; i < count; i++) {
      if (strlen(names[i]) == length && strncasecmp(names[i], word, length) == 0)
         return (int)i;
      used += snprintf(choices + used, sizeof choices - used, "%s%s", i ? ", " : "", names[i]);
   }
   util_log("ignoring \"%.*s\" in %s, which takes: %s", (int)length, word, variable, choices);
   return -1;
}

static int read_choice(const char *variable, const char *const *names, unsigned count, int fallback)
{
   const char *value = util_getenv(variable);
   int index = value ? choose(variable, value, strlen(value), names, count) : -1;
   return index < 0 ? fallback : index;
}

static enum util_isa read_isa(void)
{
   enum util_isa widest = util_cpu_widest_isa();
   enum util_isa isa = read_choice("STENCILPIPE_ISA", isa_names, ARRAY_SIZE(isa_names), widest);
   if (isa <= widest)
      return isa;
   util_log("this CPU lacks STENCILPIPE_ISA=%s; using %s", isa_names[isa], isa_names[widest]);
   return widest;
}

static unsigned read_threads(unsigned cpus)
{
   static const char *const variables[] = {"STENCILPIPE_THREADS", "LP_NUM_THREADS"};
   for (unsigned i = 0; i < ARRAY_SIZE(variables); i++) {
      const char *value = util_getenv(variables[i]);
      if (!value)
         continue;
      char *end;
      long count = strtol(value, &end, 10);
      if (!*end && count >= 0) /* to llvmpipe, 0 means the calling thread alone */
         return CLAMP(count, 1, UTIL_MAX_THREADS);
      util_log("ignoring \"%s\" in %s, which takes a number of threads", value, variables[i]);
   }
   return MIN2(cpus, UTIL_MAX_THREADS);
}

static unsigned read_debug_flags(void)
{
   unsigned flags = 0;
   for (const char *word = util_getenv("STENCILPIPE_DEBUG"); word && *word;) {
      size_t length = strcspn(word, ", ");
      int index =
         length ? choose("STENCILPIPE_DEBUG", word, length, debug_names, ARRAY_SIZE(debug_names))
                : -1;
      if (index >= 0)
         flags |= BIT(index);
      word += MAX2(length, 1);
   }
   return flags;
}

static void read_options(void)
{
   options.jit = read_choice("STENCILPIPE_JIT", jit_names, ARRAY_SIZE(jit_names), UTIL_JIT_AUTO);
   options.isa = read_isa();
   options.cpus = util_cpu_count();
   options.threads = read_threads(options.cpus);
   options.debug = read_debug_flags();
}

const struct util_options *util_options(void)
{
   static pthread_once_t once = PTHREAD_ONCE_INIT;
   pthread_once(&once, read_options);
   return &options;
}
