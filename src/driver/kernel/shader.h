/* Shader objects, and the part of inlining one that every stage shares: uniforms and samplers. */
#pragma once

#include "driver/texel/sampler.h"

struct sp_shader {
   atomic_int reference_count;
   struct ir_function *ir; /* optimised, with no divergent branch left */
   struct util_hash128 hash;
   struct ir_shader_info info;
   bool window_space_position;
   enum pipe_prim_type output_primitive;
   unsigned max_output_vertices;
   struct pipe_stream_output_info stream_output;
   struct pipe_stream_output streamed[];
};

struct sp_shader *sp_shader_create(const struct pipe_shader_state *state);
void sp_shader_reference(struct sp_shader **slot, struct sp_shader *shader);

/* A draw has one binding for each uniform buffer that the shader uses, then one for each sampler.
 */
static inline unsigned sp_shader_binding_count(const struct sp_shader *shader)
{
   return __builtin_popcount(shader->info.uniform_buffers) +
          __builtin_popcount(shader->info.samplers);
}

/* How many members of a set come before `index`. */
static inline unsigned sp_rank(uint32_t set, unsigned index)
{
   return __builtin_popcount(set & (BIT(index) - 1));
}

struct sp_stage {
   struct ir_stage base;
   struct ir_builder *b;
   const struct sp_shader *shader;
   const struct sp_sampler_key *samplers; /* one for each that the shader uses */
   ir_value bindings;
   bool in_quads;
};

/* Sets the hooks for uniforms and samplers; `draw` points to the sp_draw. */
void sp_stage_init(struct sp_stage *stage, struct ir_builder *b, enum pipe_shader_type type,
                   const struct sp_shader *shader, const struct sp_sampler_key *samplers,
                   ir_value draw);

/* Follows ir_inline(). If the shader's loops were cut short, sets the 32 bits at `offset` in the
 * kernel's arguments. Returns that condition, on which the kernel must end. */
ir_value sp_emit_overrun_report(const struct sp_stage *stage, size_t offset);

/* What a missing component reads as. */
ir_value sp_emit_default_component(struct ir_builder *b, enum ir_type type, unsigned component);
