/* The lighting equation: OpenGL 2.1, section 2.14.1. */
#include "state_tracker/fixed/lighting.h"

#include "ir/math.h"

unsigned st_light_traits(const struct st_light *light)
{
   const float *k = light->attenuation;
   unsigned traits = ST_LIGHT_ON;
   if (light->position[3] != 0) {
      traits |= ST_LIGHT_POSITIONAL;
      if (k[0] != 1 || k[1] != 0 || k[2] != 0)
         traits |= ST_LIGHT_ATTENUATED;
   }
   if (light->spot_cutoff != 180)
      traits |= ST_LIGHT_SPOT;
   if (!st_is_black(light->color[ST_SPECULAR]))
      traits |= ST_LIGHT_SPECULAR;
   return traits;
}

static bool may_shine(const struct st_lighting_key *key, const struct st_lighting *lighting,
                      enum st_face face)
{
   unsigned specular = ST_MATERIAL(face, ST_SPECULAR);
   return (key->color_materials | key->varying_materials) & BIT(specular) ||
          !st_is_black(lighting->material[specular]);
}

void st_lighting_key_init(struct st_lighting_key *key, const struct st_context *st)
{
   const struct st_lighting *lighting = &st->lighting;
   key->two_side = lighting->two_side;
   key->separate_specular = lighting->color_control == GL_SEPARATE_SPECULAR_COLOR;
   key->color_materials = st_color_materials(st);
   key->varying_materials = st->vertex.varying_materials >> ST_ATTRIB_GENERIC0;

   bool shines =
      may_shine(key, lighting, ST_FRONT) || (key->two_side && may_shine(key, lighting, ST_BACK));
   key->local_viewer = shines && lighting->local_viewer;
   FOR_EACH_BIT(i, lighting->lights_enabled)
      key->light[i] = st_light_traits(&lighting->light[i]) & ~(shines ? 0 : ST_LIGHT_SPECULAR);
}

bool st_lighting_needs_position(const struct st_lighting_key *key)
{
   unsigned traits = 0;
   for (unsigned i = 0; i < MAX_LIGHTS; i++)
      traits |= key->light[i];
   return key->local_viewer || traits & ST_LIGHT_POSITIONAL;
}

struct lighting_emitter {
   struct st_shader_builder *builder;
   const struct st_lighting_key *key;
   const ir_value *position, *normal;
};

/* How one light falls on the vertex, whichever face is lit. */
struct incidence {
   ir_value strength;           /* attenuation times the spotlight's factor; IR_NONE for 1 */
   ir_value diffuse, highlight; /* the normal's dot products with the light and half vectors */
};

static bool varies(const struct lighting_emitter *e, unsigned material)
{
   return (e->key->color_materials | e->key->varying_materials) & BIT(material);
}

static void load_material(const struct lighting_emitter *e, unsigned material, ir_value value[4])
{
   if (e->key->color_materials & BIT(material))
      st_load_attrib(e->builder, ST_ATTRIB_COLOR0, value);
   else if (e->key->varying_materials & BIT(material))
      st_load_attrib(e->builder, ST_ATTRIB_GENERIC0 + material, value);
   else
      st_load_value(e->builder, ST_VALUE(MATERIAL, 0, material), value);
}

static void emit_scene_color(const struct lighting_emitter *e, enum st_face face, ir_value color[4])
{
   unsigned ambient = ST_MATERIAL(face, ST_AMBIENT), diffuse = ST_MATERIAL(face, ST_DIFFUSE);
   unsigned emission = ST_MATERIAL(face, ST_EMISSION);
   if (!varies(e, ambient) && !varies(e, diffuse) && !varies(e, emission)) {
      st_load_value(e->builder, ST_VALUE(SCENE_COLOR, 0, face), color);
      return;
   }
   ir_value reflected[4], emitted[4], scene[4];
   load_material(e, ambient, reflected);
   load_material(e, emission, emitted);
   load_material(e, diffuse, color);
   st_load_value(e->builder, ST_VALUE(LIGHT_MODEL_AMBIENT, 0, 0), scene);
   for (unsigned c = 0; c < 3; c++)
      color[c] = ir_fmad(e->builder->b, reflected[c], scene[c], emitted[c]);
}

