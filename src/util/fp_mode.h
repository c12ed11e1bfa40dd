/* The driver never computes in the program's floating-point mode, nor leaves flags in it. It has
 * two of its own, which round to nearest even and have no traps: GL calls run in C's default mode,
 * and whatever makes pixels in one that also flushes denormals to zero. */
#pragma once

#include "util/macros.h"

/* A uint64_t holds a mode with its exception flags. */
#if defined(__x86_64__)

#define UTIL_FP_FLAGS 0x3f
#define UTIL_FP_DEFAULT 0x1f80
#define UTIL_FP_FLUSH_TO_ZERO 0x8040

static ALWAYS_INLINE uint64_t util_fp_mode_get(void)
{
   uint32_t csr;
   __asm__ volatile("stmxcsr %0" : "=m"(csr) : : "memory");
   return csr;
}

static ALWAYS_INLINE void util_fp_mode_set(uint64_t mode)
{
   uint32_t csr = (uint32_t)mode;
   __asm__ volatile("ldmxcsr %0" : : "m"(csr) : "memory");
}

#elif defined(__aarch64__)

#define UTIL_FP_FLAGS (UINT64_MAX << 32)
#define UTIL_FP_DEFAULT 0
#define UTIL_FP_FLUSH_TO_ZERO (1u << 24)

static ALWAYS_INLINE uint64_t util_fp_mode_get(void)
{
   uint64_t control, status;
   __asm__ volatile("mrs %0, fpcr; mrs %1, fpsr" : "=r"(control), "=r"(status) : : "memory");
   return status << 32 | (uint32_t)control;
}

/* Writing either register stalls the pipeline, so it is done only for a change. */
static ALWAYS_INLINE void util_fp_mode_set(uint64_t mode)
{
   uint64_t changes = mode ^ util_fp_mode_get();
   if (changes & ~UTIL_FP_FLAGS)
      __asm__ volatile("msr fpcr, %0" : : "r"(mode & ~UTIL_FP_FLAGS) : "memory");
   if (changes & UTIL_FP_FLAGS)
      __asm__ volatile("msr fpsr, %0" : : "r"(mode >> 32) : "memory");
}

#else
#error "stencilpipe runs on x86-64 and AArch64"
#endif

static inline bool util_fp_mode_is_default(uint64_t mode)
{
   return (mode & ~UTIL_FP_FLAGS) == UTIL_FP_DEFAULT;
}

/* Enters the mode for pixels. Returns the mode to give back to util_fp_mode_leave(). */
uint64_t util_fp_mode_enter(void);
void util_fp_mode_leave(uint64_t saved);

/* The rest of the block runs in the default mode. Every way in from the program needs this, unless
 * it computes nothing. */
#define UTIL_FP_SCOPE()                                                              \
   UNUSED const uint64_t outer_fp_mode __attribute__((cleanup(util_fp_scope_end))) = \
      util_fp_scope_begin()
/* The rest of the block, which calls the program back, runs in the program's mode. */
#define UTIL_FP_CALLBACK_SCOPE()                                                          \
   UNUSED const uint64_t program_fp_mode __attribute__((cleanup(util_fp_callback_end))) = \
      util_fp_callback_begin()

uint64_t util_fp_scope_begin(void);
void util_fp_scope_end(const uint64_t *outer);
uint64_t util_fp_callback_begin(void);
void util_fp_callback_end(const uint64_t *program);
