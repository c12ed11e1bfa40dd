#include "driver/kernel/pipeline.h"

#include "driver/kernel/fragment.h"
#include "driver/kernel/geometry.h"
#include "driver/kernel/vertex.h"

#define CAPTURED_TEXCOORDS ARRAY_SIZE(((struct pipe_captured_vertex *)NULL)->texcoord)

const struct sp_sampler_key *
sp_stage_sampler_keys(const struct sp_pipeline_description *description,
                      enum pipe_shader_type stage)
{
   const struct sp_sampler_key *keys = description->key->samplers;
   for (unsigned earlier = 0; earlier < stage; earlier++) {
      if (description->shaders[earlier])
         keys += __builtin_popcount(description->shaders[earlier]->info.samplers);
   }
   return keys;
}

/* A long shader on one vector waits for its own results more than it computes, and two vectors side
 * by side take little longer. Narrower instruction sets have several for 16 lanes already. */
static unsigned choose_fragment_lanes(const struct sp_shader *shader)
{
   size_t size = ir_function_size(shader->ir);
   bool is_long = shader->info.samplers || size > 100;
   return util_options()->isa == UTIL_ISA_AVX512 && is_long && size < 4000 ? 2 * SP_GROUP_PIXELS
                                                                           : SP_GROUP_PIXELS;
}

static void describe_fragment_work(struct sp_pipeline *pipeline,
                                   const struct sp_pipeline_description *description)
{
   const struct sp_pipeline_key *key = description->key;
   const struct ir_shader_info *info = &description->shaders[PIPE_SHADER_FRAGMENT]->info;
   pipeline->opaque = !sp_fragments_may_die(&key->raster, &key->late, info) && !key->late.tests;
   for (unsigned i = 0; i < PIPE_MAX_COLOR_BUFS; i++) {
      const struct sp_blend_key *blend = &key->blend[i];
      bool written = blend->rt.colormask && sp_writes_color_output(info, i);
      pipeline->color_buffers |= written << i;
      if (blend->format != PIPE_FORMAT_NONE && (!written || sp_blend_reads_destination(blend)))
         pipeline->opaque = false;
   }
   pipeline->fragment_lanes = choose_fragment_lanes(description->shaders[PIPE_SHADER_FRAGMENT]);
   pipeline->late_tests = key->late.tests;
   pipeline->counts_samples = key->late.counts_samples;
   pipeline->tells_samples_apart =
      key->late.tests || key->late.counts_samples || key->raster.alpha_to_coverage;
   for (unsigned i = 0; i < 2 && key->late.tests; i++) {
      pipeline->late_uses_depth |= sp_test_uses_depth(key->late.face[i]);
      pipeline->late_writes_depth |= key->late.face[i].depth_write;
      pipeline->late_uses_stencil |= sp_test_uses_stencil(key->late.face[i]);
      pipeline->late_writes_stencil |= sp_test_writes_stencil(key->late.face[i]);
   }
}

/* A rehearsal writes to no buffer, and its kernel does one group at a time. */
static void describe_observation(struct sp_pipeline *pipeline)
{
   pipeline->observes = pipeline->late_tests = pipeline->tells_samples_apart = true;
   pipeline->fragment_lanes = SP_GROUP_PIXELS;
}

static bool needs_fragment_kernel(const struct sp_pipeline *pipeline)
{
   return pipeline->color_buffers || pipeline->counts_samples || pipeline->late_writes_depth ||
          pipeline->late_writes_stencil || pipeline->observes;
}

static unsigned add_row(struct sp_vertex_layout *layout, enum ir_interpolation interpolation)
{
   layout->interpolation[layout->rows] = interpolation;
   return layout->rows++;
}

