/* The table of internal formats, and of the pixels that OpenGL ES makes each from.
 *
 * Colour formats of up to 8 bits a channel are all stored in bytes, and RGB is padded to four,
 * since those sample and render fastest. */
#include "gl/texture/formats.h"

#include "gl/texture/codec/codec.h"

/* clang-format off */
#define NEVER          AVAIL_EXT(0)
#define DESKTOP        AVAIL_DESKTOP(10, 0)
#define LEGACY         AVAIL_COMPAT(10, 0)
#define UNSIZED_LEGACY AVAIL(10, 0, 10, 20, 0)
#define LEGACY_FBO     AVAIL_COMPAT(15, 0)
#define DESKTOP_ES3    AVAIL(10, 10, 0, 30, 0)
#define ES_FBO         AVAIL(10, 10, 0, 20, EXT_ID(OES_framebuffer_object))
#define RGB8_FBO       AVAIL(10, 10, 0, 30, EXT_ID(OES_rgb8_rgba8))
#define RGB565         AVAIL(41, 41, 0, 30, EXT_ID(ARB_ES2_compatibility))
#define RGB565_FBO     AVAIL(41, 41, 0, 20, EXT_ID(ARB_ES2_compatibility), EXT_ID(OES_framebuffer_object))
#define BGRA           AVAIL_EXT(EXT_ID(EXT_texture_format_BGRA8888))
#define SRGB           AVAIL_DESKTOP(21, EXT_ID(EXT_texture_sRGB))
#define SRGB_ES3       AVAIL(21, 21, 0, 30, EXT_ID(EXT_texture_sRGB))
#define DEPTH          AVAIL_DESKTOP(14, EXT_ID(ARB_depth_texture))
#define DEPTH_ES3      AVAIL(14, 14, 0, 30, EXT_ID(ARB_depth_texture))
#define DEPTH_UNSIZED  AVAIL_DESKTOP(14, EXT_ID(ARB_depth_texture), EXT_ID(OES_depth_texture))
#define DEPTH24_FBO    AVAIL(10, 10, 0, 30, EXT_ID(OES_depth24))
#define PACKED         AVAIL_DESKTOP(30, EXT_ID(EXT_packed_depth_stencil), EXT_ID(ARB_framebuffer_object))
#define PACKED_ES3     AVAIL(30, 30, 0, 30, EXT_ID(EXT_packed_depth_stencil), EXT_ID(ARB_framebuffer_object))
#define PACKED_FBO     AVAIL(30, 30, 0, 30, EXT_ID(EXT_packed_depth_stencil), EXT_ID(ARB_framebuffer_object), \
                             EXT_ID(OES_packed_depth_stencil))
#define STENCIL8_FBO   AVAIL(10, 10, 0, 20, EXT_ID(OES_stencil8))
#define COMPRESSION    AVAIL_DESKTOP(13, EXT_ID(ARB_texture_compression))
#define DXT1           AVAIL_EXT(EXT_ID(EXT_texture_compression_s3tc), EXT_ID(EXT_texture_compression_dxt1))
#define S3TC           AVAIL_EXT(EXT_ID(EXT_texture_compression_s3tc))
#define SRGB_S3TC      AVAIL_EXT(EXT_ID(EXT_texture_sRGB))
#define ETC1           AVAIL_EXT(EXT_ID(OES_compressed_ETC1_RGB8_texture))
#define PALETTED       AVAIL_EXT(EXT_ID(OES_compressed_paletted_texture))

#define PLAIN (GL_FORMAT_RENDERABLE | GL_FORMAT_FILTERABLE)
#define LISTED GL_FORMAT_LISTED

