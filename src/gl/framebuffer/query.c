/* Queries of a framebuffer's buffers: through glGet, and attachment by attachment. */
#include "gl/framebuffer/objects.h"
#include "gl/framebuffer/pixel/stored.h"
#include "gl/state/group.h"
#include "gl/texture/texture.h"

/* glGet */

static unsigned framebuffer_value(const struct gl_buffer_set *set, GLenum pname)
{
   const struct gl_buffer_image *color = gl_first_color_buffer(set);
   for (unsigned i = 0; !color->base_format && i < GL_BUFFER_DEPTH; i++)
      color = &set->buffer[i];

   switch (pname) {
   case GL_RED_BITS:
   case GL_GREEN_BITS:
   case GL_BLUE_BITS:
   case GL_ALPHA_BITS: return gl_buffer_bits(color, GL_RED + pname - GL_RED_BITS);
   case GL_DEPTH_BITS: return gl_buffer_bits(&set->buffer[GL_BUFFER_DEPTH], GL_DEPTH_COMPONENT);
   case GL_STENCIL_BITS: return gl_buffer_bits(&set->buffer[GL_BUFFER_STENCIL], GL_STENCIL_INDEX);
   case GL_RGBA_FLOAT_MODE_ARB: return gl_color_types(set) >> UTIL_CHANNEL_FLOAT & 1;
   case GL_RGBA_INTEGER_MODE_EXT:
      return (gl_color_types(set) & (BIT(UTIL_CHANNEL_UINT) | BIT(UTIL_CHANNEL_SINT))) != 0;
   case GL_SAMPLES: return set->samples;
   case GL_SAMPLE_BUFFERS: return set->samples != 0;
   case GL_FRAMEBUFFER_SRGB_CAPABLE_EXT: return util_format_describe(color->surface.format)->srgb;
   case GL_DOUBLEBUFFER: return set->is_window && set->buffer[GL_BUFFER_BACK].base_format;
   default:
      return gl_buffer_bits(&set->buffer[GL_BUFFER_ACCUM], GL_RED + pname - GL_ACCUM_RED_BITS);
   }
}

static unsigned draw_value(struct gl_context *ctx, GLenum pname)
{
   struct gl_buffer_set set;
   gl_buffers_describe(ctx, GL_ROLE_DRAW, &set);
   gl_buffers_release(&set);
   return framebuffer_value(&set, pname);
}

unsigned gl_draw_stencil_bits(struct gl_context *ctx)
{
   return draw_value(ctx, GL_STENCIL_BITS);
}

static void get_value(struct gl_context *ctx, struct gl_get *get)
{
   gl_answer_integer(get, draw_value(ctx, get->pname));
}

static void get_signs(struct gl_context *ctx, struct gl_get *get)
{
   struct gl_buffer_set set;
   gl_buffers_describe(ctx, GL_ROLE_DRAW, &set);
   gl_buffers_release(&set);
   const struct gl_buffer_image *color = gl_first_color_buffer(&set);
   enum util_channel_type type = util_format_type(color->surface.format);
   unsigned luminance = gl_buffer_bits(color, GL_LUMINANCE);
   unsigned intensity = gl_buffer_bits(color, GL_INTENSITY);
   for (GLenum component = GL_RED; component <= GL_ALPHA; component++) {
      unsigned bits =
         gl_buffer_bits(color, component) | intensity | (component == GL_ALPHA ? 0 : luminance);
      /* Floats of fewer than 16 bits have no sign. */
      gl_answer_integer(get, type == UTIL_CHANNEL_FLOAT ? bits >= 16
                                                        : bits && (type == UTIL_CHANNEL_SNORM ||
                                                                   type == UTIL_CHANNEL_SINT));
   }
}

static void get_read_layout(struct gl_context *ctx, struct gl_get *get)
{
   struct gl_buffer_set set;
   gl_buffers_describe(ctx, GL_ROLE_READ, &set);
   const struct gl_buffer_image *color = gl_first_color_buffer(&set);
   struct gl_pixel_layout layout = gl_preferred_read_layout(ctx, color->surface.format);
   gl_buffers_release(&set);
   if (!color->base_format || set.status != GL_FRAMEBUFFER_COMPLETE)
      gl_error(ctx, GL_INVALID_OPERATION, "there is no colour buffer to read");
   else
      gl_answer_enum(get,
                     get->pname == GL_IMPLEMENTATION_COLOR_READ_TYPE ? layout.type : layout.format);
}

#define AVAIL_BITS AVAIL(10, 0, 10, 20, 0)
#define AVAIL_SAMPLES AVAIL(13, 13, 10, 20, EXT_ID(ARB_multisample))
#define AVAIL_READ_LAYOUT AVAIL(0, 0, 0, 20, EXT_ID(OES_read_format), EXT_ID(ARB_ES2_compatibility))

