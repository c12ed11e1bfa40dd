/* Texture application: OpenGL 2.1, sections 3.8.13 and 3.8.15. */
#include "state_tracker/fixed/texenv.h"

#include "ir/math.h"

enum function { REPLACE, MODULATE, ADD, ADD_SIGNED, SUBTRACT, INTERPOLATE, DOT3_RGB, DOT3_RGBA };

enum source { PREVIOUS, PRIMARY_COLOR, CONSTANT, TEXTURE0 };

/* The low bits of GL_SRC_COLOR and the three enumerants after it. */
enum operand_flag { ONE_MINUS = 1, FROM_ALPHA = 2 };

static unsigned argument_count(enum function function)
{
   return function == REPLACE ? 1 : function == INTERPOLATE ? 3 : 2;
}

/* The key */

static enum function translate_function(GLenum function)
{
   switch (function) {
   case GL_MODULATE: return MODULATE;
   case GL_ADD: return ADD;
   case GL_ADD_SIGNED: return ADD_SIGNED;
   case GL_SUBTRACT: return SUBTRACT;
   case GL_INTERPOLATE: return INTERPOLATE;
   case GL_DOT3_RGB:
   case GL_DOT3_RGB_EXT: return DOT3_RGB;
   case GL_DOT3_RGBA:
   case GL_DOT3_RGBA_EXT: return DOT3_RGBA;
   default: return REPLACE;
   }
}

static uint8_t translate_source(GLenum source, unsigned unit)
{
   switch (source) {
   case GL_PREVIOUS: return PREVIOUS;
   case GL_PRIMARY_COLOR: return PRIMARY_COLOR;
   case GL_CONSTANT: return CONSTANT;
   case GL_TEXTURE: return TEXTURE0 + unit;
   default: return TEXTURE0 + source - GL_TEXTURE0;
   }
}

/* Returns the units whose textures the equation reads. */
static uint64_t translate_combiner(struct st_combiner_key *out, const struct st_combiner *in,
                                   unsigned unit)
{
   out->function = translate_function(in->function);
   /* EXT_texture_env_dot3, unlike the ARB extension, ignores the scale. */
   if (in->function != GL_DOT3_RGB_EXT && in->function != GL_DOT3_RGBA_EXT)
      out->shift = in->shift;

   uint64_t sources = 0;
   for (unsigned i = 0; i < argument_count(out->function); i++) {
      out->source[i] = translate_source(in->source[i], unit);
      out->operand[i] = in->operand[i] - GL_SRC_COLOR;
      sources |= BIT64(out->source[i]);
   }
   return sources >> TEXTURE0;
}

/* Tables 3.22 and 3.23, for a part of the colour that the texture has. */
static struct st_combiner_key classic_equation(GLenum mode, uint8_t texture)
{
   switch (mode) {
   case GL_REPLACE: return (struct st_combiner_key){REPLACE, .source = {texture}};
   case GL_ADD: return (struct st_combiner_key){ADD, .source = {PREVIOUS, texture}};
   case GL_BLEND:
      return (struct st_combiner_key){INTERPOLATE, .source = {CONSTANT, PREVIOUS, texture}};
   case GL_DECAL:
      return (struct st_combiner_key){INTERPOLATE, .source = {texture, PREVIOUS, texture},
                                      .operand = {[2] = FROM_ALPHA}};
   default: return (struct st_combiner_key){MODULATE, .source = {PREVIOUS, texture}};
   }
}

/* An equation that is left zeroed passes the previous colour on. */
static void translate_classic(struct st_texenv_key *key, unsigned unit, GLenum mode, GLenum format)
{
   uint8_t texture = TEXTURE0 + unit;
   bool intensity = format == GL_INTENSITY;
   bool has_alpha =
      intensity || format == GL_ALPHA || format == GL_LUMINANCE_ALPHA || format == GL_RGBA;

   if (mode == GL_REPLACE_EXT) /* EXT_texture gave it a number of its own */
      mode = GL_REPLACE;
   if (mode == GL_DECAL) {
      if (format != GL_ALPHA && format != GL_LUMINANCE && format != GL_LUMINANCE_ALPHA &&
          !intensity)
         key->unit[unit].rgb = classic_equation(has_alpha ? GL_DECAL : GL_REPLACE, texture);
      return;
   }
   if (format != GL_ALPHA)
      key->unit[unit].rgb = classic_equation(mode, texture);
   if (has_alpha) {
      GLenum alpha_mode = intensity || mode == GL_REPLACE ? mode : GL_MODULATE;
      key->unit[unit].alpha = classic_equation(alpha_mode, texture);
   }
}

size_t st_texenv_key_init(struct st_texenv_key *key, const struct st_texture_part *textures)
{
   size_t size = offsetof(struct st_texenv_key, unit);
   FOR_EACH_BIT(unit, textures->active_units) {
      const struct st_active_texture *active = &textures->active[unit];
      const struct st_texenv *env = &textures->fixed[unit].env;
      key->unit[unit].target = st_targets[active->target].ir_target;
      key->shadow |= active->compares << unit;
      size = offsetof(struct st_texenv_key, unit) + (unit + 1) * sizeof key->unit[0];

      uint64_t read = 0;
      if (env->mode == GL_COMBINE) {
         read = translate_combiner(&key->unit[unit].rgb, &env->rgb, unit);
         if (key->unit[unit].rgb.function != DOT3_RGBA)
            read |= translate_combiner(&key->unit[unit].alpha, &env->alpha, unit);
         else if (env->rgb.function == GL_DOT3_RGBA)
            key->unit[unit].alpha.shift = env->alpha.shift;
      } else {
         translate_classic(key, unit, env->mode, active->base_format);
      }
      /* ARB_texture_env_crossbar: naming a unit with no texture turns the environment off. */
      if (!(read & ~(uint64_t)textures->active_units))
         key->units |= BIT(unit);
   }
   return size;
}

