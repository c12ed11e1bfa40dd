/* The tables of client pixel formats and types, and the rules for pairing them. */
#include "gl/framebuffer/pixel/layout.h"

enum { R, G, B, A, L = GL_COMPONENT_LUMINANCE };

struct format_row {
   GLenum format;
   uint8_t kind; /* enum gl_pixel_kind */
   uint8_t component_count;
   uint8_t component[4];
   struct gl_availability availability;
};

struct type_row {
   GLenum type;
   uint8_t element_bytes;
   uint8_t packed_components; /* 0 if each component is an element */
   /* Carriers, by the number of components; a packed type has one. */
   uint8_t real[4], integer[4];
   struct gl_availability availability;
};

_Static_assert(PIPE_FORMAT_COUNT <= UINT8_MAX, "type_row's carriers are too narrow");

#define SINCE_3(...) AVAIL(30, 30, 0, 30, __VA_ARGS__)
#define INTEGERS SINCE_3(EXT_ID(EXT_texture_integer))
#define DESKTOP_INTEGERS AVAIL_DESKTOP(30, EXT_ID(EXT_texture_integer))
#define DEPTH_TYPE AVAIL(10, 10, 0, 30, EXT_ID(OES_depth_texture), EXT_ID(NV_read_depth))
#define PACKED_DEPTH_STENCIL                                                              \
   AVAIL(30, 30, 0, 30, EXT_ID(EXT_packed_depth_stencil), EXT_ID(ARB_framebuffer_object), \
         EXT_ID(OES_packed_depth_stencil), EXT_ID(NV_read_depth_stencil))
#define PACKED AVAIL_DESKTOP(12, EXT_ID(EXT_packed_pixels))
#define PACKED_AND_ES AVAIL(12, 12, 10, 10, EXT_ID(EXT_packed_pixels))
#define REVERSED AVAIL_DESKTOP(12, 0)

/* clang-format off */
static const struct format_row formats[] = {
   {GL_RGBA,            GL_PIXELS_COLOR,   4, {R, G, B, A}, AVAIL_ALL},
   {GL_RGB,             GL_PIXELS_COLOR,   3, {R, G, B},    AVAIL_ALL},
   {GL_BGRA,            GL_PIXELS_COLOR,   4, {B, G, R, A},
    AVAIL_DESKTOP(12, EXT_ID(EXT_bgra), EXT_ID(EXT_texture_format_BGRA8888), EXT_ID(EXT_read_format_bgra))},
   {GL_BGR,             GL_PIXELS_COLOR,   3, {B, G, R},    AVAIL_DESKTOP(12, EXT_ID(EXT_bgra))},
   {GL_ABGR_EXT,        GL_PIXELS_COLOR,   4, {A, B, G, R}, AVAIL_EXT(EXT_ID(EXT_abgr))},
   {GL_RG,              GL_PIXELS_COLOR,   2, {R, G},       SINCE_3(EXT_ID(ARB_texture_rg), EXT_ID(EXT_texture_rg))},
   {GL_RED,             GL_PIXELS_COLOR,   1, {R},          AVAIL(10, 10, 0, 30, EXT_ID(EXT_texture_rg))},
   {GL_GREEN,           GL_PIXELS_COLOR,   1, {G},          AVAIL_DESKTOP(10, 0)},
   {GL_BLUE,            GL_PIXELS_COLOR,   1, {B},          AVAIL_DESKTOP(10, 0)},
   {GL_ALPHA,           GL_PIXELS_COLOR,   1, {A},          AVAIL_ALL},
   {GL_LUMINANCE,       GL_PIXELS_COLOR,   1, {L},          AVAIL_ALL},
   {GL_LUMINANCE_ALPHA, GL_PIXELS_COLOR,   2, {L, A},       AVAIL_ALL},
   {GL_COLOR_INDEX,     GL_PIXELS_INDEX,   1, {R},          AVAIL_COMPAT(10, 0)},
   {GL_DEPTH_COMPONENT, GL_PIXELS_DEPTH,   1, {R},          DEPTH_TYPE},
   {GL_STENCIL_INDEX,   GL_PIXELS_STENCIL, 1, {R},          AVAIL_DESKTOP(10, EXT_ID(NV_read_stencil))},
   {GL_DEPTH_STENCIL,   GL_PIXELS_DEPTH_STENCIL, 2, {R, G}, PACKED_DEPTH_STENCIL},
   {GL_RGBA_INTEGER,    GL_PIXELS_INTEGER, 4, {R, G, B, A}, INTEGERS},
   {GL_RGB_INTEGER,     GL_PIXELS_INTEGER, 3, {R, G, B},    INTEGERS},
   {GL_RG_INTEGER,      GL_PIXELS_INTEGER, 2, {R, G},       INTEGERS},
   {GL_RED_INTEGER,     GL_PIXELS_INTEGER, 1, {R},          INTEGERS},
   {GL_GREEN_INTEGER,   GL_PIXELS_INTEGER, 1, {G},          DESKTOP_INTEGERS},
   {GL_BLUE_INTEGER,    GL_PIXELS_INTEGER, 1, {B},          DESKTOP_INTEGERS},
   {GL_ALPHA_INTEGER,   GL_PIXELS_INTEGER, 1, {A},          DESKTOP_INTEGERS},
   {GL_LUMINANCE_INTEGER_EXT,       GL_PIXELS_INTEGER, 1, {L},    AVAIL_EXT(EXT_ID(EXT_texture_integer))},
   {GL_LUMINANCE_ALPHA_INTEGER_EXT, GL_PIXELS_INTEGER, 2, {L, A}, AVAIL_EXT(EXT_ID(EXT_texture_integer))},
   {GL_BGRA_INTEGER,    GL_PIXELS_INTEGER, 4, {B, G, R, A}, DESKTOP_INTEGERS},
   {GL_BGR_INTEGER,     GL_PIXELS_INTEGER, 3, {B, G, R},    DESKTOP_INTEGERS},
};

