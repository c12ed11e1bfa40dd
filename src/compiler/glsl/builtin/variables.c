/* The built-in variables, state uniforms and constants (GLSL 1.20 and 3.30, chapter 7). */
#include "compiler/glsl/builtin/builtin.h"

#define VS GLSL_IN_VERTEX
#define GS GLSL_IN_GEOMETRY
#define FS GLSL_IN_FRAGMENT

/* A limit's place in struct glsl_limits, from 1. */
#define LIMIT(field) (offsetof(struct glsl_limits, field) / sizeof(unsigned) + 1)

#define ROW(STORAGE, in_stages, FEATURE, type_name, text, ...)                \
   {                                                                          \
      .name = (text), .type = (type_name), .storage = GLSL_STORAGE_##STORAGE, \
      .stages = (in_stages), .feature = GLSL_HAS_##FEATURE, __VA_ARGS__       \
   }
#define ATTRIBUTE(type, name, source) ROW(INPUT, VS, COMPATIBILITY, type, name, .slot = (source))
#define STATE(type, name, ...) \
   ROW(UNIFORM, GLSL_IN_ANY_STAGE, COMPATIBILITY, type, name, __VA_ARGS__)
#define STATE_ARRAY(type, name, limit) STATE(type, name, .length = LIMIT(limit))
#define MATRICES(name, ...)                                                      \
   STATE("mat4", name, __VA_ARGS__), STATE("mat4", name "Inverse", __VA_ARGS__), \
      STATE("mat4", name "Transpose", __VA_ARGS__),                              \
      STATE("mat4", name "InverseTranspose", __VA_ARGS__)
#define UP_TO(limit) .length = LIMIT(limit), .unsized = true