#define UNSIZED(name, base, storage, texture, renderbuffer) \
   {name, GL_##base, PIPE_FORMAT_##storage, PLAIN, NULL, texture, renderbuffer}
#define SIZED(name, base, storage, texture, renderbuffer) \
   {name, GL_##base, PIPE_FORMAT_##storage, PLAIN | GL_FORMAT_SIZED, NULL, texture, renderbuffer}
#define GENERIC(name, base, storage, texture) \
   {name, GL_##base, PIPE_FORMAT_##storage, GL_FORMAT_FILTERABLE | GL_FORMAT_GENERIC_COMPRESSED, \
    NULL, texture, NEVER}
#define COMPRESSED(name, base, storage, codec, flags, texture) \
   {name, GL_##base, PIPE_FORMAT_##storage, GL_FORMAT_FILTERABLE | GL_FORMAT_SIZED | (flags), \
    codec, texture, NEVER}
#define PALETTE(name, base, storage, bits, entry) \
   {name, GL_##base, PIPE_FORMAT_##storage, GL_FORMAT_FILTERABLE | LISTED, \
    &(const struct gl_codec){.index_bits = (bits), .palette_format = PIPE_FORMAT_##entry}, \
    PALETTED, NEVER}

static const struct gl_format formats[] = {
   /*      internal format          base             storage             texture        renderbuffer */
   UNSIZED(GL_RGBA,                 RGBA,            R8G8B8A8_UNORM,     AVAIL_ALL,     DESKTOP),
   UNSIZED(GL_RGB,                  RGB,             R8G8B8X8_UNORM,     AVAIL_ALL,     DESKTOP),
   SIZED(GL_RGBA8,                  RGBA,            R8G8B8A8_UNORM,     DESKTOP_ES3,   RGB8_FBO),
   SIZED(GL_RGB8,                   RGB,             R8G8B8X8_UNORM,     DESKTOP_ES3,   RGB8_FBO),
   UNSIZED(4,                       RGBA,            R8G8B8A8_UNORM,     LEGACY,        NEVER),
   UNSIZED(3,                       RGB,             R8G8B8X8_UNORM,     LEGACY,        NEVER),
   UNSIZED(2,                       LUMINANCE_ALPHA, L8A8_UNORM,         LEGACY,        NEVER),
   UNSIZED(1,                       LUMINANCE,       L8_UNORM,           LEGACY,        NEVER),
   UNSIZED(GL_BGRA,                 RGBA,            R8G8B8A8_UNORM,     BGRA,          NEVER),
   SIZED(GL_RGBA2,                  RGBA,            R8G8B8A8_UNORM,     DESKTOP,       DESKTOP),
   SIZED(GL_RGBA4,                  RGBA,            R8G8B8A8_UNORM,     DESKTOP_ES3,   ES_FBO),
   SIZED(GL_RGB5_A1,                RGBA,            R8G8B8A8_UNORM,     DESKTOP_ES3,   ES_FBO),
   SIZED(GL_RGB10_A2,               RGBA,            R10G10B10A2_UNORM,  DESKTOP_ES3,   DESKTOP_ES3),
   SIZED(GL_RGBA12,                 RGBA,            R16G16B16A16_UNORM, DESKTOP,       DESKTOP),
   SIZED(GL_RGBA16,                 RGBA,            R16G16B16A16_UNORM, DESKTOP,       DESKTOP),
   SIZED(GL_R3_G3_B2,               RGB,             R8G8B8X8_UNORM,     DESKTOP,       DESKTOP),
   SIZED(GL_RGB4,                   RGB,             R8G8B8X8_UNORM,     DESKTOP,       DESKTOP),
   SIZED(GL_RGB5,                   RGB,             R8G8B8X8_UNORM,     DESKTOP,       DESKTOP),
   SIZED(GL_RGB565,                 RGB,             R8G8B8X8_UNORM,     RGB565,        RGB565_FBO),
   SIZED(GL_RGB10,                  RGB,             R10G10B10X2_UNORM,  DESKTOP,       DESKTOP),
   SIZED(GL_RGB12,                  RGB,             R16G16B16X16_UNORM, DESKTOP,       DESKTOP),
   SIZED(GL_RGB16,                  RGB,             R16G16B16X16_UNORM, DESKTOP,       DESKTOP),

   UNSIZED(GL_ALPHA,                ALPHA,           A8_UNORM,           UNSIZED_LEGACY, LEGACY_FBO),
   SIZED(GL_ALPHA4,                 ALPHA,           A8_UNORM,           LEGACY,        LEGACY_FBO),
   SIZED(GL_ALPHA8,                 ALPHA,           A8_UNORM,           LEGACY,        LEGACY_FBO),
   SIZED(GL_ALPHA12,                ALPHA,           A16_UNORM,          LEGACY,        LEGACY_FBO),
   SIZED(GL_ALPHA16,                ALPHA,           A16_UNORM,          LEGACY,        LEGACY_FBO),
   UNSIZED(GL_LUMINANCE,            LUMINANCE,       L8_UNORM,           UNSIZED_LEGACY, LEGACY_FBO),
   SIZED(GL_LUMINANCE4,             LUMINANCE,       L8_UNORM,           LEGACY,        LEGACY_FBO),
   SIZED(GL_LUMINANCE8,             LUMINANCE,       L8_UNORM,           LEGACY,        LEGACY_FBO),
   SIZED(GL_LUMINANCE12,            LUMINANCE,       L16_UNORM,          LEGACY,        LEGACY_FBO),
   SIZED(GL_LUMINANCE16,            LUMINANCE,       L16_UNORM,          LEGACY,        LEGACY_FBO),
   UNSIZED(GL_LUMINANCE_ALPHA,      LUMINANCE_ALPHA, L8A8_UNORM,         UNSIZED_LEGACY, LEGACY_FBO),
   SIZED(GL_LUMINANCE4_ALPHA4,      LUMINANCE_ALPHA, L8A8_UNORM,         LEGACY,        LEGACY_FBO),
   SIZED(GL_LUMINANCE6_ALPHA2,      LUMINANCE_ALPHA, L8A8_UNORM,         LEGACY,        LEGACY_FBO),
   SIZED(GL_LUMINANCE8_ALPHA8,      LUMINANCE_ALPHA, L8A8_UNORM,         LEGACY,        LEGACY_FBO),
   SIZED(GL_LUMINANCE12_ALPHA4,     LUMINANCE_ALPHA, L16A16_UNORM,       LEGACY,        LEGACY_FBO),
   SIZED(GL_LUMINANCE12_ALPHA12,    LUMINANCE_ALPHA, L16A16_UNORM,       LEGACY,        LEGACY_FBO),
   SIZED(GL_LUMINANCE16_ALPHA16,    LUMINANCE_ALPHA, L16A16_UNORM,       LEGACY,        LEGACY_FBO),
   UNSIZED(GL_INTENSITY,            INTENSITY,       I8_UNORM,           LEGACY,        LEGACY_FBO),
   SIZED(GL_INTENSITY4,             INTENSITY,       I8_UNORM,           LEGACY,        LEGACY_FBO),
   SIZED(GL_INTENSITY8,             INTENSITY,       I8_UNORM,           LEGACY,        LEGACY_FBO),
   SIZED(GL_INTENSITY12,            INTENSITY,       I16_UNORM,          LEGACY,        LEGACY_FBO),
   SIZED(GL_INTENSITY16,            INTENSITY,       I16_UNORM,          LEGACY,        LEGACY_FBO),

   UNSIZED(GL_SRGB,                 RGB,             R8G8B8X8_SRGB,      SRGB,          SRGB),
   SIZED(GL_SRGB8,                  RGB,             R8G8B8X8_SRGB,      SRGB_ES3,      SRGB),
   UNSIZED(GL_SRGB_ALPHA,           RGBA,            R8G8B8A8_SRGB,      SRGB,          SRGB),
   SIZED(GL_SRGB8_ALPHA8,           RGBA,            R8G8B8A8_SRGB,      SRGB_ES3,      SRGB_ES3),
   UNSIZED(GL_SLUMINANCE,           LUMINANCE,       L8_SRGB,            SRGB,          NEVER),
   SIZED(GL_SLUMINANCE8,            LUMINANCE,       L8_SRGB,            SRGB,          NEVER),
   UNSIZED(GL_SLUMINANCE_ALPHA,     LUMINANCE_ALPHA, L8A8_SRGB,          SRGB,          NEVER),
   SIZED(GL_SLUMINANCE8_ALPHA8,     LUMINANCE_ALPHA, L8A8_SRGB,          SRGB,          NEVER),

   UNSIZED(GL_DEPTH_COMPONENT,      DEPTH_COMPONENT, Z24X8_UNORM,        DEPTH_UNSIZED, DESKTOP),
   SIZED(GL_DEPTH_COMPONENT16,      DEPTH_COMPONENT, Z16_UNORM,          DEPTH_ES3,     ES_FBO),
   SIZED(GL_DEPTH_COMPONENT24,      DEPTH_COMPONENT, Z24X8_UNORM,        DEPTH_ES3,     DEPTH24_FBO),
   SIZED(GL_DEPTH_COMPONENT32,      DEPTH_COMPONENT, Z24X8_UNORM,        DEPTH,         DESKTOP),
   UNSIZED(GL_DEPTH_STENCIL,        DEPTH_STENCIL,   Z24_UNORM_S8_UINT,  PACKED,        PACKED),
   SIZED(GL_DEPTH24_STENCIL8,       DEPTH_STENCIL,   Z24_UNORM_S8_UINT,  PACKED_ES3,    PACKED_FBO),
   UNSIZED(GL_STENCIL_INDEX,        STENCIL_INDEX,   S8_UINT,            NEVER,         DESKTOP),
   SIZED(GL_STENCIL_INDEX1,         STENCIL_INDEX,   S8_UINT,            NEVER,         DESKTOP),
   SIZED(GL_STENCIL_INDEX4,         STENCIL_INDEX,   S8_UINT,            NEVER,         DESKTOP),
   SIZED(GL_STENCIL_INDEX8,         STENCIL_INDEX,   S8_UINT,            NEVER,         STENCIL8_FBO),
   SIZED(GL_STENCIL_INDEX16,        STENCIL_INDEX,   S8_UINT,            NEVER,         DESKTOP),

   GENERIC(GL_COMPRESSED_RGBA,             RGBA,            R8G8B8A8_UNORM, COMPRESSION),
   GENERIC(GL_COMPRESSED_RGB,              RGB,             R8G8B8X8_UNORM, COMPRESSION),
   GENERIC(GL_COMPRESSED_ALPHA,            ALPHA,           A8_UNORM,       COMPRESSION),
   GENERIC(GL_COMPRESSED_LUMINANCE,        LUMINANCE,       L8_UNORM,       COMPRESSION),
   GENERIC(GL_COMPRESSED_LUMINANCE_ALPHA,  LUMINANCE_ALPHA, L8A8_UNORM,     COMPRESSION),
   GENERIC(GL_COMPRESSED_INTENSITY,        INTENSITY,       I8_UNORM,       COMPRESSION),
   GENERIC(GL_COMPRESSED_SRGB,             RGB,             R8G8B8X8_SRGB,  SRGB),
   GENERIC(GL_COMPRESSED_SRGB_ALPHA,       RGBA,            R8G8B8A8_SRGB,  SRGB),
   GENERIC(GL_COMPRESSED_SLUMINANCE,       LUMINANCE,       L8_SRGB,        SRGB),
   GENERIC(GL_COMPRESSED_SLUMINANCE_ALPHA, LUMINANCE_ALPHA, L8A8_SRGB,      SRGB),

   COMPRESSED(GL_COMPRESSED_RGB_S3TC_DXT1_EXT,        RGB,  R8G8B8X8_UNORM, &gl_dxt1_codec,  LISTED, DXT1),
   COMPRESSED(GL_COMPRESSED_RGBA_S3TC_DXT1_EXT,       RGBA, R8G8B8A8_UNORM, &gl_dxt1a_codec, 0,      DXT1),
   COMPRESSED(GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,       RGBA, R8G8B8A8_UNORM, &gl_dxt3_codec,  LISTED, S3TC),
   COMPRESSED(GL_COMPRESSED_RGBA_S3TC_DXT5_EXT,       RGBA, R8G8B8A8_UNORM, &gl_dxt5_codec,  LISTED, S3TC),
   COMPRESSED(GL_COMPRESSED_SRGB_S3TC_DXT1_EXT,       RGB,  R8G8B8X8_SRGB,  &gl_dxt1_codec,  0,      SRGB_S3TC),
   COMPRESSED(GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT, RGBA, R8G8B8A8_SRGB,  &gl_dxt1a_codec, 0,      SRGB_S3TC),
   COMPRESSED(GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, RGBA, R8G8B8A8_SRGB,  &gl_dxt3_codec,  0,      SRGB_S3TC),
   COMPRESSED(GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT, RGBA, R8G8B8A8_SRGB,  &gl_dxt5_codec,  0,      SRGB_S3TC),
   COMPRESSED(GL_ETC1_RGB8_OES,                       RGB,  R8G8B8X8_UNORM, &gl_etc1_codec,  LISTED, ETC1),

   PALETTE(GL_PALETTE4_RGB8_OES,     RGB,  R8G8B8X8_UNORM, 4, R8G8B8_UNORM),
   PALETTE(GL_PALETTE4_RGBA8_OES,    RGBA, R8G8B8A8_UNORM, 4, R8G8B8A8_UNORM),
   PALETTE(GL_PALETTE4_R5_G6_B5_OES, RGB,  R8G8B8X8_UNORM, 4, B5G6R5_UNORM),
   PALETTE(GL_PALETTE4_RGBA4_OES,    RGBA, R8G8B8A8_UNORM, 4, A4B4G4R4_UNORM),
   PALETTE(GL_PALETTE4_RGB5_A1_OES,  RGBA, R8G8B8A8_UNORM, 4, A1B5G5R5_UNORM),
   PALETTE(GL_PALETTE8_RGB8_OES,     RGB,  R8G8B8X8_UNORM, 8, R8G8B8_UNORM),
   PALETTE(GL_PALETTE8_RGBA8_OES,    RGBA, R8G8B8A8_UNORM, 8, R8G8B8A8_UNORM),
   PALETTE(GL_PALETTE8_R5_G6_B5_OES, RGB,  R8G8B8X8_UNORM, 8, B5G6R5_UNORM),
   PALETTE(GL_PALETTE8_RGBA4_OES,    RGBA, R8G8B8A8_UNORM, 8, A4B4G4R4_UNORM),
   PALETTE(GL_PALETTE8_RGB5_A1_OES,  RGBA, R8G8B8A8_UNORM, 8, A1B5G5R5_UNORM),
};

#define ES_DEPTH AVAIL_EXT(EXT_ID(OES_depth_texture))

/* OpenGL ES 2.0, table 3.4, and what extensions add to it. */
static const struct es_combination {
   GLenum internal_format, format, type, effective_format;
   struct gl_availability where;
} es_combinations[] = {
   {GL_RGBA,            GL_RGBA,            GL_UNSIGNED_BYTE,          GL_RGBA8,             AVAIL_ALL},
   {GL_RGBA,            GL_RGBA,            GL_UNSIGNED_SHORT_4_4_4_4, GL_RGBA4,             AVAIL_ALL},
   {GL_RGBA,            GL_RGBA,            GL_UNSIGNED_SHORT_5_5_5_1, GL_RGB5_A1,           AVAIL_ALL},
   {GL_RGB,             GL_RGB,             GL_UNSIGNED_BYTE,          GL_RGB8,              AVAIL_ALL},
   {GL_RGB,             GL_RGB,             GL_UNSIGNED_SHORT_5_6_5,   GL_RGB565,            AVAIL_ALL},
   {GL_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE,          GL_LUMINANCE8_ALPHA8, AVAIL_ALL},
   {GL_LUMINANCE,       GL_LUMINANCE,       GL_UNSIGNED_BYTE,          GL_LUMINANCE8,        AVAIL_ALL},
   {GL_ALPHA,           GL_ALPHA,           GL_UNSIGNED_BYTE,          GL_ALPHA8,            AVAIL_ALL},
   {GL_BGRA,            GL_BGRA,            GL_UNSIGNED_BYTE,          GL_BGRA,              BGRA},
   {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT,         GL_DEPTH_COMPONENT16, ES_DEPTH},
   {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT,           GL_DEPTH_COMPONENT24, ES_DEPTH},
   {GL_DEPTH_STENCIL,   GL_DEPTH_STENCIL,   GL_UNSIGNED_INT_24_8,      GL_DEPTH24_STENCIL8,  ES_DEPTH},
};
/* clang-format on */

static const struct gl_format *find_format(GLenum internal_format)
{
   for (unsigned i = 0; i < ARRAY_SIZE(formats); i++) {
      if (formats[i].internal_format == internal_format)
         return &formats[i];
   }
   return NULL;
}

/* Whether the base format is one of those that the core profile dropped. */
static bool is_legacy(const struct gl_format *format)
{
   return format->base_format == GL_ALPHA || format->base_format == GL_LUMINANCE ||
          format->base_format == GL_LUMINANCE_ALPHA || format->base_format == GL_INTENSITY;
}

const struct gl_format *gl_find_texture_format(const struct gl_context *ctx, GLenum internal_format)
{
   const struct gl_format *format = find_format(internal_format);
   if (!format || (ctx->api == GL_API_CORE && is_legacy(format)))
      return NULL;
   return gl_available(ctx, &format->texture) ? format : NULL;
}

const struct gl_format *gl_find_renderbuffer_format(const struct gl_context *ctx,
                                                    GLenum internal_format)
{
   const struct gl_format *format = find_format(internal_format);
   if (!format || !gl_format_is_renderable(ctx, format))
      return NULL;
   return gl_available(ctx, &format->renderbuffer) ? format : NULL;
}

const struct gl_format *gl_find_es_texture_format(const struct gl_context *ctx,
                                                  GLenum internal_format, GLenum format,
                                                  GLenum type)
{
   for (unsigned i = 0; i < ARRAY_SIZE(es_combinations); i++) {
      const struct es_combination *row = &es_combinations[i];
      if (row->internal_format == internal_format && gl_available(ctx, &row->where) &&
          (!format || (row->format == format && row->type == type)))
         return find_format(row->effective_format);
   }
   return NULL;
}

const struct gl_format *gl_next_listed_format(const struct gl_context *ctx,
                                              const struct gl_format *previous)
{
   /* Desktop GL lists only formats that suit any picture, and ES lists all that it has. */
   for (const struct gl_format *format = previous ? previous + 1 : formats;
        format < formats + ARRAY_SIZE(formats); format++) {
      if (format->codec && (format->flags & GL_FORMAT_LISTED || gl_is_es(ctx)) &&
          gl_available(ctx, &format->texture))
         return format;
   }
   return NULL;
}

bool gl_format_is_renderable(const struct gl_context *ctx, const struct gl_format *format)
{
   if (is_legacy(format) && !(ctx->api == GL_API_COMPAT && gl_has(ctx, ARB_framebuffer_object)))
      return false;
   return format->flags & GL_FORMAT_RENDERABLE;
}

/* Which component of the pipe format holds `component`, or -1. */
static int component_index(GLenum base, GLenum component)
{
   const bool rgb = base == GL_RGB || base == GL_RGBA;
   switch (component) {
   case GL_RED: return rgb || base == GL_RG || base == GL_RED ? 0 : -1;
   case GL_GREEN: return rgb || base == GL_RG ? 1 : -1;
   case GL_BLUE: return rgb ? 2 : -1;
   case GL_ALPHA: return base == GL_RGBA || base == GL_ALPHA || base == GL_LUMINANCE_ALPHA ? 3 : -1;
   case GL_LUMINANCE: return base == GL_LUMINANCE || base == GL_LUMINANCE_ALPHA ? 0 : -1;
   case GL_INTENSITY: return base == GL_INTENSITY ? 0 : -1;
   case GL_DEPTH_COMPONENT: return gl_base_format_has_depth(base) ? 0 : -1;
   case GL_STENCIL_INDEX: return base == GL_STENCIL_INDEX || base == GL_DEPTH_STENCIL ? 1 : -1;
   default: return -1;
   }
}

unsigned gl_format_bits(const struct gl_format *format, GLenum component)
{
   const int index = component_index(format->base_format, component);
   if (index < 0)
      return 0;
   const struct gl_codec *codec = format->codec;
   if (codec && !codec->index_bits)
      return codec->bits[index];
   return util_format_component_bits(codec ? codec->palette_format : format->pipe_format,
                                     (unsigned)index);
}

GLenum gl_format_component_type(const struct gl_format *format, GLenum component)
{
   static const GLenum types[] = {
      [UTIL_CHANNEL_UNORM] = GL_UNSIGNED_NORMALIZED,
      [UTIL_CHANNEL_SNORM] = GL_SIGNED_NORMALIZED,
      [UTIL_CHANNEL_UINT] = GL_UNSIGNED_INT,
      [UTIL_CHANNEL_SINT] = GL_INT,
      [UTIL_CHANNEL_FLOAT] = GL_FLOAT,
   };
   if (component_index(format->base_format, component) < 0)
      return GL_NONE;
   return component == GL_STENCIL_INDEX ? GL_UNSIGNED_INT
                                        : types[util_format_type(format->pipe_format)];
}
