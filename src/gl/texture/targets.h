/* The texture targets. */
#pragma once

#include "gl/texture/texture.h"

struct gl_target_info {
   GLenum name, proxy;
   GLenum binding, size_limit; /* for glGet */
   GLenum first_image;         /* faces count up from here */
   bool compressible;
   struct gl_availability where, depth_formats;
};

extern const struct gl_target_info gl_targets[ST_TEXTURE_TARGETS];

/* The kinds of name that a command takes. */
enum gl_target_kinds {
   GL_TARGETS_OBJECT = 1, /* GL_TEXTURE_2D, GL_TEXTURE_CUBE_MAP */
   GL_TARGETS_IMAGE = 2,  /* GL_TEXTURE_2D, GL_TEXTURE_CUBE_MAP_POSITIVE_X */
   GL_TARGETS_PROXY = 4,
   /* These are left out unless asked for. */
   GL_TARGETS_MULTISAMPLE = 8,
   GL_TARGETS_BUFFER = 16,
   GL_TARGETS_EXTERNAL = 32,
};

/* Decodes a target whose images have `dimensions`, counting layers, or any if that is 0; or raises
 * the error. */
bool gl_check_target(struct gl_context *ctx, GLenum name, unsigned kinds, unsigned dimensions,
                     struct gl_target *target);
bool gl_check_level(struct gl_context *ctx, enum st_texture_target target, GLint level);
unsigned gl_max_texture_size(const struct gl_context *ctx, enum st_texture_target target);

static inline struct st_texture *gl_bound_texture(const struct gl_context *ctx,
                                                  enum st_texture_target target)
{
   return ctx->st.texture.units[ctx->texture.active_unit].bound[target];
}

/* The active unit's texture for a target such as GL_TEXTURE_CUBE_MAP, or NULL after an error. */
struct st_texture *gl_check_bound_texture(struct gl_context *ctx, GLenum name);

/* The number of sizes that GL gives an image. */
static inline unsigned gl_target_dimensions(enum st_texture_target target)
{
   return st_targets[target].dimensions + (unsigned)st_targets[target].layered;
}

/* GL counts the layers of a 1D array along y, and we count them along z. This converts either way.
 */
static inline struct pipe_box gl_swap_layers(enum st_texture_target target, struct pipe_box box)
{
   return target == ST_TEXTURE_1D_ARRAY
             ? (struct pipe_box){box.x, box.z, box.y, box.width, box.depth, box.height}
             : box;
}
