/* Dirty bits: what must be translated again before the next draw.
 *
 * Code that changes state sets the bits of all that is derived from it in st_context.dirty. Each
 * bit of the first kind belongs to one atom, the function that brings that part of the pipe up to
 * date. Atoms run in the order of their bits, and an atom may set the bits of later ones. */
#pragma once

#include <stdbool.h>

struct st_context;

/* X(NAME, function) declares ST_DIRTY_NAME and `bool function(struct st_context *)`, which returns
 * false when memory runs out. */
#define ST_ATOMS(X)                                      \
   X(FRAMEBUFFER, st_update_framebuffer)                 \
   X(DEPTH_STENCIL_ALPHA, st_update_depth_stencil_alpha) \
   X(STENCIL_REF, st_update_stencil_ref)                 \
   X(BLEND, st_update_blend)                             \
   X(BLEND_COLOR, st_update_blend_color)                 \
   X(SAMPLE_MASK, st_update_sample_mask)                 \
   X(SCISSOR, st_update_scissor)                         \
   X(TEXTURES, st_update_textures)                       \
   X(FRAGMENT_SHADER, st_update_fragment_shader)         \
   X(GEOMETRY_SHADER, st_update_geometry_shader)         \
   X(VERTEX_SHADER, st_update_vertex_shader)             \
   X(RASTERIZER, st_update_rasterizer)                   \
   X(VIEWPORT, st_update_viewport)                       \
   X(CLIP, st_update_clip)                               \
   X(POLYGON_STIPPLE, st_update_polygon_stipple)         \
   X(CONSTANTS, st_update_constants)

/* Bits of the second kind say which numbers that shaders read have changed. */
#define ST_VALUE_GROUPS(X) \
   X(MODELVIEW)            \
   X(PROJECTION)           \
   X(TEXTURE_MATRIX)       \
   X(PROGRAM_MATRIX)       \
   X(LIGHT_VALUES)         \
   X(MATERIAL_VALUES)      \
   X(FOG_VALUES)           \
   X(POINT_VALUES)         \
   X(CLIP_VALUES)          \
   X(DEPTH_RANGE)          \
   X(FRAMEBUFFER_SIZE)     \
   X(TEXGEN_PLANES)        \
   X(TEXENV_COLOR)         \
   X(UNIFORMS) /* and parameters of the programs in use */

/* clang-format off */
enum st_dirty_bit {
#define ST_NUMBER(NAME, ...) ST_BIT_##NAME,
   ST_ATOMS(ST_NUMBER)
   ST_ATOM_COUNT,
   ST_BIT_LAST_ATOM = ST_ATOM_COUNT - 1,
   ST_VALUE_GROUPS(ST_NUMBER)
   ST_BIT_COUNT,
#undef ST_NUMBER
};

enum st_dirty {
#define ST_MASK(NAME, ...) ST_DIRTY_##NAME = 1 << ST_BIT_##NAME,
   ST_ATOMS(ST_MASK)
#undef ST_MASK
#define ST_MASK(NAME) ST_DIRTY_##NAME = 1 << ST_BIT_##NAME | ST_DIRTY_CONSTANTS,
   ST_VALUE_GROUPS(ST_MASK)
#undef ST_MASK

   ST_DIRTY_ATOMS = (1 << ST_ATOM_COUNT) - 1,
   ST_DIRTY_ALL = (1 << ST_BIT_COUNT) - 1,
   ST_DIRTY_VALUES = ST_DIRTY_ALL & ~ST_DIRTY_ATOMS,

   ST_DIRTY_SHADERS = ST_DIRTY_VERTEX_SHADER | ST_DIRTY_GEOMETRY_SHADER | ST_DIRTY_FRAGMENT_SHADER,
   /* What follows from st_context.framebuffer; ST_DIRTY_FRAMEBUFFER implies it. */
   ST_DIRTY_FRAMEBUFFER_USERS = ST_DIRTY_DEPTH_STENCIL_ALPHA | ST_DIRTY_STENCIL_REF |
                                ST_DIRTY_BLEND | ST_DIRTY_SAMPLE_MASK | ST_DIRTY_SCISSOR |
                                ST_DIRTY_RASTERIZER | ST_DIRTY_FRAMEBUFFER_SIZE |
                                ST_DIRTY_FRAGMENT_SHADER | ST_DIRTY_FOG_VALUES |
                                ST_DIRTY_TEXENV_COLOR,
   /* The framebuffer and the per-fragment operations, which pixel rectangles also go through. */
   ST_DIRTY_FRAGMENT_OPERATIONS = ST_DIRTY_FRAMEBUFFER | ST_DIRTY_DEPTH_STENCIL_ALPHA |
                                  ST_DIRTY_STENCIL_REF | ST_DIRTY_BLEND | ST_DIRTY_BLEND_COLOR |
                                  ST_DIRTY_SAMPLE_MASK | ST_DIRTY_SCISSOR,
};
/* clang-format on */

#define ST_DECLARE_ATOM(NAME, function) bool function(struct st_context *st);
ST_ATOMS(ST_DECLARE_ATOM)
#undef ST_DECLARE_ATOM
