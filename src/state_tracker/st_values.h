/* Named vectors of GL state that shaders read: the constants of fixed function, GLSL's built-in
 * uniforms and the state bindings of assembly programs. */
#pragma once

#include <stdint.h>

/* X(NAME, the ST_DIRTY_ bits that it depends on), with the meanings of `index` and `part`. Where
 * a vector is laid out as in ARB_vertex_program, section 2.14.3.2, the comment leaves it out. */
/* clang-format off */
#define ST_VALUE_KINDS(X) \
   /* index: enum st_matrix_id; part: the column. A row is a column of the transpose. */ \
   X(MATRIX, 0) X(MATRIX_TRANSPOSE, 0) X(MATRIX_INVERSE, 0) X(MATRIX_INVERSE_TRANSPOSE, 0) \
   X(NORMAL_MATRIX, ST_DIRTY_MODELVIEW) /* part: the column */ \
   X(NORMAL_SCALE, ST_DIRTY_MODELVIEW) \
   X(MATERIAL, ST_DIRTY_MATERIAL_VALUES) /* part: an ST_MATERIAL() */ \
   X(LIGHT_MODEL_AMBIENT, ST_DIRTY_LIGHT_VALUES) \
   X(SCENE_COLOR, ST_DIRTY_LIGHT_VALUES | ST_DIRTY_MATERIAL_VALUES) /* part: the face */ \
   /* index: the light */ \
   X(LIGHT_COLOR, ST_DIRTY_LIGHT_VALUES) /* part: ST_AMBIENT, ST_DIFFUSE or ST_SPECULAR */ \
   X(LIGHT_PRODUCT, ST_DIRTY_LIGHT_VALUES | ST_DIRTY_MATERIAL_VALUES) /* part: ST_MATERIAL() */ \
   X(LIGHT_POSITION, ST_DIRTY_LIGHT_VALUES) \
   X(LIGHT_PLACE, ST_DIRTY_LIGHT_VALUES) /* the position over w, or else the unit direction */ \
   X(LIGHT_HALF_VECTOR, ST_DIRTY_LIGHT_VALUES) \
   X(LIGHT_ATTENUATION, ST_DIRTY_LIGHT_VALUES) /* constant, linear, quadratic, spot exponent */ \
   X(LIGHT_SPOT_DIRECTION, ST_DIRTY_LIGHT_VALUES) /* w: the cosine of the cutoff */ \
   X(LIGHT_SPOT_AXIS, ST_DIRTY_LIGHT_VALUES)      /* the same, of unit length */ \
   X(LIGHT_SPOT_CUTOFF, ST_DIRTY_LIGHT_VALUES) \
   /* index: the texture unit */ \
   X(TEXGEN_EYE_PLANE, ST_DIRTY_TEXGEN_PLANES)    /* part: the coordinate */ \
   X(TEXGEN_OBJECT_PLANE, ST_DIRTY_TEXGEN_PLANES) \
   X(TEXENV_COLOR, ST_DIRTY_TEXENV_COLOR) \
   X(FOG_COLOR, ST_DIRTY_FOG_VALUES) \
   X(FOG_PARAMETERS, ST_DIRTY_FOG_VALUES) /* density, start, end, 1 / (end - start) */ \
   X(CLIP_PLANE, ST_DIRTY_CLIP_VALUES)    /* index: the plane */ \
   X(POINT_SIZE, ST_DIRTY_POINT_VALUES)   /* size, minimum, maximum, fade threshold */ \
   X(POINT_ATTENUATION, ST_DIRTY_POINT_VALUES) \
   /* Entry 256 * index + part of the parameters of the assembly program in use */ \
   X(VERTEX_PARAMETER, ST_DIRTY_UNIFORMS) X(FRAGMENT_PARAMETER, ST_DIRTY_UNIFORMS) \
   X(FRAMEBUFFER_SIZE, ST_DIRTY_FRAMEBUFFER_SIZE) /* width, height, 0, 1 */ \
   X(DEPTH_RANGE, ST_DIRTY_DEPTH_RANGE)   /* near, far, far - near, 1 */
/* clang-format on */

enum st_value_kind {
#define ST_ENUMERATE(NAME, groups) ST_VALUE_##NAME,
   ST_VALUE_KINDS(ST_ENUMERATE)
#undef ST_ENUMERATE
};

struct st_value {
   uint8_t kind; /* enum st_value_kind */
   uint8_t index, part;
};

#define ST_VALUE(NAME, index, part) \
   ((struct st_value){ST_VALUE_##NAME, (uint8_t)(index), (uint8_t)(part)})

struct st_vector {
   float v[4];
};

struct st_context;

/* The bits of ST_DIRTY_VALUES that are set when the value changes. */
uint32_t st_value_groups(struct st_value value);
/* Brings up to date those of `vectors` that depend on any of `groups`. */
void st_fetch_values(struct st_context *st, const struct st_value *values, unsigned count,
                     uint32_t groups, struct st_vector *vectors);
