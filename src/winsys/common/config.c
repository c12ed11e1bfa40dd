/* The table of framebuffer configurations, and the matching and sorting that GLX and EGL share. */
#include "winsys/common/config.h"

#include <stdlib.h>

static const enum pipe_format color_formats[] = {
   PIPE_FORMAT_B8G8R8A8_UNORM,
   PIPE_FORMAT_B8G8R8X8_UNORM,
   PIPE_FORMAT_B5G6R5_UNORM,
   PIPE_FORMAT_B8G8R8A8_SRGB,
};

static const enum pipe_format depth_stencil_formats[] = {
   PIPE_FORMAT_Z24_UNORM_S8_UINT,
   PIPE_FORMAT_Z24X8_UNORM,
   PIPE_FORMAT_Z16_UNORM,
   PIPE_FORMAT_NONE,
};

static const struct {
   uint8_t accum_bits, samples;
} extras[] = {{0, 0}, {16, 0}, {0, 2}, {0, 4}, {0, 8}, {0, 16}};

#define PLAIN_CONFIGS (2 * ARRAY_SIZE(color_formats) * ARRAY_SIZE(depth_stencil_formats))
_Static_assert(PLAIN_CONFIGS *ARRAY_SIZE(extras) <= WS_MAX_CONFIGS, "raise WS_MAX_CONFIGS");

static int bits(enum pipe_format format, unsigned component)
{
   return format == PIPE_FORMAT_NONE ? 0 : (int)util_format_component_bits(format, component);
}

static struct ws_config plain_config(size_t index)
{
   enum pipe_format color = color_formats[index / 2 % ARRAY_SIZE(color_formats)];
   enum pipe_format depth_stencil = depth_stencil_formats[index / 2 / ARRAY_SIZE(color_formats)];
   return (struct ws_config){
      .visual = {color, depth_stencil, .double_buffered = index % 2 == 0},
      .red = bits(color, 0),
      .green = bits(color, 1),
      .blue = bits(color, 2),
      .alpha = bits(color, 3),
      .depth = bits(depth_stencil, 0),
      .stencil = bits(depth_stencil, 1),
      .srgb = util_format_describe(color)->srgb,
   };
}

size_t ws_list_configs(struct ws_config configs[WS_MAX_CONFIGS])
{
   unsigned sample_counts = pipe_screen_get()->caps.sample_counts | BIT(0);
   size_t count = 0;
   for (size_t extra = 0; extra < ARRAY_SIZE(extras); extra++) {
      for (size_t i = 0; i < PLAIN_CONFIGS && sample_counts & BIT(extras[extra].samples); i++) {
         struct ws_config *config = &configs[count++];
         *config = plain_config(i);
         config->visual.accum_bits = extras[extra].accum_bits;
         config->visual.samples = extras[extra].samples;
      }
   }
   return count;
}

void ws_request_init(struct ws_request *request, const struct ws_chooser *chooser)
{
   request->chooser = chooser;
   for (size_t i = 0; i < chooser->criterion_count; i++)
      request->values[i] = chooser->criteria[i].initial;
}

static int find_criterion(const struct ws_chooser *chooser, int attribute)
{
   for (size_t i = 0; i < chooser->criterion_count; i++) {
      if (chooser->criteria[i].attribute == attribute)
         return (int)i;
   }
   return -1;
}

bool ws_request_set(struct ws_request *request, int attribute, int value)
{
   int index = find_criterion(request->chooser, attribute);
   if (index >= 0)
      request->values[index] = value;
   return index >= 0;
}

int ws_request_get(const struct ws_request *request, int attribute)
{
   int index = find_criterion(request->chooser, attribute);
   return index >= 0 ? request->values[index] : WS_DONT_CARE;
}

int ws_requested_bits(const struct ws_request *request, const void *config, const int attributes[4])
{
   int sum = 0;
   for (unsigned i = 0; i < 4; i++) {
      int value;
      if (ws_request_get(request, attributes[i]) > 0 &&
          request->chooser->get(config, attributes[i], &value))
         sum += value;
   }
   return sum;
}

static bool matches(const struct ws_request *request, const void *config)
{
   const struct ws_chooser *chooser = request->chooser;
   bool all = true;
   for (size_t i = 0; i < chooser->criterion_count; i++) {
      int wanted = request->values[i], value;
      if (wanted == WS_DONT_CARE || !chooser->get(config, chooser->criteria[i].attribute, &value))
         continue;
      switch (chooser->criteria[i].match) {
      case WS_MATCH_IGNORE: break;
      case WS_MATCH_EXACT: all &= value == wanted; break;
      case WS_MATCH_AT_LEAST: all &= value >= wanted; break;
      case WS_MATCH_MASK: all &= (value & wanted) == wanted; break;
      case WS_MATCH_ALONE: return value == wanted;
      }
   }
   return all;
}

static int compare_configs(const void *a, const void *b, void *data)
{
   const struct ws_request *request = data;
   const char *configs[2] = {*(void *const *)a, *(void *const *)b};
   int keys[2][WS_SORT_KEYS] = {0};
   request->chooser->rank(configs[0], request, keys[0]);
   request->chooser->rank(configs[1], request, keys[1]);
   for (unsigned i = 0; i < WS_SORT_KEYS; i++) {
      if (keys[0][i] != keys[1][i])
         return keys[0][i] < keys[1][i] ? -1 : 1;
   }
   return (configs[0] > configs[1]) - (configs[0] < configs[1]);
}

size_t ws_choose(const struct ws_request *request, void *configs, size_t count, void **chosen)
{
   size_t found = 0;
   for (size_t i = 0; i < count; i++) {
      void *config = (char *)configs + i * request->chooser->config_size;
      if (matches(request, config))
         chosen[found++] = config;
   }
   qsort_r(chosen, found, sizeof *chosen, compare_configs, (void *)request);
   return found;
}
