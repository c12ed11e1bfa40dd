/* The fixed-function fragment shader: OpenGL 2.1, sections 3.8 to 3.10. */
#include "state_tracker/fixed/fragment.h"

#include <math.h>

#include "ir/math.h"
#include "state_tracker/fixed/texenv.h"
#include "state_tracker/fixed/vertex.h"

struct fragment_key {
   uint8_t fog; /* enum st_fog_mode */
   bool color_sum, point_fade;
   struct st_texenv_key texenv; /* last, since only its first bytes count */
};

static enum st_fog_mode fog_mode(const struct st_fog *fog)
{
   if (!fog->enabled)
      return ST_FOG_NONE;
   return fog->mode == GL_LINEAR ? ST_FOG_LINEAR : fog->mode == GL_EXP ? ST_FOG_EXP : ST_FOG_EXP2;
}

/* Section 3.9: under lighting the sum always applies, but a single colour leaves nothing to add. */
static bool sums_colors(const struct st_context *st)
{
   if (st->lighting.enabled && !st->programs[PIPE_SHADER_VERTEX])
      return st->lighting.color_control == GL_SEPARATE_SPECULAR_COLOR;
   return st->fog.color_sum;
}

/* Section 3.3: whether a point can be smaller than the fade threshold. */
static bool fades_points(const struct st_context *st)
{
   if (!st_is_multisampling(st) || st->programs[PIPE_SHADER_VERTEX] ||
       st->programs[PIPE_SHADER_GEOMETRY])
      return false;
   const struct st_point *point = &st->point;
   bool varies = st_point_is_attenuated(point) || st->vertex.point_size_array;
   return CLAMP(varies ? 0 : point->size, point->min_size, point->max_size) < point->fade_threshold;
}

/* Section 3.13. */
static ir_value emit_point_fade(struct ir_builder *b, ir_value alpha)
{
   ir_value fade = ir_load_input(b, IR_F32, IR_SLOT_POINT_SIZE, 1, IR_INTERPOLATE_FLAT);
   ir_value on_point = ir_load_input(b, IR_F32, IR_SLOT_POINT_COORD, 2, IR_INTERPOLATE_LINEAR);
   return ir_select(b, ir_feq(b, on_point, ir_float(b, 1)), ir_fmul(b, alpha, fade), alpha);
}

static ir_value emit_fog_factor(struct st_shader_builder *builder, enum st_fog_mode mode)
{
   struct ir_builder *b = builder->b;
   ir_value distance = ir_load_input(b, IR_F32, IR_SLOT_FOG, 0, IR_INTERPOLATE_SMOOTH);
   ir_value parameters[4];
   st_load_value(builder, ST_VALUE(FOG_PARAMETERS, 0, 0), parameters);
   ir_value density = parameters[0], end = parameters[2], scale = parameters[3];

   if (mode == ST_FOG_LINEAR) {
      /* An empty range has no finite scale; Mesa takes 1. */
      scale = ir_select(b, ir_feq(b, parameters[1], end), ir_float(b, 1), scale);
      return ir_fmul(b, ir_fsub(b, end, distance), scale);
   }
   ir_value thickness = ir_fmul(b, density, distance);
   if (mode == ST_FOG_EXP2)
      thickness = ir_fmul(b, thickness, thickness);
   return ir_exp2(b, ir_fmul(b, thickness, ir_float(b, (float)-M_LOG2E)));
}

void st_emit_fog(struct st_shader_builder *builder, enum st_fog_mode mode, ir_value color[4])
{
   if (mode == ST_FOG_NONE)
      return;
   ir_value factor = ir_saturate(builder->b, emit_fog_factor(builder, mode));
   ir_value fog[4];
   st_load_value(builder, ST_VALUE(FOG_COLOR, 0, 0), fog);
   for (unsigned c = 0; c < 3; c++)
      color[c] = ir_lerp(builder->b, fog[c], color[c], factor);
}

static struct st_shader *create_shader(struct pipe_context *pipe, const struct fragment_key *key)
{
   struct st_shader_builder builder;
   if (!st_shader_begin(&builder, PIPE_SHADER_FRAGMENT, "fixed_fragment"))
      return NULL;
   struct ir_builder *b = builder.b;

   ir_value color[4];
   for (unsigned c = 0; c < 4; c++)
      color[c] = ir_load_input(b, IR_F32, IR_SLOT_COLOR0, c, IR_INTERPOLATE_COLOR);
   st_emit_texenv(&builder, &key->texenv, color);
   for (unsigned c = 0; key->color_sum && c < 3; c++) {
      ir_value secondary = ir_load_input(b, IR_F32, IR_SLOT_COLOR1, c, IR_INTERPOLATE_COLOR);
      ir_value sum = ir_fadd(b, color[c], secondary);
      color[c] = key->texenv.clamps ? ir_saturate(b, sum) : sum;
   }
   st_emit_fog(&builder, key->fog, color);
   if (key->point_fade)
      color[3] = emit_point_fade(b, color[3]);
   st_store_output(&builder, IR_OUTPUT_COLOR, color);
   return st_shader_finish(&builder, pipe);
}

const struct st_shader *st_fixed_fragment_shader(struct st_context *st)
{
   struct fragment_key key;
   memset(&key, 0, sizeof key);
   key.fog = fog_mode(&st->fog);
   key.color_sum = sums_colors(st);
   key.point_fade = fades_points(st);
   key.texenv.clamps = st->framebuffer.clamps_fragment_color;
   size_t size =
      offsetof(struct fragment_key, texenv) + st_texenv_key_init(&key.texenv, &st->texture);

   struct st_shader_cache *cache = &st->fixed_shaders[PIPE_SHADER_FRAGMENT];
   const struct st_shader *shader = st_shader_cache_find(cache, &key, size);
   return shader ? shader
                 : st_shader_cache_add(cache, st->pipe, &key, size, create_shader(st->pipe, &key));
}
