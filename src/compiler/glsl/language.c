/* The tables of features, extensions and limits. */
#include "compiler/glsl/language.h"

const struct glsl_limits glsl_default_limits = {
   .vertex_attribs = 16,
   .varying_components = 128,
   .texture_coords = 8,
   .clip_planes = 8,
   .draw_buffers = 8,
   .dual_source_draw_buffers = 1,
   .texture_image_units = IR_MAX_SAMPLERS,
   .uniform_blocks = GLSL_STATE_BUFFER - 1,
   .lights = 8,
   .texture_units = 8,
   .uniform_components = 16384,
   .combined_texture_image_units = GLSL_STAGE_COUNT * IR_MAX_SAMPLERS,
   .uniform_block_size = 65536,
   .uniform_buffer_bindings = GLSL_STAGE_COUNT * (GLSL_STATE_BUFFER - 1),
   .geometry_output_vertices = 256,
   .geometry_total_output_components = 1024,
   .feedback_buffers = GLSL_MAX_FEEDBACK_BUFFERS,
   .feedback_interleaved_components = 64,
   .feedback_separate_components = 64,
   .min_texel_offset = -8,
   .max_texel_offset = 7,
};

static const struct feature {
   uint16_t desktop, es;
   uint16_t es_end;    /* the first ES version without it */
   bool compatibility; /* not in the core profile */
   uint32_t extensions;
} features[] = {
#define WITH(name) .extensions = BIT(GLSL_##name)
#define ROW(NAME, first_desktop, first_es, ...) \
   {.desktop = (first_desktop), .es = (first_es), __VA_ARGS__},
   GLSL_FEATURES(ROW)
#undef ROW
};

static const struct {
   const char *name;
   bool desktop, es;
} extensions[] = {
#define ROW(name, desktop, es) {"GL_" #name, desktop, es},
   GLSL_EXTENSIONS(ROW)
#undef ROW
};

bool glsl_has(const struct glsl_language *language, enum glsl_feature feature)
{
   const struct feature *row = &features[feature];
   if (language->es && row->es_end && language->version >= row->es_end)
      return false;
   if (row->compatibility && !language->compatibility)
      return false;
   unsigned first = language->es ? row->es : row->desktop;
   return (first && language->version >= first) || (row->extensions & language->extensions);
}

static bool extension_suits(unsigned extension, const struct glsl_language *language)
{
   return language->es ? extensions[extension].es : extensions[extension].desktop;
}

void glsl_require(struct glsl_session *s, const struct glsl_language *language,
                  enum glsl_feature feature, struct glsl_location where, const char *what)
{
   if (glsl_has(language, feature))
      return;
   const struct feature *row = &features[feature];
   const char *family = language->es ? "GLSL ES" : "GLSL";
   unsigned first = language->es ? row->es : row->desktop;
   const char *remedy = NULL;
   if (first > language->version)
      remedy = glsl_format(s, "%s %u.%02u", family, first / 100, first % 100);
   FOR_EACH_BIT(i, row->extensions & ~language->extensions) {
      if (extension_suits(i, language))
         remedy =
            remedy ? glsl_format(s, "%s or %s", remedy, extensions[i].name) : extensions[i].name;
   }
   glsl_error(s, where, "%s %u.%02u does not allow %s%s", family, language->version / 100,
              language->version % 100, what, remedy ? glsl_format(s, " (needs %s)", remedy) : "");
}

const char *glsl_extension_name(enum glsl_extension extension)
{
   return extensions[extension].name;
}

uint32_t glsl_offered_extensions(const struct glsl_options *options,
                                 const struct glsl_language *language)
{
   uint32_t offered = 0;
   for (unsigned i = 0; i < GLSL_EXTENSION_COUNT; i++) {
      if (extension_suits(i, language))
         offered |= BIT(i);
   }
   return offered & options->extensions;
}

const char *glsl_stage_name(enum glsl_stage stage)
{
   static const char *const names[] = {"vertex", "geometry", "fragment"};
   return names[stage];
}
