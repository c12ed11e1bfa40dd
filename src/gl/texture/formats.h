/* The internal formats of textures and renderbuffers. */
#pragma once

#include "gl/core/context.h"

enum gl_format_flags {
   GL_FORMAT_SIZED = 1 << 0,
   GL_FORMAT_RENDERABLE = 1 << 1, /* in some context; ask gl_format_is_renderable() */
   GL_FORMAT_FILTERABLE = 1 << 2,
   GL_FORMAT_GENERIC_COMPRESSED = 1 << 3, /* leaves it to us, so it is not compressed */
   GL_FORMAT_BUFFER = 1 << 4,             /* glTexBuffer takes it */
   GL_FORMAT_LISTED = 1 << 5,             /* among GL_COMPRESSED_TEXTURE_FORMATS */
};

struct gl_codec;

struct gl_format {
   GLenum internal_format, base_format;
   enum pipe_format pipe_format; /* how it is stored; a compressed format is stored decoded */
   unsigned flags;
   const struct gl_codec *codec; /* NULL unless compressed */
   struct gl_availability texture, renderbuffer;
};

/* NULL unless the context takes `internal_format` for that kind of object. */
const struct gl_format *gl_find_texture_format(const struct gl_context *ctx,
                                               GLenum internal_format);
const struct gl_format *gl_find_renderbuffer_format(const struct gl_context *ctx,
                                                    GLenum internal_format);
/* The format that OpenGL ES gives a texture image, which depends on the pixels that it is made
 * from. NULL if the three do not go together. With `format` 0 it finds any that has
 * `internal_format`. */
const struct gl_format *gl_find_es_texture_format(const struct gl_context *ctx,
                                                  GLenum internal_format, GLenum format,
                                                  GLenum type);
/* The format that stands for colour storage which was made outside GL. */
const struct gl_format *gl_format_for_storage(enum pipe_format storage);
/* Walks the context's GL_COMPRESSED_TEXTURE_FORMATS, from NULL to NULL. */
const struct gl_format *gl_next_listed_format(const struct gl_context *ctx,
                                              const struct gl_format *previous);

/* Whether an image of the format may be attached; the base format says where. */
bool gl_format_is_renderable(const struct gl_context *ctx, const struct gl_format *format);
bool gl_format_is_filterable(const struct gl_context *ctx, const struct gl_format *format);
/* `component` is GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA, GL_LUMINANCE, GL_INTENSITY,
 * GL_DEPTH_COMPONENT or GL_STENCIL_INDEX. 0 if the base format lacks it. */
unsigned gl_format_bits(const struct gl_format *format, GLenum component);
/* GL_UNSIGNED_NORMALIZED, GL_FLOAT and so on, or GL_NONE if the base format lacks `component`. */
GLenum gl_format_component_type(const struct gl_format *format, GLenum component);

static inline bool gl_base_format_has_depth(GLenum base_format)
{
   return base_format == GL_DEPTH_COMPONENT || base_format == GL_DEPTH_STENCIL;
}
