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

/* Of a locked buffer texture. */
static inline GLuint gl_texture_buffer_name(const struct st_texture *texture)
{
   const struct gl_object *buffer = texture->buffer;
   return buffer ? buffer->name : 0;
}

static inline GLenum gl_texture_buffer_format(const struct gl_context *ctx,
                                              const struct st_texture *texture)
{
   const GLenum initial = ctx->api == GL_API_COMPAT ? GL_LUMINANCE8 : GL_R8;
   return texture->images[0][0].info ? texture->images[0][0].internal_format : initial;
}