/* clang-format off */
const struct glsl_builtin_variable glsl_builtin_variables[] = {
   ROW(OUTPUT, VS | GS, ALWAYS, "vec4", "gl_Position", .slot = IR_SLOT_POSITION),
   ROW(OUTPUT, VS | GS, ALWAYS, "float", "gl_PointSize", .slot = IR_SLOT_POINT_SIZE),
   ROW(OUTPUT, VS | GS, DESKTOP_130, "float", "gl_ClipDistance", .slot = IR_SLOT_CLIP_DISTANCE0,
       UP_TO(clip_planes)),
   ROW(OUTPUT, VS | GS, COMPATIBILITY, "vec4", "gl_ClipVertex", .slot = IR_SLOT_CLIP_VERTEX),
   ROW(OUTPUT, VS | GS, COMPATIBILITY, "vec4", "gl_FrontColor", .slot = IR_SLOT_COLOR0),
   ROW(OUTPUT, VS | GS, COMPATIBILITY, "vec4", "gl_BackColor", .slot = IR_SLOT_BACK_COLOR0),
   ROW(OUTPUT, VS | GS, COMPATIBILITY, "vec4", "gl_FrontSecondaryColor", .slot = IR_SLOT_COLOR1),
   ROW(OUTPUT, VS | GS, COMPATIBILITY, "vec4", "gl_BackSecondaryColor",
       .slot = IR_SLOT_BACK_COLOR1),
   ROW(OUTPUT, VS | GS, COMPATIBILITY, "vec4", "gl_TexCoord", .slot = IR_SLOT_TEXCOORD0,
       UP_TO(texture_coords)),
   ROW(OUTPUT, VS | GS, COMPATIBILITY, "float", "gl_FogFragCoord", .slot = IR_SLOT_FOG),

   ATTRIBUTE("vec4", "gl_Vertex", GLSL_SOURCE_POSITION),
   ATTRIBUTE("vec3", "gl_Normal", GLSL_SOURCE_NORMAL),
   ATTRIBUTE("vec4", "gl_Color", GLSL_SOURCE_COLOR0),
   ATTRIBUTE("vec4", "gl_SecondaryColor", GLSL_SOURCE_COLOR1),
   ATTRIBUTE("float", "gl_FogCoord", GLSL_SOURCE_FOG),
   ATTRIBUTE("vec4", "gl_MultiTexCoord0", GLSL_SOURCE_TEXCOORD0),
   ATTRIBUTE("vec4", "gl_MultiTexCoord1", GLSL_SOURCE_TEXCOORD0 + 1),
   ATTRIBUTE("vec4", "gl_MultiTexCoord2", GLSL_SOURCE_TEXCOORD0 + 2),
   ATTRIBUTE("vec4", "gl_MultiTexCoord3", GLSL_SOURCE_TEXCOORD0 + 3),
   ATTRIBUTE("vec4", "gl_MultiTexCoord4", GLSL_SOURCE_TEXCOORD0 + 4),
   ATTRIBUTE("vec4", "gl_MultiTexCoord5", GLSL_SOURCE_TEXCOORD0 + 5),
   ATTRIBUTE("vec4", "gl_MultiTexCoord6", GLSL_SOURCE_TEXCOORD0 + 6),
   ATTRIBUTE("vec4", "gl_MultiTexCoord7", GLSL_SOURCE_TEXCOORD0 + 7),
   ROW(SYSTEM, VS, V130, "int", "gl_VertexID", .slot = IR_SYSTEM_VERTEX_ID),
   ROW(SYSTEM, VS, INSTANCE_ID, "int", "gl_InstanceID", .slot = IR_SYSTEM_INSTANCE_ID),
   ROW(SYSTEM, VS, INSTANCE_ID_ARB, "int", "gl_InstanceIDARB", .slot = IR_SYSTEM_INSTANCE_ID),
   ROW(SYSTEM, VS, INSTANCE_ID_EXT, "int", "gl_InstanceIDEXT", .slot = IR_SYSTEM_INSTANCE_ID),

   ROW(INPUT, GS, ALWAYS, NULL, "gl_in", ),
   ROW(SYSTEM, GS, ALWAYS, "int", "gl_PrimitiveIDIn", .slot = IR_SYSTEM_PRIMITIVE_ID),
   ROW(OUTPUT, GS, ALWAYS, "int", "gl_PrimitiveID", .slot = IR_SLOT_PRIMITIVE_ID),
   ROW(OUTPUT, GS, ALWAYS, "int", "gl_Layer", .slot = IR_SLOT_LAYER),

   ROW(INPUT, FS, ALWAYS, "vec4", "gl_FragCoord", .slot = IR_SLOT_POSITION),
   ROW(SYSTEM, FS, ALWAYS, "bool", "gl_FrontFacing", .slot = IR_SYSTEM_FRONT_FACING),
   ROW(INPUT, FS, ALWAYS, "vec2", "gl_PointCoord", .slot = IR_SLOT_POINT_COORD),
   ROW(INPUT, FS, DESKTOP_150, "int", "gl_PrimitiveID", .slot = IR_SLOT_PRIMITIVE_ID),
   ROW(INPUT, FS, DESKTOP_130, "float", "gl_ClipDistance", .slot = IR_SLOT_CLIP_DISTANCE0,
       UP_TO(clip_planes)),
   ROW(INPUT, FS, COMPATIBILITY, "vec4", "gl_Color", .slot = IR_SLOT_COLOR0),
   ROW(INPUT, FS, COMPATIBILITY, "vec4", "gl_SecondaryColor", .slot = IR_SLOT_COLOR1),
   ROW(INPUT, FS, COMPATIBILITY, "vec4", "gl_TexCoord", .slot = IR_SLOT_TEXCOORD0,
       UP_TO(texture_coords)),
   ROW(INPUT, FS, COMPATIBILITY, "float", "gl_FogFragCoord", .slot = IR_SLOT_FOG),
   ROW(OUTPUT, FS, UNTIL_ES_300, "vec4", "gl_FragColor", .slot = IR_OUTPUT_COLOR),
   ROW(OUTPUT, FS, UNTIL_ES_300, "vec4", "gl_FragData", .slot = IR_OUTPUT_DATA0,
       .length = LIMIT(draw_buffers)),
   ROW(OUTPUT, FS, SECONDARY_OUTPUTS_EXT, "vec4", "gl_SecondaryFragColorEXT",
       .slot = IR_OUTPUT_SECOND_COLOR),
   ROW(OUTPUT, FS, SECONDARY_OUTPUTS_EXT, "vec4", "gl_SecondaryFragDataEXT",
       .slot = IR_OUTPUT_SECOND_COLOR, .length = LIMIT(dual_source_draw_buffers)),
   ROW(OUTPUT, FS, FRAG_DEPTH, "float", "gl_FragDepth", .slot = IR_OUTPUT_DEPTH),
   ROW(OUTPUT, FS, FRAG_DEPTH_EXT, "float", "gl_FragDepthEXT", .slot = IR_OUTPUT_DEPTH),
   ROW(OUTPUT, FS, STENCIL_EXPORT_ARB, "int", "gl_FragStencilRefARB", .slot = IR_OUTPUT_STENCIL),
   ROW(OUTPUT, FS, STENCIL_EXPORT_AMD, "int", "gl_FragStencilRefAMD", .slot = IR_OUTPUT_STENCIL),

   ROW(UNIFORM, GLSL_IN_ANY_STAGE, ALWAYS, "gl_DepthRangeParameters", "gl_DepthRange", ),
   MATRICES("gl_ModelViewMatrix", ),
   MATRICES("gl_ProjectionMatrix", ),
   MATRICES("gl_ModelViewProjectionMatrix", ),
   MATRICES("gl_TextureMatrix", .length = LIMIT(texture_coords)),
   STATE("mat3", "gl_NormalMatrix", ),
   STATE("float", "gl_NormalScale", ),
   STATE_ARRAY("vec4", "gl_ClipPlane", clip_planes),
   STATE("gl_PointParameters", "gl_Point", ),
   STATE("gl_MaterialParameters", "gl_FrontMaterial", ),
   STATE("gl_MaterialParameters", "gl_BackMaterial", ),
   STATE_ARRAY("gl_LightSourceParameters", "gl_LightSource", lights),
   STATE("gl_LightModelParameters", "gl_LightModel", ),
   STATE("gl_LightModelProducts", "gl_FrontLightModelProduct", ),
   STATE("gl_LightModelProducts", "gl_BackLightModelProduct", ),
   STATE_ARRAY("gl_LightProducts", "gl_FrontLightProduct", lights),
   STATE_ARRAY("gl_LightProducts", "gl_BackLightProduct", lights),
   STATE_ARRAY("vec4", "gl_TextureEnvColor", texture_units),
   STATE_ARRAY("vec4", "gl_EyePlaneS", texture_coords),
   STATE_ARRAY("vec4", "gl_EyePlaneT", texture_coords),
   STATE_ARRAY("vec4", "gl_EyePlaneR", texture_coords),
   STATE_ARRAY("vec4", "gl_EyePlaneQ", texture_coords),
   STATE_ARRAY("vec4", "gl_ObjectPlaneS", texture_coords),
   STATE_ARRAY("vec4", "gl_ObjectPlaneT", texture_coords),
   STATE_ARRAY("vec4", "gl_ObjectPlaneR", texture_coords),
   STATE_ARRAY("vec4", "gl_ObjectPlaneQ", texture_coords),
   STATE("gl_FogParameters", "gl_Fog", ),
   {0},
};
/* clang-format on */