/* The shader */

struct texenv_emitter {
   struct st_shader_builder *builder;
   const struct st_texenv_key *key;
   unsigned unit;
   /* By enum source; IR_NONE until it is first read. */
   ir_value colors[TEXTURE0 + MAX_TEXTURE_UNITS][4];
};

static void emit_lookup(struct texenv_emitter *e, unsigned unit, ir_value texel[4])
{
   struct ir_builder *b = e->builder->b;
   struct ir_sample sample = {.sampler = unit, .target = e->key->unit[unit].target};
   ir_value coord[4];
   st_load_attrib(e->builder, IR_SLOT_TEXCOORD0 + unit, coord);

   /* A cube map takes a direction, and ignores q. */
   if (sample.target != IR_TEXTURE_CUBE) {
      ir_value inverse_q = ir_rcp(b, coord[3]);
      for (unsigned c = 0; c < 3; c++)
         coord[c] = ir_fmul(b, coord[c], inverse_q);
   }
   bool has_depth = sample.target == IR_TEXTURE_3D || sample.target == IR_TEXTURE_CUBE;
   unsigned axes = has_depth ? 3 : sample.target == IR_TEXTURE_1D ? 1 : 2;
   memcpy(sample.coord, coord, axes * sizeof *coord);
   if (e->key->shadow & BIT(unit))
      sample.reference = coord[sample.target == IR_TEXTURE_CUBE ? 3 : 2];
   ir_sample(b, &sample, texel);
}

static ir_value emit_argument(struct texenv_emitter *e, const struct st_combiner_key *equation,
                              unsigned index, unsigned component)
{
   struct ir_builder *b = e->builder->b;
   unsigned source = equation->source[index], operand = equation->operand[index];
   ir_value *color = e->colors[source];
   if (source == CONSTANT)
      st_load_value(e->builder, ST_VALUE(TEXENV_COLOR, e->unit, 0), color);
   else if (source >= TEXTURE0 && color[0] == IR_NONE)
      emit_lookup(e, source - TEXTURE0, color);

   ir_value value = color[operand & FROM_ALPHA ? 3 : component];
   return operand & ONE_MINUS ? ir_fsub(b, ir_float(b, 1), value) : value;
}

static ir_value emit_dot3(struct texenv_emitter *e, const struct st_combiner_key *equation)
{
   struct ir_builder *b = e->builder->b;
   ir_value vectors[2][3];
   for (unsigned i = 0; i < 2; i++) {
      for (unsigned c = 0; c < 3; c++) {
         ir_value argument = emit_argument(e, equation, i, c);
         vectors[i][c] = ir_fmad(b, argument, ir_float(b, 2), ir_float(b, -1));
      }
   }
   return ir_dot(b, vectors[0], vectors[1], 3);
}

static ir_value emit_function(struct texenv_emitter *e, const struct st_combiner_key *equation,
                              unsigned component)
{
   struct ir_builder *b = e->builder->b;
   ir_value x[3] = {IR_NONE, IR_NONE, IR_NONE};
   for (unsigned i = 0; i < argument_count(equation->function); i++)
      x[i] = emit_argument(e, equation, i, component);

   switch (equation->function) {
   case REPLACE: return x[0];
   case MODULATE: return ir_fmul(b, x[0], x[1]);
   case ADD: return ir_fadd(b, x[0], x[1]);
   case ADD_SIGNED: return ir_fsub(b, ir_fadd(b, x[0], x[1]), ir_float(b, 0.5f));
   case SUBTRACT: return ir_fsub(b, x[0], x[1]);
   case INTERPOLATE: return ir_lerp(b, x[1], x[0], x[2]);
   default: return emit_dot3(e, equation);
   }
}

static ir_value emit_component(struct texenv_emitter *e, unsigned component)
{
   struct ir_builder *b = e->builder->b;
   const struct st_combiner_key *rgb = &e->key->unit[e->unit].rgb;
   const struct st_combiner_key *own = component < 3 ? rgb : &e->key->unit[e->unit].alpha;
   const struct st_combiner_key *equation = rgb->function == DOT3_RGBA ? rgb : own;

   ir_value value = emit_function(e, equation, component);
   if (own->shift)
      value = ir_fmul(b, value, ir_float(b, (float)BIT(own->shift)));
   bool stays_in_range =
      !own->shift && (equation->function == REPLACE || equation->function == MODULATE ||
                      equation->function == INTERPOLATE);
   return stays_in_range || !e->key->clamps ? value : ir_saturate(b, value);
}

void st_emit_texenv(struct st_shader_builder *builder, const struct st_texenv_key *key,
                    ir_value color[4])
{
   struct texenv_emitter e = {.builder = builder, .key = key};
   memcpy(e.colors[PRIMARY_COLOR], color, sizeof e.colors[0]);
   FOR_EACH_BIT(unit, key->units) {
      e.unit = unit;
      memcpy(e.colors[PREVIOUS], color, sizeof e.colors[0]);
      for (unsigned c = 0; c < 4; c++)
         color[c] = emit_component(&e, c);
   }
}
