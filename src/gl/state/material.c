/* Materials and glColorMaterial: OpenGL 2.1, sections 2.14.2 and 2.14.3.
 *
 * glColor does not write the materials that follow it. Shaders read the colour in their place, and
 * it is copied into them only when they are about to be saved or to stop following. */
#include "gl/state/arguments.h"
#include "gl/vertex/vertex.h"
#include "state_tracker/fixed/lighting.h"

#define TRACKING_DIRTY (ST_DIRTY_VERTEX_SHADER | ST_DIRTY_MATERIAL_VALUES)

/* A bit for each enum st_material_property; none if `pname` names none. */
static unsigned properties_of(GLenum pname)
{
   switch (pname) {
   case GL_AMBIENT: return BIT(ST_AMBIENT);
   case GL_DIFFUSE: return BIT(ST_DIFFUSE);
   case GL_AMBIENT_AND_DIFFUSE: return BIT(ST_AMBIENT) | BIT(ST_DIFFUSE);
   case GL_SPECULAR: return BIT(ST_SPECULAR);
   case GL_EMISSION: return BIT(ST_EMISSION);
   case GL_SHININESS: return BIT(ST_SHININESS);
   default: return 0;
   }
}

/* A bit for each ST_MATERIAL(). */
static unsigned materials_of(unsigned faces, unsigned properties)
{
   unsigned materials = 0;
   FOR_EACH_BIT(face, faces)
      materials |= properties << ST_MATERIAL(face, 0);
   return materials;
}

static void set_material(struct gl_context *ctx, unsigned material, const float value[4])
{
   float *place = ctx->st.lighting.material[material];
   if (place[0] == value[0] && place[1] == value[1] && place[2] == value[2] && place[3] == value[3])
      return;
   gl_immediate_material(ctx, ST_ATTRIB_GENERIC0 + material, place, value);
   if (material % ST_MATERIAL_PROPERTIES == ST_SPECULAR && st_is_black(place) != st_is_black(value))
      ctx->st.dirty |= ST_DIRTY_VERTEX_SHADER;
   memcpy(place, value, 4 * sizeof *value);
   ctx->st.dirty |= ST_DIRTY_MATERIAL_VALUES;
}

void gl_Materialfv(struct gl_context *ctx, GLenum face, GLenum pname, const GLfloat *params)
{
   struct st_lighting *lighting = &ctx->st.lighting;
   unsigned faces = gl_is_es(ctx) && face != GL_FRONT_AND_BACK ? 0 : st_faces_of(face);
   if (!gl_check_enum(ctx, faces, "face", face))
      return;
   if (pname == GL_COLOR_INDEXES && !gl_is_es(ctx)) {
      FOR_EACH_BIT(side, faces)
         memcpy(lighting->color_indexes[side], params, sizeof lighting->color_indexes[side]);
      return;
   }
   unsigned properties = properties_of(pname);
   if (!gl_check_enum(ctx, properties, "pname", pname) ||
       !gl_check_value(ctx, pname != GL_SHININESS || (params[0] >= 0 && params[0] <= 128),
                       "param must be from 0 to 128"))
      return;

   float value[4] = {params[0], 0, 0, 1};
   if (pname != GL_SHININESS)
      memcpy(value, params, sizeof value);
   FOR_EACH_BIT(material, materials_of(faces, properties) & ~st_color_materials(&ctx->st))
      set_material(ctx, material, value);
}

GL_PARAMETER_FORMS(Material, (GLenum face, ), (face, ))

static void answer_material(struct gl_context *ctx, GLenum face, struct gl_get *get)
{
   if (!gl_check_enum(ctx, face == GL_FRONT || face == GL_BACK, "face", face))
      return;
   enum st_face side = face == GL_FRONT ? ST_FRONT : ST_BACK;
   unsigned properties = get->pname == GL_AMBIENT_AND_DIFFUSE ? 0 : properties_of(get->pname);
   if (get->pname == GL_COLOR_INDEXES && !gl_is_es(ctx))
      gl_answer_parameter(get, ctx->st.lighting.color_indexes[side]);
   else if (gl_check_enum(ctx, properties, "pname", get->pname))
      gl_answer_parameter(get, st_material(&ctx->st, ST_MATERIAL(side, util_log2(properties))));
}

GL_QUERY_FORMS(Material, answer_material)

static void copy_color_to_materials(struct st_context *st)
{
   FOR_EACH_BIT(material, st_color_materials(st))
      memcpy(st->lighting.material[material], st_material(st, material),
             sizeof st->lighting.material[0]);
}

void gl_ColorMaterial(struct gl_context *ctx, GLenum face, GLenum mode)
{
   unsigned faces = gl_check_faces(ctx, face), colors = properties_of(mode) & ~BIT(ST_SHININESS);
   if (!faces || !gl_check_enum(ctx, colors, "mode", mode))
      return;
   copy_color_to_materials(&ctx->st);
   ctx->st.lighting.color_material_face = face;
   ctx->st.lighting.color_material_mode = mode;
   UPDATE(ctx, lighting.tracked_materials, materials_of(faces, colors), TRACKING_DIRTY);
}

static void enable_tracking(struct gl_context *ctx, UNUSED GLenum cap, bool enable)
{
   copy_color_to_materials(&ctx->st);
   UPDATE(ctx, lighting.color_material, enable, TRACKING_DIRTY);
}

static void save_lighting(struct gl_context *ctx, void *saved)
{
   copy_color_to_materials(&ctx->st);
   memcpy(saved, &ctx->st.lighting, sizeof ctx->st.lighting);
}

static bool init(struct gl_context *ctx)
{
   static const float initial[ST_MATERIAL_PROPERTIES][4] = {
      [ST_AMBIENT] = {0.2f, 0.2f, 0.2f, 1}, [ST_DIFFUSE] = {0.8f, 0.8f, 0.8f, 1},
      [ST_SPECULAR] = {0, 0, 0, 1},         [ST_EMISSION] = {0, 0, 0, 1},
      [ST_SHININESS] = {0, 0, 0, 1},
   };
   struct st_lighting *lighting = &ctx->st.lighting;
   for (size_t face = 0; face < ST_FACES; face++) {
      memcpy(&lighting->material[ST_MATERIAL(face, 0)], initial, sizeof initial);
      lighting->color_indexes[face][1] = lighting->color_indexes[face][2] = 1;
   }
   gl_ColorMaterial(ctx, GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE);
   return true;
}

static const struct gl_query_row queries[] = {
   QUERY_ENUM(GL_COLOR_MATERIAL_FACE, st.lighting.color_material_face, AVAIL_COMPAT(10)),
   QUERY_ENUM(GL_COLOR_MATERIAL_PARAMETER, st.lighting.color_material_mode, AVAIL_COMPAT(10)),
};

static const struct gl_capability_row capabilities[] = {
   CAPABILITY(GL_COLOR_MATERIAL, st.lighting.color_material, TRACKING_DIRTY, AVAIL_FIXED(10),
              .set = enable_tracking),
};

static const struct gl_attrib_row attribs[] = {
   ATTRIB(GL_LIGHTING_BIT, st.lighting,
          ST_DIRTY_SHADERS | ST_DIRTY_RASTERIZER | ST_DIRTY_LIGHT_VALUES | ST_DIRTY_MATERIAL_VALUES,
          .save = save_lighting),
};

const struct gl_state_group gl_material_group = {
   .init = init, GROUP_QUERIES(queries), GROUP_CAPABILITIES(capabilities), GROUP_ATTRIBS(attribs)};