static const struct gl_query_row queries[] = {
   QUERY_FUNCTION(GL_RED_BITS, get_value, AVAIL_BITS),
   QUERY_FUNCTION(GL_GREEN_BITS, get_value, AVAIL_BITS),
   QUERY_FUNCTION(GL_BLUE_BITS, get_value, AVAIL_BITS),
   QUERY_FUNCTION(GL_ALPHA_BITS, get_value, AVAIL_BITS),
   QUERY_FUNCTION(GL_DEPTH_BITS, get_value, AVAIL_BITS),
   QUERY_FUNCTION(GL_STENCIL_BITS, get_value, AVAIL_BITS),
   QUERY_FUNCTION(GL_ACCUM_RED_BITS, get_value, AVAIL_COMPAT(10, 0)),
   QUERY_FUNCTION(GL_ACCUM_GREEN_BITS, get_value, AVAIL_COMPAT(10, 0)),
   QUERY_FUNCTION(GL_ACCUM_BLUE_BITS, get_value, AVAIL_COMPAT(10, 0)),
   QUERY_FUNCTION(GL_ACCUM_ALPHA_BITS, get_value, AVAIL_COMPAT(10, 0)),
   QUERY_FUNCTION(GL_SAMPLES, get_value, AVAIL_SAMPLES),
   QUERY_FUNCTION(GL_SAMPLE_BUFFERS, get_value, AVAIL_SAMPLES),
   QUERY_FUNCTION(GL_DOUBLEBUFFER, get_value, AVAIL_DESKTOP(10, 0)),
   QUERY_FUNCTION(GL_FRAMEBUFFER_SRGB_CAPABLE_EXT, get_value,
                  AVAIL_EXT(EXT_ID(EXT_framebuffer_sRGB))),
   QUERY_FUNCTION(GL_RGBA_FLOAT_MODE_ARB, get_value, AVAIL_EXT(EXT_ID(ARB_color_buffer_float))),
   QUERY_FUNCTION(GL_RGBA_INTEGER_MODE_EXT, get_value, AVAIL_EXT(EXT_ID(EXT_texture_integer))),
   QUERY_FUNCTION(GL_RGBA_SIGNED_COMPONENTS_EXT, get_signs, AVAIL_EXT(EXT_ID(EXT_packed_float))),
   QUERY_CONSTANT(GL_STEREO, GL_FALSE, AVAIL_DESKTOP(10, 0)),
   QUERY_CONSTANT(GL_AUX_BUFFERS, 0, AVAIL_COMPAT(10, 0)),
   QUERY_CONSTANT(GL_INDEX_BITS, 0, AVAIL_COMPAT(10, 0)),
   QUERY_CONSTANT(GL_RGBA_MODE, GL_TRUE, AVAIL_COMPAT(10, 0)),
   QUERY_CONSTANT(GL_INDEX_MODE, GL_FALSE, AVAIL_COMPAT(10, 0)),
   QUERY_FUNCTION(GL_IMPLEMENTATION_COLOR_READ_FORMAT, get_read_layout, AVAIL_READ_LAYOUT),
   QUERY_FUNCTION(GL_IMPLEMENTATION_COLOR_READ_TYPE, get_read_layout, AVAIL_READ_LAYOUT),
};

const struct gl_state_group gl_buffer_query_group = {GROUP_QUERIES(queries)};

/* glGetFramebufferAttachmentParameteriv */

/* A mask of one enum gl_buffer_index, or 0 after raising the error. */
static unsigned window_attachment_mask(struct gl_context *ctx, const struct gl_buffer_set *set,
                                       GLenum name)
{
   if (!gl_offers(ctx, AVAIL_FRAMEBUFFER_3)) {
      gl_error(ctx, GL_INVALID_OPERATION, "the default framebuffer is bound");
      return 0;
   }
   bool desktop = !gl_is_es(ctx);
   if (name == GL_DEPTH || name == GL_STENCIL)
      return BIT(name == GL_DEPTH ? GL_BUFFER_DEPTH : GL_BUFFER_STENCIL);
   if (!desktop && name == GL_BACK)
      return BIT(set->buffer[GL_BUFFER_BACK].base_format ? GL_BUFFER_BACK : GL_BUFFER_FRONT);
   if (desktop && (name == GL_FRONT_LEFT || name == GL_BACK_LEFT))
      return BIT(name == GL_FRONT_LEFT ? GL_BUFFER_FRONT : GL_BUFFER_BACK);
   if (desktop && (name == GL_FRONT_RIGHT || name == GL_BACK_RIGHT))
      return BIT(GL_BUFFER_ABSENT);
   gl_error(ctx, GL_INVALID_ENUM, "attachment = %s", gl_enum_name(name));
   return 0;
}

static GLenum component_type(const struct gl_buffer_image *buffer, enum gl_buffer_index index)
{
   static const GLenum types[] = {
      [UTIL_CHANNEL_VOID] = GL_NONE,
      [UTIL_CHANNEL_UNORM] = GL_UNSIGNED_NORMALIZED,
      [UTIL_CHANNEL_SNORM] = GL_SIGNED_NORMALIZED,
      [UTIL_CHANNEL_UINT] = GL_UNSIGNED_INT,
      [UTIL_CHANNEL_SINT] = GL_INT,
      [UTIL_CHANNEL_FLOAT] = GL_FLOAT,
   };
   if (!buffer->base_format)
      return GL_NONE;
   return index == GL_BUFFER_STENCIL ? GL_INDEX : types[util_format_type(buffer->surface.format)];
}