static ir_value scaled(struct ir_builder *b, ir_value value, ir_value factor)
{
   if (value == IR_NONE || factor == IR_NONE)
      return value == IR_NONE ? factor : value;
   return ir_fmul(b, value, factor);
}

ir_value st_emit_unit_vector(struct ir_builder *b, ir_value vector[3])
{
   ir_value length = ir_fsqrt(b, ir_dot(b, vector, vector, 3));
   ir_value scale = ir_rcp(b, ir_fmax(b, length, ir_float(b, 1e-30f)));
   for (unsigned c = 0; c < 3; c++)
      vector[c] = ir_fmul(b, vector[c], scale);
   return length;
}

/* Turns the light's place into the direction towards it, and returns the attenuation. */
static ir_value emit_positional(const struct lighting_emitter *e, unsigned light, ir_value place[3])
{
   struct ir_builder *b = e->builder->b;
   ir_value w = e->position[3], k[4];
   for (unsigned c = 0; c < 3; c++)
      place[c] = ir_fsub(b, ir_fmul(b, place[c], w), e->position[c]);
   ir_value length = st_emit_unit_vector(b, place);
   if (!(e->key->light[light] & ST_LIGHT_ATTENUATED))
      return IR_NONE;

   ir_value distance = ir_fdiv(b, length, w);
   st_load_value(e->builder, ST_VALUE(LIGHT_ATTENUATION, light, 0), k);
   return ir_rcp(b, ir_fmad(b, ir_fmad(b, k[2], distance, k[1]), distance, k[0]));
}

static ir_value emit_spot(const struct lighting_emitter *e, unsigned light,
                          const ir_value to_light[3])
{
   struct ir_builder *b = e->builder->b;
   ir_value axis[4], attenuation[4], zero = ir_float(b, 0);
   st_load_value(e->builder, ST_VALUE(LIGHT_SPOT_AXIS, light, 0), axis);
   st_load_value(e->builder, ST_VALUE(LIGHT_ATTENUATION, light, 0), attenuation);
   ir_value cosine = ir_fneg(b, ir_dot(b, to_light, axis, 3));
   ir_value falloff = ir_pow(b, ir_fmax(b, cosine, zero), attenuation[3]);
   return ir_select(b, ir_fle(b, axis[3], cosine), falloff, zero);
}

static void emit_half_vector(const struct lighting_emitter *e, unsigned light,
                             const ir_value to_light[3], ir_value half[4])
{
   struct ir_builder *b = e->builder->b;
   if (e->key->local_viewer) {
      ir_value from_eye[3] = {e->position[0], e->position[1], e->position[2]};
      st_emit_unit_vector(b, from_eye);
      for (unsigned c = 0; c < 3; c++)
         half[c] = ir_fsub(b, to_light[c], from_eye[c]);
   } else if (e->key->light[light] & ST_LIGHT_POSITIONAL) {
      half[0] = to_light[0];
      half[1] = to_light[1];
      half[2] = ir_fadd(b, to_light[2], ir_float(b, 1));
   } else {
      st_load_value(e->builder, ST_VALUE(LIGHT_HALF_VECTOR, light, 0), half);
      return;
   }
   st_emit_unit_vector(b, half);
}

static struct incidence emit_incidence(const struct lighting_emitter *e, unsigned light)
{
   struct ir_builder *b = e->builder->b;
   unsigned traits = e->key->light[light];
   struct incidence result = {IR_NONE, IR_NONE, IR_NONE};
   ir_value to_light[4], half[4];

