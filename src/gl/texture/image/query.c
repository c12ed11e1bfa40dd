/* Reading images back, and glGetTexLevelParameter. */
#include "gl/state/group.h"
#include "gl/texture/image/image.h"

static bool open_for_reading(struct gl_context *ctx, GLenum target, GLint level,
                             struct gl_open_image *open)
{
   struct gl_target decoded;
   return gl_check_target(ctx, target, GL_TARGETS_IMAGE, 0, &decoded) &&
          gl_open_image(ctx, decoded, level, open);
}

static void download(struct gl_context *ctx, const struct gl_open_image *open,
                     struct gl_client_image *to, void *pixels)
{
   const struct st_texture_image *image = &open->image;
   if (to->layout.kind == GL_PIXELS_DEPTH_STENCIL && image->base_format != GL_DEPTH_STENCIL) {
      gl_error(ctx, GL_INVALID_OPERATION,
               "format = GL_DEPTH_STENCIL, but the image has no stencil");
      return;
   }
   const struct pipe_box whole = st_whole_box(image->size);
   const struct gl_stored_image stored = gl_stored_at(open, &whole);
   to->dimensions = st_targets[open->texture->target].dimensions;
   to->width = whole.width;
   to->height = whole.height;
   to->depth = whole.depth;
   if (gl_check_pixel_kind(ctx, image->info, &to->layout) &&
       gl_image_locate(ctx, to, GL_IMAGE_PACK, pixels, GL_IMAGE_UNBOUNDED))
      gl_image_download(ctx, to, &stored);
}

void gl_GetTexImage(struct gl_context *ctx, GLenum target, GLint level, GLenum format, GLenum type,
                    void *pixels)
{
   struct gl_client_image to = {0};
   struct gl_open_image open;
   if (!open_for_reading(ctx, target, level, &open))
      return;
   if (format == GL_COLOR_INDEX || format == GL_STENCIL_INDEX)
      gl_error(ctx, GL_INVALID_ENUM, "format = %s", gl_enum_name(format));
   else if (gl_pixel_layout_check(ctx, format, type, &to.layout) && open.image.resource)
      download(ctx, &open, &to, pixels);
   gl_close_image(&open);
}

static size_t compressed_bytes(const struct st_texture_image *image)
{
   const struct gl_codec *codec = image->info ? image->info->codec : NULL;
   return codec ? gl_codec_image_bytes(codec, image->size.width, image->size.height) : 0;
}

static bool is_compressed(const struct st_texture_image *image)
{
   return image->info && image->info->codec;
}

void gl_GetCompressedTexImage(struct gl_context *ctx, GLenum target, GLint level, void *img)
{
   struct gl_open_image open;
   if (!open_for_reading(ctx, target, level, &open))
      return;
   gl_close_image(&open);
   if (!is_compressed(&open.image)) {
      gl_error(ctx, GL_INVALID_OPERATION, "the image is not compressed");
      return;
   }
   const size_t size = compressed_bytes(&open.image);
   void *out;
   if (!gl_image_locate_bytes(ctx, GL_IMAGE_PACK, img, size, &out) || !out)
      return;
   pthread_mutex_lock(&open.texture->lock);
   const struct st_texture_image *image = &open.texture->images[open.face][open.level];
   if (image->blocks && compressed_bytes(image) == size)
      memcpy(out, image->blocks, size);
   else
      memset(out, 0, size);
   pthread_mutex_unlock(&open.texture->lock);
}

/* clang-format off */
#define HAS_DEPTH       AVAIL_DESKTOP(14, EXT_ID(ARB_depth_texture))
#define HAS_STENCIL     AVAIL_DESKTOP(30, EXT_ID(EXT_packed_depth_stencil), EXT_ID(ARB_framebuffer_object))
#define HAS_TYPES       AVAIL_DESKTOP(30, 0)
#define HAS_COMPRESSION AVAIL_DESKTOP(13, EXT_ID(ARB_texture_compression))

