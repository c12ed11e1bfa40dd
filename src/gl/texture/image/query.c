/* Reading images back, and glGetTexLevelParameter. */
#include "gl/state/group.h"
#include "gl/texture/image/image.h"
#include "gl/vertex/vertex.h"

static bool open_for_reading(struct gl_context *ctx, GLenum target, GLint level,
                             struct gl_open_image *open)
{
   struct gl_target decoded;
   return gl_check_target(ctx, target, GL_TARGETS_IMAGE, 0, &decoded) &&
          gl_open_image(ctx, decoded, level, open);
}

static void download(struct gl_context *ctx, const struct gl_open_image *open,
                     struct gl_client_image *to, void *pixels, size_t room)
{
   const struct st_texture_image *image = &open->image;
   const bool both = image->base_format == GL_DEPTH_STENCIL;
   if (to->layout.kind == GL_PIXELS_DEPTH_STENCIL && !both) {
      gl_error(ctx, GL_INVALID_OPERATION, "format = GL_DEPTH_STENCIL, but the image is not");
      return;
   }
   if (!(both && to->layout.kind == GL_PIXELS_STENCIL) &&
       !gl_check_pixel_kind(ctx, image->info, &to->layout))
      return;
   const enum st_texture_target target = open->texture->target;
   const struct pipe_box whole = st_whole_box(image->size), shape = gl_swap_layers(target, whole);
   const struct gl_stored_image stored = gl_stored_at(open, &whole);
   to->dimensions = gl_target_dimensions(target);
   to->width = shape.width;
   to->height = shape.height;
   to->depth = shape.depth;
   if (!gl_image_locate(ctx, to, GL_IMAGE_PACK, pixels, room))
      return;
   gl_rows_to_layers(target, to);
   gl_image_download(ctx, to, &stored);
}

static void get_image(struct gl_context *ctx, GLenum target, GLint level, GLenum format,
                      GLenum type, size_t room, void *pixels)
{
   struct gl_client_image to = {0};
   struct gl_open_image open;
   if (!open_for_reading(ctx, target, level, &open))
      return;
   if (format == GL_COLOR_INDEX ||
       (format == GL_STENCIL_INDEX && !gl_has(ctx, ARB_texture_stencil8)))
      gl_error(ctx, GL_INVALID_ENUM, "format = %s", gl_enum_name(format));
   else if (gl_pixel_layout_check(ctx, format, type, &to.layout) && open.image.resource)
      download(ctx, &open, &to, pixels, room);
   gl_close_image(&open);
}

void gl_GetTexImage(struct gl_context *ctx, GLenum target, GLint level, GLenum format, GLenum type,
                    void *pixels)
{
   get_image(ctx, target, level, format, type, GL_IMAGE_UNBOUNDED, pixels);
}

void gl_GetnTexImage(struct gl_context *ctx, GLenum target, GLint level, GLenum format, GLenum type,
                     GLsizei bufSize, void *pixels)
{
   get_image(ctx, target, level, format, type, (size_t)MAX2(bufSize, 0), pixels);
}

static size_t compressed_bytes(const struct st_texture_image *image)
{
   const struct gl_codec *codec = image->info ? image->info->codec : NULL;
   return codec ? gl_blocks_size(codec, image->size.width, image->size.height, image->size.depth)
                : 0;
}

static bool is_compressed(const struct st_texture_image *image)
{
   return image->info && image->info->codec;
}

static void get_compressed_image(struct gl_context *ctx, GLenum target, GLint level, size_t room,
                                 void *img)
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
   if (size > room && !gl_pixel_buffer_is_bound(ctx, GL_PIXEL_PACK_BUFFER)) {
      gl_error(ctx, GL_INVALID_OPERATION, "bufSize is less than the image's %zu bytes", size);
      return;
   }
   void *out;
   if (!gl_image_locate_bytes(ctx, GL_IMAGE_PACK, img, size, &out) || !out)
      return;
   util_lock(&open.texture->lock);
   const struct st_texture_image *image = &open.texture->images[open.face][open.level];
   if (image->blocks && compressed_bytes(image) == size)
      memcpy(out, image->blocks, size);
   else
      memset(out, 0, size);
   util_unlock(&open.texture->lock);
}

