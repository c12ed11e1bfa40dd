/* The shapes of the parameters that come as vectors of several types. */
#include "gl/state/arguments.h"

#include "gl/framebuffer/framebuffer.h"

struct shape {
   unsigned count;
   enum gl_value_kind kind;
};

static struct shape shape_of(GLenum pname)
{
   switch (pname) {
   case GL_AMBIENT:
   case GL_DIFFUSE:
   case GL_SPECULAR:
   case GL_EMISSION:
   case GL_AMBIENT_AND_DIFFUSE:
   case GL_LIGHT_MODEL_AMBIENT:
   case GL_FOG_COLOR: return (struct shape){4, GL_VALUE_NORMALIZED};
   case GL_POSITION: return (struct shape){4, GL_VALUE_REAL};
   case GL_SPOT_DIRECTION:
   case GL_COLOR_INDEXES:
   case GL_POINT_DISTANCE_ATTENUATION: return (struct shape){3, GL_VALUE_REAL};
   case GL_SPOT_EXPONENT:
   case GL_SPOT_CUTOFF:
   case GL_CONSTANT_ATTENUATION:
   case GL_LINEAR_ATTENUATION:
   case GL_QUADRATIC_ATTENUATION:
   case GL_SHININESS:
   case GL_FOG_DENSITY:
   case GL_FOG_START:
   case GL_FOG_END:
   case GL_FOG_INDEX:
   case GL_POINT_SIZE_MIN:
   case GL_POINT_SIZE_MAX:
   case GL_POINT_FADE_THRESHOLD_SIZE: return (struct shape){1, GL_VALUE_REAL};
   case GL_LIGHT_MODEL_LOCAL_VIEWER:
   case GL_LIGHT_MODEL_TWO_SIDE:
   case GL_LIGHT_MODEL_COLOR_CONTROL:
   case GL_FOG_MODE:
   case GL_FOG_COORD_SRC:
   case GL_POINT_SPRITE_COORD_ORIGIN: return (struct shape){1, GL_VALUE_ENUM};
   default: return (struct shape){0, GL_VALUE_REAL};
   }
}

bool gl_check_scalar_parameter(struct gl_context *ctx, GLenum pname)
{
   /* Desktop programs count on Mesa's leniency, which takes the missing numbers as zero. */
   return gl_check_enum(ctx, !gl_is_es(ctx) || shape_of(pname).count == 1, "pname", pname);
}

struct gl_parameter gl_parameter_from_integers(GLenum pname, const GLint *values)
{
   struct shape shape = shape_of(pname);
   struct gl_parameter result = {{0}};
   for (unsigned i = 0; i < shape.count; i++) {
      result.v[i] = shape.kind == GL_VALUE_NORMALIZED ? gl_normalized_from_integer(values[i])
                                                      : (float)values[i];
   }
   return result;
}

struct gl_parameter gl_parameter_from_fixeds(GLenum pname, const GLfixed *values)
{
   struct shape shape = shape_of(pname);
   struct gl_parameter result = {{0}};
   for (unsigned i = 0; i < shape.count; i++)
      result.v[i] = shape.kind == GL_VALUE_ENUM ? (float)values[i] : gl_float_from_fixed(values[i]);
   return result;
}

unsigned gl_parameter_count(GLenum pname)
{
   return shape_of(pname).count;
}

void gl_answer_parameter(struct gl_get *get, const float *values)
{
   struct shape shape = shape_of(get->pname);
   gl_answer_floats(get, values, shape.count);
   if (shape.kind == GL_VALUE_NORMALIZED)
      get->kind = GL_VALUE_NORMALIZED;
}

void gl_answer_fragment_color(struct gl_context *ctx, struct gl_get *get, const float *color,
                              unsigned count)
{
   bool clamps = gl_clamps_fragment_color(ctx);
   for (unsigned c = 0; c < count; c++)
      gl_answer_normalized(get, &(float){clamps ? gl_saturate(color[c]) : color[c]}, 1);
}