static const struct component_query {
   GLenum pname, component;
   bool type; /* rather than size */
   struct gl_availability where;
} component_queries[] = {
   {GL_TEXTURE_RED_SIZE,       GL_RED,             false, AVAIL_ALL},
   {GL_TEXTURE_GREEN_SIZE,     GL_GREEN,           false, AVAIL_ALL},
   {GL_TEXTURE_BLUE_SIZE,      GL_BLUE,            false, AVAIL_ALL},
   {GL_TEXTURE_ALPHA_SIZE,     GL_ALPHA,           false, AVAIL_ALL},
   {GL_TEXTURE_LUMINANCE_SIZE, GL_LUMINANCE,       false, AVAIL_COMPAT(10, 0)},
   {GL_TEXTURE_INTENSITY_SIZE, GL_INTENSITY,       false, AVAIL_COMPAT(10, 0)},
   {GL_TEXTURE_DEPTH_SIZE,     GL_DEPTH_COMPONENT, false, HAS_DEPTH},
   {GL_TEXTURE_STENCIL_SIZE,   GL_STENCIL_INDEX,   false, HAS_STENCIL},
   {GL_TEXTURE_RED_TYPE,       GL_RED,             true,  HAS_TYPES},
   {GL_TEXTURE_GREEN_TYPE,     GL_GREEN,           true,  HAS_TYPES},
   {GL_TEXTURE_BLUE_TYPE,      GL_BLUE,            true,  HAS_TYPES},
   {GL_TEXTURE_ALPHA_TYPE,     GL_ALPHA,           true,  HAS_TYPES},
   {GL_TEXTURE_LUMINANCE_TYPE, GL_LUMINANCE,       true,  AVAIL_COMPAT(30, 0)},
   {GL_TEXTURE_INTENSITY_TYPE, GL_INTENSITY,       true,  AVAIL_COMPAT(30, 0)},
   {GL_TEXTURE_DEPTH_TYPE,     GL_DEPTH_COMPONENT, true,  HAS_TYPES},
};
/* clang-format on */

static bool answer_component(const struct gl_context *ctx, const struct gl_format *format,
                             struct gl_get *get)
{
   for (unsigned i = 0; i < ARRAY_SIZE(component_queries); i++) {
      const struct component_query *row = &component_queries[i];
      if (row->pname != get->pname || !gl_available(ctx, &row->where))
         continue;
      if (!format)
         gl_answer_integer(get, 0);
      else if (row->type)
         gl_answer_enum(get, gl_format_component_type(format, row->component));
      else
         gl_answer_integer(get, gl_format_bits(format, row->component));
      return true;
   }
   return false;
}

static GLenum reported_format(const struct gl_context *ctx, const struct st_texture_image *image)
{
   if (!image->info)
      return ctx->version < 30 ? 1 : GL_RGBA;
   /* OpenGL 2.1, section 3.8.1: a generic format that was not compressed becomes its base. */
   return image->info->flags & GL_FORMAT_GENERIC_COMPRESSED ? image->base_format
                                                            : image->internal_format;
}

static void answer_level(struct gl_context *ctx, const struct st_texture_image *image, bool proxy,
                         struct gl_get *get)
{
   const GLenum pname = get->pname;
   if (pname == GL_TEXTURE_WIDTH)
      gl_answer_integer(get, image->size.width);
   else if (pname == GL_TEXTURE_HEIGHT)
      gl_answer_integer(get, image->size.height);
   else if (pname == GL_TEXTURE_DEPTH)
      gl_answer_integer(get, image->size.depth);
   else if (pname == GL_TEXTURE_INTERNAL_FORMAT)
      gl_answer_enum(get, reported_format(ctx, image));
   else if (pname == GL_TEXTURE_BORDER && ctx->api == GL_API_COMPAT)
      gl_answer_integer(get, 0);
   else if (pname == GL_TEXTURE_COMPRESSED && gl_offers(ctx, HAS_COMPRESSION))
      gl_answer_enum(get, is_compressed(image));
   else if (pname == GL_TEXTURE_COMPRESSED_IMAGE_SIZE && is_compressed(image) && !proxy)
      gl_answer_integer(get, (int64_t)compressed_bytes(image));
   else if (pname == GL_TEXTURE_COMPRESSED_IMAGE_SIZE)
      gl_error(ctx, GL_INVALID_OPERATION, "the image is a proxy or is not compressed");
   else if (!answer_component(ctx, image->info, get))
      gl_error(ctx, GL_INVALID_ENUM, "pname = %s", gl_enum_name(pname));
}

static void query_level(struct gl_context *ctx, GLenum name, GLint level, struct gl_get *get)
{
   struct gl_target target;
   struct gl_open_image open;
   if (!gl_check_target(ctx, name, GL_TARGETS_IMAGE | GL_TARGETS_PROXY, 0, &target) ||
       !gl_open_image(ctx, target, level, &open))
      return;
   gl_close_image(&open);
   if (target.proxy)
      open.image = ctx->texture.proxies ? ctx->texture.proxies[target.index][level]
                                        : (struct st_texture_image){0};
   answer_level(ctx, &open.image, target.proxy, get);
}

void gl_GetTexLevelParameteriv(struct gl_context *ctx, GLenum target, GLint level, GLenum pname,
                               GLint *params)
{
   struct gl_get get = {.pname = pname};
   query_level(ctx, target, level, &get);
   gl_store_integers(&get, params);
}

void gl_GetTexLevelParameterfv(struct gl_context *ctx, GLenum target, GLint level, GLenum pname,
                               GLfloat *params)
{
   struct gl_get get = {.pname = pname};
   query_level(ctx, target, level, &get);
   gl_store_floats(&get, params);
}