void gl_GetCompressedTexImage(struct gl_context *ctx, GLenum target, GLint level, void *img)
{
   get_compressed_image(ctx, target, level, GL_IMAGE_UNBOUNDED, img);
}

void gl_GetnCompressedTexImage(struct gl_context *ctx, GLenum target, GLint lod, GLsizei bufSize,
                               void *pixels)
{
   get_compressed_image(ctx, target, lod, (size_t)MAX2(bufSize, 0), pixels);
}

/* clang-format off */
#define HAS_SAMPLES     AVAIL_DESKTOP(32, EXT_ID(ARB_texture_multisample))
#define HAS_EXPONENT    AVAIL_DESKTOP(30, EXT_ID(EXT_texture_shared_exponent))
#define HAS_BUFFERS     AVAIL_DESKTOP(31, 0)
#define HAS_DEPTH       AVAIL_DESKTOP(14, EXT_ID(ARB_depth_texture))
#define HAS_STENCIL     AVAIL_DESKTOP(30, EXT_ID(EXT_packed_depth_stencil), EXT_ID(ARB_framebuffer_object))
#define HAS_TYPES       AVAIL_DESKTOP(30, EXT_ID(ARB_texture_float))
#define HAS_COMPRESSION AVAIL_DESKTOP(13, EXT_ID(ARB_texture_compression))

/* As in Mesa, the core profile still answers for luminance and intensity, with 0. */
static const struct component_query {
   GLenum pname, component;
   bool type; /* rather than size */
   struct gl_availability where;
} component_queries[] = {
   {GL_TEXTURE_RED_SIZE,       GL_RED,             false, AVAIL_ALL},
   {GL_TEXTURE_GREEN_SIZE,     GL_GREEN,           false, AVAIL_ALL},
   {GL_TEXTURE_BLUE_SIZE,      GL_BLUE,            false, AVAIL_ALL},
   {GL_TEXTURE_ALPHA_SIZE,     GL_ALPHA,           false, AVAIL_ALL},
   {GL_TEXTURE_LUMINANCE_SIZE, GL_LUMINANCE,       false, AVAIL_ALL},
   {GL_TEXTURE_INTENSITY_SIZE, GL_INTENSITY,       false, AVAIL_ALL},
   {GL_TEXTURE_DEPTH_SIZE,     GL_DEPTH_COMPONENT, false, HAS_DEPTH},
   {GL_TEXTURE_STENCIL_SIZE,   GL_STENCIL_INDEX,   false, HAS_STENCIL},
   {GL_TEXTURE_RED_TYPE,       GL_RED,             true,  HAS_TYPES},
   {GL_TEXTURE_GREEN_TYPE,     GL_GREEN,           true,  HAS_TYPES},
   {GL_TEXTURE_BLUE_TYPE,      GL_BLUE,            true,  HAS_TYPES},
   {GL_TEXTURE_ALPHA_TYPE,     GL_ALPHA,           true,  HAS_TYPES},
   {GL_TEXTURE_LUMINANCE_TYPE, GL_LUMINANCE,       true,  HAS_TYPES},
   {GL_TEXTURE_INTENSITY_TYPE, GL_INTENSITY,       true,  HAS_TYPES},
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
   if (!image->internal_format)
      return ctx->version < 30 ? 1 : GL_RGBA;
   /* OpenGL 2.1, section 3.8.1: a generic format that was not compressed becomes its base. */
   return image->info && image->info->flags & GL_FORMAT_GENERIC_COMPRESSED ? image->base_format
                                                                           : image->internal_format;
}