/* These two return false for a name that is not theirs. */
static bool get_format_parameter(const struct gl_buffer_image *buffer, enum gl_buffer_index index,
                                 GLenum pname, GLuint *value)
{
   switch (pname) {
   case GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE:
   case GL_FRAMEBUFFER_ATTACHMENT_GREEN_SIZE:
   case GL_FRAMEBUFFER_ATTACHMENT_BLUE_SIZE:
   case GL_FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE:
      *value = gl_buffer_bits(buffer, GL_RED + pname - GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE);
      return true;
   case GL_FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE:
      *value = gl_buffer_bits(buffer, GL_DEPTH_COMPONENT);
      return true;
   case GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE:
      *value = gl_buffer_bits(buffer, GL_STENCIL_INDEX);
      return true;
   case GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE:
      *value = component_type(buffer, index);
      return true;
   case GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING:
      *value = util_format_describe(buffer->surface.format)->srgb ? GL_SRGB : GL_LINEAR;
      return true;
   default: return false;
   }
}

static bool get_texture_parameter(const struct gl_context *ctx,
                                  const struct gl_attachment *attachment, GLenum pname,
                                  GLuint *value)
{
   bool is_cube = attachment->texture && attachment->texture->target == ST_TEXTURE_CUBE;
   if (pname == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL)
      *value = attachment->level;
   else if (pname == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE)
      *value = is_cube ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + attachment->face : GL_NONE;
   else if (pname == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER &&
            gl_offers(ctx, AVAIL(10, 10, 0, 30, EXT_ID(OES_texture_3D))))
      *value = attachment->layer;
   else if (pname == GL_FRAMEBUFFER_ATTACHMENT_LAYERED && gl_offers(ctx, AVAIL_DESKTOP(32, 0)))
      *value = attachment->layered;
   else
      return false;
   return true;
}

/* Returns the error. What each kind of object answers is in OpenGL 3.0, section 6.1.17. */
static GLenum get_parameter(const struct gl_context *ctx, const struct gl_buffer_set *set,
                            enum gl_buffer_index index, const struct gl_attachment *attachment,
                            GLenum pname, GLuint *value)
{
   const struct gl_buffer_image *buffer = &set->buffer[index];
   bool version_3 = gl_offers(ctx, AVAIL_FRAMEBUFFER_3);
   GLenum type = attachment->texture        ? GL_TEXTURE
                 : attachment->renderbuffer ? GL_RENDERBUFFER
                 : buffer->base_format      ? GL_FRAMEBUFFER_DEFAULT
                                            : GL_NONE;
   if (pname == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) {
      *value = type;
      return GL_NO_ERROR;
   }
   if (pname == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME) {
      *value = attachment->texture        ? gl_texture_object(attachment->texture)->name
               : attachment->renderbuffer ? attachment->renderbuffer->object.name
                                          : 0;
      bool has_name = type == GL_NONE ? version_3 : type != GL_FRAMEBUFFER_DEFAULT;
      return has_name ? GL_NO_ERROR : GL_INVALID_ENUM;
   }
   bool of_texture = get_texture_parameter(ctx, attachment, pname, value);
   if (!of_texture && !(version_3 && get_format_parameter(buffer, index, pname, value)))
      return GL_INVALID_ENUM;
   if (type == GL_NONE)
      return version_3 ? GL_INVALID_OPERATION : GL_INVALID_ENUM;
   return of_texture && type != GL_TEXTURE ? GL_INVALID_ENUM : GL_NO_ERROR;
}

void gl_GetFramebufferAttachmentParameteriv(struct gl_context *ctx, GLenum target,
                                            GLenum attachment, GLenum pname, GLint *params)
{
   enum gl_framebuffer_role role;
   if (!gl_framebuffer_role_of(ctx, target, &role))
      return;
   struct gl_buffer_set set;
   gl_buffers_describe(ctx, role, &set);
   gl_buffers_release(&set);
   unsigned mask = set.is_window ? window_attachment_mask(ctx, &set, attachment)
                                 : gl_attachment_mask(ctx, attachment);
   if (!mask)
      return;

   enum gl_buffer_index index = __builtin_ctz(mask);
   const struct gl_attachment *attached = ctx->framebuffer.bound[role]->attachment;
   GLuint value = 0;
   gl_framebuffers_lock(ctx);
   GLenum error =
      get_parameter(ctx, &set, index, &attached[set.is_window ? 0 : index], pname, &value);
   if (attachment == GL_DEPTH_STENCIL_ATTACHMENT &&
       (pname == GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE ||
        !gl_attachments_equal(&attached[GL_BUFFER_DEPTH], &attached[GL_BUFFER_STENCIL])))
      error = GL_INVALID_OPERATION;
   gl_framebuffers_unlock(ctx);

   if (error)
      gl_error(ctx, error, "attachment = %s, pname = %s", gl_enum_name(attachment),
               gl_enum_name(pname));
   else
      *params = (GLint)value;
}
