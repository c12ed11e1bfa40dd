/* Moves between the program's floating-point mode and the driver's. */
#include "util/fp_mode.h"

#define IS_SET_ASIDE BIT64(63)

/* The program's mode, with IS_SET_ASIDE, while a scope has replaced it; otherwise 0. */
static _Thread_local uint64_t set_aside;

/* The flags are kept, since some CPUs are slow to change them. */
uint64_t util_fp_mode_enter(void)
{
   uint64_t saved = util_fp_mode_get();
   util_fp_mode_set(UTIL_FP_DEFAULT | UTIL_FP_FLUSH_TO_ZERO | (saved & UTIL_FP_FLAGS));
   return saved;
}

void util_fp_mode_leave(uint64_t saved)
{
   util_fp_mode_set(saved);
}

static void replace(uint64_t program)
{
   set_aside = program | IS_SET_ASIDE;
   util_fp_mode_set(UTIL_FP_DEFAULT);
}

uint64_t util_fp_scope_begin(void)
{
   uint64_t outer = util_fp_mode_get();
   if (unlikely(!util_fp_mode_is_default(outer)))
      replace(outer);
   return outer;
}

void util_fp_scope_end(const uint64_t *outer)
{
   if (unlikely(!util_fp_mode_is_default(*outer)))
      set_aside = 0;
   util_fp_mode_set(*outer);
}

uint64_t util_fp_callback_begin(void)
{
   uint64_t program = set_aside;
   set_aside = 0;
   if (program)
      util_fp_mode_set(program & ~IS_SET_ASIDE);
   return program;
}

void util_fp_callback_end(const uint64_t *program)
{
   if (*program)
      replace(*program);
}
