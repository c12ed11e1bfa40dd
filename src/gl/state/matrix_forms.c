/* The commands that build a matrix and hand it to glLoadMatrixf or glMultMatrixf. */
#include <math.h>

#include "gl/state/arguments.h"

#define DEFINE_FORM(action, name, type, element)                 \
   void gl_##action##name(struct gl_context *ctx, const type *m) \
   {                                                             \
      float floats[16];                                          \
      for (unsigned i = 0; m && i < 16; i++)                     \
         floats[i] = (float)(element);                           \
      gl_##action##Matrixf(ctx, m ? floats : NULL);              \
   }
#define DEFINE_FORMS(action)                                            \
   DEFINE_FORM(action, Matrixd, GLdouble, m[i])                         \
   DEFINE_FORM(action, Matrixx, GLfixed, gl_float_from_fixed(m[i]))     \
   DEFINE_FORM(action, TransposeMatrixf, GLfloat, m[i % 4 * 4 + i / 4]) \
   DEFINE_FORM(action, TransposeMatrixd, GLdouble, m[i % 4 * 4 + i / 4])

DEFINE_FORMS(Load)
DEFINE_FORMS(Mult)

void gl_LoadIdentity(struct gl_context *ctx)
{
   gl_LoadMatrixf(ctx, st_identity_matrix.m);
}

void gl_Translatef(struct gl_context *ctx, GLfloat x, GLfloat y, GLfloat z)
{
   gl_MultMatrixf(ctx, (float[16]){[0] = 1, [5] = 1, [10] = 1, [12] = x, y, z, 1});
}

void gl_Translated(struct gl_context *ctx, GLdouble x, GLdouble y, GLdouble z)
{
   gl_Translatef(ctx, (float)x, (float)y, (float)z);
}

void gl_Scalef(struct gl_context *ctx, GLfloat x, GLfloat y, GLfloat z)
{
   gl_MultMatrixf(ctx, (float[16]){[0] = x, [5] = y, [10] = z, [15] = 1});
}

void gl_Scaled(struct gl_context *ctx, GLdouble x, GLdouble y, GLdouble z)
{
   gl_Scalef(ctx, (float)x, (float)y, (float)z);
}

void gl_Rotated(struct gl_context *ctx, GLdouble angle, GLdouble x, GLdouble y, GLdouble z)
{
   double length = sqrt(x * x + y * y + z * z);
   if (length == 0) {
      gl_MultMatrixf(ctx, st_identity_matrix.m);
      return;
   }
   x /= length;
   y /= length;
   z /= length;
   double s = sin(angle * (M_PI / 180)), c = cos(angle * (M_PI / 180)), t = 1 - c;
   /* clang-format off */
   gl_MultMatrixd(ctx, (double[16]){
      x * x * t + c,     y * x * t + z * s, z * x * t - y * s, 0,
      x * y * t - z * s, y * y * t + c,     z * y * t + x * s, 0,
      x * z * t + y * s, y * z * t - x * s, z * z * t + c,     0,
      0,                 0,                 0,                 1,
   });
   /* clang-format on */
}

void gl_Rotatef(struct gl_context *ctx, GLfloat angle, GLfloat x, GLfloat y, GLfloat z)
{
   gl_Rotated(ctx, angle, x, y, z);
}

static bool check_volume(struct gl_context *ctx, double width, double height, double depth)
{
   return gl_check_value(ctx, width != 0, "left equals right") &&
          gl_check_value(ctx, height != 0, "bottom equals top") &&
          gl_check_value(ctx, depth != 0, "zNear equals zFar");
}

void gl_Ortho(struct gl_context *ctx, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top,
              GLdouble zNear, GLdouble zFar)
{
   double width = right - left, height = top - bottom, depth = zFar - zNear;
   if (!check_volume(ctx, width, height, depth))
      return;
   gl_MultMatrixd(ctx, (double[16]){
                          [0] = 2 / width,
                          [5] = 2 / height,
                          [10] = -2 / depth,
                          [12] = -(right + left) / width,
                          [13] = -(top + bottom) / height,
                          [14] = -(zFar + zNear) / depth,
                          [15] = 1,
                       });
}

void gl_Frustum(struct gl_context *ctx, GLdouble left, GLdouble right, GLdouble bottom,
                GLdouble top, GLdouble zNear, GLdouble zFar)
{
   double width = right - left, height = top - bottom, depth = zFar - zNear;
   if (!gl_check_value(ctx, !(zNear <= 0 || zFar <= 0), "zNear and zFar must be positive") ||
       !check_volume(ctx, width, height, depth))
      return;
   gl_MultMatrixd(ctx, (double[16]){
                          [0] = 2 * zNear / width,
                          [5] = 2 * zNear / height,
                          [8] = (right + left) / width,
                          [9] = (top + bottom) / height,
                          [10] = -(zFar + zNear) / depth,
                          [11] = -1,
                          [14] = -2 * zFar * zNear / depth,
                       });
}
