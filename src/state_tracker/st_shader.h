/* Shaders as the state tracker binds them, whether made from fixed-function state or a program. */
#pragma once

#include "ir/shader.h"
#include "pipe/p_context.h"
#include "state_tracker/st_values.h"

/* Uniform buffers with a fixed use. */
enum st_uniform_buffer {
   ST_BUFFER_STATE_VALUES,
   ST_BUFFER_UNIFORMS, /* a program's own, or an internal draw's */
};

/* Immutable once created, and tied to no context. */
struct st_shader {
   void *object; /* the pipe's */
   void (*delete_object)(struct pipe_context *pipe, void *object);
   uint64_t serial; /* tells shaders apart even after one is freed */
   struct ir_function *ir;
   uint64_t input_slots, output_slots;
   uint32_t samplers;

   /* Vector i of ST_BUFFER_STATE_VALUES holds values[i]. */
   uint32_t value_groups; /* the dirty bits that any of them depends on */
   unsigned value_count;
   struct st_value values[];
};

/* A shader under construction, which gives out state values on first use. */
struct st_shader_builder {
   struct ir_builder *b;
   enum pipe_shader_type stage;
   struct pipe_shader_state state; /* all but `ir` is the caller's to fill in */
   bool failed;
   UTIL_ARRAY(struct st_value) values;
};

/* False when memory runs out. */
bool st_shader_begin(struct st_shader_builder *builder, enum pipe_shader_type stage,
                     const char *name);
/* Optimizes, and frees the builder. NULL when memory runs out. */
struct st_shader *st_shader_finish(struct st_shader_builder *builder, struct pipe_context *pipe);
/* Either may be NULL. */
void st_shader_destroy(struct st_shader *shader, struct pipe_context *pipe);

void st_load_attrib(struct st_shader_builder *builder, unsigned attrib, ir_value vector[4]);
void st_load_value(struct st_shader_builder *builder, struct st_value value, ir_value vector[4]);
/* Multiplies by an enum st_matrix_id, in the order of operations that position invariance needs. */
void st_emit_transform(struct st_shader_builder *builder, unsigned matrix_id,
                       const ir_value vector[4], ir_value result[4]);
void st_store_output(struct st_shader_builder *builder, unsigned slot, const ir_value vector[4]);

struct st_context;

/* What is bound to a stage. It is copied, since the shader may be destroyed at any time. */
struct st_stage {
   uint64_t serial, input_slots, output_slots;
   uint32_t value_groups;
   bool newly_bound; /* and not yet given its constants */
   UTIL_ARRAY(struct st_value) values;
   UTIL_ARRAY(struct st_vector) vectors;
};

/* Binds a shader, and marks whatever depends on it dirty. The ST_DIRTY_CONSTANTS atom then feeds
 * it its state values. A geometry shader may be NULL. False when memory runs out. */
bool st_bind_shader(struct st_context *st, enum pipe_shader_type stage,
                    const struct st_shader *shader);

/* The fragment shader that the current state calls for, without binding it. It lasts until the next
 * call or validation. The ST_DIRTY_TEXTURES atom must have run. NULL when memory runs out. */
const struct st_shader *st_get_fragment_shader(struct st_context *st);
/* Starts a shader that takes in `inner` with ir_inline(), and so needs its state values. */
bool st_shader_begin_around(struct st_shader_builder *builder, enum pipe_shader_type stage,
                            const char *name, const struct st_shader *inner);

/* The program of a stage, in place of any fixed function. Whoever changes st_context.programs sets
 * the ST_DIRTY_SHADERS, ST_DIRTY_TEXTURES, ST_DIRTY_RASTERIZER and ST_DIRTY_CLIP bits. */
struct st_program_hook {
   /* The variant for the current state; NULL when memory runs out. */
   const struct st_shader *(*get_shader)(struct st_context *st, enum pipe_shader_type stage);
   /* If set, binds ST_BUFFER_UNIFORMS after a change of shader or under ST_DIRTY_UNIFORMS. */
   void (*bind_uniforms)(struct st_context *st, enum pipe_shader_type stage);
};

/* Shaders by key, bounded in number. A zeroed struct is an empty cache. */
struct st_shader_cache {
   struct util_map shaders;
};

struct st_shader *st_shader_cache_find(const struct st_shader_cache *cache, const void *key,
                                       size_t key_size);
/* Takes `shader`, which may be NULL, and returns it, or NULL when memory runs out. A full cache
 * destroys the shaders it held, so bind the result before drawing again. */
struct st_shader *st_shader_cache_add(struct st_shader_cache *cache, struct pipe_context *pipe,
                                      const void *key, size_t key_size, struct st_shader *shader);
void st_shader_cache_fini(struct st_shader_cache *cache, struct pipe_context *pipe);