static void add_varying(struct sp_vertex_layout *layout, const struct sp_raster_key *key,
                        unsigned slot, unsigned components, enum ir_interpolation interpolation)
{
   unsigned centroid = key->multisample ? interpolation & IR_INTERPOLATE_CENTROID : 0;
   interpolation &= ~IR_INTERPOLATE_CENTROID;
   if (interpolation == IR_INTERPOLATE_COLOR)
      interpolation = key->flatshade ? IR_INTERPOLATE_FLAT : IR_INTERPOLATE_SMOOTH;
   if (interpolation != IR_INTERPOLATE_FLAT)
      interpolation |= centroid;
   bool has_back = key->two_sided_color && (slot == IR_SLOT_COLOR0 || slot == IR_SLOT_COLOR1);
   FOR_EACH_BIT(c, components) {
      layout->row[slot][c] = add_row(layout, interpolation);
      if (has_back)
         layout->row[slot - IR_SLOT_COLOR0 + IR_SLOT_BACK_COLOR0][c] =
            add_row(layout, interpolation);
   }
}

static void add_captured_varyings(struct sp_vertex_layout *layout, const struct sp_raster_key *key)
{
   add_varying(layout, key, IR_SLOT_COLOR0, 15, IR_INTERPOLATE_COLOR);
   add_varying(layout, key, IR_SLOT_COLOR1, 15, IR_INTERPOLATE_COLOR);
   add_varying(layout, key, IR_SLOT_FOG, 1, IR_INTERPOLATE_SMOOTH);
   for (unsigned i = 0; i < CAPTURED_TEXCOORDS; i++)
      add_varying(layout, key, IR_SLOT_TEXCOORD0 + i, 15, IR_INTERPOLATE_SMOOTH);
}

static unsigned keep(struct sp_vertex_layout *layout, unsigned slot, unsigned component)
{
   if (slot != IR_SLOT_POSITION && !layout->row[slot][component])
      layout->row[slot][component] = add_row(layout, IR_INTERPOLATE_SMOOTH);
   return sp_row_of(layout, slot, component);
}

static bool reads_primitive_id(const struct ir_shader_info *fragment)
{
   return fragment && (fragment->inputs[IR_SLOT_PRIMITIVE_ID] ||
                       fragment->system_values & BIT(IR_SYSTEM_PRIMITIVE_ID));
}

/* `fragment` is NULL if no fragment shader runs. Its varyings come first, so that its kernel does
 * not depend on the rest. */
static void lay_out(struct sp_pipeline *pipeline, const struct sp_raster_key *key,
                    const struct ir_shader_info *fragment, const struct sp_shader *geometry)
{
   struct sp_vertex_layout *layout = &pipeline->layout;
   layout->rows = SP_ROW_VARYINGS;
   if (key->captures)
      add_captured_varyings(layout, key);
   for (unsigned slot = 0; fragment && slot < IR_MAX_SLOTS; slot++) {
      if (slot != IR_SLOT_POSITION && slot != IR_SLOT_POINT_COORD && slot != IR_SLOT_PRIMITIVE_ID)
         add_varying(layout, key, slot, fragment->inputs[slot], fragment->interpolation[slot]);
   }
   pipeline->sizes_points = key->point_size && keep(layout, IR_SLOT_POINT_SIZE, 0);
   pipeline->flags_edges = key->edge_flags && keep(layout, IR_SLOT_EDGE_FLAG, 0);
   pipeline->tags_primitives = key->layered || pipeline->observes || reads_primitive_id(fragment);
   if (geometry) {
      keep(layout, IR_SLOT_EMITTED, 0);
      if (pipeline->tags_primitives) {
         keep(layout, IR_SLOT_PRIMITIVE_ID, 0);
         keep(layout, IR_SLOT_LAYER, 0);
      }
   }
   layout->clip_distance = key->clip_planes ? layout->rows : 0;
   for (int i = 0; i < __builtin_popcount(key->clip_planes); i++)
      add_row(layout, IR_INTERPOLATE_SMOOTH);
}

