/* OpenGL ES's single-precision and fixed-point forms of commands that take only scalars. */
#include "gl/state/arguments.h"

#define X gl_float_from_fixed

void gl_AlphaFuncx(struct gl_context *ctx, GLenum func, GLfixed ref)
{
   gl_AlphaFunc(ctx, func, X(ref));
}

void gl_DepthRangef(struct gl_context *ctx, GLfloat n, GLfloat f)
{
   gl_DepthRange(ctx, n, f);
}

void gl_DepthRangex(struct gl_context *ctx, GLfixed n, GLfixed f)
{
   gl_DepthRange(ctx, X(n), X(f));
}

void gl_LineWidthx(struct gl_context *ctx, GLfixed width)
{
   gl_LineWidth(ctx, X(width));
}

void gl_PointSizex(struct gl_context *ctx, GLfixed size)
{
   gl_PointSize(ctx, X(size));
}

void gl_PolygonOffsetx(struct gl_context *ctx, GLfixed factor, GLfixed units)
{
   gl_PolygonOffset(ctx, X(factor), X(units));
}

void gl_SampleCoveragex(struct gl_context *ctx, GLfixed value, GLboolean invert)
{
   gl_SampleCoverage(ctx, X(value), invert);
}

void gl_Rotatex(struct gl_context *ctx, GLfixed angle, GLfixed x, GLfixed y, GLfixed z)
{
   gl_Rotatef(ctx, X(angle), X(x), X(y), X(z));
}

void gl_Scalex(struct gl_context *ctx, GLfixed x, GLfixed y, GLfixed z)
{
   gl_Scalef(ctx, X(x), X(y), X(z));
}

void gl_Translatex(struct gl_context *ctx, GLfixed x, GLfixed y, GLfixed z)
{
   gl_Translatef(ctx, X(x), X(y), X(z));
}

#define DEFINE_VOLUME(name, suffix, type, to_float)                                               \
   void gl_##name##suffix(struct gl_context *ctx, type l, type r, type b, type t, type n, type f) \
   {                                                                                              \
      gl_##name(ctx, to_float(l), to_float(r), to_float(b), to_float(t), to_float(n),             \
                to_float(f));                                                                     \
   }

DEFINE_VOLUME(Frustum, f, GLfloat, )
DEFINE_VOLUME(Frustum, x, GLfixed, X)
DEFINE_VOLUME(Ortho, f, GLfloat, )
DEFINE_VOLUME(Ortho, x, GLfixed, X)
