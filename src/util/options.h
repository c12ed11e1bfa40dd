/* The driver's switches, read once from the environment. docs/switches.md describes them. */
#pragma once

#include "util/macros.h"

enum util_jit_mode { UTIL_JIT_AUTO, UTIL_JIT_ALWAYS, UTIL_JIT_OFF };

/* Vector instruction sets. UTIL_ISA_BASE is whatever the C compiler targets by default. */
enum util_isa { UTIL_ISA_BASE, UTIL_ISA_SSE4, UTIL_ISA_AVX2, UTIL_ISA_AVX512, UTIL_ISA_COUNT };

enum util_debug_flag {
   UTIL_DEBUG_STATE = BIT(0),
   UTIL_DEBUG_IR = BIT(1),
   UTIL_DEBUG_ASM = BIT(2),
   UTIL_DEBUG_STATS = BIT(3),
   UTIL_DEBUG_ERRORS = BIT(4),
   UTIL_DEBUG_NO_SUMMARIES = BIT(5),
   UTIL_DEBUG_NO_CACHE = BIT(6),
   UTIL_DEBUG_NO_OPT = BIT(7),
   UTIL_DEBUG_NO_SHM = BIT(8),
   UTIL_DEBUG_PERF_MAP = BIT(9),
   UTIL_DEBUG_VALIDATE = BIT(10),
   UTIL_DEBUG_ANY_STENCIL = BIT(11),
   UTIL_DEBUG_GUARD_END = BIT(12),
   UTIL_DEBUG_GUARD_START = BIT(13),
   UTIL_DEBUG_GUARD_HEAP = BIT(14),
};

#define UTIL_MAX_THREADS 128

struct util_options {
   enum util_jit_mode jit;
   enum util_isa isa; /* never wider than the CPU allows */
   unsigned cpus;     /* that the process may use */
   unsigned threads;  /* that render, the calling thread included */
   unsigned debug;    /* enum util_debug_flag */
};

const struct util_options *util_options(void);

static inline bool util_debug(enum util_debug_flag flag)
{
   return util_options()->debug & flag;
}

/* getenv(), except that a setuid program sees nothing. An empty value counts as unset. */
const char *util_getenv(const char *name);

const char *util_isa_name(enum util_isa isa);
unsigned util_isa_vector_bits(enum util_isa isa);

/* Writes "stencilpipe: ", the message and a newline to standard error. */
void util_log(const char *format, ...) PRINTF_LIKE(1, 2);
