/* Texture state that drawing does not depend on. */
#pragma once

#include "gl/core/object.h"
#include "state_tracker/texture/texture.h"

#define GL_TEXTURE_GROUPS(X) \
   X(gl_texture_units_group) X(gl_texenv_group) X(gl_texgen_group) X(gl_sampler_objects_group)

struct gl_texture_part {
   unsigned active_unit;
   unsigned highest_unit; /* that has ever been used; those above are in their initial state */
   /* By target and level; allocated on first use. */
   struct st_texture_image (*proxies)[PIPE_MAX_TEXTURE_LEVELS];
};

struct gl_texture_shared {
   struct gl_name_table names, samplers;
   struct st_texture *defaults[ST_TEXTURE_TARGETS];
};