#define ARRAYS(n, type) \
   {PIPE_FORMAT_R##n##_##type, PIPE_FORMAT_R##n##G##n##_##type, \
    PIPE_FORMAT_R##n##G##n##B##n##_##type, PIPE_FORMAT_R##n##G##n##B##n##A##n##_##type}
/* A normalised carrier serves integers too: the span code scales by each channel's maximum. */
#define BOTH(format) {PIPE_FORMAT_##format}, {PIPE_FORMAT_##format}
#define REAL(format) {PIPE_FORMAT_##format}, {0}

static const struct type_row types[] = {
   {GL_UNSIGNED_BYTE,  1, 0, ARRAYS(8, UNORM),  ARRAYS(8, UINT),  AVAIL_ALL},
   {GL_FLOAT,          4, 0, ARRAYS(32, FLOAT), {0}, AVAIL(10, 10, 0, 30, EXT_ID(NV_read_depth), EXT_ID(OES_texture_float),
                                                         EXT_ID(EXT_color_buffer_half_float))},
   {GL_BYTE,           1, 0, ARRAYS(8, SNORM),  ARRAYS(8, SINT),  AVAIL(10, 10, 0, 30, 0)},
   {GL_UNSIGNED_SHORT, 2, 0, ARRAYS(16, UNORM), ARRAYS(16, UINT), DEPTH_TYPE},
   {GL_SHORT,          2, 0, ARRAYS(16, SNORM), ARRAYS(16, SINT), AVAIL(10, 10, 0, 30, 0)},
   {GL_UNSIGNED_INT,   4, 0, ARRAYS(32, UNORM), ARRAYS(32, UINT), DEPTH_TYPE},
   {GL_INT,            4, 0, ARRAYS(32, SNORM), ARRAYS(32, SINT), AVAIL(10, 10, 0, 30, 0)},
   {GL_HALF_FLOAT,     2, 0, ARRAYS(16, FLOAT), {0}, AVAIL(30, 30, 0, 30, EXT_ID(ARB_half_float_pixel))},
   {GL_HALF_FLOAT_OES, 2, 0, ARRAYS(16, FLOAT), {0}, AVAIL_EXT(EXT_ID(OES_texture_half_float))},
   {GL_BITMAP,         1, 0, {0},               {0},              AVAIL_COMPAT(10, 0)},
   {GL_UNSIGNED_BYTE_3_3_2,        1, 3, BOTH(B2G3R3_UNORM),   PACKED},
   {GL_UNSIGNED_BYTE_2_3_3_REV,    1, 3, BOTH(R3G3B2_UNORM),   REVERSED},
   {GL_UNSIGNED_SHORT_5_6_5,       2, 3, BOTH(B5G6R5_UNORM),   PACKED_AND_ES},
   {GL_UNSIGNED_SHORT_5_6_5_REV,   2, 3, BOTH(R5G6B5_UNORM),   REVERSED},
   {GL_UNSIGNED_SHORT_4_4_4_4,     2, 4, BOTH(A4B4G4R4_UNORM), PACKED_AND_ES},
   {GL_UNSIGNED_SHORT_4_4_4_4_REV, 2, 4, BOTH(R4G4B4A4_UNORM), AVAIL_DESKTOP(12, EXT_ID(EXT_read_format_bgra))},
   {GL_UNSIGNED_SHORT_5_5_5_1,     2, 4, BOTH(A1B5G5R5_UNORM), PACKED_AND_ES},
   {GL_UNSIGNED_SHORT_1_5_5_5_REV, 2, 4, BOTH(R5G5B5A1_UNORM), AVAIL_DESKTOP(12, EXT_ID(EXT_read_format_bgra))},
   {GL_UNSIGNED_INT_8_8_8_8,       4, 4, BOTH(A8B8G8R8_UNORM), PACKED},
   {GL_UNSIGNED_INT_8_8_8_8_REV,   4, 4, BOTH(R8G8B8A8_UNORM), REVERSED},
   {GL_UNSIGNED_INT_10_10_10_2,    4, 4, {PIPE_FORMAT_A2B10G10R10_UNORM}, {PIPE_FORMAT_A2B10G10R10_UINT}, PACKED},
   {GL_UNSIGNED_INT_2_10_10_10_REV, 4, 4, {PIPE_FORMAT_R10G10B10A2_UNORM}, {PIPE_FORMAT_R10G10B10A2_UINT},
    AVAIL(12, 12, 0, 30, 0)},
   {GL_UNSIGNED_INT_10F_11F_11F_REV,   4, 3, REAL(R11G11B10_FLOAT),      SINCE_3(EXT_ID(EXT_packed_float))},
   {GL_UNSIGNED_INT_5_9_9_9_REV,       4, 3, REAL(R9G9B9E5_FLOAT),       SINCE_3(EXT_ID(EXT_texture_shared_exponent))},
   {GL_UNSIGNED_INT_24_8,              4, 2, REAL(S8_UINT_Z24_UNORM),    PACKED_DEPTH_STENCIL},
   {GL_FLOAT_32_UNSIGNED_INT_24_8_REV, 4, 2, REAL(Z32_FLOAT_S8X24_UINT), SINCE_3(EXT_ID(ARB_depth_buffer_float))},
};
/* clang-format on */

const struct gl_pixel_layout gl_bitmap_layout = {.format = GL_COLOR_INDEX,
                                                 .type = GL_BITMAP,
                                                 .kind = GL_PIXELS_INDEX,
                                                 .element_bytes = 1,
                                                 .component_count = 1};

static const struct format_row *find_format(const struct gl_context *ctx, GLenum format)
{
   for (size_t i = 0; i < ARRAY_SIZE(formats); i++)
      if (formats[i].format == format && gl_available(ctx, &formats[i].availability))
         return &formats[i];
   return NULL;
}

static const struct type_row *find_type(const struct gl_context *ctx, GLenum type)
{
   for (size_t i = 0; i < ARRAY_SIZE(types); i++)
      if (types[i].type == type && gl_available(ctx, &types[i].availability))
         return &types[i];
   return NULL;
}

static bool holds_indices(const struct format_row *format)
{
   return format->kind == GL_PIXELS_INDEX || format->kind == GL_PIXELS_STENCIL;
}

static enum pipe_format choose_carrier(const struct format_row *format, const struct type_row *type)
{
   unsigned column = type->packed_components ? 0 : format->component_count - 1u;
   bool integer = format->kind == GL_PIXELS_INTEGER || (holds_indices(format) && type->integer[0]);
   return integer ? type->integer[column] : type->real[column];
}

/* OpenGL 3.3, section 3.7.2. ES knows only one error for a pair that does not go together. */
static GLenum check_pair(const struct gl_context *ctx, const struct format_row *format,
                         const struct type_row *type)
{
   GLenum unknown_pair = gl_is_es(ctx) ? GL_INVALID_OPERATION : GL_INVALID_ENUM;
   bool depth_stencil = format->kind == GL_PIXELS_DEPTH_STENCIL;

   if (type->type == GL_BITMAP)
      return holds_indices(format) ? GL_NO_ERROR : GL_INVALID_ENUM;
   if (type->packed_components == 2)
      return depth_stencil ? GL_NO_ERROR : GL_INVALID_OPERATION;
   if (depth_stencil)
      return unknown_pair;
   if (!type->packed_components)
      return choose_carrier(format, type) ? GL_NO_ERROR : unknown_pair;

   bool is_bgr = format->component_count == 3 && format->component[0] == B;
   if (type->packed_components != format->component_count || is_bgr ||
       !choose_carrier(format, type))
      return GL_INVALID_OPERATION;
   return GL_NO_ERROR;
}

GLenum gl_pixel_layout_find(const struct gl_context *ctx, GLenum format, GLenum type,
                            struct gl_pixel_layout *layout)
{
   const struct format_row *format_row = find_format(ctx, format);
   const struct type_row *type_row = find_type(ctx, type);
   if (!type_row)
      return GL_INVALID_ENUM;
   /* An unknown format does not match a packed type either. Of the two errors, we pick Mesa's. */
   if (!format_row)
      return type_row->packed_components && !gl_is_es(ctx) ? GL_INVALID_OPERATION : GL_INVALID_ENUM;
   GLenum error = check_pair(ctx, format_row, type_row);
   if (error)
      return error;

   enum pipe_format carrier = choose_carrier(format_row, type_row);
   *layout = (struct gl_pixel_layout){
      .format = format,
      .type = type,
      .kind = format_row->kind,
      .bytes = carrier ? util_format_describe(carrier)->bytes : 0,
      .element_bytes = type_row->element_bytes,
      .component_count = format_row->component_count,
      .carrier = carrier,
   };
   memcpy(layout->component, format_row->component, sizeof layout->component);
   return GL_NO_ERROR;
}

bool gl_pixel_layout_check(struct gl_context *ctx, GLenum format, GLenum type,
                           struct gl_pixel_layout *layout)
{
   GLenum error = gl_pixel_layout_find(ctx, format, type, layout);
   if (error)
      gl_error(ctx, error, "format = %s, type = %s", gl_enum_name(format), gl_enum_name(type));
   return !error;
}

struct gl_pixel_layout gl_pixel_layout_of(enum gl_pixel_kind kind, enum pipe_format format)
{
   return (struct gl_pixel_layout){
      .kind = kind,
      .bytes = util_format_describe(format)->bytes,
      .element_bytes = 1,
      .component_count = 4,
      .component = {R, G, B, A},
      .carrier = format,
   };
}

/* Looks for the carrier's channels under the swizzle that the layout gives them. */
static enum pipe_format find_color_format(const struct gl_pixel_layout *layout)
{
   const struct util_format_description *carrier = util_format_describe(layout->carrier);
   uint8_t swizzle[4] = {PIPE_SWIZZLE_0, PIPE_SWIZZLE_0, PIPE_SWIZZLE_0, PIPE_SWIZZLE_1};
   for (unsigned i = 0; i < layout->component_count; i++) {
      if (layout->component[i] == L)
         swizzle[R] = swizzle[G] = swizzle[B] = carrier->swizzle[i];
      else
         swizzle[layout->component[i]] = carrier->swizzle[i];
   }
   if (!memcmp(swizzle, carrier->swizzle, sizeof swizzle))
      return layout->carrier;

   for (enum pipe_format format = 1; format < PIPE_FORMAT_COUNT; format++) {
      const struct util_format_description *other = util_format_describe(format);
      if (!memcmp(other->swizzle, swizzle, sizeof swizzle) && !other->srgb && !other->has_depth &&
          !other->has_stencil && !memcmp(other->channel, carrier->channel, sizeof other->channel))
         return format;
   }
   return PIPE_FORMAT_NONE;
}

static enum pipe_format find_depth_format(enum pipe_format carrier)
{
   switch (carrier) {
   case PIPE_FORMAT_R16_UNORM: return PIPE_FORMAT_Z16_UNORM;
   case PIPE_FORMAT_R32_UNORM: return PIPE_FORMAT_Z32_UNORM;
   case PIPE_FORMAT_R32_FLOAT: return PIPE_FORMAT_Z32_FLOAT;
   default: return PIPE_FORMAT_NONE;
   }
}

enum pipe_format gl_pixel_layout_pipe_format(const struct gl_pixel_layout *layout)
{
   switch (layout->kind) {
   case GL_PIXELS_COLOR: return find_color_format(layout);
   case GL_PIXELS_INTEGER:
      return util_format_is_pure_integer(layout->carrier) ? find_color_format(layout)
                                                          : PIPE_FORMAT_NONE;
   case GL_PIXELS_DEPTH: return find_depth_format(layout->carrier);
   case GL_PIXELS_STENCIL:
      return layout->carrier == PIPE_FORMAT_R8_UINT ? PIPE_FORMAT_S8_UINT : PIPE_FORMAT_NONE;
   case GL_PIXELS_DEPTH_STENCIL: return layout->carrier;
   default: return PIPE_FORMAT_NONE;
   }
}

enum gl_pixel_kind gl_pixel_kind_of(GLenum base_format, enum pipe_format format)
{
   switch (base_format) {
   case GL_DEPTH_COMPONENT: return GL_PIXELS_DEPTH;
   case GL_STENCIL_INDEX: return GL_PIXELS_STENCIL;
   case GL_DEPTH_STENCIL: return GL_PIXELS_DEPTH_STENCIL;
   default: return util_format_is_pure_integer(format) ? GL_PIXELS_INTEGER : GL_PIXELS_COLOR;
   }
}
