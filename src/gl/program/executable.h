/* The outcome of a link. It outlives its program object while a context goes on using it. */
#pragma once

#include "gl/program/recipe.h"

/* One number for the type that a glUniform command names. */
#define UNIFORM_SHAPE(base, columns, rows) ((base) << 8 | (columns) << 4 | (rows))

/* One element of a uniform in the default block. */
struct gl_uniform_location {
   uint32_t offset; /* in words */
   uint16_t shape;
   uint8_t stages;
   const struct glsl_uniform *uniform;
};

struct gl_executable {
   struct gl_object base; /* with no name */
   struct st_executable st;
   struct gl_uniform_location *locations;
   unsigned location_count;
   unsigned *first_locations;        /* of each uniform */
   struct util_map uniforms_by_name; /* to struct glsl_uniform */
   bool feedback_separate, binary_retrievable;
   struct gl_recipe recipe;
};

static inline bool gl_uniform_has_location(const struct glsl_uniform *uniform)
{
   return !uniform->built_in && uniform->block < 0;
}

static inline unsigned gl_type_words(const struct glsl_basic_type *type)
{
   return type->rows * type->columns;
}
