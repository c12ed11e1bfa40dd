/* Evaluates Bezier curves and surfaces into immediate-mode vertices. */
#include <math.h>

#include "gl/vertex/eval/eval.h"
#include "gl/vertex/immediate/immediate.h"

/* The Bernstein polynomials of one order at one place, and their derivatives. */
struct basis {
   double value[MAX_EVAL_ORDER], slope[MAX_EVAL_ORDER];
};

/* A point of a map, and its derivatives along the map's own parameters, which run from 0 to 1. */
struct sample {
   double value[4], slope[2][4];
};

static void compute_basis(struct basis *basis, int order, double t)
{
   basis->value[0] = 1;
   basis->slope[0] = 0;
   for (int degree = 1; degree < order; degree++) {
      double previous = 0;
      basis->value[degree] = 0;
      for (int i = 0; i <= degree; i++) {
         double lower = basis->value[i];
         basis->value[i] = (1 - t) * lower + t * previous;
         basis->slope[i] = degree * (previous - lower);
         previous = lower;
      }
   }
}

static struct sample sample_map(const struct gl_eval_map *map, enum gl_eval_target target,
                                const float place[2])
{
   struct basis basis[2];
   for (int axis = 0; axis < 2; axis++) {
      double from = map->domain[axis][0], to = map->domain[axis][1];
      compute_basis(&basis[axis], map->order[axis], (place[axis] - from) / (to - from));
   }

   unsigned components = gl_eval_targets[target].components;
   const float *point = gl_eval_points(map, target);
   struct sample sample = {.value[3] = components < 4};
   for (int i = 0; i < map->order[0]; i++) {
      for (int j = 0; j < map->order[1]; j++, point += components) {
         for (unsigned c = 0; c < components; c++) {
            sample.value[c] += basis[0].value[i] * basis[1].value[j] * point[c];
            sample.slope[0][c] += basis[0].slope[i] * basis[1].value[j] * point[c];
            sample.slope[1][c] += basis[0].value[i] * basis[1].slope[j] * point[c];
         }
      }
   }
   return sample;
}

static st_vec4 to_vector(const double value[4])
{
   return (st_vec4){(float)value[0], (float)value[1], (float)value[2], (float)value[3]};
}

/* The tangents are those of (x, y, z) / w, less a positive factor. */
static st_vec4 surface_normal(const struct sample *position)
{
   double tangent[2][3];
   for (int axis = 0; axis < 2; axis++) {
      const double *slope = position->slope[axis];
      for (int c = 0; c < 3; c++)
         tangent[axis][c] = slope[c] * position->value[3] - position->value[c] * slope[3];
   }

   const double *u = tangent[0], *v = tangent[1];
   double x = u[1] * v[2] - u[2] * v[1];
   double y = u[2] * v[0] - u[0] * v[2];
   double z = u[0] * v[1] - u[1] * v[0];
   double length = sqrt(x * x + y * y + z * z);
   double scale = length > 0 ? 1 / length : 0;
   return to_vector((double[]){x * scale, y * scale, z * scale, 1});
}

/* Evaluation leaves the current values as they were (OpenGL 2.1, section 5.1). */
static void emit(struct gl_context *ctx, uint32_t attribs, const st_vec4 *values)
{
   uint32_t others = attribs & ~BIT(ST_ATTRIB_POSITION);
   st_vec4 saved[ST_ATTRIB_TEXCOORD0 + 1];

   FOR_EACH_BIT(attrib, others) {
      saved[attrib] = ctx->st.vertex.current[attrib].vector;
      gl_set_current(ctx, attrib, values[attrib]);
   }
   gl_emit_vertex(ctx, values[ST_ATTRIB_POSITION]);
   FOR_EACH_BIT(attrib, others)
      gl_set_current(ctx, attrib, saved[attrib]);
}

static bool makes_vertices(const struct gl_context *ctx, enum gl_eval_shape shape)
{
   const bool *enabled = ctx->vertex.eval.modes.enabled[shape];
   return enabled[GL_EVAL_VERTEX_3] || enabled[GL_EVAL_VERTEX_4];
}

static void evaluate(struct gl_context *ctx, enum gl_eval_shape shape, float u, float v)
{
   const struct gl_eval_state *eval = &ctx->vertex.eval;
   st_vec4 values[ST_ATTRIB_TEXCOORD0 + 1] = {0};
   uint32_t attribs = 0;
   if (!makes_vertices(ctx, shape) || !gl_inside_begin_end(ctx))
      return;

   /* Going backwards, the map with the most components is the first to reach its attribute. */
   for (int target = GL_EVAL_MAP_COUNT - 1; target >= 0; target--) {
      enum st_attrib attrib = gl_eval_targets[target].attrib;
      if (!eval->modes.enabled[shape][target] || attribs & BIT(attrib))
         continue;
      struct sample sample = sample_map(&eval->maps[shape][target], target, (float[]){u, v});
      values[attrib] = to_vector(sample.value);
      attribs |= BIT(attrib);
      if (attrib == ST_ATTRIB_POSITION && shape == GL_EVAL_SURFACE && eval->modes.auto_normal) {
         values[ST_ATTRIB_NORMAL] = surface_normal(&sample);
         attribs |= BIT(ST_ATTRIB_NORMAL);
      }
   }
   emit(ctx, attribs, values);
}

