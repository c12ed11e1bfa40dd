/* Builds and caches the shaders of pixel rectangles. */
#include "state_tracker/framebuffer/pixel/shader.h"

#include "ir/math.h"

#define CONSTANT(member) offsetof(struct st_pixel_constants, member)

/* Feeds the inputs of the wrapped shader. */
struct wrapper {
   struct ir_stage stage;
   struct ir_builder *b;
   enum st_pixel_shader kind;
   bool clamps;
   ir_value offset[2]; /* in pixels from the lower left fragment */
   ir_value texel[4];
};

static ir_value load_constant(struct ir_builder *b, size_t offset, unsigned index)
{
   return ir_load_uniform(b, IR_F32, ST_PIXEL_BUFFER,
                          ir_int(b, (int32_t)(offset + index * sizeof(float))));
}

static ir_value load_texcoord(const struct wrapper *wrapper, unsigned unit, unsigned component)
{
   struct ir_builder *b = wrapper->b;
   ir_value value = load_constant(b, CONSTANT(texcoord), 4 * unit + component);
   if (wrapper->kind != ST_PIXEL_TEXTURE || component >= 2)
      return value;
   ir_value step = load_constant(b, CONSTANT(texcoord_step), 2 * unit + component);
   return ir_fmad(b, wrapper->offset[component], step, value);
}

static ir_value load_input(struct ir_stage *stage, enum ir_type type, unsigned slot,
                           unsigned component)
{
   const struct wrapper *wrapper = CONTAINER_OF(stage, struct wrapper, stage);
   struct ir_builder *b = wrapper->b;
   if (type != IR_F32)
      return ir_int(b, component == 3);
   if (slot == IR_SLOT_POSITION && component == 2 && wrapper->kind == ST_PIXEL_DEPTH)
      return wrapper->texel[0];
   if (slot == IR_SLOT_POSITION)
      return ir_load_input(b, type, slot, component, IR_INTERPOLATE_LINEAR);
   if (slot == IR_SLOT_COLOR0 && wrapper->kind == ST_PIXEL_COLOR)
      return wrapper->clamps ? ir_saturate(b, wrapper->texel[component])
                             : wrapper->texel[component];
   if (slot == IR_SLOT_COLOR0 || slot == IR_SLOT_COLOR1)
      return load_constant(b, CONSTANT(color), 4 * (slot - IR_SLOT_COLOR0) + component);
   if (slot == IR_SLOT_FOG && component == 0)
      return load_constant(b, CONSTANT(fog), 0);
   if (slot - IR_SLOT_TEXCOORD0 < ST_MAX_TEXCOORDS)
      return load_texcoord(wrapper, slot - IR_SLOT_TEXCOORD0, component);
   return ir_float(b, component == 3);
}

static void sample_image(struct wrapper *wrapper)
{
   struct ir_builder *b = wrapper->b;
   struct ir_sample sample = {.sampler = ST_PIXEL_SAMPLER,
                              .target = IR_TEXTURE_RECT,
                              .lod_mode = IR_LOD_EXPLICIT,
                              .lod = ir_float(b, 0)};
   for (unsigned c = 0; c < 2; c++)
      sample.coord[c] = ir_fmad(b, wrapper->offset[c], load_constant(b, CONSTANT(step), c),
                                load_constant(b, CONSTANT(start), c));
   ir_sample(b, &sample, wrapper->texel);
}

static void discard_clear_bits(const struct wrapper *wrapper)
{
   struct ir_builder *b = wrapper->b;
   ir_value x = ir_f2i(b, wrapper->offset[0]), y = ir_f2i(b, wrapper->offset[1]);
   ir_value stride =
      ir_load_uniform(b, IR_I32, ST_PIXEL_BUFFER, ir_int(b, CONSTANT(bitmap.stride)));
   ir_value row = ir_iadd(b, ir_imul(b, y, stride), ir_int(b, CONSTANT(bitmap.bits)));
   ir_value column = ir_shl(b, ir_ushr(b, x, ir_int(b, 5)), ir_int(b, 2));
   ir_value word = ir_load_uniform(b, IR_I32, ST_PIXEL_BUFFER, ir_iadd(b, row, column));
   /* Bytes go up through the word, and pixels go down through each byte. */
   ir_value bit = ir_and(b, ir_ushr(b, word, ir_xor(b, x, ir_int(b, 7))), ir_int(b, 1));
   ir_discard_if(b, ir_ieq(b, bit, ir_int(b, 0)));
}

