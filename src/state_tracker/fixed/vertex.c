/* The fixed-function vertex shader: OpenGL 2.1, sections 2.11 to 2.14. */
#include "state_tracker/fixed/vertex.h"

#include "ir/math.h"
#include "state_tracker/fixed/lighting.h"

#define COLOR_SLOTS (BIT(IR_SLOT_COLOR0) | BIT(IR_SLOT_COLOR1))
#define TEXCOORD_SLOTS ((BIT(MAX_TEXTURE_UNITS) - 1) << IR_SLOT_TEXCOORD0)
#define FRAGMENT_SLOTS (COLOR_SLOTS | BIT(IR_SLOT_FOG) | TEXCOORD_SLOTS)

enum texgen { TEXGEN_OFF, OBJECT_LINEAR, EYE_LINEAR, SPHERE_MAP, REFLECTION_MAP, NORMAL_MAP };

/* Hashed as bytes. State that no wanted output depends on is left zero. */
struct vertex_key {
   uint32_t outputs; /* a bit for each wanted slot */
   bool lit, normalize, rescale_normal;
   bool fog_from_attrib, eye_distance;
   bool point_size_array, point_attenuated, point_fade;
   uint8_t texture_matrices;
   struct st_lighting_key lighting;
   uint8_t texgen[MAX_TEXTURE_UNITS][4]; /* enum texgen */
};

/* The key */

static enum texgen translate_texgen(GLenum mode)
{
   switch (mode) {
   case GL_OBJECT_LINEAR: return OBJECT_LINEAR;
   case GL_EYE_LINEAR: return EYE_LINEAR;
   case GL_SPHERE_MAP: return SPHERE_MAP;
   case GL_REFLECTION_MAP: return REFLECTION_MAP;
   default: return NORMAL_MAP;
   }
}

/* Returns whether any coordinate is generated from the normal. */
static bool init_texcoord_key(struct vertex_key *key, const struct st_context *st)
{
   bool uses_normal = false;
   unsigned units = (key->outputs & TEXCOORD_SLOTS) >> IR_SLOT_TEXCOORD0;
   key->texture_matrices = st->texture_matrices & units;
   FOR_EACH_BIT(unit, units) {
      const struct st_fixed_unit *fixed = &st->texture.fixed[unit];
      for (unsigned c = 0; c < 4; c++) {
         if (fixed->texgen_enabled[c])
            key->texgen[unit][c] = translate_texgen(fixed->texgen[c].mode);
         uses_normal |= key->texgen[unit][c] >= SPHERE_MAP;
      }
   }
   return uses_normal;
}

static void init_key(struct vertex_key *key, const struct st_context *st)
{
   memset(key, 0, sizeof *key);
   key->eye_distance = st->vertex.captures_outputs;
   uint64_t read =
      st->stage[PIPE_SHADER_FRAGMENT].input_slots | st->stage[PIPE_SHADER_GEOMETRY].input_slots;
   key->outputs = st->vertex.captures_outputs ? FRAGMENT_SLOTS : read & FRAGMENT_SLOTS;
   key->fog_from_attrib = key->outputs & BIT(IR_SLOT_FOG) && st->fog.source == GL_FOG_COORD;

   key->lit = st->lighting.enabled && key->outputs & COLOR_SLOTS;
   if (key->lit)
      st_lighting_key_init(&key->lighting, st);
   if (init_texcoord_key(key, st) || key->lit) {
      key->normalize = st->transform.normalize;
      key->rescale_normal = st->transform.rescale_normal && !key->normalize;
   }

   key->point_attenuated = st_point_is_attenuated(&st->point);
   key->point_fade = st->stage[PIPE_SHADER_FRAGMENT].input_slots & BIT(IR_SLOT_POINT_SIZE);
   key->point_size_array = st->vertex.point_size_array;
   if (key->point_attenuated || key->point_size_array || key->point_fade)
      key->outputs |= BIT(IR_SLOT_POINT_SIZE);
   if (st->polygon.mode[ST_FRONT] != GL_FILL || st->polygon.mode[ST_BACK] != GL_FILL)
      key->outputs |= BIT(IR_SLOT_EDGE_FLAG);
   if (st->transform.clip_planes_enabled)
      key->outputs |= BIT(IR_SLOT_CLIP_VERTEX);
}

/* The shader */

struct vertex_emitter {
   struct st_shader_builder builder;
   const struct vertex_key *key;
   /* In eye space; IR_NONE until first asked for, so that no unused matrix is fetched. */
   ir_value position[4], normal[3];
};

void st_emit_fixed_position(struct st_shader_builder *builder)
{
   ir_value position[4];
   st_load_attrib(builder, ST_ATTRIB_POSITION, position);
   st_emit_transform(builder, ST_MATRIX_MODELVIEW_PROJECTION, position, position);
   st_store_output(builder, IR_SLOT_POSITION, position);
}

