/* The format and type of pixels in the client's memory. */
#pragma once

#include "gl/core/context.h"

enum gl_pixel_kind {
   GL_PIXELS_COLOR,
   GL_PIXELS_INTEGER,
   GL_PIXELS_INDEX, /* colour indices, which unpack to colours */
   GL_PIXELS_DEPTH,
   GL_PIXELS_STENCIL,
   GL_PIXELS_DEPTH_STENCIL,
};

/* Where a component of a client pixel goes: R, G, B and A are 0 to 3. */
#define GL_COMPONENT_LUMINANCE 4

struct gl_pixel_layout {
   GLenum format, type;
   enum gl_pixel_kind kind;
   uint8_t bytes;         /* of a pixel; 0 for GL_BITMAP */
   uint8_t element_bytes; /* the unit of byte swapping and of alignment */
   uint8_t component_count;
   uint8_t component[4];
   /* A format whose R, G, B and A are the components in the client's order. It converts the
    * numbers, and `component` then puts them in their places. */
   enum pipe_format carrier;
};

/* Of bitmaps and stipples. */
extern const struct gl_pixel_layout gl_bitmap_layout;

/* Returns GL_NO_ERROR, or the error that the pair deserves in this context without raising it. */
GLenum gl_pixel_layout_find(const struct gl_context *ctx, GLenum format, GLenum type,
                            struct gl_pixel_layout *layout);
/* The same, but raises the error and returns false. */
bool gl_pixel_layout_check(struct gl_context *ctx, GLenum format, GLenum type,
                           struct gl_pixel_layout *layout);
/* The pipe format with the same bits and meaning, or PIPE_FORMAT_NONE. Never an sRGB one. */
enum pipe_format gl_pixel_layout_pipe_format(const struct gl_pixel_layout *layout);

/* The layout of pixels of `kind` in a pipe format. */
struct gl_pixel_layout gl_pixel_layout_of(enum gl_pixel_kind kind, enum pipe_format format);

static inline bool gl_pixel_kind_is_color(enum gl_pixel_kind kind)
{
   return kind <= GL_PIXELS_INDEX;
}

static inline bool gl_pixel_kind_has_depth(enum gl_pixel_kind kind)
{
   return kind == GL_PIXELS_DEPTH || kind == GL_PIXELS_DEPTH_STENCIL;
}

static inline bool gl_pixel_kind_has_stencil(enum gl_pixel_kind kind)
{
   return kind == GL_PIXELS_STENCIL || kind == GL_PIXELS_DEPTH_STENCIL;
}

/* The kind of pixels that an image of a base internal format and a pipe format holds. */
enum gl_pixel_kind gl_pixel_kind_of(GLenum base_format, enum pipe_format format);