#define EVAL_COORD(suffix, type)                                            \
   void gl_EvalCoord1##suffix(struct gl_context *ctx, type u)               \
   {                                                                        \
      evaluate(ctx, GL_EVAL_CURVE, (float)u, 0);                            \
   }                                                                        \
   void gl_EvalCoord1##suffix##v(struct gl_context *ctx, const type *place) \
   {                                                                        \
      gl_EvalCoord1##suffix(ctx, place[0]);                                 \
   }                                                                        \
   void gl_EvalCoord2##suffix(struct gl_context *ctx, type u, type v)       \
   {                                                                        \
      evaluate(ctx, GL_EVAL_SURFACE, (float)u, (float)v);                   \
   }                                                                        \
   void gl_EvalCoord2##suffix##v(struct gl_context *ctx, const type *place) \
   {                                                                        \
      gl_EvalCoord2##suffix(ctx, place[0], place[1]);                       \
   }

EVAL_COORD(f, GLfloat)
EVAL_COORD(d, GLdouble)

/* The last line of a grid is exactly the end of its domain, so that patches meet. */
static float grid_line(const float domain[2], GLint segments, int64_t i)
{
   if (i == segments)
      return domain[1];
   return (float)(domain[0] + ((double)domain[1] - domain[0]) * (double)i / segments);
}

static void curve_point(struct gl_context *ctx, int64_t i)
{
   const struct gl_eval_modes *modes = &ctx->vertex.eval.modes;
   evaluate(ctx, GL_EVAL_CURVE, grid_line(modes->curve_domain, modes->curve_segments, i), 0);
}

static void surface_point(struct gl_context *ctx, int64_t i, int64_t j)
{
   const struct gl_eval_modes *modes = &ctx->vertex.eval.modes;
   evaluate(ctx, GL_EVAL_SURFACE,
            grid_line(&modes->surface_domain[0], modes->surface_segments[0], i),
            grid_line(&modes->surface_domain[2], modes->surface_segments[1], j));
}

void gl_EvalPoint1(struct gl_context *ctx, GLint i)
{
   curve_point(ctx, i);
}

void gl_EvalPoint2(struct gl_context *ctx, GLint i, GLint j)
{
   surface_point(ctx, i, j);
}

void gl_EvalMesh1(struct gl_context *ctx, GLenum mode, GLint i1, GLint i2)
{
   if (mode != GL_POINT && mode != GL_LINE) {
      gl_error(ctx, GL_INVALID_ENUM, "mode = %s", gl_enum_name(mode));
      return;
   }
   if (!makes_vertices(ctx, GL_EVAL_CURVE) ||
       !gl_immediate_begin(ctx, mode == GL_POINT ? GL_POINTS : GL_LINE_STRIP))
      return;
   for (int64_t i = i1; i <= i2; i++)
      curve_point(ctx, i);
   gl_End(ctx);
}

/* One primitive for each row of the grid; a quad strip reaches up to the next row. */
static void draw_rows(struct gl_context *ctx, GLenum mode, GLint i1, GLint i2, GLint j1, int64_t j2)
{
   for (int64_t j = j1; j <= j2 && gl_immediate_begin(ctx, mode); j++) {
      for (int64_t i = i1; i <= i2; i++) {
         surface_point(ctx, i, j);
         if (mode == GL_QUAD_STRIP)
            surface_point(ctx, i, j + 1);
      }
      gl_End(ctx);
   }
}

static void draw_columns(struct gl_context *ctx, GLint i1, GLint i2, GLint j1, GLint j2)
{
   for (int64_t i = i1; i <= i2 && gl_immediate_begin(ctx, GL_LINE_STRIP); i++) {
      for (int64_t j = j1; j <= j2; j++)
         surface_point(ctx, i, j);
      gl_End(ctx);
   }
}

void gl_EvalMesh2(struct gl_context *ctx, GLenum mode, GLint i1, GLint i2, GLint j1, GLint j2)
{
   if (mode != GL_POINT && mode != GL_LINE && mode != GL_FILL) {
      gl_error(ctx, GL_INVALID_ENUM, "mode = %s", gl_enum_name(mode));
      return;
   }
   if (!makes_vertices(ctx, GL_EVAL_SURFACE) || i1 > i2 || j1 > j2)
      return;

   if (mode == GL_FILL) {
      draw_rows(ctx, GL_QUAD_STRIP, i1, i2, j1, (int64_t)j2 - 1);
   } else if (mode == GL_POINT) {
      draw_rows(ctx, GL_POINTS, i1, i2, j1, j2);
   } else {
      draw_rows(ctx, GL_LINE_STRIP, i1, i2, j1, j2);
      draw_columns(ctx, i1, i2, j1, j2);
   }
}
