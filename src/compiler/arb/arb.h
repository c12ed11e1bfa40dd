/* Compiles the assembly languages of ARB_vertex_program and ARB_fragment_program to IR.
 *
 * A vertex program reads the input slots of enum glsl_vertex_source, and a fragment program samples
 * texture unit i through sampler i. Either finds parameters[i] in vector i of uniform buffer 0. */
#pragma once

#include "ir/shader.h"

enum arb_language { ARB_VERTEX, ARB_FRAGMENT, ARB_LANGUAGES };

#define ARB_MAX_INSTRUCTIONS 16384
#define ARB_MAX_TEX_INSTRUCTIONS 2048 /* each becomes hundreds of instructions of IR */
#define ARB_MAX_TEMPORARIES 4096
#define ARB_MAX_ADDRESS_REGISTERS 4
#define ARB_MAX_PARAMETERS 2048
#define ARB_MAX_ENV_PARAMETERS 256
#define ARB_MAX_LOCAL_PARAMETERS 1024
#define ARB_MAX_ARRAY_ELEMENTS 65536 /* of all arrays together, with repeats */

/* What the GL must have for a program to name. */
#define ARB_GENERIC_ATTRIBS 16
#define ARB_TEXTURE_COORDS 8
#define ARB_TEXTURE_IMAGE_UNITS 16
#define ARB_LIGHTS 8
#define ARB_CLIP_PLANES 8
#define ARB_PROGRAM_MATRICES 8
#define ARB_DRAW_BUFFERS 8

enum arb_parameter_kind {
   ARB_LITERAL,
   ARB_ENV,
   ARB_LOCAL,
   ARB_MATERIAL, /* part: ambient, diffuse, specular, emission or shininess */
   ARB_LIGHT_COLOR,
   ARB_LIGHT_PRODUCT,
   ARB_LIGHT_POSITION,
   ARB_LIGHT_ATTENUATION,
   ARB_LIGHT_SPOT_DIRECTION,
   ARB_LIGHT_HALF_VECTOR,
   ARB_LIGHT_MODEL_AMBIENT,
   ARB_SCENE_COLOR,
   ARB_TEXGEN_EYE_PLANE, /* part: the coordinate */
   ARB_TEXGEN_OBJECT_PLANE,
   ARB_TEXENV_COLOR,
   ARB_FOG_COLOR,
   ARB_FOG_PARAMETERS,
   ARB_CLIP_PLANE,
   ARB_POINT_SIZE,
   ARB_POINT_ATTENUATION,
   ARB_DEPTH_RANGE,
   ARB_FRAMEBUFFER_SIZE,
   ARB_MODELVIEW_MATRIX, /* this and all that follow: `part` is the row */
   ARB_PROJECTION_MATRIX,
   ARB_MVP_MATRIX,
   ARB_TEXTURE_MATRIX,
   ARB_PROGRAM_MATRIX,
};

enum arb_matrix_form { ARB_PLAIN, ARB_INVERSE, ARB_TRANSPOSE, ARB_INVERSE_TRANSPOSE };

/* One vector. It has no padding, and what does not apply is zero. */
struct arb_parameter {
   uint16_t kind;    /* enum arb_parameter_kind */
   uint16_t index;   /* of the parameter, light, unit, plane or matrix */
   uint16_t variant; /* 1 for the back face, or an enum arb_matrix_form */
   uint16_t part;
   float literal[4];
};

enum arb_option {
   ARB_OPTION_POSITION_INVARIANT = 1 << 0, /* the IR leaves the position to the caller */
   ARB_OPTION_FOG_LINEAR = 1 << 1,         /* and fog too */
   ARB_OPTION_FOG_EXP = 1 << 2,
   ARB_OPTION_FOG_EXP2 = 1 << 3,
   ARB_OPTION_FASTEST = 1 << 4,
   ARB_OPTION_NICEST = 1 << 5,
   ARB_OPTION_DRAW_BUFFERS = 1 << 6,
   ARB_OPTION_SHADOW = 1 << 7,
   ARB_OPTION_ORIGIN_UPPER_LEFT = 1 << 8,
   ARB_OPTION_PIXEL_CENTER_INTEGER = 1 << 9,
};

/* What a program uses up, counted as the specifications say. */
enum arb_resource {
   ARB_INSTRUCTIONS,
   ARB_ALU_INSTRUCTIONS,
   ARB_TEX_INSTRUCTIONS,
   ARB_TEX_INDIRECTIONS,
   ARB_TEMPORARIES,
   ARB_PARAMETERS,
   ARB_ATTRIBS,
   ARB_ADDRESS_REGISTERS,
   ARB_RESOURCES,
};

unsigned arb_limit(enum arb_language language, enum arb_resource resource);

struct arb_program {
   enum arb_language language;
   struct ir_function *ir;
   unsigned options; /* enum arb_option */
   unsigned used[ARB_RESOURCES];
   UTIL_ARRAY(struct arb_parameter) parameters;
   uint32_t samplers, shadow_samplers;
   uint8_t sampler_targets[ARB_TEXTURE_IMAGE_UNITS]; /* enum ir_texture_target */
};

struct arb_error {
   bool out_of_memory;
   size_t position; /* in bytes */
   char message[160];
};

/* `text` needs no terminator. After a failure `program` holds nothing. */
bool arb_compile(enum arb_language language, const char *text, size_t length,
                 struct arb_program *program, struct arb_error *error);
void arb_program_fini(struct arb_program *program);
