/* The state of evaluators: maps, grids and their queries. */
#include <stdlib.h>

#include "gl/state/group.h"
#include "gl/vertex/eval/eval.h"
#include "gl/vertex/list_support.h"

const struct gl_eval_target_info gl_eval_targets[GL_EVAL_MAP_COUNT] = {
   [GL_EVAL_COLOR] = {4, ST_ATTRIB_COLOR0, {1, 1, 1, 1}},
   [GL_EVAL_INDEX] = {1, ST_ATTRIB_COLOR_INDEX, {1}},
   [GL_EVAL_NORMAL] = {3, ST_ATTRIB_NORMAL, {0, 0, 1}},
   [GL_EVAL_TEXCOORD_1] = {1, ST_ATTRIB_TEXCOORD0, {0}},
   [GL_EVAL_TEXCOORD_2] = {2, ST_ATTRIB_TEXCOORD0, {0}},
   [GL_EVAL_TEXCOORD_3] = {3, ST_ATTRIB_TEXCOORD0, {0}},
   [GL_EVAL_TEXCOORD_4] = {4, ST_ATTRIB_TEXCOORD0, {0, 0, 0, 1}},
   [GL_EVAL_VERTEX_3] = {3, ST_ATTRIB_POSITION, {0}},
   [GL_EVAL_VERTEX_4] = {4, ST_ATTRIB_POSITION, {0, 0, 0, 1}},
};

static enum gl_eval_shape shape_of(GLenum target)
{
   return target >= GL_MAP2_COLOR_4 ? GL_EVAL_SURFACE : GL_EVAL_CURVE;
}

/* An enum gl_eval_target, if it is less than GL_EVAL_MAP_COUNT. */
static unsigned index_of(GLenum target)
{
   return target - (shape_of(target) == GL_EVAL_SURFACE ? GL_MAP2_COLOR_4 : GL_MAP1_COLOR_4);
}

unsigned gl_map_components(GLenum target)
{
   return index_of(target) < GL_EVAL_MAP_COUNT ? gl_eval_targets[index_of(target)].components : 0;
}

static struct gl_eval_map *map_of(struct gl_context *ctx, GLenum target)
{
   return &ctx->vertex.eval.maps[shape_of(target)][index_of(target)];
}

struct axis {
   float from, to;
   GLint stride, order;
};

/* The arguments of glMap1 or glMap2. */
struct map_request {
   enum gl_eval_shape shape;
   GLenum target;
   struct axis axis[2];
   const GLfloat *floats; /* or else */
   const GLdouble *doubles;
};

static bool check_axis(struct gl_context *ctx, const struct axis *axis, unsigned components)
{
   if (axis->from == axis->to)
      gl_error(ctx, GL_INVALID_VALUE, "the domain is empty");
   else if (axis->order < 1 || axis->order > MAX_EVAL_ORDER)
      gl_error(ctx, GL_INVALID_VALUE, "order = %d", axis->order);
   else if (axis->stride < (GLint)components)
      gl_error(ctx, GL_INVALID_VALUE, "stride = %d", axis->stride);
   else
      return true;
   return false;
}

static bool check_request(struct gl_context *ctx, const struct map_request *request)
{
   unsigned components = gl_map_components(request->target);
   if (!components || shape_of(request->target) != request->shape)
      gl_error(ctx, GL_INVALID_ENUM, "target = %s", gl_enum_name(request->target));
   else if (!check_axis(ctx, &request->axis[0], components) ||
            !check_axis(ctx, &request->axis[1], components))
      return false;
   else if (!request->floats && !request->doubles)
      gl_error(ctx, GL_INVALID_VALUE, "points = NULL");
   else if (ctx->texture.active_unit != 0) /* OpenGL 2.1, section 5.1 */
      gl_error(ctx, GL_INVALID_OPERATION, "the active texture unit is not GL_TEXTURE0");
   else
      return true;
   return false;
}

static void set_map(struct gl_context *ctx, const struct map_request *request)
{
   if (!check_request(ctx, request))
      return;

   const struct axis *u = &request->axis[0], *v = &request->axis[1];
   size_t components = gl_map_components(request->target);
   float *points = malloc(components * u->order * v->order * sizeof *points);
   if (!points) {
      gl_error(ctx, GL_OUT_OF_MEMORY, "storing the control points");
      return;
   }

   float *next = points;
   for (ptrdiff_t i = 0; i < u->order; i++) {
      for (ptrdiff_t j = 0; j < v->order; j++) {
         size_t start = i * u->stride + j * v->stride;
         for (size_t c = start; c < start + components; c++)
            *next++ = request->floats ? request->floats[c] : (float)request->doubles[c];
      }
   }

   struct gl_eval_map *map = map_of(ctx, request->target);
   free(map->points);
   *map = (struct gl_eval_map){{u->order, v->order}, {{u->from, u->to}, {v->from, v->to}}, points};
}