   st_load_value(e->builder, ST_VALUE(LIGHT_PLACE, light, 0), to_light);
   if (traits & ST_LIGHT_POSITIONAL)
      result.strength = emit_positional(e, light, to_light);
   if (traits & ST_LIGHT_SPOT)
      result.strength = scaled(b, emit_spot(e, light, to_light), result.strength);
   result.diffuse = ir_dot(b, e->normal, to_light, 3);
   if (traits & ST_LIGHT_SPECULAR) {
      emit_half_vector(e, light, to_light, half);
      result.highlight = ir_dot(b, e->normal, half, 3);
   }
   return result;
}

/* Adds factor * light * material to `sum`. */
static void add_term(const struct lighting_emitter *e, unsigned light, unsigned material,
                     ir_value factor, ir_value sum[3])
{
   struct ir_builder *b = e->builder->b;
   ir_value product[4], surface[4];
   if (varies(e, material)) {
      unsigned property = material % ST_MATERIAL_PROPERTIES;
      st_load_value(e->builder, ST_VALUE(LIGHT_COLOR, light, property), product);
      load_material(e, material, surface);
      for (unsigned c = 0; c < 3; c++)
         product[c] = ir_fmul(b, product[c], surface[c]);
   } else {
      st_load_value(e->builder, ST_VALUE(LIGHT_PRODUCT, light, material), product);
   }
   for (unsigned c = 0; c < 3; c++)
      sum[c] = ir_fadd(b, scaled(b, product[c], factor), sum[c]);
}

static void add_light(const struct lighting_emitter *e, unsigned light, enum st_face face,
                      struct incidence in, ir_value colors[2][4])
{
   struct ir_builder *b = e->builder->b;
   ir_value zero = ir_float(b, 0), shininess[4];
   ir_value diffuse = face == ST_BACK ? ir_fneg(b, in.diffuse) : in.diffuse;
   add_term(e, light, ST_MATERIAL(face, ST_AMBIENT), in.strength, colors[0]);
   add_term(e, light, ST_MATERIAL(face, ST_DIFFUSE),
            scaled(b, ir_fmax(b, diffuse, zero), in.strength), colors[0]);
   if (in.highlight == IR_NONE)
      return;

   ir_value highlight = face == ST_BACK ? ir_fneg(b, in.highlight) : in.highlight;
   load_material(e, ST_MATERIAL(face, ST_SHININESS), shininess);
   ir_value specular = ir_pow(b, ir_fmax(b, highlight, zero), shininess[0]);
   specular = ir_select(b, ir_flt(b, zero, diffuse), specular, zero);
   add_term(e, light, ST_MATERIAL(face, ST_SPECULAR), scaled(b, specular, in.strength),
            colors[e->key->separate_specular]);
}

void st_emit_lighting(struct st_shader_builder *builder, const struct st_lighting_key *key,
                      const ir_value position[4], const ir_value normal[3], bool secondary)
{
   const struct lighting_emitter e = {builder, key, position, normal};
   struct incidence incidence[MAX_LIGHTS] = {0};
   for (unsigned light = 0; light < MAX_LIGHTS; light++) {
      if (key->light[light])
         incidence[light] = emit_incidence(&e, light);
   }

   for (unsigned face = 0; face < (key->two_side ? ST_FACES : 1); face++) {
      ir_value colors[2][4];
      emit_scene_color(&e, face, colors[0]);
      for (unsigned c = 0; c < 4; c++)
         colors[1][c] = ir_float(builder->b, c < 3 ? 0 : 1);
      for (unsigned light = 0; light < MAX_LIGHTS; light++) {
         if (key->light[light])
            add_light(&e, light, face, incidence[light], colors);
      }
      unsigned slot = face == ST_BACK ? IR_SLOT_BACK_COLOR0 : IR_SLOT_COLOR0;
      st_store_output(builder, slot, colors[0]);
      if (secondary)
         st_store_output(builder, slot + 1, colors[1]);
   }
}
