/* STENCILPIPE_DEBUG=state: a line on standard error for each piece of pipe state that is bound,
 * with Gallium's field names. */
#pragma once

#include "state_tracker/st_cache.h"

void st_print_object(enum st_object_kind kind, const void *state);
void st_print_stencil_ref(struct pipe_stencil_ref ref);
