/* What the parts of the linker share. */
#pragma once

#include "compiler/glsl/lower/stage.h"

/* The kinds of names that the linker looks up. */
enum glsl_namespace {
   GLSL_VARIABLES, /* members of blocks without an instance name too, which give their block */
   GLSL_FUNCTIONS, /* by name and parameter types */
   GLSL_BLOCKS,    /* plus the enum glsl_storage */
};

/* In place of a stage, for the uniforms of all of them. */
#define GLSL_WHOLE_PROGRAM GLSL_STAGE_COUNT

struct glsl_linker {
   struct glsl_session *s;
   const struct glsl_options *options;
   const struct glsl_link_request *request;
   struct glsl_program *program;
   struct glsl_linkage linkage;
   struct glsl_program_stage stages[GLSL_STAGE_COUNT];
   UTIL_ARRAY(struct glsl_global *) uniforms;
   UTIL_ARRAY(struct glsl_block) blocks;
   struct util_map names;
};

static inline bool glsl_has_stage(const struct glsl_linker *k, enum glsl_stage stage)
{
   return k->stages[stage].units.count;
}

/* globals.c */

void *glsl_find(struct glsl_linker *k, unsigned stage, unsigned space, const char *name);
void glsl_register(struct glsl_linker *k, unsigned stage, unsigned space, const char *name,
                   void *value);
/* Finds the global of a stage that has the same name, or block name, and the given storage. */
struct glsl_global *glsl_find_counterpart(struct glsl_linker *k, enum glsl_stage stage,
                                          const struct glsl_global *global,
                                          enum glsl_storage storage);
/* NULL unless the stage names this built-in. */
const struct glsl_variable *glsl_stage_builtin(struct glsl_linker *k, enum glsl_stage stage,
                                               const char *name);
void glsl_merge_globals(struct glsl_linker *k, struct glsl_program_stage *stage);
/* Gives every array without a size the size that its uses need. */
void glsl_size_arrays(struct glsl_linker *k);
/* Ends in an error unless two blocks, or arrays of them, have the same members with the same
 * qualifiers of `mask`. The lengths of arrays are not compared. */
void glsl_match_blocks(struct glsl_linker *k, const struct glsl_type *a, const struct glsl_type *b,
                       unsigned mask);

/* routines.c */

void glsl_resolve_calls(struct glsl_linker *k, struct glsl_program_stage *stage);

/* varyings.c */

void glsl_check_stage(struct glsl_linker *k, struct glsl_program_stage *stage);
void glsl_connect_stages(struct glsl_linker *k, struct glsl_program_stage *producer,
                         struct glsl_program_stage *consumer);
/* Once the consumer has been lowered, and so has shown what it reads. */
void glsl_check_unwritten_outputs(struct glsl_linker *k, const struct glsl_program_stage *producer);
void glsl_merge_geometry_layouts(struct glsl_linker *k);

/* locations.c */

void glsl_assign_attributes(struct glsl_linker *k);
void glsl_assign_fragment_outputs(struct glsl_linker *k);
struct glsl_resource glsl_describe_resource(struct glsl_linker *k, const char *name,
                                            const struct glsl_type *type);

/* feedback.c */

void glsl_link_feedback(struct glsl_linker *k, struct glsl_program_stage *stage);

/* reflection.c */

void glsl_number_blocks(struct glsl_linker *k);
void glsl_list_uniforms(struct glsl_linker *k);
