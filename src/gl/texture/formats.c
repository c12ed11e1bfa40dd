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

#define RG             AVAIL_DESKTOP(30, EXT_ID(ARB_texture_rg))
#define RG_UNSIZED     AVAIL_DESKTOP(30, EXT_ID(ARB_texture_rg), EXT_ID(EXT_texture_rg))
#define RG_ES3         AVAIL(30, 30, 0, 30, EXT_ID(ARB_texture_rg))
#define RG_FBO         AVAIL(30, 30, 0, 30, EXT_ID(ARB_texture_rg), EXT_ID(EXT_texture_rg))
#define SNORM          AVAIL_DESKTOP(31, EXT_ID(EXT_texture_snorm))
#define SNORM_ES3      AVAIL(31, 31, 0, 30, EXT_ID(EXT_texture_snorm))
#define FLOAT          AVAIL_DESKTOP(30, EXT_ID(ARB_texture_float))
#define FLOAT_ES3      AVAIL(30, 30, 0, 30, EXT_ID(ARB_texture_float))
#define FLOAT_FBO      AVAIL_DESKTOP(30, EXT_ID(ARB_texture_float), EXT_ID(EXT_color_buffer_float))
#define RGB16F_FBO     AVAIL_DESKTOP(30, EXT_ID(ARB_texture_float), EXT_ID(EXT_color_buffer_half_float))
#define HALF_FBO       AVAIL_DESKTOP(30, EXT_ID(ARB_texture_float), EXT_ID(EXT_color_buffer_float), \
                                     EXT_ID(EXT_color_buffer_half_float))
#define PACKED_FLOAT   AVAIL(30, 30, 0, 30, EXT_ID(EXT_packed_float))
#define PACKED_FLOAT_FBO AVAIL_DESKTOP(30, EXT_ID(EXT_packed_float), EXT_ID(EXT_color_buffer_float))
#define EXPONENT       AVAIL(30, 30, 0, 30, EXT_ID(EXT_texture_shared_exponent))
#define INTEGER        AVAIL_DESKTOP(30, EXT_ID(EXT_texture_integer))
#define INTEGER_ES3    AVAIL(30, 30, 0, 30, EXT_ID(EXT_texture_integer))
#define RGB10_A2UI     AVAIL(33, 33, 0, 30, EXT_ID(ARB_texture_rgb10_a2ui))
#define DEPTH_FLOAT    AVAIL(30, 30, 0, 30, EXT_ID(ARB_depth_buffer_float))
#define STENCIL8       AVAIL_DESKTOP(44, EXT_ID(ARB_texture_stencil8))
#define RGTC           AVAIL_DESKTOP(30, EXT_ID(ARB_texture_compression_rgtc), EXT_ID(EXT_texture_compression_rgtc))
#define ETC2           AVAIL(43, 43, 0, 30, EXT_ID(ARB_ES3_compatibility))

#define UNFILTERED (GL_FORMAT_RENDERABLE | GL_FORMAT_SIZED)
#define PLAIN (GL_FORMAT_RENDERABLE | GL_FORMAT_FILTERABLE)
#define LISTED GL_FORMAT_LISTED

