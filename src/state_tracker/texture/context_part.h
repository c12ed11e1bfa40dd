/* Texture units, and the samplers that the bound shaders get from them. */
#pragma once

#include "state_tracker/st_limits.h"
#include "state_tracker/texture/texture.h"

/* One half, RGB or alpha, of a GL_COMBINE environment. */
struct st_combiner {
   GLenum function;
   GLenum source[3], operand[3];
   unsigned shift; /* log2 of the scale */
};

struct st_texenv {
   GLenum mode;
   struct st_combiner rgb, alpha;
   float color[4]; /* not clamped */
};

struct st_texgen {
   GLenum mode;
   float object_plane[4], eye_plane[4]; /* the second is in eye space */
};

struct st_fixed_unit {
   bool enabled[ST_FIXED_TARGETS];
   bool texgen_enabled[4]; /* S, T, R, Q */
   bool coord_replace;     /* for point sprites */
   struct st_texenv env;
   struct st_texgen texgen[4];
};

struct st_texture_unit {
   struct st_texture *bound[ST_TEXTURE_TARGETS]; /* never NULL */
   struct st_sampler_object *sampler;            /* if set, it overrides their own */
   float lod_bias;
};

/* What the fixed-function fragment shader samples on a unit. All zero unless the unit is active. */
struct st_active_texture {
   uint16_t base_format; /* for a depth texture, its depth mode */
   uint8_t target;       /* enum st_texture_target; see st_targets[].ir_target */
   bool compares;        /* the look-up needs a reference value */
};

/* Where the samplers of a program's stage get their textures. */
struct st_sampler_map {
   uint32_t used, shadow; /* masks of samplers */
   bool scalar_shadow;    /* a shadow look-up gives one number, as from GLSL 1.30 on */
   uint8_t unit[MAX_TEXTURE_IMAGE_UNITS];
   uint8_t target[MAX_TEXTURE_IMAGE_UNITS]; /* enum st_texture_target */
};

/* What one of the pipe's samplers was last set from. */
struct st_bound_sampler {
   uint64_t stamp, sampler_stamp;
   float unit_lod_bias;
   bool shadow, scalar, seamless;
};

struct st_texture_part {
   struct st_fixed_unit fixed[MAX_TEXTURE_UNITS];
   struct st_texture_unit units[MAX_COMBINED_TEXTURE_IMAGE_UNITS];
   /* NULL for fixed function, in which fragment sampler i is unit i. */
   const struct st_sampler_map *sampler_map[PIPE_SHADER_TYPES];
   bool seamless_cube_maps;
   bool npot_restricted; /* OpenGL ES without OES_texture_npot */

   /* Derived by st_update_active_textures(). */
   uint32_t active_units; /* enabled, with a complete texture */
   struct st_active_texture active[MAX_TEXTURE_UNITS];

   uint32_t bound_mask[PIPE_SHADER_TYPES];
   struct st_bound_sampler bound[PIPE_SHADER_TYPES][MAX_TEXTURE_IMAGE_UNITS];
};

/* Runs before the fixed-function shaders are chosen, when textures or their enables are dirty.
 * Returns whether `active_units` or `active` changed. */
bool st_update_active_textures(struct st_context *st);
/* Runs after it, when the same state or a sampler map is dirty. */
void st_update_samplers(struct st_context *st);
