/* Draws pixel rectangles as quads whose corners lie on pixel boundaries. */
#include "state_tracker/framebuffer/pixel/rectangle.h"

#include <stdlib.h>

#include "state_tracker/framebuffer/copy.h"

/* NULL when memory runs out. */
static struct st_pixel_constants *get_constants(struct st_context *st)
{
   struct st_pixel_cache **cache = &st->framebuffer.pixel_cache;
   if (!*cache)
      *cache = calloc(1, sizeof **cache);
   return *cache ? &(*cache)->constants : NULL;
}

void st_pixel_cache_fini(struct st_context *st)
{
   struct st_pixel_cache *cache = st->framebuffer.pixel_cache;
   if (!cache)
      return;
   st_shader_destroy(cache->vertex_shader, st->pipe);
   st_shader_cache_fini(&cache->fragment_shaders, st->pipe);
   free(cache);
   st->framebuffer.pixel_cache = NULL;
}

/* Nothing that is particular to polygons applies, and the quad faces the front. */
static bool bind_state(struct st_context *st, enum st_pixel_shader kind)
{
   struct pipe_rasterizer_state rasterizer;
   memset(&rasterizer, 0, sizeof rasterizer);
   rasterizer.front_ccw = 1;
   rasterizer.line_width = rasterizer.point_size = 1;
   if (kind != ST_PIXEL_BLIT) {
      rasterizer.clamp_fragment_color = st->framebuffer.clamps_fragment_color;
      rasterizer.multisample = st->multisample.enabled && st->framebuffer.state.samples;
   }
   st->dirty |= ST_DIRTY_SHADERS | ST_DIRTY_RASTERIZER;
   return st_bind_rasterizer(st, &rasterizer) && st_bind_pixel_shaders(st, kind) &&
          st_validate_only(st, ST_DIRTY_VIEWPORT | ST_DIRTY_CONSTANTS);
}

/* The first `constant_bytes` of the constants are filled in, but for `first`. */
static bool draw_quad(struct st_context *st, enum st_pixel_shader kind,
                      const struct st_axis axis[2], float z, size_t constant_bytes)
{
   struct pipe_context *pipe = st->pipe;
   struct st_pixel_cache *cache = st->framebuffer.pixel_cache;
   if (!bind_state(st, kind))
      return false;

   for (unsigned c = 0; c < 2; c++)
      cache->constants.first[c] = (float)axis[c].first + 0.5f;
   pipe->set_constant_buffer(pipe, PIPE_SHADER_FRAGMENT, ST_PIXEL_BUFFER,
                             &(struct pipe_constant_buffer){.user_buffer = &cache->constants,
                                                            .buffer_size = constant_bytes});

   for (unsigned i = 0; i < 4; i++) {
      cache->corners[i][0] = (float)(i & 1 ? axis[0].end : axis[0].first);
      cache->corners[i][1] = (float)(i & 2 ? axis[1].end : axis[1].first);
      cache->corners[i][2] = z;
   }
   static const struct pipe_vertex_element element = {.type = PIPE_VERTEX_FLOAT, .components = 3};
   const struct pipe_vertex_buffer buffer = {.user_buffer = cache->corners,
                                             .stride = sizeof cache->corners[0]};
   st_vertex_forget_bindings(&st->vertex);
   pipe->set_vertex_elements(pipe, 1, &element);
   pipe->set_vertex_buffers(pipe, 1, &buffer);
   return pipe->draw_vbo(pipe,
                         &(struct pipe_draw_info){.mode = PIPE_PRIM_TRIANGLE_STRIP, .count = 4});
}

/* Validates the state that fragments go through. NULL when memory runs out. */
static struct st_pixel_constants *begin_fragments(struct st_context *st,
                                                  const struct st_raster_position *raster)
{
   struct st_pixel_constants *constants = get_constants(st);
   if (!constants || !st_validate_only(st, ST_DIRTY_FRAGMENT_OPERATIONS | ST_DIRTY_TEXTURES))
      return NULL;
   memcpy(constants->color, raster->color, sizeof constants->color);
   memcpy(constants->texcoord, raster->texcoord, sizeof constants->texcoord);
   constants->fog = raster->distance;
   return constants;
}

static float step_of(const struct st_axis *axis)
{
   /* One pixel needs no step, and a tiny zoom would make it infinite. */
   return axis->end - axis->first > 1 ? (float)(axis->from_length / axis->to_length) : 0;
}

static bool draw_sampled(struct st_context *st, enum st_pixel_shader kind,
                         struct pipe_resource *image, const struct st_axis axis[2], float z)
{
   struct st_pixel_constants *constants = &st->framebuffer.pixel_cache->constants;
   bool filters = kind == ST_PIXEL_BLIT;
   for (unsigned c = 0; c < 2; c++) {
      /* Unscaled images are sampled at texel centres, where no rounding can pick a neighbour. */
      constants->start[c] =
         (float)(st_axis_is_scaled(&axis[c]) ? st_axis_source(&axis[c], axis[c].first)
                                             : st_axis_nearest(&axis[c], axis[c].first) + 0.5);
      constants->step[c] = step_of(&axis[c]);
   }

   struct pipe_sampler_state sampler;
   memset(&sampler, 0, sizeof sampler);
   sampler.wrap_s = sampler.wrap_t = sampler.wrap_r = PIPE_TEX_WRAP_CLAMP_TO_EDGE;
   sampler.min_img_filter = filters ? PIPE_TEX_FILTER_LINEAR : PIPE_TEX_FILTER_NEAREST;
   sampler.mag_img_filter = sampler.min_img_filter;
   sampler.min_mip_filter = PIPE_TEX_MIPFILTER_NONE;
   struct pipe_sampler_view view;
   memset(&view, 0, sizeof view);
   view.texture = image;
   view.format = image->format;
   for (unsigned c = 0; c < 4; c++)
      view.swizzle[c] = PIPE_SWIZZLE_X + c;

