/* Converting, checking and reporting the settings that tables describe. */
#include "gl/texture/settings.h"

#include <math.h>

#include "gl/framebuffer/framebuffer.h"

const struct gl_setting *gl_find_setting(struct gl_context *ctx, const struct gl_setting *rows,
                                         size_t count, GLenum pname)
{
   for (size_t i = 0; i < count; i++) {
      if (rows[i].pname == pname && gl_available(ctx, &rows[i].where))
         return &rows[i];
   }
   gl_error(ctx, GL_INVALID_ENUM, "pname = %s", gl_enum_name(pname));
   return NULL;
}

/* Enums and booleans are passed to the fixed-point calls unscaled, and so is the crop rectangle. */
static double element(struct gl_argument argument, unsigned i, enum gl_setting_kind kind)
{
   if (argument.type == GL_FLOAT)
      return ((const GLfloat *)argument.values)[i];
   if (argument.type == GL_DOUBLE)
      return ((const GLdouble *)argument.values)[i];
   const GLint value = ((const GLint *)argument.values)[i];
   if (argument.type == GL_FIXED)
      return kind == GL_SETTING_FLOAT || kind == GL_SETTING_COLOR ? value / 65536.0 : value;
   return kind == GL_SETTING_COLOR ? gl_normalized_from_integer(value) : (double)value;
}

static GLint nearest_integer(double value)
{
   return isnan(value) ? 0 : (GLint)lround(CLAMP(value, (double)INT32_MIN, (double)INT32_MAX));
}

static bool is_choice(const struct gl_context *ctx, const struct gl_choice *choice, GLenum value)
{
   static const struct gl_availability never;
   for (; memcmp(&choice->where, &never, sizeof never) != 0; choice++) {
      if (choice->value == value)
         return gl_available(ctx, &choice->where);
   }
   return false;
}

bool gl_read_setting(struct gl_context *ctx, const struct gl_setting *setting,
                     struct gl_argument argument, struct gl_setting_value *value)
{
   /* A scalar for a vector is an error. Mesa lets it pass in display lists, and for planes, with
    * zeros for the rest, and programs have come to rely on that. */
   const bool pads =
      setting->kind == GL_SETTING_FLOAT || ctx->core.list.open || ctx->core.list.nesting;
   if (setting->count > 1 && !argument.vector && !pads) {
      gl_error(ctx, GL_INVALID_ENUM, "pname = %s takes a vector", gl_enum_name(setting->pname));
      return false;
   }
   *value = (struct gl_setting_value){
      .size = setting->kind == GL_SETTING_BOOL ? sizeof(bool) : setting->count * sizeof(GLint)};
   for (unsigned i = 0; i < setting->count; i++) {
      const double number = argument.vector || !i ? element(argument, i, setting->kind) : 0;
      if (setting->kind == GL_SETTING_BOOL)
         value->flag = number != 0;
      else if (setting->kind == GL_SETTING_ENUM || setting->kind == GL_SETTING_INTEGER)
         value->integer[i] = nearest_integer(number);
      else
         value->real[i] = (float)number;
      const GLenum name = (GLenum)value->integer[i];
      if (setting->choices &&
          !gl_check_enum(ctx, is_choice(ctx, setting->choices, name), "param", name))
         return false;
   }
   return true;
}

void gl_answer_setting(struct gl_context *ctx, struct gl_get *get, const struct gl_setting *setting,
                       const void *structure)
{
   const void *place = (const char *)structure + setting->offset;
   switch (setting->kind) {
   case GL_SETTING_ENUM:
      for (unsigned i = 0; i < setting->count; i++)
         gl_answer_enum(get, ((const GLenum *)place)[i]);
      break;
   case GL_SETTING_BOOL: gl_answer_enum(get, *(const bool *)place); break;
   case GL_SETTING_FLOAT: gl_answer_floats(get, place, setting->count); break;
   case GL_SETTING_COLOR: {
      /* Colours are kept as given, for float textures, and clamped on the way out. */
      float color[4];
      memcpy(color, place, setting->count * sizeof(float));
      for (unsigned i = 0; i < setting->count && gl_clamps_fragment_color(ctx); i++)
         color[i] = gl_saturate(color[i]);
      gl_answer_normalized(get, color, setting->count);
      break;
   }
   default:
      for (unsigned i = 0; i < setting->count; i++)
         gl_answer_integer(get, ((const GLint *)place)[i]);
   }
}