static void answer_level(struct gl_context *ctx, const struct st_texture_image *image,
                         struct gl_target target, struct gl_get *get)
{
   const GLenum pname = get->pname;
   const struct pipe_box shape = gl_swap_layers(target.index, st_whole_box(image->size));
   if (pname == GL_TEXTURE_WIDTH)
      gl_answer_integer(get, shape.width);
   else if (pname == GL_TEXTURE_HEIGHT)
      gl_answer_integer(get, shape.height);
   else if (pname == GL_TEXTURE_DEPTH)
      gl_answer_integer(get, shape.depth);
   else if (pname == GL_TEXTURE_SAMPLES && gl_offers(ctx, HAS_SAMPLES))
      gl_answer_integer(get, image->samples);
   else if (pname == GL_TEXTURE_FIXED_SAMPLE_LOCATIONS && gl_offers(ctx, HAS_SAMPLES))
      gl_answer_enum(get, !image->samples || image->fixed_sample_locations);
   else if (pname == GL_TEXTURE_SHARED_SIZE && gl_offers(ctx, HAS_EXPONENT))
      gl_answer_integer(get, image->format == PIPE_FORMAT_R9G9B9E5_FLOAT ? 5 : 0);
   else if (pname == GL_TEXTURE_INTERNAL_FORMAT)
      gl_answer_enum(get, reported_format(ctx, image));
   else if (pname == GL_TEXTURE_BORDER && ctx->api == GL_API_COMPAT)
      gl_answer_integer(get, 0);
   else if (pname == GL_TEXTURE_COMPRESSED && gl_offers(ctx, HAS_COMPRESSION))
      gl_answer_enum(get, is_compressed(image));
   else if (pname == GL_TEXTURE_COMPRESSED_IMAGE_SIZE && is_compressed(image) && !target.proxy)
      gl_answer_integer(get, (int64_t)compressed_bytes(image));
   else if (pname == GL_TEXTURE_COMPRESSED_IMAGE_SIZE)
      gl_error(ctx, GL_INVALID_OPERATION, "the image is a proxy or is not compressed");
   else if (!answer_component(ctx, image->info, get))
      gl_error(ctx, GL_INVALID_ENUM, "pname = %s", gl_enum_name(pname));
}

/* Gives a buffer texture's image the size that its buffer has now, and returns the buffer's name.
 */
static GLuint describe_buffer(const struct gl_context *ctx, struct st_texture *texture,
                              struct st_texture_image *image)
{
   struct pipe_resource *storage = NULL;
   util_lock(&texture->lock);
   const GLuint name = gl_texture_buffer_name(texture);
   image->internal_format = gl_texture_buffer_format(ctx, texture);
   if (texture->buffer)
      texture->reference_buffer_storage(texture->buffer, &storage);
   util_unlock(&texture->lock);
   if (storage && image->info) {
      const unsigned texels = storage->width0 / util_format_describe(image->format)->bytes;
      image->size = (struct st_image_size){
         (int)MIN2(texels, gl_max_texture_size(ctx, ST_TEXTURE_BUFFER)), 1, 1};
   }
   pipe_resource_reference(&storage, NULL);
   return name;
}

static void query_level(struct gl_context *ctx, GLenum name, GLint level, struct gl_get *get)
{
   const bool buffers = gl_offers(ctx, HAS_BUFFERS);
   const unsigned kinds = GL_TARGETS_IMAGE | GL_TARGETS_PROXY | GL_TARGETS_MULTISAMPLE |
                          (buffers ? GL_TARGETS_BUFFER : 0);
   struct gl_target target;
   struct gl_open_image open;
   if (!gl_check_target(ctx, name, kinds, 0, &target) || !gl_open_image(ctx, target, level, &open))
      return;
   gl_close_image(&open);
   if (target.proxy)
      open.image = ctx->texture.proxies ? ctx->texture.proxies[target.index][level]
                                        : (struct st_texture_image){0};
   const GLuint buffer =
      target.index == ST_TEXTURE_BUFFER ? describe_buffer(ctx, open.texture, &open.image) : 0;
   if (buffers && get->pname == GL_TEXTURE_BUFFER_DATA_STORE_BINDING)
      gl_answer_integer(get, buffer);
   else
      answer_level(ctx, &open.image, target, get);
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
