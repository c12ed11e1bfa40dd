/* Points and point sprites: OpenGL 2.1, section 3.3. */
#include "gl/state/arguments.h"

#define SIZE_DIRTY (ST_DIRTY_RASTERIZER | ST_DIRTY_FRAGMENT_SHADER | ST_DIRTY_POINT_VALUES)
#define PARAMETER_EXTENSIONS EXT_ID(ARB_point_parameters), EXT_ID(EXT_point_parameters)
#define PARAMETERS AVAIL_FIXED(14, PARAMETER_EXTENSIONS)
#define SPRITE_ORIGIN AVAIL_DESKTOP(20)

void gl_PointSize(struct gl_context *ctx, GLfloat size)
{
   if (gl_check_value(ctx, !(size <= 0), "size must be positive"))
      UPDATE(ctx, point.size, size, SIZE_DIRTY);
}

static void set_size(struct gl_context *ctx, float *place, float size)
{
   if (gl_check_value(ctx, !(size < 0), "param is negative"))
      gl_update(ctx, place, &size, sizeof size, SIZE_DIRTY);
}

static void set_sprite_origin(struct gl_context *ctx, GLenum origin)
{
   if (gl_check_value(ctx, origin == GL_LOWER_LEFT || origin == GL_UPPER_LEFT,
                      "param must be GL_LOWER_LEFT or GL_UPPER_LEFT"))
      UPDATE(ctx, point.sprite_origin, origin, ST_DIRTY_RASTERIZER);
}

void gl_PointParameterfv(struct gl_context *ctx, GLenum pname, const GLfloat *params)
{
   struct st_point *point = &ctx->st.point;
   bool fixed_function = ctx->api != GL_API_CORE;

   if (pname == GL_POINT_FADE_THRESHOLD_SIZE)
      set_size(ctx, &point->fade_threshold, params[0]);
   else if (pname == GL_POINT_SIZE_MIN && fixed_function)
      set_size(ctx, &point->min_size, params[0]);
   else if (pname == GL_POINT_SIZE_MAX && fixed_function)
      set_size(ctx, &point->max_size, params[0]);
   else if (pname == GL_POINT_DISTANCE_ATTENUATION && fixed_function)
      gl_update(ctx, point->attenuation, params, sizeof point->attenuation,
                ST_DIRTY_VERTEX_SHADER | SIZE_DIRTY);
   else if (pname == GL_POINT_SPRITE_COORD_ORIGIN && gl_offers(ctx, SPRITE_ORIGIN))
      set_sprite_origin(ctx, gl_enum_from_float(params[0]));
   else
      gl_check_enum(ctx, false, "pname", pname);
}

GL_PARAMETER_FORMS(PointParameter, (), ())

static void answer_range(struct gl_context *ctx, struct gl_get *get)
{
   gl_answer_floats(get, (float[]){1, ctx->st.pipe->screen->caps.max_point_size}, 2);
}

/* Smooth points and lines may have any size; their coverage is as fine as the subpixel grid. */
static void answer_granularity(struct gl_context *ctx, struct gl_get *get)
{
   gl_answer_floats(get, &(float){1.0f / (float)BIT(ctx->st.pipe->screen->caps.subpixel_bits)}, 1);
}

static bool init(struct gl_context *ctx)
{
   ctx->st.point = (struct st_point){
      /* Without fixed function, every point is a sprite. */
      .sprite = ctx->api == GL_API_CORE || ctx->api == GL_API_ES2,
      .clips_as_square = ctx->api == GL_API_ES2,
      .sprite_origin = GL_UPPER_LEFT,
      .size = 1,
      .max_size = ctx->st.pipe->screen->caps.max_point_size,
      .fade_threshold = 1,
      .attenuation = {1, 0, 0},
   };
   return true;
}

static const struct gl_query_row queries[] = {
   QUERY(GL_POINT_SIZE, st.point.size, AVAIL(10, 10, 10, 0, 0)),
   QUERY(GL_POINT_SIZE_MIN, st.point.min_size, PARAMETERS),
   QUERY(GL_POINT_SIZE_MAX, st.point.max_size, PARAMETERS),
   QUERY(GL_POINT_DISTANCE_ATTENUATION, st.point.attenuation, PARAMETERS),
   QUERY(GL_POINT_FADE_THRESHOLD_SIZE, st.point.fade_threshold,
         AVAIL(14, 14, 10, 0, PARAMETER_EXTENSIONS)),
   QUERY_ENUM(GL_POINT_SPRITE_COORD_ORIGIN, st.point.sprite_origin, SPRITE_ORIGIN),
   QUERY_FUNCTION(GL_ALIASED_POINT_SIZE_RANGE, answer_range, AVAIL_ALL),
   QUERY_FUNCTION(GL_SMOOTH_POINT_SIZE_RANGE, answer_range, AVAIL(10, 10, 10, 0, 0)),
   QUERY_FUNCTION(GL_SMOOTH_POINT_SIZE_GRANULARITY, answer_granularity, AVAIL_DESKTOP(10)),
   QUERY_FUNCTION(GL_SMOOTH_LINE_WIDTH_GRANULARITY, answer_granularity, AVAIL_DESKTOP(10)),
};

static const struct gl_capability_row capabilities[] = {
   CAPABILITY(GL_POINT_SMOOTH, st.point.smooth, ST_DIRTY_RASTERIZER, AVAIL_FIXED(10)),
   CAPABILITY(GL_POINT_SPRITE, st.point.sprite, ST_DIRTY_RASTERIZER,
              AVAIL_COMPAT(20, EXT_ID(ARB_point_sprite), EXT_ID(OES_point_sprite))),
};

static const struct gl_attrib_row attribs[] = {
   ATTRIB(GL_POINT_BIT, st.point, SIZE_DIRTY | ST_DIRTY_VERTEX_SHADER),
};

const struct gl_state_group gl_point_group = {
   .init = init, GROUP_QUERIES(queries), GROUP_CAPABILITIES(capabilities), GROUP_ATTRIBS(attribs)};