#define CURVE_V_AXIS \
   {                 \
      0, 1, 4, 1     \
   }

void gl_Map1f(struct gl_context *ctx, GLenum target, GLfloat u1, GLfloat u2, GLint stride,
              GLint order, const GLfloat *points)
{
   struct axis u = {u1, u2, stride, order};
   set_map(ctx, &(struct map_request){GL_EVAL_CURVE, target, {u, CURVE_V_AXIS}, .floats = points});
}

void gl_Map1d(struct gl_context *ctx, GLenum target, GLdouble u1, GLdouble u2, GLint stride,
              GLint order, const GLdouble *points)
{
   struct axis u = {(float)u1, (float)u2, stride, order};
   set_map(ctx, &(struct map_request){GL_EVAL_CURVE, target, {u, CURVE_V_AXIS}, .doubles = points});
}

void gl_Map2f(struct gl_context *ctx, GLenum target, GLfloat u1, GLfloat u2, GLint ustride,
              GLint uorder, GLfloat v1, GLfloat v2, GLint vstride, GLint vorder,
              const GLfloat *points)
{
   struct axis u = {u1, u2, ustride, uorder}, v = {v1, v2, vstride, vorder};
   set_map(ctx, &(struct map_request){GL_EVAL_SURFACE, target, {u, v}, .floats = points});
}

void gl_Map2d(struct gl_context *ctx, GLenum target, GLdouble u1, GLdouble u2, GLint ustride,
              GLint uorder, GLdouble v1, GLdouble v2, GLint vstride, GLint vorder,
              const GLdouble *points)
{
   struct axis u = {(float)u1, (float)u2, ustride, uorder};
   struct axis v = {(float)v1, (float)v2, vstride, vorder};
   set_map(ctx, &(struct map_request){GL_EVAL_SURFACE, target, {u, v}, .doubles = points});
}

void gl_MapGrid1f(struct gl_context *ctx, GLint un, GLfloat u1, GLfloat u2)
{
   struct gl_eval_modes *modes = &ctx->vertex.eval.modes;
   if (un < 1) {
      gl_error(ctx, GL_INVALID_VALUE, "un = %d", un);
      return;
   }
   modes->curve_segments = un;
   memcpy(modes->curve_domain, (float[]){u1, u2}, sizeof modes->curve_domain);
}

void gl_MapGrid1d(struct gl_context *ctx, GLint un, GLdouble u1, GLdouble u2)
{
   gl_MapGrid1f(ctx, un, (float)u1, (float)u2);
}

void gl_MapGrid2f(struct gl_context *ctx, GLint un, GLfloat u1, GLfloat u2, GLint vn, GLfloat v1,
                  GLfloat v2)
{
   struct gl_eval_modes *modes = &ctx->vertex.eval.modes;
   if (un < 1 || vn < 1) {
      gl_error(ctx, GL_INVALID_VALUE, "un = %d, vn = %d", un, vn);
      return;
   }
   modes->surface_segments[0] = un;
   modes->surface_segments[1] = vn;
   memcpy(modes->surface_domain, (float[]){u1, u2, v1, v2}, sizeof modes->surface_domain);
}

void gl_MapGrid2d(struct gl_context *ctx, GLint un, GLdouble u1, GLdouble u2, GLint vn, GLdouble v1,
                  GLdouble v2)
{
   gl_MapGrid2f(ctx, un, (float)u1, (float)u2, vn, (float)v1, (float)v2);
}

/* Sets *values to the answer, which may lie in `scratch`, and returns its length: 0 after raising
 * the error. */
static unsigned ask_map(struct gl_context *ctx, GLenum target, GLenum query, float scratch[4],
                        const float **values)
{
   if (!gl_map_components(target)) {
      gl_error(ctx, GL_INVALID_ENUM, "target = %s", gl_enum_name(target));
      return 0;
   }

   const struct gl_eval_map *map = map_of(ctx, target);
   unsigned axes = shape_of(target) == GL_EVAL_SURFACE ? 2 : 1;
   *values = scratch;
   switch (query) {
   case GL_COEFF:
      *values = gl_eval_points(map, index_of(target));
      return gl_map_components(target) * map->order[0] * map->order[1];
   case GL_ORDER:
      scratch[0] = (float)map->order[0];
      scratch[1] = (float)map->order[1];
      return axes;
   case GL_DOMAIN: memcpy(scratch, map->domain, sizeof map->domain); return 2 * axes;
   default: gl_error(ctx, GL_INVALID_ENUM, "query = %s", gl_enum_name(query)); return 0;
   }
}

