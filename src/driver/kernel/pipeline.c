#include "driver/kernel/pipeline.h"

#include "driver/kernel/fragment.h"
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

static bool needs_fragment_kernel(const struct sp_pipeline *pipeline)
{
   return pipeline->color_buffers || pipeline->counts_samples || pipeline->late_writes_depth ||
          pipeline->late_writes_stencil;
}

static unsigned add_row(struct sp_vertex_layout *layout, enum ir_interpolation interpolation)
{
   layout->interpolation[layout->rows] = interpolation;
   return layout->rows++;
}

static void add_varying(struct sp_vertex_layout *layout, const struct sp_raster_key *key,
                        unsigned slot, unsigned components, enum ir_interpolation interpolation)
{
   interpolation &= ~IR_INTERPOLATE_CENTROID;
   if (interpolation == IR_INTERPOLATE_COLOR)
      interpolation = key->flatshade ? IR_INTERPOLATE_FLAT : IR_INTERPOLATE_SMOOTH;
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

/* `fragment` is NULL if no fragment shader runs. */
static void lay_out(struct sp_vertex_layout *layout, const struct sp_raster_key *key,
                    const struct ir_shader_info *fragment)
{
   layout->rows = SP_ROW_VARYINGS;
   if (key->captures)
      add_captured_varyings(layout, key);
   for (unsigned slot = 0; fragment && slot < IR_MAX_SLOTS; slot++) {
      if (slot != IR_SLOT_POSITION && slot != IR_SLOT_POINT_COORD)
         add_varying(layout, key, slot, fragment->inputs[slot], fragment->interpolation[slot]);
   }
   if (key->point_size)
      layout->point_size = add_row(layout, IR_INTERPOLATE_SMOOTH);
   if (key->edge_flags)
      layout->edge_flag = add_row(layout, IR_INTERPOLATE_SMOOTH);
   layout->clip_distance = key->clip_planes ? layout->rows : 0;
   for (int i = 0; i < __builtin_popcount(key->clip_planes); i++)
      add_row(layout, IR_INTERPOLATE_SMOOTH);
}

static bool init_pipeline(struct sp_pipeline *pipeline, struct sp_kernel_cache *cache,
                          const struct sp_pipeline_description *description)
{
   const struct sp_raster_key *raster = &description->key->raster;
   const struct sp_shader *fragment = description->shaders[PIPE_SHADER_FRAGMENT];
   if (fragment && !raster->captures && !raster->discards_all)
      describe_fragment_work(pipeline, description);
   bool shades = fragment && needs_fragment_kernel(pipeline);
   lay_out(&pipeline->layout, raster, shades ? &fragment->info : NULL);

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
