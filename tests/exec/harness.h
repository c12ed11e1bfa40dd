/* Runs a test program on the executor that its arguments name: "interpreter" or "jit", and an
 * index into enum util_isa. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "ir/function.h"

#define SKIPPED 77 /* the exit status that meson takes for a skip */

/* False if this machine lacks the ISA. */
bool choose_executor(int argc, char **argv);
bool executor_is_jit(void);
bool executor_has_32_lanes(void);

/* Validates the kernel, runs it as it is, and destroys it. */
void run_kernel(struct ir_function *kernel, void *args);