/* `count`, or 0 after raising the error if that many values do not fit. */
static unsigned check_room(struct gl_context *ctx, unsigned count, size_t value_size, GLsizei room)
{
   if (!count || (int64_t)(count * value_size) <= room)
      return count;
   gl_error(ctx, GL_INVALID_OPERATION, "bufSize = %d, but there are %u values", room, count);
   return 0;
}

#define GET_MAP(suffix, type, store)                                                          \
   void gl_GetnMap##suffix(struct gl_context *ctx, GLenum target, GLenum query, GLsizei room, \
                           type out[])                                                        \
   {                                                                                          \
      float scratch[4];                                                                       \
      const float *values = NULL;                                                             \
      unsigned count =                                                                        \
         check_room(ctx, ask_map(ctx, target, query, scratch, &values), sizeof *out, room);   \
      for (unsigned i = 0; i < count; i++) {                                                  \
         struct gl_get get;                                                                   \
         get.count = 0;                                                                       \
         gl_answer_floats(&get, &values[i], 1);                                               \
         store(&get, &out[i]);                                                                \
      }                                                                                       \
   }                                                                                          \
   void gl_GetMap##suffix(struct gl_context *ctx, GLenum target, GLenum query, type out[])    \
   {                                                                                          \
      gl_GetnMap##suffix(ctx, target, query, INT32_MAX, out);                                 \
   }

GET_MAP(iv, GLint, gl_store_integers)
GET_MAP(fv, GLfloat, gl_store_floats)
GET_MAP(dv, GLdouble, gl_store_doubles)

#define AVAIL_EVAL AVAIL_COMPAT(10, 0)

static const struct gl_query_row queries[] = {
   QUERY_CONSTANT(GL_MAX_EVAL_ORDER, MAX_EVAL_ORDER, AVAIL_EVAL),
   QUERY(GL_MAP1_GRID_SEGMENTS, vertex.eval.modes.curve_segments, AVAIL_EVAL),
   QUERY(GL_MAP1_GRID_DOMAIN, vertex.eval.modes.curve_domain, AVAIL_EVAL),
   QUERY(GL_MAP2_GRID_SEGMENTS, vertex.eval.modes.surface_segments, AVAIL_EVAL),
   QUERY(GL_MAP2_GRID_DOMAIN, vertex.eval.modes.surface_domain, AVAIL_EVAL),
};

#define MAP_CAPABILITY(n, NAME)   \
   CAPABILITY(GL_MAP##n##_##NAME, \
              vertex.eval.modes.enabled[(n)-1][GL_MAP1_##NAME - GL_MAP1_COLOR_4], 0, AVAIL_EVAL)
#define MAP_CAPABILITIES(NAME) MAP_CAPABILITY(1, NAME), MAP_CAPABILITY(2, NAME)

static const struct gl_capability_row capabilities[] = {
   CAPABILITY(GL_AUTO_NORMAL, vertex.eval.modes.auto_normal, 0, AVAIL_EVAL),
   MAP_CAPABILITIES(COLOR_4),
   MAP_CAPABILITIES(INDEX),
   MAP_CAPABILITIES(NORMAL),
   MAP_CAPABILITIES(TEXTURE_COORD_1),
   MAP_CAPABILITIES(TEXTURE_COORD_2),
   MAP_CAPABILITIES(TEXTURE_COORD_3),
   MAP_CAPABILITIES(TEXTURE_COORD_4),
   MAP_CAPABILITIES(VERTEX_3),
   MAP_CAPABILITIES(VERTEX_4),
};

static const struct gl_attrib_row attribs[] = {ATTRIB(GL_EVAL_BIT, vertex.eval.modes, 0)};

static bool init(struct gl_context *ctx)
{
   struct gl_eval_state *eval = &ctx->vertex.eval;
   gl_MapGrid1f(ctx, 1, 0, 1);
   gl_MapGrid2f(ctx, 1, 0, 1, 1, 0, 1);
   for (unsigned i = 0; i < GL_EVAL_MAP_COUNT; i++) {
      eval->maps[GL_EVAL_CURVE][i] = eval->maps[GL_EVAL_SURFACE][i] =
         (struct gl_eval_map){.order = {1, 1}, .domain = {{0, 1}, {0, 1}}};
   }
   return true;
}

static void fini(struct gl_context *ctx)
{
   for (unsigned i = 0; i < GL_EVAL_MAP_COUNT; i++) {
      free(ctx->vertex.eval.maps[GL_EVAL_CURVE][i].points);
      free(ctx->vertex.eval.maps[GL_EVAL_SURFACE][i].points);
   }
}

const struct gl_state_group gl_eval_group = {
   .init = init,
   .fini = fini,
   GROUP_QUERIES(queries),
   GROUP_CAPABILITIES(capabilities),
   GROUP_ATTRIBS(attribs),
};