static bool add_stream_output(struct sp_pipeline *pipeline, struct util_arena *arena,
                              const struct pipe_stream_output_info *info)
{
   struct sp_streamed_row *streamed = util_arena_alloc(arena, info->num_outputs * sizeof *streamed);
   if (!streamed)
      return false;
   for (unsigned i = 0; i < info->num_outputs; i++) {
      const struct pipe_stream_output *output = &info->output[i];
      streamed[i] =
         (struct sp_streamed_row){keep(&pipeline->layout, output->slot, output->component),
                                  output->output_buffer, output->dst_offset * 4u};
   }
   for (unsigned i = 0; i < PIPE_MAX_SO_BUFFERS; i++)
      pipeline->stream_strides[i] = info->stride[i] * 4u;
   pipeline->streamed = streamed;
   pipeline->streamed_count = info->num_outputs;
   return true;
}

static bool add_geometry_shader(struct sp_pipeline *pipeline, struct sp_kernel_cache *cache,
                                const struct sp_pipeline_description *description)
{
   const struct sp_shader *shader = description->shaders[PIPE_SHADER_GEOMETRY];
   struct sp_vertex_layout *inputs = pipeline->vertex_outputs =
      util_arena_zalloc(&cache->arena, sizeof *inputs);
   if (!inputs)
      return false;
   inputs->rows = SP_ROW_VARYINGS;
   for (unsigned slot = 0; slot < IR_MAX_SLOTS; slot++) {
      FOR_EACH_BIT(c, shader->info.inputs[slot])
         keep(inputs, slot, c);
   }
   pipeline->max_emitted_vertices = shader->max_output_vertices;
   pipeline->emitted_primitive = shader->output_primitive;
   pipeline->geometry = sp_intern_kernel(cache, sp_build_geometry_kernel(description, pipeline));
   return pipeline->geometry;
}

static bool init_pipeline(struct sp_pipeline *pipeline, struct sp_kernel_cache *cache,
                          const struct sp_pipeline_description *description)
{
   const struct sp_raster_key *raster = &description->key->raster;
   const struct sp_shader *fragment = description->shaders[PIPE_SHADER_FRAGMENT],
                          *geometry = description->shaders[PIPE_SHADER_GEOMETRY];
   const struct sp_shader *last = geometry ? geometry : description->shaders[PIPE_SHADER_VERTEX];
   if (description->key->late.observes)
      describe_observation(pipeline);
   else if (fragment && !raster->captures && !raster->discards_all)
      describe_fragment_work(pipeline, description);
   bool shades = fragment && needs_fragment_kernel(pipeline);
   lay_out(pipeline, raster, shades ? &fragment->info : NULL, geometry);
   pipeline->vertex_outputs = &pipeline->layout;
   pipeline->max_emitted_vertices = 1;
   if (raster->streams_out && !add_stream_output(pipeline, &cache->arena, &last->stream_output))
      return false;
   if (geometry && !add_geometry_shader(pipeline, cache, description))
      return false;

   pipeline->vertex = sp_intern_kernel(cache, sp_build_vertex_kernel(description, pipeline));
   if (pipeline->vertex && shades)
      pipeline->fragment = sp_intern_kernel(cache, sp_build_fragment_kernel(description, pipeline));
   return pipeline->vertex && (pipeline->fragment || !shades);
}

const struct sp_pipeline *sp_get_pipeline(struct sp_kernel_cache *cache,
                                          const struct sp_pipeline_description *description)
{
   const struct sp_pipeline_key *key = description->key;
   size_t key_size =
      (const char *)sp_stage_sampler_keys(description, PIPE_SHADER_TYPES) - (const char *)key;
   struct sp_pipeline *pipeline = util_map_get(&cache->pipelines, key, key_size);
   if (pipeline)
      return pipeline;
   pipeline = util_arena_zalloc(&cache->arena, sizeof *pipeline);
   bool made = pipeline && init_pipeline(pipeline, cache, description) &&
               util_map_set(&cache->pipelines, key, key_size, pipeline);
   return made ? pipeline : NULL;
}