/* `inner` is NULL for a blit. */
static struct st_shader *build_fragment_shader(const struct st_context *st,
                                               enum st_pixel_shader kind,
                                               const struct st_shader *inner)
{
   struct st_shader_builder builder;
   if (!(inner ? st_shader_begin_around(&builder, PIPE_SHADER_FRAGMENT, "pixel rectangle", inner)
               : st_shader_begin(&builder, PIPE_SHADER_FRAGMENT, "blit")))
      return NULL;
   struct ir_builder *b = builder.b;
   struct wrapper wrapper = {.stage.load_input = load_input,
                             .b = b,
                             .kind = kind,
                             .clamps = st->framebuffer.clamps_fragment_color};
   for (unsigned c = 0; c < 2; c++) {
      ir_value position = ir_load_input(b, IR_F32, IR_SLOT_POSITION, c, IR_INTERPOLATE_LINEAR);
      wrapper.offset[c] = ir_fsub(b, position, load_constant(b, CONSTANT(first), c));
   }

   if (kind == ST_PIXEL_BITMAP)
      discard_clear_bits(&wrapper);
   else if (kind != ST_PIXEL_TEXTURE)
      sample_image(&wrapper);
   if (kind == ST_PIXEL_DEPTH)
      ir_store_output(b, IR_OUTPUT_DEPTH, 0, wrapper.texel[0]);
   if (inner)
      ir_inline(b, inner->ir, &wrapper.stage);
   else
      st_store_output(&builder, IR_OUTPUT_COLOR, wrapper.texel);
   return st_shader_finish(&builder, st->pipe);
}

static const struct st_shader *get_fragment_shader(struct st_context *st, enum st_pixel_shader kind)
{
   const struct st_shader *inner = NULL;
   if (kind != ST_PIXEL_BLIT) {
      inner = st_get_fragment_shader(st);
      if (!inner)
         return NULL;
   }
   struct st_shader_cache *cache = &st->framebuffer.pixel_cache->fragment_shaders;
   const uint64_t key[] = {kind, inner ? inner->serial : 0, st->framebuffer.clamps_fragment_color};
   const struct st_shader *shader = st_shader_cache_find(cache, key, sizeof key);
   return shader ? shader
                 : st_shader_cache_add(cache, st->pipe, key, sizeof key,
                                       build_fragment_shader(st, kind, inner));
}

static struct st_shader *build_vertex_shader(struct pipe_context *pipe)
{
   struct st_shader_builder builder;
   if (!st_shader_begin(&builder, PIPE_SHADER_VERTEX, "pixel rectangle"))
      return NULL;
   builder.state.window_space_position = true;
   ir_value position[4];
   st_load_attrib(&builder, 0, position);
   st_store_output(&builder, IR_SLOT_POSITION, position);
   return st_shader_finish(&builder, pipe);
}

bool st_bind_pixel_shaders(struct st_context *st, enum st_pixel_shader kind)
{
   struct st_pixel_cache *cache = st->framebuffer.pixel_cache;
   if (!cache->vertex_shader)
      cache->vertex_shader = build_vertex_shader(st->pipe);
   const struct st_shader *fragment_shader = get_fragment_shader(st, kind);
   return cache->vertex_shader && fragment_shader &&
          st_bind_shader(st, PIPE_SHADER_FRAGMENT, fragment_shader) &&
          st_bind_shader(st, PIPE_SHADER_GEOMETRY, NULL) &&
          st_bind_shader(st, PIPE_SHADER_VERTEX, cache->vertex_shader);
}
