/* The floating-point mode that the driver computes in, whatever the program has set: round to
 * nearest even, denormals flushed to zero, no traps. */
#pragma once

#include <stdint.h>

/* Returns the mode to give back to util_fp_mode_leave(). */
uint64_t util_fp_mode_enter(void);
void util_fp_mode_leave(uint64_t saved);