static const ir_value *eye_position(struct vertex_emitter *e)
{
   if (e->position[0] == IR_NONE) {
      st_load_attrib(&e->builder, ST_ATTRIB_POSITION, e->position);
      st_emit_transform(&e->builder, ST_MATRIX_MODELVIEW, e->position, e->position);
   }
   return e->position;
}

static ir_value eye_distance(struct vertex_emitter *e)
{
   const ir_value *position = eye_position(e);
   return ir_fsqrt(e->builder.b, ir_dot(e->builder.b, position, position, 3));
}

static const ir_value *eye_normal(struct vertex_emitter *e)
{
   struct ir_builder *b = e->builder.b;
   if (e->normal[0] != IR_NONE)
      return e->normal;

   ir_value normal[4], columns[3][4], scale[4];
   st_load_attrib(&e->builder, ST_ATTRIB_NORMAL, normal);
   for (unsigned c = 0; c < 3; c++)
      st_load_value(&e->builder, ST_VALUE(NORMAL_MATRIX, ST_MATRIX_MODELVIEW, c), columns[c]);
   for (unsigned r = 0; r < 3; r++)
      e->normal[r] =
         ir_dot(b, (ir_value[]){columns[0][r], columns[1][r], columns[2][r]}, normal, 3);

   if (e->key->normalize) {
      st_emit_unit_vector(b, e->normal);
   } else if (e->key->rescale_normal) {
      st_load_value(&e->builder, ST_VALUE(NORMAL_SCALE, 0, 0), scale);
      for (unsigned c = 0; c < 3; c++)
         e->normal[c] = ir_fmul(b, e->normal[c], scale[0]);
   }
   return e->normal;
}

static void copy_attrib(struct vertex_emitter *e, enum st_attrib attrib, unsigned slot)
{
   ir_value value[4];
   st_load_attrib(&e->builder, attrib, value);
   st_store_output(&e->builder, slot, value);
}

static ir_value scalar_attrib(struct vertex_emitter *e, enum st_attrib attrib)
{
   return ir_load_input(e->builder.b, IR_F32, attrib, 0, IR_INTERPOLATE_SMOOTH);
}

static void emit_colors(struct vertex_emitter *e)
{
   const struct vertex_key *key = e->key;
   bool secondary = key->outputs & BIT(IR_SLOT_COLOR1);
   if (key->lit) {
      const ir_value *position =
         st_lighting_needs_position(&key->lighting) ? eye_position(e) : NULL;
      st_emit_lighting(&e->builder, &key->lighting, position, eye_normal(e), secondary);
      return;
   }
   if (key->outputs & BIT(IR_SLOT_COLOR0))
      copy_attrib(e, ST_ATTRIB_COLOR0, IR_SLOT_COLOR0);
   if (secondary)
      copy_attrib(e, ST_ATTRIB_COLOR1, IR_SLOT_COLOR1);
}

/* r = u - 2 n (n . u), for the unit vector u from the eye to the vertex. */
static void emit_reflection(struct vertex_emitter *e, ir_value reflection[3])
{
   struct ir_builder *b = e->builder.b;
   const ir_value *normal = eye_normal(e);
   memcpy(reflection, eye_position(e), 3 * sizeof *reflection);
   st_emit_unit_vector(b, reflection);
   ir_value scale = ir_fmul(b, ir_dot(b, normal, reflection, 3), ir_float(b, -2));
   for (unsigned c = 0; c < 3; c++)
      reflection[c] = ir_fmad(b, normal[c], scale, reflection[c]);
}

/* Section 2.11.4. The builder shares the work that the coordinates have in common. */
static ir_value emit_texgen(struct vertex_emitter *e, unsigned unit, unsigned coordinate)
{
   struct ir_builder *b = e->builder.b;
   ir_value plane[4], vector[4] = {IR_NONE};

   switch (e->key->texgen[unit][coordinate]) {
   case OBJECT_LINEAR:
      st_load_value(&e->builder, ST_VALUE(TEXGEN_OBJECT_PLANE, unit, coordinate), plane);
      st_load_attrib(&e->builder, ST_ATTRIB_POSITION, vector);
      return ir_dot(b, plane, vector, 4);
   case EYE_LINEAR:
      st_load_value(&e->builder, ST_VALUE(TEXGEN_EYE_PLANE, unit, coordinate), plane);
      return ir_dot(b, plane, eye_position(e), 4);
   case SPHERE_MAP:
      emit_reflection(e, vector);
      vector[2] = ir_fadd(b, vector[2], ir_float(b, 1));
      st_emit_unit_vector(b, vector);
      return ir_fmad(b, vector[coordinate], ir_float(b, 0.5f), ir_float(b, 0.5f));
   case REFLECTION_MAP: emit_reflection(e, vector); return vector[coordinate];
   default: memcpy(vector, eye_normal(e), sizeof e->normal); return vector[coordinate];
   }
}