   struct pipe_context *pipe = st->pipe;
   pipe->set_sampler(pipe, PIPE_SHADER_FRAGMENT, ST_PIXEL_SAMPLER, &view, &sampler);
   bool drawn = draw_quad(st, kind, axis, z, offsetof(struct st_pixel_constants, texcoord_step));
   pipe->set_sampler(pipe, PIPE_SHADER_FRAGMENT, ST_PIXEL_SAMPLER, NULL, &sampler);
   return drawn;
}

bool st_draw_image(struct st_context *st, struct pipe_resource *image, const struct st_axis axis[2])
{
   const struct st_raster_position *raster = &st->vertex.raster;
   bool is_depth = util_format_describe(image->format)->has_depth;
   return begin_fragments(st, raster) &&
          draw_sampled(st, is_depth ? ST_PIXEL_DEPTH : ST_PIXEL_COLOR, image, axis,
                       raster->window[2]);
}

bool st_stores_colors_unchanged(struct st_context *st)
{
   const struct pipe_framebuffer_state *state = &st->framebuffer.state;
   const struct st_color *color = &st->color;
   if (state->nr_cbufs != 1 || state->samples || !st_validate_only(st, ST_DIRTY_TEXTURES))
      return false;
   bool is_plain_buffer = util_format_type(state->cbufs[0].format) == UTIL_CHANNEL_UNORM &&
                          !util_format_describe(state->cbufs[0].format)->srgb;
   bool shades = st->programs[PIPE_SHADER_FRAGMENT] || st->texture.active_units ||
                 st->fog.enabled || st->fog.color_sum || st->lighting.enabled;
   bool tests = color->alpha_test || st->stencil.test || st->depth.test || st->depth.bounds_test;
   bool combines =
      color->blend_enabled || color->logic_op_enabled || color->write_mask[0] != PIPE_MASK_RGBA;
   return is_plain_buffer && !shades && !tests && !combines;
}

bool st_draw_bitmap(struct st_context *st, const struct st_bitmap *bitmap,
                    const struct st_axis axis[2])
{
   const struct st_raster_position *raster = &st->vertex.raster;
   struct st_pixel_constants *constants = begin_fragments(st, raster);
   if (!constants)
      return false;
   size_t size =
      offsetof(struct st_bitmap, bits) + (size_t)bitmap->stride * (axis[1].end - axis[1].first);
   memcpy(&constants->bitmap, bitmap, size);
   return draw_quad(st, ST_PIXEL_BITMAP, axis, raster->window[2],
                    offsetof(struct st_pixel_constants, bitmap) + size);
}

bool st_draw_textures(struct st_context *st, const struct st_raster_position *raster,
                      const float extent[][2], const struct st_axis axis[2])
{
   struct st_pixel_constants *constants = begin_fragments(st, raster);
   if (!constants)
      return false;
   for (unsigned unit = 0; unit < ST_MAX_TEXCOORDS; unit++) {
      for (unsigned c = 0; c < 2; c++) {
         double start = st_axis_source(&axis[c], axis[c].first);
         constants->texcoord[unit][c] += (float)(extent[unit][c] * start);
         constants->texcoord_step[unit][c] = (float)(extent[unit][c] / axis[c].to_length);
      }
   }
   return draw_quad(st, ST_PIXEL_TEXTURE, axis, raster->window[2],
                    offsetof(struct st_pixel_constants, bitmap));
}

static bool bypass_fragment_operations(struct st_context *st)
{
   struct pipe_depth_stencil_alpha_state no_tests;
   memset(&no_tests, 0, sizeof no_tests);
   struct pipe_blend_state replace;
   memset(&replace, 0, sizeof replace);
   replace.rt[0].colormask = PIPE_MASK_RGBA;

   if (!st_validate_only(st, ST_DIRTY_FRAMEBUFFER))
      return false;
   st->dirty |= ST_DIRTY_DEPTH_STENCIL_ALPHA | ST_DIRTY_BLEND | ST_DIRTY_SAMPLE_MASK;
   st->pipe->set_sample_mask(st->pipe, ~0u);
   return st_bind_depth_stencil_alpha(st, &no_tests) && st_bind_blend(st, &replace);
}

/* The source is copied first, since it may be any image of any texture, or also the destination. */
bool st_blit_linear(struct st_context *st, const struct pipe_surface *source, const int size[2],
                    const struct st_axis axis[2])
{
   struct pipe_context *pipe = st->pipe;
   struct st_axis copied[2], drawn[2] = {axis[0], axis[1]};
   for (unsigned c = 0; c < 2; c++) {
      drawn[c].from_first = MAX2(axis[c].from_first - 1, 0);
      drawn[c].from_end = MIN2(axis[c].from_end + 1, size[c]);
      copied[c] = st_axis_extract(drawn[c].from_first, drawn[c].from_end - drawn[c].from_first);
      st_axis_rebase(&drawn[c]);
   }
   struct pipe_surface scratch = {
      .texture = st_create_scratch_image(pipe, source->format, copied[0].end, copied[1].end),
      .format = source->format,
   };
   const struct st_copy copy = {.to = &scratch, .from = source, .axis = copied};

   pipe->set_active_query_state(pipe, false);
   bool done = scratch.texture && get_constants(st) && st_copy_nearest(pipe, &copy) &&
               bypass_fragment_operations(st) &&
               draw_sampled(st, ST_PIXEL_BLIT, scratch.texture, drawn, 0);
   pipe->set_active_query_state(pipe, true);
   pipe_resource_reference(&scratch.texture, NULL);
   return done;
}