#define UNSIZED(name, base, storage, texture, renderbuffer) \
   {name, GL_##base, PIPE_FORMAT_##storage, PLAIN, NULL, texture, renderbuffer}
#define SIZED(name, base, storage, texture, renderbuffer) \
   {name, GL_##base, PIPE_FORMAT_##storage, PLAIN | GL_FORMAT_SIZED, NULL, texture, renderbuffer}
/* Stored exactly as a buffer texture has it. */
#define EXACT(name, base, storage, texture, renderbuffer) \
   {name, GL_##base, PIPE_FORMAT_##storage, PLAIN | GL_FORMAT_SIZED | GL_FORMAT_BUFFER, NULL, \
    texture, renderbuffer}
#define ROW(name, base, storage, flags, texture, renderbuffer) \
   {name, GL_##base, PIPE_FORMAT_##storage, flags, NULL, texture, renderbuffer}
/* The integer formats with channels of one size and sign. */
#define INTEGERS(n, sign, type) \
   ROW(GL_R##n##sign, RED, R##n##_##type, UNFILTERED | GL_FORMAT_BUFFER, INTEGER_ES3, INTEGER_ES3), \
   ROW(GL_RG##n##sign, RG, R##n##G##n##_##type, UNFILTERED | GL_FORMAT_BUFFER, INTEGER_ES3, INTEGER_ES3), \
   ROW(GL_RGB##n##sign, RGB, R##n##G##n##B##n##X##n##_##type, UNFILTERED, INTEGER_ES3, INTEGER), \
   ROW(GL_RGBA##n##sign, RGBA, R##n##G##n##B##n##A##n##_##type, UNFILTERED | GL_FORMAT_BUFFER, \
       INTEGER_ES3, INTEGER_ES3), \
   ROW(GL_ALPHA##n##sign##_EXT, ALPHA, A##n##_##type, UNFILTERED | GL_FORMAT_BUFFER, INTEGER, INTEGER), \
   ROW(GL_LUMINANCE##n##sign##_EXT, LUMINANCE, L##n##_##type, UNFILTERED | GL_FORMAT_BUFFER, INTEGER, INTEGER), \
   ROW(GL_LUMINANCE_ALPHA##n##sign##_EXT, LUMINANCE_ALPHA, L##n##A##n##_##type, \
       UNFILTERED | GL_FORMAT_BUFFER, INTEGER, INTEGER), \
   ROW(GL_INTENSITY##n##sign##_EXT, INTENSITY, I##n##_##type, UNFILTERED | GL_FORMAT_BUFFER, INTEGER, INTEGER)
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
   EXACT(GL_RGBA8,                  RGBA,            R8G8B8A8_UNORM,     DESKTOP_ES3,   RGB8_FBO),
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
   EXACT(GL_RGBA16,                 RGBA,            R16G16B16A16_UNORM, DESKTOP,       DESKTOP),
   SIZED(GL_R3_G3_B2,               RGB,             R8G8B8X8_UNORM,     DESKTOP,       DESKTOP),
   SIZED(GL_RGB4,                   RGB,             R8G8B8X8_UNORM,     DESKTOP,       DESKTOP),
   SIZED(GL_RGB5,                   RGB,             R8G8B8X8_UNORM,     DESKTOP,       DESKTOP),
   SIZED(GL_RGB565,                 RGB,             R8G8B8X8_UNORM,     RGB565,        RGB565_FBO),
   SIZED(GL_RGB10,                  RGB,             R10G10B10X2_UNORM,  DESKTOP,       DESKTOP),
   SIZED(GL_RGB12,                  RGB,             R16G16B16X16_UNORM, DESKTOP,       DESKTOP),
   SIZED(GL_RGB16,                  RGB,             R16G16B16X16_UNORM, DESKTOP,       DESKTOP),

   UNSIZED(GL_ALPHA,                ALPHA,           A8_UNORM,           UNSIZED_LEGACY, LEGACY_FBO),
   SIZED(GL_ALPHA4,                 ALPHA,           A8_UNORM,           LEGACY,        LEGACY_FBO),
   EXACT(GL_ALPHA8,                 ALPHA,           A8_UNORM,           LEGACY,        LEGACY_FBO),
   SIZED(GL_ALPHA12,                ALPHA,           A16_UNORM,          LEGACY,        LEGACY_FBO),
   EXACT(GL_ALPHA16,                ALPHA,           A16_UNORM,          LEGACY,        LEGACY_FBO),
   UNSIZED(GL_LUMINANCE,            LUMINANCE,       L8_UNORM,           UNSIZED_LEGACY, LEGACY_FBO),
   SIZED(GL_LUMINANCE4,             LUMINANCE,       L8_UNORM,           LEGACY,        LEGACY_FBO),
   EXACT(GL_LUMINANCE8,             LUMINANCE,       L8_UNORM,           LEGACY,        LEGACY_FBO),
   SIZED(GL_LUMINANCE12,            LUMINANCE,       L16_UNORM,          LEGACY,        LEGACY_FBO),
   EXACT(GL_LUMINANCE16,            LUMINANCE,       L16_UNORM,          LEGACY,        LEGACY_FBO),
   UNSIZED(GL_LUMINANCE_ALPHA,      LUMINANCE_ALPHA, L8A8_UNORM,         UNSIZED_LEGACY, LEGACY_FBO),
   SIZED(GL_LUMINANCE4_ALPHA4,      LUMINANCE_ALPHA, L8A8_UNORM,         LEGACY,        LEGACY_FBO),
   SIZED(GL_LUMINANCE6_ALPHA2,      LUMINANCE_ALPHA, L8A8_UNORM,         LEGACY,        LEGACY_FBO),
   EXACT(GL_LUMINANCE8_ALPHA8,      LUMINANCE_ALPHA, L8A8_UNORM,         LEGACY,        LEGACY_FBO),
   SIZED(GL_LUMINANCE12_ALPHA4,     LUMINANCE_ALPHA, L16A16_UNORM,       LEGACY,        LEGACY_FBO),
   SIZED(GL_LUMINANCE12_ALPHA12,    LUMINANCE_ALPHA, L16A16_UNORM,       LEGACY,        LEGACY_FBO),
   EXACT(GL_LUMINANCE16_ALPHA16,    LUMINANCE_ALPHA, L16A16_UNORM,       LEGACY,        LEGACY_FBO),
   UNSIZED(GL_INTENSITY,            INTENSITY,       I8_UNORM,           LEGACY,        LEGACY_FBO),
   SIZED(GL_INTENSITY4,             INTENSITY,       I8_UNORM,           LEGACY,        LEGACY_FBO),
   EXACT(GL_INTENSITY8,             INTENSITY,       I8_UNORM,           LEGACY,        LEGACY_FBO),
   SIZED(GL_INTENSITY12,            INTENSITY,       I16_UNORM,          LEGACY,        LEGACY_FBO),
   EXACT(GL_INTENSITY16,            INTENSITY,       I16_UNORM,          LEGACY,        LEGACY_FBO),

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
   ROW(GL_STENCIL_INDEX,   STENCIL_INDEX, S8_UINT, GL_FORMAT_RENDERABLE, STENCIL8, DESKTOP),
   ROW(GL_STENCIL_INDEX1,  STENCIL_INDEX, S8_UINT, UNFILTERED, STENCIL8, DESKTOP),
   ROW(GL_STENCIL_INDEX4,  STENCIL_INDEX, S8_UINT, UNFILTERED, STENCIL8, DESKTOP),
   ROW(GL_STENCIL_INDEX8,  STENCIL_INDEX, S8_UINT, UNFILTERED, STENCIL8, STENCIL8_FBO),
   ROW(GL_STENCIL_INDEX16, STENCIL_INDEX, S8_UINT, UNFILTERED, STENCIL8, DESKTOP),

   UNSIZED(GL_RED,                  RED,             R8_UNORM,            RG_UNSIZED,    RG),
   UNSIZED(GL_RG,                   RG,              R8G8_UNORM,          RG_UNSIZED,    RG),
   EXACT(GL_R8,                     RED,             R8_UNORM,            RG_ES3,        RG_FBO),
   EXACT(GL_RG8,                    RG,              R8G8_UNORM,          RG_ES3,        RG_FBO),
   EXACT(GL_R16,                    RED,             R16_UNORM,           RG,            RG),
   EXACT(GL_RG16,                   RG,              R16G16_UNORM,        RG,            RG),

   UNSIZED(GL_RED_SNORM,            RED,             R8_SNORM,            SNORM,         SNORM),
   SIZED(GL_R8_SNORM,               RED,             R8_SNORM,            SNORM_ES3,     SNORM),
   SIZED(GL_R16_SNORM,              RED,             R16_SNORM,           SNORM,         SNORM),
   UNSIZED(GL_RG_SNORM,             RG,              R8G8_SNORM,          SNORM,         SNORM),
   SIZED(GL_RG8_SNORM,              RG,              R8G8_SNORM,          SNORM_ES3,     SNORM),
   SIZED(GL_RG16_SNORM,             RG,              R16G16_SNORM,        SNORM,         SNORM),
   UNSIZED(GL_RGB_SNORM,            RGB,             R8G8B8X8_SNORM,      SNORM,         SNORM),
   SIZED(GL_RGB8_SNORM,             RGB,             R8G8B8X8_SNORM,      SNORM_ES3,     SNORM),
   SIZED(GL_RGB16_SNORM,            RGB,             R16G16B16X16_SNORM,  SNORM,         SNORM),
   UNSIZED(GL_RGBA_SNORM,           RGBA,            R8G8B8A8_SNORM,      SNORM,         SNORM),
   SIZED(GL_RGBA8_SNORM,            RGBA,            R8G8B8A8_SNORM,      SNORM_ES3,     SNORM),
   SIZED(GL_RGBA16_SNORM,           RGBA,            R16G16B16A16_SNORM,  SNORM,         SNORM),
   UNSIZED(GL_ALPHA_SNORM,          ALPHA,           A8_SNORM,            SNORM,         SNORM),
   SIZED(GL_ALPHA8_SNORM,           ALPHA,           A8_SNORM,            SNORM,         SNORM),
   SIZED(GL_ALPHA16_SNORM,          ALPHA,           A16_SNORM,           SNORM,         SNORM),
   UNSIZED(GL_LUMINANCE_SNORM,      LUMINANCE,       L8_SNORM,            SNORM,         SNORM),
   SIZED(GL_LUMINANCE8_SNORM,       LUMINANCE,       L8_SNORM,            SNORM,         SNORM),
   SIZED(GL_LUMINANCE16_SNORM,      LUMINANCE,       L16_SNORM,           SNORM,         SNORM),
   UNSIZED(GL_LUMINANCE_ALPHA_SNORM, LUMINANCE_ALPHA, L8A8_SNORM,          SNORM,         SNORM),
   SIZED(GL_LUMINANCE8_ALPHA8_SNORM, LUMINANCE_ALPHA, L8A8_SNORM,          SNORM,         SNORM),
   SIZED(GL_LUMINANCE16_ALPHA16_SNORM, LUMINANCE_ALPHA, L16A16_SNORM,        SNORM,         SNORM),
   UNSIZED(GL_INTENSITY_SNORM,      INTENSITY,       I8_SNORM,            SNORM,         SNORM),
   SIZED(GL_INTENSITY8_SNORM,       INTENSITY,       I8_SNORM,            SNORM,         SNORM),
   SIZED(GL_INTENSITY16_SNORM,      INTENSITY,       I16_SNORM,           SNORM,         SNORM),

   EXACT(GL_R16F,                   RED,             R16_FLOAT,           FLOAT_ES3,     HALF_FBO),
   EXACT(GL_RG16F,                  RG,              R16G16_FLOAT,        FLOAT_ES3,     HALF_FBO),
   SIZED(GL_RGB16F,                 RGB,             R16G16B16X16_FLOAT,  FLOAT_ES3,     RGB16F_FBO),
   EXACT(GL_RGBA16F,                RGBA,            R16G16B16A16_FLOAT,  FLOAT_ES3,     HALF_FBO),
   EXACT(GL_ALPHA16F_ARB,           ALPHA,           A16_FLOAT,           FLOAT,         FLOAT),
   EXACT(GL_LUMINANCE16F_ARB,       LUMINANCE,       L16_FLOAT,           FLOAT,         FLOAT),
   EXACT(GL_LUMINANCE_ALPHA16F_ARB, LUMINANCE_ALPHA, L16A16_FLOAT,        FLOAT,         FLOAT),
   EXACT(GL_INTENSITY16F_ARB,       INTENSITY,       I16_FLOAT,           FLOAT,         FLOAT),
   EXACT(GL_R32F,                   RED,             R32_FLOAT,           FLOAT_ES3,     FLOAT_FBO),
   EXACT(GL_RG32F,                  RG,              R32G32_FLOAT,        FLOAT_ES3,     FLOAT_FBO),
   SIZED(GL_RGB32F,                 RGB,             R32G32B32X32_FLOAT,  FLOAT_ES3,     FLOAT),
   EXACT(GL_RGBA32F,                RGBA,            R32G32B32A32_FLOAT,  FLOAT_ES3,     FLOAT_FBO),
   EXACT(GL_ALPHA32F_ARB,           ALPHA,           A32_FLOAT,           FLOAT,         FLOAT),
   EXACT(GL_LUMINANCE32F_ARB,       LUMINANCE,       L32_FLOAT,           FLOAT,         FLOAT),
   EXACT(GL_LUMINANCE_ALPHA32F_ARB, LUMINANCE_ALPHA, L32A32_FLOAT,        FLOAT,         FLOAT),
   EXACT(GL_INTENSITY32F_ARB,       INTENSITY,       I32_FLOAT,           FLOAT,         FLOAT),
   SIZED(GL_R11F_G11F_B10F,         RGB,             R11G11B10_FLOAT,     PACKED_FLOAT,  PACKED_FLOAT_FBO),
   ROW(GL_RGB9_E5, RGB, R9G9B9E5_FLOAT, GL_FORMAT_SIZED | GL_FORMAT_FILTERABLE, EXPONENT, NEVER),

   SIZED(GL_DEPTH_COMPONENT32F,     DEPTH_COMPONENT, Z32_FLOAT,           DEPTH_FLOAT,   DEPTH_FLOAT),
   SIZED(GL_DEPTH32F_STENCIL8,      DEPTH_STENCIL,   Z32_FLOAT_S8X24_UINT, DEPTH_FLOAT,   DEPTH_FLOAT),

   INTEGERS(8, I, SINT), INTEGERS(8, UI, UINT), INTEGERS(16, I, SINT), INTEGERS(16, UI, UINT),
   INTEGERS(32, I, SINT), INTEGERS(32, UI, UINT),
   ROW(GL_RGB10_A2UI, RGBA, R10G10B10A2_UINT, UNFILTERED, RGB10_A2UI, RGB10_A2UI),

   GENERIC(GL_COMPRESSED_RED,              RED,             R8_UNORM,       RG),
   GENERIC(GL_COMPRESSED_RG,               RG,              R8G8_UNORM,     RG),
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

   COMPRESSED(GL_COMPRESSED_RED_RGTC1,                      RED,  R8_UNORM,       &gl_rgtc1_codec,             0,      RGTC),
   COMPRESSED(GL_COMPRESSED_SIGNED_RED_RGTC1,               RED,  R8_SNORM,       &gl_signed_rgtc1_codec,      0,      RGTC),
   COMPRESSED(GL_COMPRESSED_RG_RGTC2,                       RG,   R8G8_UNORM,     &gl_rgtc2_codec,             0,      RGTC),
   COMPRESSED(GL_COMPRESSED_SIGNED_RG_RGTC2,                RG,   R8G8_SNORM,     &gl_signed_rgtc2_codec,      0,      RGTC),
   COMPRESSED(GL_COMPRESSED_RGB8_ETC2,                      RGB,  R8G8B8X8_UNORM, &gl_etc2_codec,              LISTED, ETC2),
   COMPRESSED(GL_COMPRESSED_SRGB8_ETC2,                     RGB,  R8G8B8X8_SRGB,  &gl_etc2_codec,              LISTED, ETC2),
   COMPRESSED(GL_COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2,  RGBA, R8G8B8A8_UNORM, &gl_etc2_punchthrough_codec, LISTED, ETC2),
   COMPRESSED(GL_COMPRESSED_SRGB8_PUNCHTHROUGH_ALPHA1_ETC2, RGBA, R8G8B8A8_SRGB,  &gl_etc2_punchthrough_codec, LISTED, ETC2),
   COMPRESSED(GL_COMPRESSED_RGBA8_ETC2_EAC,                 RGBA, R8G8B8A8_UNORM, &gl_etc2_eac_codec,          LISTED, ETC2),
   COMPRESSED(GL_COMPRESSED_SRGB8_ALPHA8_ETC2_EAC,          RGBA, R8G8B8A8_SRGB,  &gl_etc2_eac_codec,          LISTED, ETC2),
   COMPRESSED(GL_COMPRESSED_R11_EAC,                        RED,  R16_UNORM,      &gl_r11_codec,               LISTED, ETC2),
   COMPRESSED(GL_COMPRESSED_SIGNED_R11_EAC,                 RED,  R16_SNORM,      &gl_signed_r11_codec,        LISTED, ETC2),
   COMPRESSED(GL_COMPRESSED_RG11_EAC,                       RG,   R16G16_UNORM,   &gl_rg11_codec,              LISTED, ETC2),
   COMPRESSED(GL_COMPRESSED_SIGNED_RG11_EAC,                RG,   R16G16_SNORM,   &gl_signed_rg11_codec,       LISTED, ETC2),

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

#define ES_RG    AVAIL_EXT(EXT_ID(EXT_texture_rg))
#define ES_FLOAT AVAIL_EXT(EXT_ID(OES_texture_float))
#define ES_HALF  AVAIL_EXT(EXT_ID(OES_texture_half_float))
#define ES3(name, format, type) {GL_##name, GL_##format, GL_##type, GL_##name, AVAIL(0, 0, 0, 30, 0)}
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
   {GL_RED,                 GL_RED,             GL_UNSIGNED_BYTE,                   GL_R8,                     ES_RG},
   {GL_RG,                  GL_RG,              GL_UNSIGNED_BYTE,                   GL_RG8,                    ES_RG},
   {GL_RGBA,                GL_RGBA,            GL_FLOAT,                           GL_RGBA32F,                ES_FLOAT},
   {GL_RGB,                 GL_RGB,             GL_FLOAT,                           GL_RGB32F,                 ES_FLOAT},
   {GL_RG,                  GL_RG,              GL_FLOAT,                           GL_RG32F,                  ES_FLOAT},
   {GL_RED,                 GL_RED,             GL_FLOAT,                           GL_R32F,                   ES_FLOAT},
   {GL_LUMINANCE_ALPHA,     GL_LUMINANCE_ALPHA, GL_FLOAT,                           GL_LUMINANCE_ALPHA32F_ARB, ES_FLOAT},
   {GL_LUMINANCE,           GL_LUMINANCE,       GL_FLOAT,                           GL_LUMINANCE32F_ARB,       ES_FLOAT},
   {GL_ALPHA,               GL_ALPHA,           GL_FLOAT,                           GL_ALPHA32F_ARB,           ES_FLOAT},
   {GL_RGBA,                GL_RGBA,            GL_HALF_FLOAT_OES,                  GL_RGBA16F,                ES_HALF},
   {GL_RGB,                 GL_RGB,             GL_HALF_FLOAT_OES,                  GL_RGB16F,                 ES_HALF},
   {GL_RG,                  GL_RG,              GL_HALF_FLOAT_OES,                  GL_RG16F,                  ES_HALF},
   {GL_RED,                 GL_RED,             GL_HALF_FLOAT_OES,                  GL_R16F,                   ES_HALF},
   {GL_LUMINANCE_ALPHA,     GL_LUMINANCE_ALPHA, GL_HALF_FLOAT_OES,                  GL_LUMINANCE_ALPHA16F_ARB, ES_HALF},
   {GL_LUMINANCE,           GL_LUMINANCE,       GL_HALF_FLOAT_OES,                  GL_LUMINANCE16F_ARB,       ES_HALF},
   {GL_ALPHA,               GL_ALPHA,           GL_HALF_FLOAT_OES,                  GL_ALPHA16F_ARB,           ES_HALF},

   /* OpenGL ES 3.0, table 3.2. */
   ES3(RGBA8, RGBA, UNSIGNED_BYTE), ES3(RGBA8_SNORM, RGBA, BYTE),
   ES3(RGBA16F, RGBA, HALF_FLOAT), ES3(RGBA16F, RGBA, FLOAT), ES3(RGBA32F, RGBA, FLOAT),
   ES3(RGBA8UI, RGBA_INTEGER, UNSIGNED_BYTE), ES3(RGBA8I, RGBA_INTEGER, BYTE),
   ES3(RGBA16UI, RGBA_INTEGER, UNSIGNED_SHORT), ES3(RGBA16I, RGBA_INTEGER, SHORT),
   ES3(RGBA32UI, RGBA_INTEGER, UNSIGNED_INT), ES3(RGBA32I, RGBA_INTEGER, INT),
   ES3(RGB8, RGB, UNSIGNED_BYTE), ES3(RGB8_SNORM, RGB, BYTE),
   ES3(RGB16F, RGB, HALF_FLOAT), ES3(RGB16F, RGB, FLOAT), ES3(RGB32F, RGB, FLOAT),
   ES3(RGB8UI, RGB_INTEGER, UNSIGNED_BYTE), ES3(RGB8I, RGB_INTEGER, BYTE),
   ES3(RGB16UI, RGB_INTEGER, UNSIGNED_SHORT), ES3(RGB16I, RGB_INTEGER, SHORT),
   ES3(RGB32UI, RGB_INTEGER, UNSIGNED_INT), ES3(RGB32I, RGB_INTEGER, INT),
   ES3(RG8, RG, UNSIGNED_BYTE), ES3(RG8_SNORM, RG, BYTE),
   ES3(RG16F, RG, HALF_FLOAT), ES3(RG16F, RG, FLOAT), ES3(RG32F, RG, FLOAT),
   ES3(RG8UI, RG_INTEGER, UNSIGNED_BYTE), ES3(RG8I, RG_INTEGER, BYTE),
   ES3(RG16UI, RG_INTEGER, UNSIGNED_SHORT), ES3(RG16I, RG_INTEGER, SHORT),
   ES3(RG32UI, RG_INTEGER, UNSIGNED_INT), ES3(RG32I, RG_INTEGER, INT),
   ES3(R8, RED, UNSIGNED_BYTE), ES3(R8_SNORM, RED, BYTE),
   ES3(R16F, RED, HALF_FLOAT), ES3(R16F, RED, FLOAT), ES3(R32F, RED, FLOAT),
   ES3(R8UI, RED_INTEGER, UNSIGNED_BYTE), ES3(R8I, RED_INTEGER, BYTE),
   ES3(R16UI, RED_INTEGER, UNSIGNED_SHORT), ES3(R16I, RED_INTEGER, SHORT),
   ES3(R32UI, RED_INTEGER, UNSIGNED_INT), ES3(R32I, RED_INTEGER, INT),
   ES3(SRGB8_ALPHA8, RGBA, UNSIGNED_BYTE), ES3(SRGB8, RGB, UNSIGNED_BYTE),
   ES3(RGBA4, RGBA, UNSIGNED_BYTE), ES3(RGBA4, RGBA, UNSIGNED_SHORT_4_4_4_4),
   ES3(RGB5_A1, RGBA, UNSIGNED_BYTE), ES3(RGB5_A1, RGBA, UNSIGNED_SHORT_5_5_5_1),
   ES3(RGB5_A1, RGBA, UNSIGNED_INT_2_10_10_10_REV),
   ES3(RGB565, RGB, UNSIGNED_BYTE), ES3(RGB565, RGB, UNSIGNED_SHORT_5_6_5),
   ES3(RGB10_A2, RGBA, UNSIGNED_INT_2_10_10_10_REV),
   ES3(RGB10_A2UI, RGBA_INTEGER, UNSIGNED_INT_2_10_10_10_REV),
   ES3(R11F_G11F_B10F, RGB, UNSIGNED_INT_10F_11F_11F_REV),
   ES3(R11F_G11F_B10F, RGB, HALF_FLOAT), ES3(R11F_G11F_B10F, RGB, FLOAT),
   ES3(RGB9_E5, RGB, UNSIGNED_INT_5_9_9_9_REV),
   ES3(RGB9_E5, RGB, HALF_FLOAT), ES3(RGB9_E5, RGB, FLOAT),
   ES3(DEPTH_COMPONENT16, DEPTH_COMPONENT, UNSIGNED_SHORT),
   ES3(DEPTH_COMPONENT16, DEPTH_COMPONENT, UNSIGNED_INT),
   ES3(DEPTH_COMPONENT24, DEPTH_COMPONENT, UNSIGNED_INT),
   ES3(DEPTH_COMPONENT32F, DEPTH_COMPONENT, FLOAT),
   ES3(DEPTH24_STENCIL8, DEPTH_STENCIL, UNSIGNED_INT_24_8),
   ES3(DEPTH32F_STENCIL8, DEPTH_STENCIL, FLOAT_32_UNSIGNED_INT_24_8_REV),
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

/* Fixed-point RGB and RGBA count as unsized, so that every API can draw to them. */
const struct gl_format *gl_format_for_storage(enum pipe_format storage)
{
   bool unsized =
      util_format_type(storage) == UTIL_CHANNEL_UNORM && util_format_component_bits(storage, 2);
   for (unsigned i = 0; !unsized && i < ARRAY_SIZE(formats); i++) {
      if (formats[i].pipe_format == storage && formats[i].flags & GL_FORMAT_SIZED)
         return &formats[i];
   }
   return find_format(util_format_component_bits(storage, 3) ? GL_RGBA : GL_RGB);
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
   if (gl_is_es(ctx) && format->flags & GL_FORMAT_SIZED &&
       !gl_available(ctx, &format->renderbuffer))
      return false;
   return format->flags & GL_FORMAT_RENDERABLE;
}

bool gl_format_is_filterable(const struct gl_context *ctx, const struct gl_format *format)
{
   if (gl_is_es(ctx) && util_format_type(format->pipe_format) == UTIL_CHANNEL_FLOAT &&
       !gl_base_format_has_depth(format->base_format)) {
      if (util_format_describe(format->pipe_format)->channel[0].bits == 32)
         return gl_has(ctx, OES_texture_float_linear);
      return gl_offers(ctx, AVAIL(0, 0, 0, 30, EXT_ID(OES_texture_half_float_linear)));
   }
   return format->flags & GL_FORMAT_FILTERABLE;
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
