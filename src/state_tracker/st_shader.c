/* Builds shaders, and keeps them by key. */
#include "state_tracker/st_shader.h"

#include <stdlib.h>

#define MAX_CACHED_SHADERS 512

bool st_shader_begin(struct st_shader_builder *builder, enum pipe_shader_type stage,
                     const char *name)
{
   *builder = (struct st_shader_builder){.b = ir_builder_create(name, 0), .stage = stage};
   return builder->b != NULL;
}

static void add_value(struct st_shader_builder *builder, struct st_value value)
{
   if (!util_array_push(&builder->values, value))
      builder->failed = true;
}

bool st_shader_begin_around(struct st_shader_builder *builder, enum pipe_shader_type stage,
                            const char *name, const struct st_shader *inner)
{
   if (!st_shader_begin(builder, stage, name))
      return false;
   for (unsigned i = 0; i < inner->value_count; i++)
      add_value(builder, inner->values[i]);
   return true;
}

static void describe_shader(struct st_shader *shader, const struct st_shader_builder *builder)
{
   static atomic_uint_least64_t last_serial;
   shader->serial = atomic_fetch_add(&last_serial, 1) + 1;

   struct ir_shader_info info;
   ir_gather_shader_info(shader->ir, &info);
   for (unsigned slot = 0; slot < IR_MAX_SLOTS; slot++) {
      shader->input_slots |= info.inputs[slot] ? BIT64(slot) : 0;
      shader->output_slots |= info.outputs[slot] ? BIT64(slot) : 0;
   }
   shader->samplers = info.samplers;

   shader->value_count = (unsigned)builder->values.count;
   for (unsigned i = 0; i < shader->value_count; i++) {
      shader->values[i] = builder->values.data[i];
      shader->value_groups |= st_value_groups(shader->values[i]);
   }
}

struct st_shader *st_shader_finish(struct st_shader_builder *builder, struct pipe_context *pipe)
{

   struct ir_function *ir = ir_optimize(ir_builder_finish(builder->b));
   struct st_shader *shader = NULL;
   if (ir && !builder->failed)
      shader = calloc(1, sizeof *shader + builder->values.count * sizeof *shader->values);
   if (shader) {
      builder->state.ir = shader->ir = ir;
      shader->delete_object = pipe->delete_shader_state;
      describe_shader(shader, builder);
      shader->object = pipe->create_shader_state(pipe, builder->stage, &builder->state);
   }
   free(builder->values.data);
   if (shader && shader->object)
      return shader;

   free(shader);
   if (ir)
      ir_function_destroy(ir);
   return NULL;
}

void st_shader_destroy(struct st_shader *shader, struct pipe_context *pipe)
{
   if (!shader)
      return;
   shader->delete_object(pipe, shader->object);
   ir_function_destroy(shader->ir);
   free(shader);
}

void st_load_attrib(struct st_shader_builder *builder, unsigned attrib, ir_value vector[4])
{
   for (unsigned c = 0; c < 4; c++)
      vector[c] = ir_load_input(builder->b, IR_F32, attrib, c, IR_INTERPOLATE_SMOOTH);
}

void st_load_value(struct st_shader_builder *builder, struct st_value value, ir_value vector[4])
{
   size_t index = 0;
   while (index < builder->values.count &&
          memcmp(&builder->values.data[index], &value, sizeof value) != 0)
      index++;
   if (index == builder->values.count)
      add_value(builder, value);

   for (unsigned c = 0; c < 4; c++) {
      ir_value offset = ir_int(builder->b, (int32_t)((4 * index + c) * sizeof(float)));
      vector[c] = ir_load_uniform(builder->b, IR_F32, ST_BUFFER_STATE_VALUES, offset);
   }
}

void st_emit_transform(struct st_shader_builder *builder, unsigned matrix_id,
                       const ir_value vector[4], ir_value result[4])
{
   ir_value sum[4], column[4];
   for (unsigned c = 0; c < 4; c++) {
      st_load_value(builder, ST_VALUE(MATRIX, matrix_id, c), column);
      for (unsigned r = 0; r < 4; r++) {
         sum[r] = c ? ir_fmad(builder->b, column[r], vector[c], sum[r])
                    : ir_fmul(builder->b, column[r], vector[c]);
      }
   }
   memcpy(result, sum, sizeof sum);
}

void st_store_output(struct st_shader_builder *builder, unsigned slot, const ir_value vector[4])
{
   for (unsigned c = 0; c < 4; c++)
      ir_store_output(builder->b, slot, c, vector[c]);
}

struct st_shader *st_shader_cache_find(const struct st_shader_cache *cache, const void *key,
                                       size_t key_size)
{
   return util_map_get(&cache->shaders, key, key_size);
}

struct st_shader *st_shader_cache_add(struct st_shader_cache *cache, struct pipe_context *pipe,
                                      const void *key, size_t key_size, struct st_shader *shader)
{
   if (!shader)
      return NULL;
   if (cache->shaders.count >= MAX_CACHED_SHADERS)
      st_shader_cache_fini(cache, pipe);
   if (util_map_set(&cache->shaders, key, key_size, shader))
      return shader;
   st_shader_destroy(shader, pipe);
   return NULL;
}

void st_shader_cache_fini(struct st_shader_cache *cache, struct pipe_context *pipe)
{
   struct st_shader *shader;
   for (unsigned cursor = 0; (shader = util_map_next(&cache->shaders, &cursor));)
      st_shader_destroy(shader, pipe);
   util_map_fini(&cache->shaders);
}