static const struct glsl_builtin_struct structs[] = {
   {"gl_DepthRangeParameters", "float near far diff", GLSL_HAS_ALWAYS},
   {"gl_PointParameters",
    "float size sizeMin sizeMax fadeThresholdSize distanceConstantAttenuation "
    "distanceLinearAttenuation distanceQuadraticAttenuation",
    GLSL_HAS_COMPATIBILITY},
   {"gl_MaterialParameters", "vec4 emission ambient diffuse specular float shininess",
    GLSL_HAS_COMPATIBILITY},
   {"gl_LightSourceParameters",
    "vec4 ambient diffuse specular position halfVector vec3 spotDirection float spotExponent "
    "spotCutoff spotCosCutoff constantAttenuation linearAttenuation quadraticAttenuation",
    GLSL_HAS_COMPATIBILITY},
   {"gl_LightModelParameters", "vec4 ambient", GLSL_HAS_COMPATIBILITY},
   {"gl_LightModelProducts", "vec4 sceneColor", GLSL_HAS_COMPATIBILITY},
   {"gl_LightProducts", "vec4 ambient diffuse specular", GLSL_HAS_COMPATIBILITY},
   {"gl_FogParameters", "vec4 color float density start end scale", GLSL_HAS_COMPATIBILITY},
};

