/* The built-in variables, constants and functions. Each is a row of a table, and is looked up only
 * when a shader names it. */
#pragma once

#include "compiler/glsl/tree.h"

struct glsl_builtin_variable {
   const char *name;
   const char *type; /* of an array, the element's; NULL for gl_in */
   uint8_t storage;  /* enum glsl_storage */
   uint8_t stages;
   uint8_t feature; /* enum glsl_feature */
   uint8_t slot;    /* the first IR slot, or an enum ir_system_value */
   uint8_t length;  /* of an array: see glsl_builtin_length() */
   bool unsized;    /* that length is only the most that it may have */
};

struct glsl_builtin_struct {
   const char *name;
   const char *members; /* a type, then the members that have it, and so on */
   enum glsl_feature feature;
};

/* Ends with a row without a name. */
extern const struct glsl_builtin_variable glsl_builtin_variables[];

const struct glsl_builtin_variable *glsl_find_builtin_variable(const struct glsl_language *language,
                                                               const char *name);
const struct glsl_builtin_struct *glsl_find_builtin_struct(const struct glsl_language *language,
                                                           const char *name);
bool glsl_find_builtin_constant(const struct glsl_language *language,
                                const struct glsl_limits *limits, const char *name,
                                uint32_t *value);
unsigned glsl_builtin_length(const struct glsl_builtin_variable *row,
                             const struct glsl_limits *limits);
/* Whether it is a member of the output block gl_PerVertex. */
bool glsl_is_per_vertex(const struct glsl_builtin_variable *row);

/* A fragment shader writes gl_FragColor, gl_FragData or outputs of its own, and no two of them. */
struct glsl_written_outputs {
   const char *names[3];
};

void glsl_note_fragment_output(struct glsl_written_outputs *written,
                               const struct glsl_variable *variable);
/* A message, or NULL if there is no conflict. */
const char *glsl_fragment_output_conflict(struct glsl_session *s,
                                          const struct glsl_written_outputs *written);

enum glsl_builtin_kind {
   GLSL_BUILTIN_PURE,
   GLSL_BUILTIN_TEXTURE,
   GLSL_BUILTIN_FTRANSFORM,
   GLSL_BUILTIN_EMIT_VERTEX,
   GLSL_BUILTIN_END_PRIMITIVE,
};

enum glsl_builtin_flag {
   GLSL_COSTLY = BIT(0),
   GLSL_NEVER_CONSTANT = BIT(1),
   GLSL_LAST_IS_OUTPUT = BIT(2),
   /* Of texture functions: */
   GLSL_PROJECT = BIT(3),
   GLSL_LOD = BIT(4),
   GLSL_GRADIENT = BIT(5),
   GLSL_OFFSET = BIT(6),
   GLSL_FETCH = BIT(7),
   GLSL_SIZE = BIT(8),
   GLSL_OLD_STYLE = BIT(9),       /* takes only float samplers, and always gives a vec4 */
   GLSL_RESTRICTED_LOD = BIT(10), /* in a fragment shader, needs GLSL_HAS_FRAGMENT_LOD */
};

#define GLSL_MAX_BUILTIN_PARAMETERS 5

/* The scalars of a call's arguments and result. An `out` argument's new value replaces it. */
struct glsl_call {
   struct ir_builder *b;
   ir_value *arguments[GLSL_MAX_BUILTIN_PARAMETERS], *result;
   const struct glsl_type *types[GLSL_MAX_BUILTIN_PARAMETERS], *result_type;
   unsigned count;
};

struct glsl_builtin {
   const char *name;
   /* The result's type, then the parameters'; see overloads.c for those that stand for several. */
   const char *signature;
   uint8_t feature; /* enum glsl_feature */
   uint8_t stages;  /* 0 for all */
   uint8_t kind;    /* enum glsl_builtin_kind */
   uint16_t flags;  /* enum glsl_builtin_flag */
   /* In place of a signature: BIT(target), or GLSL_SHADOW(target), for each sampler taken. */
   uint32_t samplers;
   /* A pure function has one of these. The first three work on each component. */
   ir_value (*unary)(struct ir_builder *b, ir_value x);
   ir_value (*binary)(struct ir_builder *b, ir_value x, ir_value y);
   ir_value (*ternary)(struct ir_builder *b, ir_value x, ir_value y, ir_value z);
   void (*whole)(const struct glsl_call *call);
};

#define GLSL_BUILTIN_ROW(text, types, FEATURE, ...)                                    \
   {                                                                                   \
      .name = (text), .signature = (types), .feature = GLSL_HAS_##FEATURE, __VA_ARGS__ \
   }
#define GLSL_SHADOW(target) BIT(16 + (target))

/* Each ends with a row without a name. */
extern const struct glsl_builtin glsl_componentwise_builtins[], glsl_vector_builtins[],
   glsl_texture_builtins[];

struct glsl_overload {
   const struct glsl_builtin *builtin;
   const struct glsl_type *result, *parameters[GLSL_MAX_BUILTIN_PARAMETERS];
   unsigned count;
   unsigned texel_offset; /* the parameter that is one, or 0 */
};

struct glsl_overloads {
   struct glsl_overload *data;
   size_t count, capacity;
};

const struct glsl_overloads *
glsl_list_overloads(struct glsl_session *s, const struct glsl_language *language, const char *name);
/* Ends in an error that says so if the name is built into another version or stage. */
void glsl_refuse_foreign_builtin(struct glsl_session *s, const struct glsl_language *language,
                                 struct glsl_location where, const char *name);

void glsl_add_texture_overloads(struct glsl_session *s, const struct glsl_language *language,
                                const struct glsl_builtin *builtin,
                                struct glsl_overloads *overloads);
/* Describes the look-up that a call makes, but for the sampler's number and the texel offset.
 * Returns the number of the argument that is the offset, or 0. */
unsigned glsl_describe_sample(const struct glsl_builtin *builtin, const struct glsl_call *call,
                              struct ir_sample *sample);

void glsl_emit_noise(const struct glsl_call *call);
