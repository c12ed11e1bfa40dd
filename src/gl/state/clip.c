/* Clip planes (OpenGL 2.1, section 2.12), depth clamping, ARB_clip_control, and the treatment of
 * normals. */
#include "gl/state/arguments.h"

#define ENABLE_DIRTY (ST_DIRTY_CLIP | ST_DIRTY_RASTERIZER | ST_DIRTY_VERTEX_SHADER)
#define PLANE_DIRTY (ST_DIRTY_CLIP | ST_DIRTY_CLIP_VALUES)
#define CONTROL_DIRTY (ST_DIRTY_VIEWPORT | ST_DIRTY_RASTERIZER)
#define CLIP_CONTROL AVAIL_DESKTOP(45, EXT_ID(ARB_clip_control))
#define CLIP_PLANES AVAIL(10, 10, 10, 0, 0)

/* NULL after raising the error. */
static float *find_plane(struct gl_context *ctx, GLenum plane)
{
   unsigned index = plane - GL_CLIP_PLANE0;
   bool valid = gl_check_enum(ctx, index < MAX_CLIP_PLANES, "plane", plane);
   return valid ? ctx->st.transform.clip_plane[index] : NULL;
}

static void set_plane(struct gl_context *ctx, GLenum plane, float equation[4])
{
   float *place = find_plane(ctx, plane);
   if (!place)
      return;
   st_transform_plane(equation, &ctx->st.matrix[ST_MATRIX_MODELVIEW], equation);
   gl_update(ctx, place, equation, 4 * sizeof *equation, PLANE_DIRTY);
}

#define DEFINE_FORM(suffix, type, to_float, store)                                       \
   void gl_ClipPlane##suffix(struct gl_context *ctx, GLenum plane, const type *equation) \
   {                                                                                     \
      float floats[4];                                                                   \
      for (unsigned c = 0; c < 4; c++)                                                   \
         floats[c] = to_float(equation[c]);                                              \
      set_plane(ctx, plane, floats);                                                     \
   }                                                                                     \
                                                                                         \
   void gl_GetClipPlane##suffix(struct gl_context *ctx, GLenum plane, type equation[])   \
   {                                                                                     \
      struct gl_get get;                                                                 \
      const float *place = find_plane(ctx, plane);                                       \
      gl_start_answer(&get, plane, 0);                                                   \
      gl_answer_floats(&get, place, place ? 4 : 0);                                      \
      store(&get, equation);                                                             \
   }

DEFINE_FORM(, GLdouble, (float), gl_store_doubles)
DEFINE_FORM(f, GLfloat, (float), gl_store_floats)
DEFINE_FORM(x, GLfixed, gl_float_from_fixed, gl_store_fixeds)

void gl_ClipControl(struct gl_context *ctx, GLenum origin, GLenum depth)
{
   if (!gl_check_enum(ctx, origin == GL_LOWER_LEFT || origin == GL_UPPER_LEFT, "origin", origin) ||
       !gl_check_enum(ctx, depth == GL_NEGATIVE_ONE_TO_ONE || depth == GL_ZERO_TO_ONE, "depth",
                      depth))
      return;
   UPDATE(ctx, transform.clip_origin, origin, CONTROL_DIRTY);
   UPDATE(ctx, transform.clip_depth_mode, depth, CONTROL_DIRTY);
}

static bool init(struct gl_context *ctx)
{
   gl_ClipControl(ctx, GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
   return true;
}

static const struct gl_query_row queries[] = {
   QUERY_ENUM(GL_CLIP_ORIGIN, st.transform.clip_origin, CLIP_CONTROL),
   QUERY_ENUM(GL_CLIP_DEPTH_MODE, st.transform.clip_depth_mode, CLIP_CONTROL),
   /* OpenGL ES 2.0 lacks this query, but Mesa answers it and portable programs ask. */
   QUERY_CONSTANT(GL_MAX_CLIP_PLANES, MAX_CLIP_PLANES, AVAIL_ALL),
};

#define PLANE(i)                                                                                 \
   CAPABILITY_BITS(GL_CLIP_PLANE0 + (i), st.transform.clip_planes_enabled, BIT(i), ENABLE_DIRTY, \
                   CLIP_PLANES)
_Static_assert(MAX_CLIP_PLANES == 8, "each plane needs a row");

static const struct gl_capability_row capabilities[] = {
   PLANE(0),
   PLANE(1),
   PLANE(2),
   PLANE(3),
   PLANE(4),
   PLANE(5),
   PLANE(6),
   PLANE(7),
   CAPABILITY(GL_DEPTH_CLAMP, st.transform.depth_clamp, ST_DIRTY_RASTERIZER,
              AVAIL_DESKTOP(32, EXT_ID(ARB_depth_clamp))),
   CAPABILITY(GL_NORMALIZE, st.transform.normalize, ST_DIRTY_VERTEX_SHADER, AVAIL_FIXED(10)),
   CAPABILITY(GL_RESCALE_NORMAL, st.transform.rescale_normal, ST_DIRTY_VERTEX_SHADER,
              AVAIL_FIXED(12, EXT_ID(EXT_rescale_normal))),
};

static const struct gl_attrib_row attribs[] = {
   ATTRIB(GL_TRANSFORM_BIT, st.transform, ENABLE_DIRTY | PLANE_DIRTY | CONTROL_DIRTY),
};

const struct gl_state_group gl_clip_group = {
   .init = init, GROUP_QUERIES(queries), GROUP_CAPABILITIES(capabilities), GROUP_ATTRIBS(attribs)};