static void emit_texcoord(struct vertex_emitter *e, unsigned unit)
{
   ir_value coord[4];
   st_load_attrib(&e->builder, ST_ATTRIB_TEXCOORD0 + unit, coord);
   for (unsigned c = 0; c < 4; c++) {
      if (e->key->texgen[unit][c] != TEXGEN_OFF)
         coord[c] = emit_texgen(e, unit, c);
   }
   if (e->key->texture_matrices & BIT(unit))
      st_emit_transform(&e->builder, ST_MATRIX_TEXTURE0 + unit, coord, coord);
   st_store_output(&e->builder, IR_SLOT_TEXCOORD0 + unit, coord);
}

static void emit_fog_coordinate(struct vertex_emitter *e)
{
   struct ir_builder *b = e->builder.b;
   /* Section 3.10 lets |z| stand for the distance to the eye. */
   ir_value fog =
      e->key->fog_from_attrib ? scalar_attrib(e, ST_ATTRIB_FOG) : ir_fabs(b, eye_position(e)[2]);
   ir_store_output(b, IR_SLOT_FOG, 0, fog);
   if (e->key->eye_distance)
      ir_store_output(b, IR_SLOT_FOG, 1, eye_distance(e));
}

/* Section 3.3. */
static void emit_point_size(struct vertex_emitter *e)
{
   struct ir_builder *b = e->builder.b;
   ir_value point[4], k[4];
   st_load_value(&e->builder, ST_VALUE(POINT_SIZE, 0, 0), point);
   ir_value size = e->key->point_size_array ? scalar_attrib(e, ST_ATTRIB_POINT_SIZE) : point[0];
   if (e->key->point_attenuated) {
      /* Mesa takes |z| for the distance to the eye, as fog does, and piglit expects it. */
      ir_value distance = ir_fabs(b, eye_position(e)[2]);
      st_load_value(&e->builder, ST_VALUE(POINT_ATTENUATION, 0, 0), k);
      ir_value divisor = ir_fmad(b, ir_fmad(b, k[2], distance, k[1]), distance, k[0]);
      size = ir_fmul(b, size, ir_rsqrt(b, divisor));
   }
   size = ir_fclamp(b, size, point[1], point[2]);
   if (e->key->point_fade) {
      ir_value width = ir_fmax(b, size, point[3]), ratio = ir_fmul(b, size, ir_rcp(b, width));
      ir_store_output(
         b, IR_SLOT_POINT_SIZE, 1,
         ir_select(b, ir_feq(b, size, width), ir_float(b, 1), ir_fmul(b, ratio, ratio)));
      size = width;
   }
   ir_store_output(b, IR_SLOT_POINT_SIZE, 0, size);
}

static struct st_shader *create_shader(struct pipe_context *pipe, const struct vertex_key *key)
{
   struct vertex_emitter e = {.key = key};
   if (!st_shader_begin(&e.builder, PIPE_SHADER_VERTEX, "fixed_vertex"))
      return NULL;

   st_emit_fixed_position(&e.builder);
   emit_colors(&e);
   FOR_EACH_BIT(slot, key->outputs & TEXCOORD_SLOTS)
      emit_texcoord(&e, slot - IR_SLOT_TEXCOORD0);
   if (key->outputs & BIT(IR_SLOT_FOG))
      emit_fog_coordinate(&e);
   if (key->outputs & BIT(IR_SLOT_POINT_SIZE))
      emit_point_size(&e);
   if (key->outputs & BIT(IR_SLOT_EDGE_FLAG))
      ir_store_output(e.builder.b, IR_SLOT_EDGE_FLAG, 0, scalar_attrib(&e, ST_ATTRIB_EDGE_FLAG));
   if (key->outputs & BIT(IR_SLOT_CLIP_VERTEX))
      st_store_output(&e.builder, IR_SLOT_CLIP_VERTEX, eye_position(&e));
   return st_shader_finish(&e.builder, pipe);
}

const struct st_shader *st_fixed_vertex_shader(struct st_context *st)
{
   struct vertex_key key;
   init_key(&key, st);
   struct st_shader_cache *cache = &st->fixed_shaders[PIPE_SHADER_VERTEX];
   const struct st_shader *shader = st_shader_cache_find(cache, &key, sizeof key);
   return shader ? shader
                 : st_shader_cache_add(cache, st->pipe, &key, sizeof key,
                                       create_shader(st->pipe, &key));
}
