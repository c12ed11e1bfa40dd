/* Which versions and extensions have which features. Keywords, types and built-ins each name the
 * feature that brings them. */
#pragma once

#include "compiler/glsl/glsl.h"
#include "compiler/glsl/session.h"

#define GLSL_IN_VERTEX BIT(GLSL_VERTEX)
#define GLSL_IN_GEOMETRY BIT(GLSL_GEOMETRY)
#define GLSL_IN_FRAGMENT BIT(GLSL_FRAGMENT)
#define GLSL_IN_ANY_STAGE (BIT(GLSL_STAGE_COUNT) - 1)

/* X(NAME, first desktop version, first ES version, other fields of the row); 0 means never. */
/* clang-format off */
#define GLSL_FEATURES(X) \
   X(ALWAYS, 110, 100, ) \
   X(DESKTOP, 110, 0, ) \
   X(ES, 0, 100, ) \
   X(ES_100_ONLY, 0, 100, .es_end = 300) \
   X(ES_300, 0, 300, ) \
   X(V120, 120, 300, ) \
   X(V130, 130, 300, ) \
   X(INTEGER_EXTREMES, 110, 300, ) /* from 1.30, but programs written for Mesa use them earlier */ \
   X(DESKTOP_130, 130, 0, ) \
   X(DESKTOP_140, 140, 0, ) \
   X(DESKTOP_150, 150, 0, ) \
   X(COMPATIBILITY, 110, 0, .compatibility = true) \
   X(UNTIL_ES_300, 110, 100, .es_end = 300) \
   X(INVARIANT, 120, 100, ) \
   X(PRECISION, 130, 100, ) \
   X(CONSTANT_BUILTIN_CALLS, 120, 100, ) \
   X(IMPLICIT_CONVERSIONS, 120, 0, ) \
   X(ARRAY_VALUES, 120, 300, ) \
   X(ARRAY_TYPES, 120, 100, ) \
   X(MATRIX_FROM_MATRIX, 120, 100, ) \
   X(UNIFORM_INITIALIZERS, 120, 0, ) \
   X(INTEGER_OPERATORS, 130, 300, ) \
   X(INVERSE, 140, 300, ) \
   X(DETERMINANT, 150, 300, ) \
   X(GEOMETRY_SHADERS, 150, 0, ) \
   X(IN_OUT_BLOCKS, 150, 0, ) \
   X(BLOCK_INSTANCE_NAMES, 150, 300, ) \
   X(STRUCT_VARYINGS, 150, 300, ) \
   X(DERIVATIVES, 110, 300, WITH(OES_standard_derivatives)) \
   X(FRAG_DEPTH, 110, 300, ) \
   X(FRAG_DEPTH_EXT, 0, 0, WITH(EXT_frag_depth), .es_end = 300) \
   X(SAMPLER_3D, 110, 300, WITH(OES_texture_3D)) \
   X(SHADOW_SAMPLERS, 110, 300, ) \
   X(TEXTURE_3D_FUNCTIONS, 110, 0, WITH(OES_texture_3D), .es_end = 300) \
   X(RECTANGLE, 140, 0, WITH(ARB_texture_rectangle)) \
   X(ARRAY_SAMPLERS_1D, 130, 0, WITH(EXT_texture_array)) \
   X(ARRAY_SAMPLERS_2D, 130, 300, WITH(EXT_texture_array)) \
   X(TEXTURE_ARRAY_EXT, 0, 0, WITH(EXT_texture_array)) \
   X(EXTERNAL_SAMPLER, 0, 0, .extensions = BIT(GLSL_OES_EGL_image_external) | \
                                           BIT(GLSL_OES_EGL_image_external_essl3)) \
   X(EXTERNAL_100, 0, 0, WITH(OES_EGL_image_external), .es_end = 300) \
   X(MULTISAMPLE, 150, 0, WITH(ARB_texture_multisample)) \
   X(FRAGMENT_LOD, 130, 0, WITH(ARB_shader_texture_lod)) \
   X(TEXTURE_LOD_ARB, 0, 0, WITH(ARB_shader_texture_lod)) \
   X(TEXTURE_LOD_EXT, 0, 0, WITH(EXT_shader_texture_lod), .es_end = 300) \
   X(INSTANCE_ID, 140, 300, WITH(ARB_draw_instanced)) \
   X(INSTANCE_ID_ARB, 0, 0, WITH(ARB_draw_instanced)) \
   X(INSTANCE_ID_EXT, 0, 0, WITH(EXT_draw_instanced)) \
   X(STENCIL_EXPORT_ARB, 0, 0, WITH(ARB_shader_stencil_export)) \
   X(STENCIL_EXPORT_AMD, 0, 0, WITH(AMD_shader_stencil_export)) \
   X(DUAL_SOURCE_EXT, 0, 0, WITH(EXT_blend_func_extended)) \
   X(SECONDARY_OUTPUTS_EXT, 0, 0, WITH(EXT_blend_func_extended), .es_end = 300) \
   X(BIT_ENCODING, 330, 300, WITH(ARB_shader_bit_encoding)) \
   X(PACKING_2X16, 420, 300, WITH(ARB_shading_language_packing)) \
   X(PACKING_4X8, 400, 310, WITH(ARB_shading_language_packing)) \
   X(UNIFORM_BLOCKS, 140, 300, WITH(ARB_uniform_buffer_object)) \
   X(EXPLICIT_LOCATIONS, 330, 300, WITH(ARB_explicit_attrib_location)) \
   X(OUTPUT_INDEX, 330, 0, .extensions = BIT(GLSL_ARB_explicit_attrib_location) | \
                                         BIT(GLSL_EXT_blend_func_extended)) \
   X(COORD_CONVENTIONS, 150, 0, WITH(ARB_fragment_coord_conventions)) \
   X(PACK_420, 420, 0, WITH(ARB_shading_language_420pack)) \
   X(LAYOUT, 140, 300, .extensions = BIT(GLSL_ARB_explicit_attrib_location) | \
                                     BIT(GLSL_ARB_fragment_coord_conventions) | \
                                     BIT(GLSL_ARB_uniform_buffer_object) | \
                                     BIT(GLSL_ARB_shading_language_420pack)) \
   X(IN_OUT_VARIABLES, 130, 300, .extensions = BIT(GLSL_ARB_explicit_attrib_location) | \
                                               BIT(GLSL_ARB_fragment_coord_conventions))
/* clang-format on */

enum glsl_feature {
#define GLSL_ENUMERATE(NAME, ...) GLSL_HAS_##NAME,
   GLSL_FEATURES(GLSL_ENUMERATE)
#undef GLSL_ENUMERATE
};

/* The language that one shader is written in. */
struct glsl_language {
   enum glsl_stage stage;
   unsigned version;
   bool es;
   bool compatibility;  /* the names of fixed function exist */
   bool all_invariant;  /* #pragma STDGL invariant(all) */
   uint32_t extensions; /* those enabled */
};

bool glsl_has(const struct glsl_language *language, enum glsl_feature feature);
/* Ends in an error, unless the language has the feature: "`what` needs GLSL 1.30 or ...". */
void glsl_require(struct glsl_session *s, const struct glsl_language *language,
                  enum glsl_feature feature, struct glsl_location where, const char *what);

/* With "GL_". */
const char *glsl_extension_name(enum glsl_extension extension);
/* The mask of extensions that a shader in this language can enable. */
uint32_t glsl_offered_extensions(const struct glsl_options *options,
                                 const struct glsl_language *language);
const char *glsl_stage_name(enum glsl_stage stage);
