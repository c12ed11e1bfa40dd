#include "util/fp_mode.h"

#if defined(__x86_64__)

#include <xmmintrin.h>

#define MXCSR_DRIVER 0x9fc0 /* flush to zero, every exception masked, denormals are zero */

uint64_t util_fp_mode_enter(void)
{
   unsigned saved = _mm_getcsr();
   _mm_setcsr(MXCSR_DRIVER);
   return saved;
}

void util_fp_mode_leave(uint64_t saved)
{
   _mm_setcsr((unsigned)saved);
}

#elif defined(__aarch64__)

#define FPCR_FLUSH_TO_ZERO (1u << 24)

uint64_t util_fp_mode_enter(void)
{
   uint64_t saved;
   __asm__ volatile("mrs %0, fpcr" : "=r"(saved));
   util_fp_mode_leave(FPCR_FLUSH_TO_ZERO);
   return saved;
}

void util_fp_mode_leave(uint64_t saved)
{
   __asm__ volatile("msr fpcr, %0" : : "r"(saved) : "memory");
}

#else
#error "stencilpipe runs on x86-64 and AArch64"
#endif
