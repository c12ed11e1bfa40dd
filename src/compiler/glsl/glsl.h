/* The GLSL compiler: source text to shaders, and shaders to a program of IR with a description of
 * what it reads and writes. It keeps no state, so any thread may call it. */
#pragma once

#include "ir/shader.h"

enum glsl_stage { GLSL_VERTEX, GLSL_GEOMETRY, GLSL_FRAGMENT, GLSL_STAGE_COUNT };

/* X(name without "GL_", in desktop GLSL, in GLSL ES) */
#define GLSL_EXTENSIONS(X)                        \
   X(AMD_shader_stencil_export, true, false)      \
   X(ARB_draw_buffers, true, false)               \
   X(ARB_draw_instanced, true, false)             \
   X(ARB_explicit_attrib_location, true, false)   \
   X(ARB_fragment_coord_conventions, true, false) \
   X(ARB_shader_bit_encoding, true, false)        \
   X(ARB_shader_stencil_export, true, false)      \
   X(ARB_shader_texture_lod, true, false)         \
   X(ARB_shading_language_420pack, true, false)   \
   X(ARB_shading_language_packing, true, false)   \
   X(ARB_texture_multisample, true, false)        \
   X(ARB_texture_rectangle, true, false)          \
   X(ARB_uniform_buffer_object, true, false)      \
   X(ARB_compatibility, true, false)              \
   X(EXT_blend_func_extended, false, true)        \
   X(EXT_draw_buffers, false, true)               \
   X(EXT_draw_instanced, true, true)              \
   X(EXT_frag_depth, false, true)                 \
   X(EXT_shader_texture_lod, false, true)         \
   X(EXT_texture_array, true, false)              \
   X(OES_EGL_image_external, false, true)         \
   X(OES_EGL_image_external_essl3, false, true)   \
   X(OES_standard_derivatives, false, true)       \
   X(OES_texture_3D, false, true)

enum glsl_extension {
#define GLSL_ENUMERATE(name, ...) GLSL_##name,
   GLSL_EXTENSIONS(GLSL_ENUMERATE)
#undef GLSL_ENUMERATE
      GLSL_EXTENSION_COUNT
};

/* What the linker enforces and the gl_Max* constants say. The first of each group are at most what
 * the IR has room for. */
struct glsl_limits {
   unsigned vertex_attribs;           /* 16 */
   unsigned varying_components;       /* 4 * (IR_MAX_SLOTS - IR_SLOT_GENERIC0) */
   unsigned texture_coords;           /* 8 */
   unsigned clip_planes;              /* 8; clip distances too */
   unsigned draw_buffers;             /* 8 */
   unsigned dual_source_draw_buffers; /* 1 */
   unsigned texture_image_units;      /* IR_MAX_SAMPLERS, in each stage */
   unsigned uniform_blocks;           /* GLSL_STATE_BUFFER - 1, in each stage */
   unsigned lights, texture_units;    /* of fixed function */
   unsigned uniform_components;       /* in each stage */
   unsigned combined_texture_image_units;
   unsigned uniform_block_size, uniform_buffer_bindings;
   unsigned geometry_output_vertices, geometry_total_output_components;
   unsigned feedback_buffers, feedback_interleaved_components, feedback_separate_components;
   int min_texel_offset, max_texel_offset;
};

/* The largest limits that the compiler is known to work with. */
extern const struct glsl_limits glsl_default_limits;

struct glsl_options {
   unsigned desktop_version; /* the highest `#version` taken, such as 120; 0 in an ES context */
   unsigned es_version;      /* the same for GLSL ES: 0, 100 or 300 */
   bool core_profile;
   uint32_t extensions; /* BIT(GLSL_name) for each one that the context offers */
   struct glsl_limits limits;
};

/* Compiling */

/* Immutable, and counted with atomic operations. */
struct glsl_shader;

/* `source` is the application's strings joined, and need not end in a NUL. Errors and warnings are
 * appended to `log`. Returns a shader with one reference, or NULL after an error; running out of
 * memory is one, and only then is errno ENOMEM. The same goes for glsl_link(). */
struct glsl_shader *glsl_compile(const struct glsl_options *options, enum glsl_stage stage,
                                 const char *source, size_t length, struct util_text *log);
/* Both accept NULL. */
struct glsl_shader *glsl_shader_ref(struct glsl_shader *shader);
void glsl_shader_unref(struct glsl_shader *shader);
/* The memory that it holds. */
size_t glsl_shader_bytes(const struct glsl_shader *shader);

/* What a linked program reads and writes */

enum glsl_base { GLSL_FLOAT, GLSL_INT, GLSL_UINT, GLSL_BOOL, GLSL_SAMPLER };

/* A scalar, vector, matrix or sampler type. */
struct glsl_basic_type {
   const char *name;
   uint16_t gl_enum; /* GL_FLOAT_VEC3 and so on */
   uint8_t base;     /* enum glsl_base */
   uint8_t rows;     /* of a vector, or of one column; 1 for a sampler */
   uint8_t columns;
   /* Of a sampler: */
   uint8_t target;  /* enum ir_texture_target */
   uint8_t sampled; /* enum glsl_base */
   bool shadow;
   bool external; /* samplerExternalOES, which is two-dimensional */
};

/* A vertex shader's input slots. */
enum glsl_vertex_source {
   GLSL_SOURCE_POSITION,
   GLSL_SOURCE_NORMAL,
   GLSL_SOURCE_COLOR0,
   GLSL_SOURCE_COLOR1,
   GLSL_SOURCE_FOG,
   GLSL_SOURCE_TEXCOORD0 = 8,
   GLSL_SOURCE_GENERIC0 = 16,
};

