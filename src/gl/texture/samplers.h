/* Sampler objects, which are laid out behind their gl_object as textures are. */
#pragma once

#include "gl/core/context.h"

static inline struct gl_object *gl_sampler_object(const struct st_sampler_object *sampler)
{
   return sampler ? (struct gl_object *)sampler - 1 : NULL;
}

/* Makes *slot refer to `sampler`; either may be NULL. */
void gl_sampler_reference(struct st_sampler_object **slot, struct st_sampler_object *sampler);
/* Returns a new reference, or NULL with the error raised. */
struct st_sampler_object *gl_check_sampler(struct gl_context *ctx, GLuint name);
