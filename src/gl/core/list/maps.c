/* Evaluator maps in display lists. Their control points are copied with the gaps left out. */
#include <stdlib.h>

#include "gl/core/list/record.h"
#include "gl/vertex/list_support.h"

struct axis {
   GLdouble from, to;
   GLint stride, order;
};

struct map_call {
   GLenum target;
   unsigned dimensions;
   struct axis u, v;
   GLdouble *points;
};

static void replay_map(struct gl_context *ctx, const void *arguments)
{
   const struct map_call *call = arguments;
   const struct axis *u = &call->u, *v = &call->v;
   if (call->dimensions == 1) {
      gl_Map1d(ctx, call->target, u->from, u->to, u->stride, u->order, call->points);
   } else {
      gl_Map2d(ctx, call->target, u->from, u->to, u->stride, u->order, v->from, v->to, v->stride,
               v->order, call->points);
   }
}

static bool axis_is_valid(const struct axis *axis, int components)
{
   return axis->order >= 1 && axis->order <= MAX_EVAL_ORDER && axis->stride >= components;
}

/* One of `floats` and `doubles` holds the points. Bad arguments are kept, with no points. */
static void record_map(struct gl_context *ctx, struct map_call call, const GLfloat *floats,
                       const GLdouble *doubles)
{
   int components = (int)gl_map_components(call.target);
   if (call.dimensions == 1)
      call.v = (struct axis){.stride = components, .order = 1};

   if ((floats || doubles) && components && axis_is_valid(&call.u, components) &&
       axis_is_valid(&call.v, components)) {
      int count = call.u.order * call.v.order * components;
      call.points = malloc((size_t)count * sizeof *call.points);
      if (!call.points) {
         gl_list_record_error(ctx, GL_OUT_OF_MEMORY, NULL);
         return;
      }
      for (int i = 0; i < count; i++) {
         int point = i / components;
         ptrdiff_t from = (ptrdiff_t)(point / call.v.order) * call.u.stride +
                          (ptrdiff_t)(point % call.v.order) * call.v.stride + i % components;
         call.points[i] = floats ? floats[from] : doubles[from];
      }
      call.v.stride = components;
      call.u.stride = components * call.v.order;
   }
   if (gl_list_attach(ctx, call.points, free))
      gl_list_record(ctx, ctx->dispatch.running, replay_map, &call, sizeof call);
}

void gl_save_Map1f(struct gl_context *ctx, GLenum target, GLfloat u1, GLfloat u2, GLint stride,
                   GLint order, const GLfloat *points)
{
   record_map(ctx, (struct map_call){target, 1, .u = {u1, u2, stride, order}}, points, NULL);
}

void gl_save_Map1d(struct gl_context *ctx, GLenum target, GLdouble u1, GLdouble u2, GLint stride,
                   GLint order, const GLdouble *points)
{
   record_map(ctx, (struct map_call){target, 1, .u = {u1, u2, stride, order}}, NULL, points);
}

void gl_save_Map2f(struct gl_context *ctx, GLenum target, GLfloat u1, GLfloat u2, GLint ustride,
                   GLint uorder, GLfloat v1, GLfloat v2, GLint vstride, GLint vorder,
                   const GLfloat *points)
{
   struct axis u = {u1, u2, ustride, uorder}, v = {v1, v2, vstride, vorder};
   record_map(ctx, (struct map_call){target, 2, u, v, NULL}, points, NULL);
}

void gl_save_Map2d(struct gl_context *ctx, GLenum target, GLdouble u1, GLdouble u2, GLint ustride,
                   GLint uorder, GLdouble v1, GLdouble v2, GLint vstride, GLint vorder,
                   const GLdouble *points)
{
   struct axis u = {u1, u2, ustride, uorder}, v = {v1, v2, vstride, vorder};
   record_map(ctx, (struct map_call){target, 2, u, v, NULL}, NULL, points);
}