/* An active attribute, fragment output or captured varying. */
struct glsl_resource {
   const char *name; /* without "[0]", unless it was asked to be captured by that name */
   const struct glsl_basic_type *type;
   unsigned array_length; /* 0 if it is no array */
   int location;          /* -1 for a built-in or a captured varying */
   unsigned index;        /* 1 for a blending source's second colour */
};

/* The default block is an array of 32-bit words, which every stage reads as uniform buffer 0.
 * Nothing is padded: an element is `columns` columns of `rows` words, and elements follow each
 * other. A bool is 0 or 1, and a sampler is the number of its texture unit.
 *
 * Structs, and arrays of them, are listed member by member, as GL names them. */
struct glsl_uniform {
   const char *name; /* "lights[1].colors", without a last "[0]" */
   const struct glsl_basic_type *type;
   unsigned array_length; /* 0 if it is no array */
   bool built_in;         /* has no location, and is filled through glsl_state_uniform */
   int block;             /* in glsl_program.blocks, or -1 for the default block */
   unsigned offset;       /* words into the default block, or bytes into a named one */
   /* In a named block, as glGetActiveUniformsiv gives them: */
   unsigned array_stride, matrix_stride;
   bool row_major;
   uint8_t stages; /* BIT(stage) for each that uses it */
};

#define GLSL_STATE_BUFFER (IR_MAX_UNIFORM_BUFFERS - 1)

/* A piece of GL state that the program reads: `variable`[`index`].`member`, as `words` floats at
 * word `offset` of uniform buffer GLSL_STATE_BUFFER, which is laid out like the default block.
 * `member` is NULL for a variable that is no struct. Beside the variables of the specification
 * there is "gl_FramebufferHeight", for origin_upper_left. */
struct glsl_state_uniform {
   const char *variable, *member;
   unsigned index, offset, words;
};

/* Each element of an array of blocks is listed, as "name[1]". All are laid out as std140. */
struct glsl_block {
   const char *name;
   unsigned size, binding; /* bytes; the binding that it starts with */
   /* Its members are the uniforms whose `block` is this: itself, or its array's first element. */
   int members_of;
   uint8_t stages;
};

struct glsl_sampler {
   const struct glsl_basic_type *type;
   unsigned offset; /* of the word in the default block that names its unit */
};

struct glsl_linked_stage {
   struct ir_function *ir; /* NULL if the program lacks the stage; not yet optimised */
   struct glsl_sampler samplers[IR_MAX_SAMPLERS]; /* by ir_sample.sampler */
   unsigned sampler_count;
   uint8_t blocks[IR_MAX_UNIFORM_BUFFERS - 1]; /* uniform buffer i + 1 is this block */
   unsigned block_count;
};

enum glsl_primitive {
   GLSL_PRIMITIVE_NONE,
   GLSL_POINTS,
   GLSL_LINES,
   GLSL_LINES_ADJACENCY,
   GLSL_TRIANGLES,
   GLSL_TRIANGLES_ADJACENCY,
   GLSL_LINE_STRIP,
   GLSL_TRIANGLE_STRIP,
};

#define GLSL_MAX_FEEDBACK_BUFFERS 4

/* One output component of the last stage before rasterization, and where it is captured. */
struct glsl_feedback_component {
   uint8_t slot, component, buffer;
   uint16_t offset; /* words into the vertex */
};

/* Immutable. It does not refer to the shaders that it came from. */
struct glsl_program {
   struct glsl_linked_stage stages[GLSL_STAGE_COUNT];
   unsigned version; /* the highest of its shaders' */
   bool es;

   uint32_t vertex_sources; /* BIT(enum glsl_vertex_source) for each that is read */
   const struct glsl_resource *attributes, *fragment_outputs;
   unsigned attribute_count, fragment_output_count;

   const struct glsl_uniform *uniforms;
   const struct glsl_state_uniform *state_uniforms;
   const struct glsl_block *blocks;
   unsigned uniform_count, state_uniform_count, block_count;
   const uint32_t *initial_values; /* the default block after linking */
   unsigned default_block_words;   /* tables of constants among them */

   struct {
      enum glsl_primitive input, output;
      unsigned max_vertices;
   } geometry;

   struct {
      const struct glsl_resource *varyings;
      const struct glsl_feedback_component *components;
      unsigned varying_count, component_count;
      unsigned stride[GLSL_MAX_FEEDBACK_BUFFERS]; /* words; 0 for a buffer that is not used */
   } feedback;
};

/* Linking */

/* From glBindAttribLocation or glBindFragDataLocationIndexed. */
struct glsl_binding {
   const char *name;
   unsigned location, index;
};

struct glsl_link_request {
   struct glsl_shader *const *shaders; /* of any stages, in any order */
   const struct glsl_binding *attribute_bindings, *output_bindings;
   const char *const *feedback_varyings;
   unsigned shader_count, attribute_binding_count, output_binding_count, feedback_varying_count;
   bool feedback_separate;
};

/* Where a stage is missing, built-in varyings meet fixed function in the slots of ir/shader.h.
 * Returns NULL after an error, which is appended to `log`. */
struct glsl_program *glsl_link(const struct glsl_options *options,
                               const struct glsl_link_request *request, struct util_text *log);
void glsl_program_destroy(struct glsl_program *program);
