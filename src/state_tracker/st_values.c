/* Computes the vectors of GL state that shaders read. */
#include "state_tracker/st_values.h"

#include <math.h>

#include "state_tracker/st_context.h"

static ALWAYS_INLINE uint32_t groups_of(struct st_value value)
{
   static const uint32_t by_kind[] = {
#define GROUPS(NAME, groups) (groups) & ST_DIRTY_VALUES,
      ST_VALUE_KINDS(GROUPS)
#undef GROUPS
   };
   return by_kind[value.kind] ? by_kind[value.kind]
                              : st_matrix_dirty_bits(value.index) & ST_DIRTY_VALUES;
}

uint32_t st_value_groups(struct st_value value)
{
   return groups_of(value);
}

static struct st_vector vector_of(float x, float y, float z, float w)
{
   return (struct st_vector){{x, y, z, w}};
}

static struct st_vector load(const float v[4])
{
   return vector_of(v[0], v[1], v[2], v[3]);
}

static float length(const float v[3])
{
   return sqrtf(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
}

static struct st_vector divided(const float v[3], float divisor, float w)
{
   float scale = divisor != 0 ? 1 / divisor : 0;
   return vector_of(v[0] * scale, v[1] * scale, v[2] * scale, w);
}

static struct st_vector normalized(const float v[3], float w)
{
   return divided(v, length(v), w);
}

/* The columns of a matrix are fetched one after another, so the last derived one is kept. */
struct derived_matrix {
   bool valid;
   uint8_t kind, id;
   struct st_matrix matrix;
};

static const float *derive(const struct st_context *st, struct derived_matrix *last,
                           enum st_value_kind kind, enum st_matrix_id id)
{
   struct st_matrix *matrix = &last->matrix;
   if (last->valid && last->kind == kind && last->id == id)
      return matrix->m;
   last->valid = true;
   last->kind = kind;
   last->id = id;

   const struct st_matrix *modelview = &st->matrix[ST_MATRIX_MODELVIEW];
   if (kind == ST_VALUE_NORMAL_MATRIX)
      st_normal_matrix(matrix, modelview);
   else if (id == ST_MATRIX_MODELVIEW_PROJECTION)
      st_matrix_multiply(matrix, &st->matrix[ST_MATRIX_PROJECTION], modelview);
   else
      *matrix = st->matrix[id];

   if (kind == ST_VALUE_MATRIX_INVERSE || kind == ST_VALUE_MATRIX_INVERSE_TRANSPOSE)
      st_matrix_invert(matrix, matrix);
   if (kind == ST_VALUE_MATRIX_TRANSPOSE || kind == ST_VALUE_MATRIX_INVERSE_TRANSPOSE)
      st_matrix_transpose(matrix, matrix);
   return matrix->m;
}

static struct st_vector normal_scale(const struct st_context *st, struct derived_matrix *last)
{
   /* OpenGL 2.1, section 2.11.3: by the third row of the inverse. */
   float third = length(derive(st, last, ST_VALUE_NORMAL_MATRIX, ST_MATRIX_MODELVIEW) + 8);
   float scale = third != 0 ? 1 / third : 1;
   return vector_of(scale, scale, scale, 1);
}

static struct st_vector scene_color(const struct st_context *st, enum st_face face)
{
   const float *ambient = st_material(st, ST_MATERIAL(face, ST_AMBIENT));
   const float *emission = st_material(st, ST_MATERIAL(face, ST_EMISSION));
   struct st_vector color = load(st_material(st, ST_MATERIAL(face, ST_DIFFUSE)));
   for (unsigned c = 0; c < 3; c++)
      color.v[c] = emission[c] + ambient[c] * st->lighting.ambient[c];
   return color;
}

static float spot_cosine(const struct st_light *light)
{
   return (float)cos(light->spot_cutoff * (M_PI / 180));
}

static struct st_vector light_value(const struct st_context *st, struct st_value value)
{
   const struct st_light *light = &st->lighting.light[value.index];
   const float *position = light->position, *direction = light->spot_direction;
   struct st_vector result;

   switch (value.kind) {
   case ST_VALUE_LIGHT_COLOR: return load(light->color[value.part]);
   case ST_VALUE_LIGHT_PRODUCT:
      result = load(st_material(st, value.part));
      for (unsigned c = 0; c < 3; c++)
         result.v[c] *= light->color[value.part % ST_MATERIAL_PROPERTIES][c];
      return result;
   case ST_VALUE_LIGHT_POSITION: return load(position);
   case ST_VALUE_LIGHT_PLACE:
      return position[3] != 0 ? divided(position, position[3], 1) : normalized(position, 0);
   case ST_VALUE_LIGHT_HALF_VECTOR:
      result = normalized(position, 0);
      result.v[2] += 1;
      return normalized(result.v, 1);
   case ST_VALUE_LIGHT_ATTENUATION:
      return vector_of(light->attenuation[0], light->attenuation[1], light->attenuation[2],
                       light->spot_exponent);
   case ST_VALUE_LIGHT_SPOT_DIRECTION: return divided(direction, 1, spot_cosine(light));
   case ST_VALUE_LIGHT_SPOT_AXIS: return normalized(direction, spot_cosine(light));
   default: return vector_of(light->spot_cutoff, 0, 0, 1);
   }
}

static struct st_vector constant_color(const struct st_context *st, const float v[4])
{
   struct st_vector result;
   for (unsigned c = 0; c < 4; c++)
      result.v[c] = st_fragment_constant(st, v[c]);
   return result;
}

static struct st_vector fetch(const struct st_context *st, struct st_value value,
                              struct derived_matrix *last)
{
   const struct st_fixed_unit *units = st->texture.fixed;
   const struct st_fog *fog = &st->fog;
   const struct st_point *point = &st->point;
   const double *range = st->viewport.depth_range;

   switch (value.kind) {
   case ST_VALUE_MATRIX:
   case ST_VALUE_MATRIX_TRANSPOSE:
   case ST_VALUE_MATRIX_INVERSE:
   case ST_VALUE_MATRIX_INVERSE_TRANSPOSE:
   case ST_VALUE_NORMAL_MATRIX:
      return load(derive(st, last, value.kind, value.index) + (size_t)4 * value.part);
   case ST_VALUE_NORMAL_SCALE: return normal_scale(st, last);
   case ST_VALUE_MATERIAL: return load(st_material(st, value.part));
   case ST_VALUE_LIGHT_MODEL_AMBIENT: return load(st->lighting.ambient);
   case ST_VALUE_SCENE_COLOR: return scene_color(st, value.part);
   case ST_VALUE_TEXGEN_EYE_PLANE: return load(units[value.index].texgen[value.part].eye_plane);
   case ST_VALUE_TEXGEN_OBJECT_PLANE:
      return load(units[value.index].texgen[value.part].object_plane);
   case ST_VALUE_TEXENV_COLOR: return constant_color(st, units[value.index].env.color);
   case ST_VALUE_FOG_COLOR: return constant_color(st, fog->color);
   case ST_VALUE_FOG_PARAMETERS:
      return vector_of(fog->density, fog->start, fog->end,
                       fog->end != fog->start ? 1 / (fog->end - fog->start) : INFINITY);
   case ST_VALUE_CLIP_PLANE: return load(st->transform.clip_plane[value.index]);
   case ST_VALUE_POINT_SIZE:
      return vector_of(point->size, point->min_size, point->max_size, point->fade_threshold);
   case ST_VALUE_POINT_ATTENUATION: return divided(point->attenuation, 1, 1);
   case ST_VALUE_FRAMEBUFFER_SIZE:
      return vector_of(st->framebuffer.state.width, st->framebuffer.state.height, 0, 1);
   case ST_VALUE_DEPTH_RANGE:
      return vector_of((float)range[0], (float)range[1], (float)(range[1] - range[0]), 1);
   case ST_VALUE_VERTEX_PARAMETER:
   case ST_VALUE_FRAGMENT_PARAMETER: return st_arb_parameter(&st->program.arb, value);
   default: return light_value(st, value);
   }
}

void st_fetch_values(struct st_context *st, const struct st_value *values, unsigned count,
                     uint32_t groups, struct st_vector *vectors)
{
   struct derived_matrix last;
   last.valid = false;
   for (unsigned i = 0; i < count; i++) {
      if (groups_of(values[i]) & groups)
         vectors[i] = fetch(st, values[i], &last);
   }
}