static const struct {
   const char *name;
   uint8_t feature, limit, divisor;
} constants[] = {
#define CONSTANT(name, FEATURE, field, divisor)       \
   {                                                  \
      name, GLSL_HAS_##FEATURE, LIMIT(field), divisor \
   }
   CONSTANT("gl_MaxVertexAttribs", ALWAYS, vertex_attribs, 1),
   CONSTANT("gl_MaxVertexTextureImageUnits", ALWAYS, texture_image_units, 1),
   CONSTANT("gl_MaxCombinedTextureImageUnits", ALWAYS, combined_texture_image_units, 1),
   CONSTANT("gl_MaxTextureImageUnits", ALWAYS, texture_image_units, 1),
   CONSTANT("gl_MaxDrawBuffers", ALWAYS, draw_buffers, 1),
   CONSTANT("gl_MaxVertexUniformComponents", DESKTOP, uniform_components, 1),
   CONSTANT("gl_MaxFragmentUniformComponents", DESKTOP, uniform_components, 1),
   CONSTANT("gl_MaxVaryingFloats", DESKTOP, varying_components, 1),
   CONSTANT("gl_MaxLights", COMPATIBILITY, lights, 1),
   CONSTANT("gl_MaxClipPlanes", COMPATIBILITY, clip_planes, 1),
   CONSTANT("gl_MaxTextureUnits", COMPATIBILITY, texture_units, 1),
   CONSTANT("gl_MaxTextureCoords", COMPATIBILITY, texture_coords, 1),
   CONSTANT("gl_MaxVertexUniformVectors", ES, uniform_components, 4),
   CONSTANT("gl_MaxFragmentUniformVectors", ES, uniform_components, 4),
   CONSTANT("gl_MaxVaryingVectors", ES_100_ONLY, varying_components, 4),
   CONSTANT("gl_MaxVertexOutputVectors", ES_300, varying_components, 4),
   CONSTANT("gl_MaxFragmentInputVectors", ES_300, varying_components, 4),
   CONSTANT("gl_MaxDualSourceDrawBuffersEXT", DUAL_SOURCE_EXT, dual_source_draw_buffers, 1),
   CONSTANT("gl_MinProgramTexelOffset", V130, min_texel_offset, 1),
   CONSTANT("gl_MaxProgramTexelOffset", V130, max_texel_offset, 1),
   CONSTANT("gl_MaxClipDistances", DESKTOP_130, clip_planes, 1),
   CONSTANT("gl_MaxVaryingComponents", DESKTOP_130, varying_components, 1),
   CONSTANT("gl_MaxVertexOutputComponents", DESKTOP_150, varying_components, 1),
   CONSTANT("gl_MaxFragmentInputComponents", DESKTOP_150, varying_components, 1),
   CONSTANT("gl_MaxGeometryInputComponents", DESKTOP_150, varying_components, 1),
   CONSTANT("gl_MaxGeometryOutputComponents", DESKTOP_150, varying_components, 1),
   CONSTANT("gl_MaxGeometryVaryingComponents", DESKTOP_150, varying_components, 1),
   CONSTANT("gl_MaxGeometryTextureImageUnits", DESKTOP_150, texture_image_units, 1),
   CONSTANT("gl_MaxGeometryOutputVertices", DESKTOP_150, geometry_output_vertices, 1),
   CONSTANT("gl_MaxGeometryTotalOutputComponents", DESKTOP_150, geometry_total_output_components,
            1),
   CONSTANT("gl_MaxGeometryUniformComponents", DESKTOP_150, uniform_components, 1),
};

static unsigned read_limit(const struct glsl_limits *limits, unsigned place)
{
   unsigned value;
   memcpy(&value, (const char *)limits + (place - 1) * sizeof value, sizeof value);
   return value;
}

unsigned glsl_builtin_length(const struct glsl_builtin_variable *row,
                             const struct glsl_limits *limits)
{
   return read_limit(limits, row->length);
}

const struct glsl_builtin_variable *glsl_find_builtin_variable(const struct glsl_language *language,
                                                               const char *name)
{
   for (const struct glsl_builtin_variable *row = glsl_builtin_variables; row->name; row++) {
      if (row->stages & BIT(language->stage) && !strcmp(row->name, name) &&
          glsl_has(language, row->feature))
         return row;
   }
   return NULL;
}

const struct glsl_builtin_struct *glsl_find_builtin_struct(const struct glsl_language *language,
                                                           const char *name)
{
   for (size_t i = 0; i < ARRAY_SIZE(structs); i++) {
      if (!strcmp(structs[i].name, name) && glsl_has(language, structs[i].feature))
         return &structs[i];
   }
   return NULL;
}

bool glsl_find_builtin_constant(const struct glsl_language *language,
                                const struct glsl_limits *limits, const char *name, uint32_t *value)
{
   for (size_t i = 0; i < ARRAY_SIZE(constants); i++) {
      if (!strcmp(constants[i].name, name) && glsl_has(language, constants[i].feature)) {
         *value = read_limit(limits, constants[i].limit) / constants[i].divisor;
         return true;
      }
   }
   return false;
}

bool glsl_is_per_vertex(const struct glsl_builtin_variable *row)
{
   return row->storage == GLSL_STORAGE_OUTPUT && row->stages == (VS | GS);
}

void glsl_note_fragment_output(struct glsl_written_outputs *written,
                               const struct glsl_variable *variable)
{
   const struct glsl_builtin_variable *row = variable->builtin;
   if (variable->storage != GLSL_STORAGE_OUTPUT)
      return;
   if (!row)
      written->names[2] = variable->name;
   else if (row->slot != IR_OUTPUT_DEPTH && row->slot != IR_OUTPUT_STENCIL)
      written->names[row->length != 0] = variable->name;
}

const char *glsl_fragment_output_conflict(struct glsl_session *s,
                                          const struct glsl_written_outputs *written)
{
   const char *first = NULL;
   for (size_t i = 0; i < ARRAY_SIZE(written->names); i++) {
      if (first && written->names[i])
         return glsl_format(s, "a fragment shader cannot write both `%s' and `%s'", first,
                            written->names[i]);
      first = first ? first : written->names[i];
   }
   return NULL;
}
