/* The GL layer's own view of a drawable. */
#pragma once

#include "gl/framebuffer/objects.h"

/* Changes whenever a context that draws to the drawable must look at it again. */
const atomic_uint *gl_drawable_stamp(const struct gl_drawable *drawable);
const struct gl_visual *gl_drawable_visual(const struct gl_drawable *drawable);
/* Whether its pictures go anywhere, as a window's do and a pbuffer's do not. */
bool gl_drawable_is_shown(const struct gl_drawable *drawable);
/* Fills in the size, the samples and the buffers' formats. */
void gl_drawable_describe(struct gl_drawable *drawable, struct gl_buffer_set *set);
/* Adds the storage of a mask of enum gl_buffer_index to a described set, and updates its size.
 * False when memory runs out. */
bool gl_drawable_acquire(struct gl_drawable *drawable, struct pipe_context *pipe,
                         enum gl_framebuffer_role role, unsigned buffers,
                         struct gl_buffer_set *set);
