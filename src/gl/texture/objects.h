/* Making, binding and changing texture objects. */
#pragma once

#include "gl/texture/targets.h"

/* The new texture has one reference. NULL when memory runs out. */
struct st_texture *gl_create_texture(const struct gl_context *ctx, GLuint name,
                                     enum st_texture_target target);

/* A change to images or parameters goes between these two, which lock the texture. The second takes
 * what the first returned, and tells whatever depends on the texture. */
uint64_t gl_begin_texture_change(struct st_texture *texture);
void gl_end_texture_change(struct gl_context *ctx, struct st_texture *texture, uint64_t begun);

/* Replaces `size` bytes at `offset` in the texture's parameters, if they differ. */
void gl_set_texture_params(struct gl_context *ctx, struct st_texture *texture, size_t offset,
                           const void *value, size_t size);
