/* The description of each format, expanded from the table, and questions that it answers. */
#include "util/format.h"

enum kind { KIND_COLOR, KIND_SRGB, KIND_RGB_E, KIND_ZS };

#define GIVES(index, source) (PIPE_SWIZZLE_##source == (index))

#define GIVES_ANY(index, r, g, b, a) \
   (GIVES(index, r) + GIVES(index, g) + GIVES(index, b) + GIVES(index, a) > 0)

#define CHANNEL_TYPE(index, kind, type, r, g, b, a) \
   (KIND_##kind == KIND_ZS && GIVES(index, g)       \
       ? UTIL_CHANNEL_UINT                          \
       : GIVES_ANY(index, r, g, b, a) * UTIL_CHANNEL_##type)

_Static_assert(UTIL_CHANNEL_VOID == 0, "a channel that gives nothing is padding");

#define DESCRIBE(format, kind, type, bits0, bits1, bits2, bits3, r, g, b, a)                      \
   [PIPE_FORMAT_##format] = {                                                                     \
      .name = "PIPE_FORMAT_" #format,                                                             \
      .bytes = ((bits0) + (bits1) + (bits2) + (bits3)) / 8,                                       \
      .channel_count = !!(bits0) + !!(bits1) + !!(bits2) + !!(bits3),                             \
      .channel = {{CHANNEL_TYPE(0, kind, type, r, g, b, a), bits0, 0},                            \
                  {CHANNEL_TYPE(1, kind, type, r, g, b, a), bits1, bits0},                        \
                  {CHANNEL_TYPE(2, kind, type, r, g, b, a), bits2, (bits0) + (bits1)},            \
                  {CHANNEL_TYPE(3, kind, type, r, g, b, a), bits3, (bits0) + (bits1) + (bits2)}}, \
      .swizzle = {PIPE_SWIZZLE_##r, PIPE_SWIZZLE_##g, PIPE_SWIZZLE_##b, PIPE_SWIZZLE_##a},        \
      .srgb = KIND_##kind == KIND_SRGB,                                                           \
      .has_depth = KIND_##kind == KIND_ZS && PIPE_SWIZZLE_##r <= PIPE_SWIZZLE_W,                  \
      .has_stencil = KIND_##kind == KIND_ZS && PIPE_SWIZZLE_##g <= PIPE_SWIZZLE_W,                \
      .shared_exponent = KIND_##kind == KIND_RGB_E,                                               \
   },

static const struct util_format_description descriptions[PIPE_FORMAT_COUNT] = {
   [PIPE_FORMAT_NONE] = {.name = "PIPE_FORMAT_NONE",
                         .swizzle = {PIPE_SWIZZLE_0, PIPE_SWIZZLE_0, PIPE_SWIZZLE_0,
                                     PIPE_SWIZZLE_1}},
   PIPE_FORMATS(DESCRIBE)};

const struct util_format_description *util_format_describe(enum pipe_format format)
{
   return &descriptions[(unsigned)format < PIPE_FORMAT_COUNT ? format : PIPE_FORMAT_NONE];
}

enum util_channel_type util_format_type(enum pipe_format format)
{
   const struct util_format_description *description = util_format_describe(format);
   for (unsigned i = 0; i < 4; i++) {
      if (description->swizzle[i] <= PIPE_SWIZZLE_W)
         return description->channel[description->swizzle[i]].type;
   }
   return UTIL_CHANNEL_VOID;
}

bool util_format_is_pure_integer(enum pipe_format format)
{
   enum util_channel_type type = util_format_type(format);
   return type == UTIL_CHANNEL_UINT || type == UTIL_CHANNEL_SINT;
}

bool util_format_is_unorm8(enum pipe_format format)
{
   const struct util_format_description *description = util_format_describe(format);
   for (unsigned i = 0; i < description->channel_count; i++) {
      if (description->channel[i].bits != 8)
         return false;
   }
   return util_format_type(format) == UTIL_CHANNEL_UNORM;
}

enum pipe_format util_format_linear(enum pipe_format format)
{
   return util_format_describe(format)->srgb ? format - 1 : format;
}

enum pipe_format util_format_srgb(enum pipe_format format)
{
   enum pipe_format next = util_format_linear(format) + 1;
   return util_format_describe(next)->srgb ? next : PIPE_FORMAT_NONE;
}

int util_format_channel_component(const struct util_format_description *description,
                                  unsigned channel)
{
   for (int component = 0; component < 4; component++) {
      if (description->swizzle[component] == channel)
         return component;
   }
   return -1;
}

unsigned util_format_component_bits(enum pipe_format format, unsigned component)
{
   const struct util_format_description *description = util_format_describe(format);
   if (component > 3 || description->swizzle[component] > PIPE_SWIZZLE_W)
      return 0;
   return description->channel[description->swizzle[component]].bits;
}

enum pipe_swizzle util_format_color_source(const struct util_format_description *description,
                                           unsigned component)
{
   if (description->has_stencil && component == 1)
      return PIPE_SWIZZLE_0;
   if (description->has_stencil && !description->has_depth && component == 0)
      return description->swizzle[1];
   return description->swizzle[component];
}
