/* The framebuffer configurations that every window system offers, and choosing among them. */
#pragma once

#include "gl/public.h"

struct ws_config {
   struct gl_visual visual;
   int red, green, blue, alpha, depth, stencil; /* bits */
   bool srgb;
};

#define WS_MAX_CONFIGS 192

/* Fills `configs`, most useful first, and returns their number. */
size_t ws_list_configs(struct ws_config configs[WS_MAX_CONFIGS]);

static inline int ws_config_color_bits(const struct ws_config *config)
{
   return config->red + config->green + config->blue + config->alpha;
}

#define WS_DONT_CARE (-1) /* GLX_DONT_CARE and EGL_DONT_CARE */
#define WS_MAX_CRITERIA 40
#define WS_SORT_KEYS 10

enum ws_match {
   WS_MATCH_IGNORE,
   WS_MATCH_EXACT,
   WS_MATCH_AT_LEAST,
   WS_MATCH_MASK,
   WS_MATCH_ALONE, /* exactly; if it is asked for, no other attribute counts */
};

struct ws_criterion {
   int attribute, initial;
   enum ws_match match;
};

struct ws_request;

/* A window system's rules. Its configs are structs of `config_size` bytes. */
struct ws_chooser {
   const struct ws_criterion *criteria;
   size_t criterion_count, config_size;
   bool (*get)(const void *config, int attribute, int *value);
   /* Smaller keys come first; the earlier a key, the more it counts. */
   void (*rank)(const void *config, const struct ws_request *request, int keys[WS_SORT_KEYS]);
};

struct ws_request {
   const struct ws_chooser *chooser;
   int values[WS_MAX_CRITERIA];
};

void ws_request_init(struct ws_request *request, const struct ws_chooser *chooser);
/* False if there is no such criterion. */
bool ws_request_set(struct ws_request *request, int attribute, int value);
int ws_request_get(const struct ws_request *request, int attribute);
/* The sum of the config's values for those of four attributes of which the request wants any. */
int ws_requested_bits(const struct ws_request *request, const void *config,
                      const int attributes[4]);
/* Writes pointers to the matching configs to `chosen`, best first, and returns their number. */
size_t ws_choose(const struct ws_request *request, void *configs, size_t count, void **chosen);
