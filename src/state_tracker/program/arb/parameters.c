/* Every parameter of an assembly program is a state value, its own env, local and constant vectors
 * included. One buffer then holds them all, and an array may mix the kinds. */
#include "state_tracker/program/arb/assembly.h"

/* NOLINTBEGIN(misc-redundant-expression): the limits are meant to be equal */
_Static_assert(ARB_GENERIC_ATTRIBS == MAX_GENERIC_ATTRIBS &&
                  ARB_TEXTURE_COORDS == MAX_TEXTURE_UNITS &&
                  ARB_TEXTURE_IMAGE_UNITS == MAX_TEXTURE_IMAGE_UNITS && ARB_LIGHTS == MAX_LIGHTS &&
                  ARB_CLIP_PLANES == MAX_CLIP_PLANES && ARB_DRAW_BUFFERS == MAX_DRAW_BUFFERS &&
                  ARB_PROGRAM_MATRICES == ST_MAX_PROGRAM_MATRICES,
               "programs must name exactly the state that there is");
/* NOLINTEND(misc-redundant-expression) */

static struct st_value matrix_row(const struct arb_parameter *parameter)
{
   /* State values are columns, so a row comes from the transpose. */
   static const uint8_t kinds[] = {
      [ARB_PLAIN] = ST_VALUE_MATRIX_TRANSPOSE,
      [ARB_INVERSE] = ST_VALUE_MATRIX_INVERSE_TRANSPOSE,
      [ARB_TRANSPOSE] = ST_VALUE_MATRIX,
      [ARB_INVERSE_TRANSPOSE] = ST_VALUE_MATRIX_INVERSE,
   };
   static const uint8_t first_ids[] = {
      [ARB_MODELVIEW_MATRIX] = ST_MATRIX_MODELVIEW,
      [ARB_PROJECTION_MATRIX] = ST_MATRIX_PROJECTION,
      [ARB_MVP_MATRIX] = ST_MATRIX_MODELVIEW_PROJECTION,
      [ARB_TEXTURE_MATRIX] = ST_MATRIX_TEXTURE0,
      [ARB_PROGRAM_MATRIX] = ST_MATRIX_PROGRAM0,
   };
   return (struct st_value){kinds[parameter->variant],
                            (uint8_t)(first_ids[parameter->kind] + parameter->index),
                            (uint8_t)parameter->part};
}

struct st_value st_value_of_parameter(const struct arb_program *program, unsigned number)
{
   const struct arb_parameter *parameter = &program->parameters.data[number];
   unsigned index = parameter->index, face = parameter->variant, part = parameter->part;
#define SAME(NAME) \
   case ARB_##NAME: return ST_VALUE(NAME, index, part)

   switch (parameter->kind) {
   case ARB_LITERAL:
   case ARB_ENV:
   case ARB_LOCAL:
      return program->language == ARB_VERTEX ? ST_VALUE(VERTEX_PARAMETER, number >> 8, number)
                                             : ST_VALUE(FRAGMENT_PARAMETER, number >> 8, number);
   case ARB_MATERIAL: return ST_VALUE(MATERIAL, 0, ST_MATERIAL(face, part));
   case ARB_LIGHT_PRODUCT: return ST_VALUE(LIGHT_PRODUCT, index, ST_MATERIAL(face, part));
   case ARB_SCENE_COLOR:
      return ST_VALUE(SCENE_COLOR, 0, face);
      /* clang-format off */
   SAME(LIGHT_COLOR); SAME(LIGHT_POSITION); SAME(LIGHT_ATTENUATION); SAME(LIGHT_SPOT_DIRECTION);
   SAME(LIGHT_HALF_VECTOR); SAME(LIGHT_MODEL_AMBIENT);
   SAME(TEXGEN_EYE_PLANE); SAME(TEXGEN_OBJECT_PLANE); SAME(TEXENV_COLOR);
   SAME(FOG_COLOR); SAME(FOG_PARAMETERS); SAME(CLIP_PLANE); SAME(POINT_SIZE);
   SAME(POINT_ATTENUATION); SAME(DEPTH_RANGE); SAME(FRAMEBUFFER_SIZE);
   default: return matrix_row(parameter);
   }
   /* clang-format on */
#undef SAME
}

struct st_vector st_arb_parameter(const struct st_arb_part *part, struct st_value value)
{
   const struct st_arb_stage *stage =
      &part->stages[value.kind == ST_VALUE_VERTEX_PARAMETER ? ARB_VERTEX : ARB_FRAGMENT];
   unsigned number = (unsigned)value.index << 8 | value.part;
   struct st_vector vector = {{0}};
   /* An internal draw may feed a stage whose shader is out of date, and which it does not run. */
   if (!stage->assembly || number >= stage->assembly->program.parameters.count)
      return vector;

   const struct arb_parameter *parameter = &stage->assembly->program.parameters.data[number];
   if (parameter->kind == ARB_ENV)
      return stage->env[parameter->index];
   if (parameter->kind == ARB_LOCAL)
      return stage->locals[parameter->index];
   memcpy(vector.v, parameter->literal, sizeof vector.v);
   return vector;
}
