/* What the rest of the GL layer needs from textures. */
#pragma once

#include "gl/core/context.h"

/* What a target enum stands for. */
struct gl_target {
   enum st_texture_target index;
   unsigned face;
   bool proxy;
};

/* Decodes the target of one image: GL_TEXTURE_2D or a cube face, say, but not GL_TEXTURE_CUBE_MAP
 * or a proxy or buffer. False if the context has no such target. */
bool gl_find_image_target(const struct gl_context *ctx, GLenum name, struct gl_target *target);
/* The number of mipmap levels that a target can have. */
unsigned gl_max_texture_levels(const struct gl_context *ctx, enum st_texture_target target);

static inline unsigned gl_max_texture_layers(const struct gl_context *ctx)
{
   return ctx->st.pipe->screen->caps.max_texture_3d_size;
}

/* Returns a new reference, or NULL if `name` is 0 or has never been bound. */
struct st_texture *gl_lookup_texture(struct gl_context *ctx, GLuint name);

/* A texture's name and reference count lie just before it, out of the state tracker's sight. */
static inline struct gl_object *gl_texture_object(const struct st_texture *texture)
{
   return texture ? (struct gl_object *)texture - 1 : NULL;
}

/* Makes *slot refer to `texture`; either may be NULL. */
static inline void gl_texture_reference(struct st_texture **slot, struct st_texture *texture)
{
   struct st_texture *old = *slot;
   if (old == texture)
      return;
   gl_object_ref(gl_texture_object(texture));
   *slot = texture;
   gl_object_unref(gl_texture_object(old));
}
