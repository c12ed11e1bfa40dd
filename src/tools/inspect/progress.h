/* Says on standard error how far a long job has got: in one line that changes on a terminal, and
 * elsewhere in a new line every few seconds. */
#pragma once

#include "util/macros.h"

/* Whether it is time for progress_show(). */
bool progress_is_due(void);
void progress_show(const char *format, ...) PRINTF_LIKE(1, 2);
/* Call before printing anything else, and when a new job starts. */
void progress_hide(void);

/* On a clock that never goes back. */
double seconds_now(void);
