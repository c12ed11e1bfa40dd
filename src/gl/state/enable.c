/* glEnable, glDisable and glIsEnabled, served from the rows of the state groups. */
#include "gl/state/arguments.h"
#include "gl/state/registry.h"

static void set_bits(struct gl_context *ctx, const struct gl_capability_row *row, unsigned mask,
                     bool enable)
{
   uint8_t *place = gl_place(ctx, row->place);
   uint8_t bits = enable ? *place | mask : *place & ~mask;
   gl_update(ctx, place, &bits, sizeof bits, row->dirty);
}

bool gl_capability_get(struct gl_context *ctx, const struct gl_capability_row *row)
{
   if (row->get)
      return row->get(ctx, row->cap);
   return *gl_place(ctx, row->place) & row->mask & -row->mask;
}

void gl_capability_set(struct gl_context *ctx, const struct gl_capability_row *row, bool enable)
{
   if (row->set)
      row->set(ctx, row->cap, enable);
   else
      set_bits(ctx, row, row->mask, enable);
}

static void set_capability(struct gl_context *ctx, GLenum cap, bool enable)
{
   const struct gl_capability_row *row = gl_find_capability(ctx, cap);
   if (gl_check_enum(ctx, row && (row->set || !row->get), "cap", cap))
      gl_capability_set(ctx, row, enable);
}

void gl_Enable(struct gl_context *ctx, GLenum cap)
{
   set_capability(ctx, cap, true);
}

void gl_Disable(struct gl_context *ctx, GLenum cap)
{
   set_capability(ctx, cap, false);
}

GLboolean gl_IsEnabled(struct gl_context *ctx, GLenum cap)
{
   const struct gl_capability_row *row = gl_find_capability(ctx, cap);
   return gl_check_enum(ctx, row, "cap", cap) && gl_capability_get(ctx, row);
}

bool gl_check_capability_index(struct gl_context *ctx, const struct gl_capability_row *row,
                               GLuint index)
{
   return gl_check_value(ctx, index < 8 && row->mask & BIT(index), "index is too large");
}

/* NULL after raising the error. */
static const struct gl_capability_row *find_indexed(struct gl_context *ctx, GLenum target,
                                                    GLuint index)
{
   const struct gl_capability_row *row = gl_find_capability(ctx, target);
   bool valid = gl_check_enum(ctx, row && row->indexed, "target", target) &&
                gl_check_capability_index(ctx, row, index);
   return valid ? row : NULL;
}

static void set_indexed(struct gl_context *ctx, GLenum target, GLuint index, bool enable)
{
   const struct gl_capability_row *row = find_indexed(ctx, target, index);
   if (row)
      set_bits(ctx, row, BIT(index), enable);
}

void gl_Enablei(struct gl_context *ctx, GLenum target, GLuint index)
{
   set_indexed(ctx, target, index, true);
}

void gl_Disablei(struct gl_context *ctx, GLenum target, GLuint index)
{
   set_indexed(ctx, target, index, false);
}

GLboolean gl_IsEnabledi(struct gl_context *ctx, GLenum target, GLuint index)
{
   const struct gl_capability_row *row = find_indexed(ctx, target, index);
   return row && *gl_place(ctx, row->place) & BIT(index);
}
