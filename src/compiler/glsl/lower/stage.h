/* One stage of a program as the linker hands it to lowering: its shaders, with their globals merged
 * and their calls resolved. Lowering gives uniforms and varyings their places as it meets them, so
 * those that are never read take no room. */
#pragma once

#include "compiler/glsl/builtin/builtin.h"

/* All declarations of one name in a stage or, for a uniform, in the program. */
struct glsl_global {
   struct glsl_variable merged;
   const char *name; /* of a block, the block's */
   bool reachable;   /* named by a function that main() may call */

   /* In a stage, a uniform only points at the program's. */
   struct glsl_global *uniform;
   unsigned offset; /* in the default block, once `stages` is not 0; of a block, its first index */
   uint8_t stages;
   bool placed;            /* it has an offset although no stage reads it */
   unsigned words_reached; /* one more than the last that may be read */
   bool *words_read;       /* of a state uniform */

   /* Of a block, for each member that is an array. */
   struct glsl_member_length {
      unsigned declared, used;
   } * member_lengths;

   unsigned slot; /* of an attribute or fragment output */
   /* Of a varying, shared by both ends: 4 * slot + component for each scalar, or 0 for none yet. */
   uint8_t *locations;
   struct glsl_cells *cells;
};

/* A shader within a stage. Both tables go by the `index` of what the shader declares. */
struct glsl_unit {
   const struct glsl_shader *shader;
   struct glsl_global **globals;
   struct glsl_routine **routines; /* NULL for a function that no shader defines */
   struct glsl_routine *initializer;
};

/* A function's definition. */
struct glsl_routine {
   const struct glsl_function *function;
   const struct glsl_unit *unit;
   enum { ROUTINE_NEW, ROUTINE_OPEN, ROUTINE_DONE } state; /* in the walk over the calls */
   struct glsl_frame *shared_frame;
};

/* Hands out the components of the generic slots that lead into a stage. */
struct glsl_packer {
   uint8_t open[2 * IR_INTERPOLATE_CENTROID]; /* the next location for each interpolation */
   unsigned slots, components;
};

struct glsl_program_stage {
   enum glsl_stage stage;
   UTIL_ARRAY(struct glsl_unit *) units;
   UTIL_ARRAY(struct glsl_global *) globals;
   UTIL_ARRAY(struct glsl_routine *) routines; /* those that may run, each after all it calls */
   struct glsl_routine *main;
   struct glsl_packer inputs;
   unsigned uniform_components;
};

/* Constants that are indexed at run time, which the default block holds. */
struct glsl_table {
   const uint32_t *words;
   unsigned size, offset;
};

/* What the stages share. */
struct glsl_linkage {
   struct glsl_session *s;
   const struct glsl_limits *limits;
   struct glsl_program *program;
   UTIL_ARRAY(struct glsl_table) tables;
   bool reads_height;
   unsigned height_offset;

   /* For the caller to free, since an error may end the session at any time. */
   struct ir_builder *builder;
   ir_value *value_stack;
   struct util_map table_offsets;
};

/* Fills in the program's glsl_linked_stage. A stage is lowered after the one that it feeds. */
void glsl_lower_stage(struct glsl_linkage *linkage, struct glsl_program_stage *stage);

/* The location of a scalar of a varying, which is given one if it has none. */
unsigned glsl_place_varying(struct glsl_linkage *linkage, struct glsl_packer *packer,
                            const struct glsl_global *varying, unsigned scalar,
                            enum ir_interpolation interpolation);
