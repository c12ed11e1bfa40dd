/* Where each built-in uniform of GLSL 1.20, section 7.5, is among the state values. */
#include "state_tracker/program/builtin_uniforms.h"

#include <stdlib.h>

#include "state_tracker/st_context.h"

struct row {
   const char *variable, *member;
   struct st_value value; /* of the first element and column */
   uint8_t component;     /* the first */
};

/* clang-format off */
#define ROW(variable, member, KIND, part, component) \
   {variable, member, {ST_VALUE_##KIND, 0, part}, component}
#define MATRICES(name, id) \
   {name, NULL, {ST_VALUE_MATRIX, id, 0}, 0}, \
   {name "Inverse", NULL, {ST_VALUE_MATRIX_INVERSE, id, 0}, 0}, \
   {name "Transpose", NULL, {ST_VALUE_MATRIX_TRANSPOSE, id, 0}, 0}, \
   {name "InverseTranspose", NULL, {ST_VALUE_MATRIX_INVERSE_TRANSPOSE, id, 0}, 0}
#define COLORS(variable, KIND, face) \
   ROW(variable, "ambient", KIND, ST_MATERIAL(face, ST_AMBIENT), 0), \
   ROW(variable, "diffuse", KIND, ST_MATERIAL(face, ST_DIFFUSE), 0), \
   ROW(variable, "specular", KIND, ST_MATERIAL(face, ST_SPECULAR), 0)
#define FACE(prefix, face) \
   COLORS(prefix "Material", MATERIAL, face), \
   ROW(prefix "Material", "emission", MATERIAL, ST_MATERIAL(face, ST_EMISSION), 0), \
   ROW(prefix "Material", "shininess", MATERIAL, ST_MATERIAL(face, ST_SHININESS), 0), \
   ROW(prefix "LightModelProduct", "sceneColor", SCENE_COLOR, face, 0), \
   COLORS(prefix "LightProduct", LIGHT_PRODUCT, face)
#define PLANES(prefix, KIND) \
   ROW(prefix "S", NULL, KIND, 0, 0), ROW(prefix "T", NULL, KIND, 1, 0), \
   ROW(prefix "R", NULL, KIND, 2, 0), ROW(prefix "Q", NULL, KIND, 3, 0)

static const struct row rows[] = {
   MATRICES("gl_ModelViewProjectionMatrix", ST_MATRIX_MODELVIEW_PROJECTION),
   MATRICES("gl_ModelViewMatrix", ST_MATRIX_MODELVIEW),
   MATRICES("gl_ProjectionMatrix", ST_MATRIX_PROJECTION),
   MATRICES("gl_TextureMatrix", ST_MATRIX_TEXTURE0),
   ROW("gl_NormalMatrix", NULL, NORMAL_MATRIX, 0, 0),
   ROW("gl_NormalScale", NULL, NORMAL_SCALE, 0, 0),
   ROW("gl_DepthRange", "near", DEPTH_RANGE, 0, 0),
   ROW("gl_DepthRange", "far", DEPTH_RANGE, 0, 1),
   ROW("gl_DepthRange", "diff", DEPTH_RANGE, 0, 2),
   ROW("gl_FramebufferHeight", NULL, FRAMEBUFFER_SIZE, 0, 1),
   ROW("gl_ClipPlane", NULL, CLIP_PLANE, 0, 0),
   ROW("gl_Point", "size", POINT_SIZE, 0, 0),
   ROW("gl_Point", "sizeMin", POINT_SIZE, 0, 1),
   ROW("gl_Point", "sizeMax", POINT_SIZE, 0, 2),
   ROW("gl_Point", "fadeThresholdSize", POINT_SIZE, 0, 3),
   ROW("gl_Point", "distanceConstantAttenuation", POINT_ATTENUATION, 0, 0),
   ROW("gl_Point", "distanceLinearAttenuation", POINT_ATTENUATION, 0, 1),
   ROW("gl_Point", "distanceQuadraticAttenuation", POINT_ATTENUATION, 0, 2),
   FACE("gl_Front", ST_FRONT),
   FACE("gl_Back", ST_BACK),
   ROW("gl_LightModel", "ambient", LIGHT_MODEL_AMBIENT, 0, 0),
   COLORS("gl_LightSource", LIGHT_COLOR, ST_FRONT),
   ROW("gl_LightSource", "position", LIGHT_POSITION, 0, 0),
   ROW("gl_LightSource", "halfVector", LIGHT_HALF_VECTOR, 0, 0),
   ROW("gl_LightSource", "spotDirection", LIGHT_SPOT_DIRECTION, 0, 0),
   ROW("gl_LightSource", "spotCosCutoff", LIGHT_SPOT_DIRECTION, 0, 3),
   ROW("gl_LightSource", "spotCutoff", LIGHT_SPOT_CUTOFF, 0, 0),
   ROW("gl_LightSource", "constantAttenuation", LIGHT_ATTENUATION, 0, 0),
   ROW("gl_LightSource", "linearAttenuation", LIGHT_ATTENUATION, 0, 1),
   ROW("gl_LightSource", "quadraticAttenuation", LIGHT_ATTENUATION, 0, 2),
   ROW("gl_LightSource", "spotExponent", LIGHT_ATTENUATION, 0, 3),
   ROW("gl_TextureEnvColor", NULL, TEXENV_COLOR, 0, 0),
   PLANES("gl_EyePlane", TEXGEN_EYE_PLANE),
   PLANES("gl_ObjectPlane", TEXGEN_OBJECT_PLANE),
   ROW("gl_Fog", "color", FOG_COLOR, 0, 0),
   ROW("gl_Fog", "density", FOG_PARAMETERS, 0, 0),
   ROW("gl_Fog", "start", FOG_PARAMETERS, 0, 1),
   ROW("gl_Fog", "end", FOG_PARAMETERS, 0, 2),
   ROW("gl_Fog", "scale", FOG_PARAMETERS, 0, 3),
};
/* clang-format on */

struct st_builtin_uniform {
   const struct row *row;
   const struct glsl_state_uniform *glsl;
};

static const struct row *find_row(const struct glsl_state_uniform *uniform)
{
   for (const struct row *row = rows; row < rows + ARRAY_SIZE(rows); row++) {
      if (!strcmp(row->variable, uniform->variable) &&
          (!row->member || !strcmp(row->member, uniform->member)))
         return row;
   }
   return NULL;
}

/* The value that holds one of the uniform's words. */
static struct st_value locate(const struct st_builtin_uniform *uniform, unsigned word,
                              unsigned *component)
{
   struct st_value value = uniform->row->value;
   unsigned column_length = value.kind == ST_VALUE_NORMAL_MATRIX ? 3 : 4;
   value.index += uniform->glsl->index;
   value.part += word / column_length;
   *component = uniform->row->component + word % column_length;
   return value;
}

static bool make_indexable(struct st_builtin_uniforms *builtins,
                           const struct st_builtin_uniform *uniform, uint32_t *places)
{
   for (unsigned word = 0, component; word < uniform->glsl->words; word++) {
      struct st_value value = locate(uniform, word, &component);
      size_t index = 0;
      while (index < builtins->values.count &&
             memcmp(&builtins->values.data[index], &value, sizeof value) != 0)
         index++;
      if (index == builtins->values.count && !util_array_push(&builtins->values, value))
         return false;
      places[word] = (uint32_t)(index * sizeof(struct st_vector) + component * sizeof(float));
   }
   return true;
}

bool st_builtin_uniforms_init(struct st_builtin_uniforms *builtins, const struct glsl_program *glsl,
                              uint32_t *default_block)
{
   if (!glsl->state_uniform_count)
      return true;
   builtins->uniforms = calloc(glsl->state_uniform_count, sizeof *builtins->uniforms);
   if (!builtins->uniforms)
      return false;
   for (; builtins->count < glsl->state_uniform_count; builtins->count++) {
      struct st_builtin_uniform *uniform = &builtins->uniforms[builtins->count];
      uniform->glsl = &glsl->state_uniforms[builtins->count];
      uniform->row = find_row(uniform->glsl);
      if (!uniform->row ||
          !make_indexable(builtins, uniform, default_block + uniform->glsl->offset))
         return false;
   }
   return true;
}

void st_builtin_uniforms_fini(struct st_builtin_uniforms *builtins)
{
   free(builtins->uniforms);
   free(builtins->values.data);
}

static ir_value load_known(struct st_builtin_reader *reader, uint32_t offset)
{
   for (unsigned i = 0; i < reader->builtins->count; i++) {
      const struct st_builtin_uniform *uniform = &reader->builtins->uniforms[i];
      unsigned word = offset / sizeof(float) - uniform->glsl->offset, component;
      if (word < uniform->glsl->words) {
         ir_value vector[4];
         st_load_value(reader->builder, locate(uniform, word, &component), vector);
         return vector[component];
      }
   }
   return ir_float(reader->builder->b, 0);
}

static void take_all_values(struct st_builtin_reader *reader)
{
   struct st_shader_builder *builder = reader->builder;
   reader->has_values = true;
   reader->first_value = builder->values.count;
   for (size_t i = 0; i < reader->builtins->values.count; i++)
      builder->failed |= !util_array_push(&builder->values, reader->builtins->values.data[i]);
}

ir_value st_load_builtin_uniform(struct st_builtin_reader *reader, ir_value offset)
{
   struct ir_builder *b = reader->builder->b;
   uint64_t bytes;
   if (ir_as_constant(b, offset, &bytes))
      return load_known(reader, (uint32_t)bytes);
   if (!reader->has_values)
      take_all_values(reader);
   ir_value place = ir_iadd(b, ir_load_uniform(b, IR_I32, ST_BUFFER_UNIFORMS, offset),
                            ir_int(b, (int32_t)(reader->first_value * sizeof(struct st_vector))));
   return ir_load_uniform(b, IR_F32, ST_BUFFER_STATE_VALUES, place);
}
