/* glCopyTexImage and glCopyTexSubImage. */
#include "gl/texture/image/image.h"

/* The components of the framebuffer that a base format takes, or that it has to give. */
static unsigned components_of(GLenum base_format)
{
   switch (base_format) {
   case GL_ALPHA: return PIPE_MASK_A;
   case GL_RED:
   case GL_LUMINANCE: return PIPE_MASK_R;
   case GL_LUMINANCE_ALPHA: return PIPE_MASK_R | PIPE_MASK_A;
   case GL_RG: return PIPE_MASK_R | PIPE_MASK_G;
   case GL_RGB: return PIPE_MASK_R | PIPE_MASK_G | PIPE_MASK_B;
   default: return PIPE_MASK_RGBA;
   }
}

static bool is_srgb(enum pipe_format format)
{
   return util_format_describe(format)->srgb;
}

/* OpenGL ES 3.0, section 3.8.5: a copy changes neither type nor encoding, and a sized format that
 * defines an image has the buffer's sizes. Returns what differs, or NULL. */
static const char *es3_mismatch(const struct gl_format *format, enum pipe_format source,
                                bool defines)
{
   static const GLenum components[] = {GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA};
   if (util_format_type(format->pipe_format) != util_format_type(source))
      return "component type";
   if (is_srgb(format->pipe_format) != is_srgb(source))
      return "colour encoding";
   if (!defines)
      return NULL;
   if (!(format->flags & GL_FORMAT_SIZED)) /* table 3.17 has no row for more than 8 bits */
      return util_format_component_bits(source, 0) > 8 ? "component sizes" : NULL;
   for (unsigned c = 0; c < ARRAY_SIZE(components); c++) {
      const unsigned bits = gl_format_bits(format, components[c]);
      if (bits && bits != util_format_component_bits(source, c))
         return "component sizes";
   }
   return NULL;
}

static bool check_source(struct gl_context *ctx, const struct gl_format *format, bool defines)
{
   GLenum source_format = GL_RGBA;
   if (!gl_check_read_source(ctx, gl_pixel_kind_of(format->base_format, format->pipe_format),
                             &source_format))
      return false;
   /* OpenGL ES 2.0, table 3.9: it copies only colours, and invents no components. */
   if (gl_is_es(ctx) && (format->codec || gl_base_format_has_depth(format->base_format) ||
                         components_of(format->base_format) & ~components_of(source_format))) {
      gl_error(ctx, GL_INVALID_OPERATION, "a %s buffer cannot be copied to %s",
               gl_enum_name(source_format), gl_enum_name(format->internal_format));
      return false;
   }
   const enum pipe_format source = ctx->framebuffer.copy_source.image.resource->format;
   const char *mismatch =
      gl_is_es(ctx) && ctx->version >= 30 ? es3_mismatch(format, source, defines) : NULL;
   if (mismatch) {
      gl_error(ctx, GL_INVALID_OPERATION, "%s and the read buffer differ in %s",
               gl_enum_name(format->internal_format), mismatch);
      return false;
   }
   return gl_check_encodable(ctx, format);
}

static void copy(struct gl_context *ctx, const struct gl_open_image *open,
                 const struct pipe_box *box, GLint x, GLint y)
{
   if (gl_box_is_empty(box))
      return;
   struct gl_stored_image stored = gl_stored_at(open, box);
   /* Only a 1D array gets more than one layer: each from a row. A copy uses up the check. */
   for (int layer = 0; layer < box->depth && y <= INT32_MAX - layer; layer++, stored.z++) {
      if ((layer && !check_source(ctx, open->image.info, false)) ||
          !gl_copy_to_image(ctx, x, y + layer, box->width, box->height, &stored))
         return;
   }
   gl_texels_written(ctx, open, box);
}

static GLint skip_border(GLint position, int border)
{
   return MIN2(position, INT32_MAX - border) + border;
}

static void copy_tex_image(struct gl_context *ctx, unsigned dimensions, GLenum target,
                           struct gl_image_request request, GLint x, GLint y)
{
   if (!gl_check_target(ctx, target, GL_TARGETS_IMAGE, dimensions, &request.target))
      return;
   /* The component counts 1 to 4 are for glTexImage alone. */
   request.format = gl_find_texture_format(ctx, request.internal_format);
   if (!request.format || request.internal_format <= 4 ||
       (request.format->codec && gl_is_es(ctx))) {
      gl_error(ctx, GL_INVALID_ENUM, "internalformat = %s", gl_enum_name(request.internal_format));
      return;
   }
   struct gl_open_image open;
   if (!gl_check_image_request(ctx, &request) || !check_source(ctx, request.format, true) ||
       !gl_define_image(ctx, &request, &open))
      return;
   const struct pipe_box interior = gl_image_interior(&request);
   const struct pipe_box whole = st_whole_box(open.image.size);
   copy(ctx, &open, &whole, skip_border(x, interior.x), skip_border(y, interior.y));
   gl_close_image(&open);
}

static void copy_tex_sub_image(struct gl_context *ctx, unsigned dimensions, GLenum target,
                               GLint level, struct pipe_box box, GLint x, GLint y)
{
   struct gl_open_image open;
   if (!gl_open_sub_image(ctx, dimensions, target, level, &box, &open))
      return;
   if (check_source(ctx, open.image.info, false))
      copy(ctx, &open, &box, x, y);
   gl_close_image(&open);
}

void gl_CopyTexImage1D(struct gl_context *ctx, GLenum target, GLint level, GLenum internalformat,
                       GLint x, GLint y, GLsizei width, GLint border)
{
   const struct gl_image_request request = {
      .level = level, .border = border, .internal_format = internalformat, .size = {width, 1, 1}};
   copy_tex_image(ctx, 1, target, request, x, y);
}

void gl_CopyTexImage2D(struct gl_context *ctx, GLenum target, GLint level, GLenum internalformat,
                       GLint x, GLint y, GLsizei width, GLsizei height, GLint border)
{
   const struct gl_image_request request = {.level = level,
                                            .border = border,
                                            .internal_format = internalformat,
                                            .size = {width, height, 1}};
   copy_tex_image(ctx, 2, target, request, x, y);
}

void gl_CopyTexSubImage1D(struct gl_context *ctx, GLenum target, GLint level, GLint xoffset,
                          GLint x, GLint y, GLsizei width)
{
   copy_tex_sub_image(ctx, 1, target, level, (struct pipe_box){xoffset, 0, 0, width, 1, 1}, x, y);
}

void gl_CopyTexSubImage2D(struct gl_context *ctx, GLenum target, GLint level, GLint xoffset,
                          GLint yoffset, GLint x, GLint y, GLsizei width, GLsizei height)
{
   copy_tex_sub_image(ctx, 2, target, level,
                      (struct pipe_box){xoffset, yoffset, 0, width, height, 1}, x, y);
}

void gl_CopyTexSubImage3D(struct gl_context *ctx, GLenum target, GLint level, GLint xoffset,
                          GLint yoffset, GLint zoffset, GLint x, GLint y, GLsizei width,
                          GLsizei height)
{
   copy_tex_sub_image(ctx, 3, target, level,
                      (struct pipe_box){xoffset, yoffset, zoffset, width, height, 1}, x, y);
}
