/* What the parts of lowering share. Values are split into scalars, calls are inlined, and variables
 * become IR variables, which the IR's passes turn back into values.
 *
 * When inlining would pass its bounds, the stage is lowered again in *flat* form: each function
 * once, cut into blocks that one loop dispatches (see flow.c). Any call or branch then ends the
 * scope of all IR values, so those that must outlive one are kept on the value stack, which is
 * saved and restored around it. */
#pragma once

#include "compiler/glsl/lower/operations.h"
#include "compiler/glsl/lower/stage.h"

/* Where a variable's scalars are kept. */
struct glsl_cells {
   const struct glsl_type *type;
   const ir_value *values; /* of a parameter that nothing assigns to, in place of the rest */
   bool indexed;           /* they are the elements of one IR variable, `array` */
   ir_variable array;
   struct glsl_cell {
      ir_variable variable;
      bool declared, written;
   } * cells;
};

enum glsl_place_kind {
   PLACE_VALUES,
   PLACE_CONSTANT,
   PLACE_CELLS,
   PLACE_INPUT,
   PLACE_UNIFORM,
   PLACE_BLOCK, /* counts std140 words instead of scalars */
};

/* A part of some storage: scalar i of it is at offset + *dynamic + (swizzled ? swizzle[i] : i). */
struct glsl_place {
   const struct glsl_type *type;
   union {
      const ir_value *values;
      const uint32_t *constant;
      struct glsl_cells *cells;
      struct glsl_global *global;
   };
   ir_value *dynamic; /* on the value stack, or NULL */
   unsigned offset;
   unsigned reach, step; /* *dynamic is a multiple of `step`, and at most `reach` */
   unsigned block;       /* in the program's list */
   uint8_t kind;         /* enum glsl_place_kind */
   bool swizzled, row_major;
   uint8_t swizzle[4];
};

/* One inlined call of a function, or in flat form the function itself. */
struct glsl_frame {
   const struct glsl_routine *routine;
   struct glsl_cells **locals, *result;
   ir_variable returned;
   struct glsl_loop *loop;   /* the innermost */
   const ir_variable *broke; /* if `break` means a switch, what says that it was left */

   /* In flat form: */
   unsigned entry;
   ir_variable return_to;
   UTIL_ARRAY(ir_variable) saved_values;
};

/* An open branch or loop, with the labels that flat form gives it. */
struct glsl_construct {
   unsigned other; /* of a branch's `else`, or of a loop's start */
   unsigned end;
   bool is_loop;
};

/* One scalar of a geometry shader's output, and the array of its value at each vertex. */
struct glsl_emitted {
   struct glsl_global *output;
   unsigned scalar;
   ir_variable vertices;
};

struct glsl_lowering {
   struct glsl_session *s;
   struct glsl_linkage *linkage;
   struct glsl_program_stage *stage;
   struct glsl_linked_stage *linked;
   struct ir_builder *b;
   struct glsl_frame *frame;
   ir_value *top; /* of the value stack */
   size_t steps, indexed_scalars;
   unsigned nesting, lookups;
   bool inlining_failed;

   ir_variable discarded;
   unsigned discards; /* statements so far */

   bool flat;
   ir_variable next_block;
   unsigned labels;
   UTIL_ARRAY(struct glsl_construct) constructs;

   /* Of a geometry shader: */
   ir_variable emitted, strip_continues, emit_flags;
   UTIL_ARRAY(struct glsl_emitted) emitted_scalars;
};

/* lower.c */

/* Counts work, and ends in an error if there is too much of it. */
void glsl_charge(struct glsl_lowering *l, size_t steps);
/* Room on the value stack, until `l->top` is set back. */
ir_value *glsl_push_values(struct glsl_lowering *l, size_t count);
ir_variable glsl_declare_flag(struct glsl_lowering *l);

/* cells.c */

struct glsl_cells *glsl_new_cells(struct glsl_lowering *l, const struct glsl_type *type,
                                  bool indexed);
struct glsl_cells *glsl_local_cells(struct glsl_lowering *l, struct glsl_frame *frame,
                                    const struct glsl_variable *variable);
struct glsl_cells *glsl_global_cells(struct glsl_lowering *l, struct glsl_global *global);
/* `dynamic` is added to `scalar`, and may be IR_NONE. */
ir_value glsl_get_cell(struct glsl_lowering *l, struct glsl_cells *cells, unsigned scalar,
                       ir_value dynamic);
void glsl_set_cell(struct glsl_lowering *l, struct glsl_cells *cells, unsigned scalar,
                   ir_value dynamic, ir_value value);
void glsl_get_cells(struct glsl_lowering *l, struct glsl_cells *cells, ir_value *values);
void glsl_set_cells(struct glsl_lowering *l, struct glsl_cells *cells, const ir_value *values);
/* Between any 32-bit or boolean type and IR_I32. */
ir_value glsl_to_word(struct ir_builder *b, ir_value value);
ir_value glsl_from_word(struct ir_builder *b, enum ir_type type, ir_value word);

/* places.c */

/* May leave values on the stack. */
void glsl_lower_place(struct glsl_lowering *l, const struct glsl_expr *e, struct glsl_place *place);
void glsl_load(struct glsl_lowering *l, const struct glsl_place *place, ir_value *values);
void glsl_store(struct glsl_lowering *l, const struct glsl_place *place, const ir_value *values);

static inline unsigned glsl_place_scalar(const struct glsl_place *place, unsigned i)
{
   return place->offset + (place->swizzled ? place->swizzle[i] : i);
}

/* uniforms.c */

/* These three load a place of the kind that they name. */
void glsl_load_uniform(struct glsl_lowering *l, const struct glsl_place *place, ir_value *values);
void glsl_load_block(struct glsl_lowering *l, const struct glsl_place *place, ir_value *values);
void glsl_load_table(struct glsl_lowering *l, const struct glsl_place *place, ir_value *values);
ir_value glsl_framebuffer_height(struct glsl_lowering *l);
void glsl_lower_texture(struct glsl_lowering *l, const struct glsl_expr *e, ir_value *operands,
                        ir_value *result);

/* interface.c */

/* IR_NONE for the padding between the members of a block. */
ir_value glsl_load_input(struct glsl_lowering *l, const struct glsl_global *input, unsigned scalar);
void glsl_begin_outputs(struct glsl_lowering *l);
void glsl_emit_vertex(struct glsl_lowering *l);
void glsl_store_outputs(struct glsl_lowering *l);

/* expressions.c */

/* `result` is on the value stack. */
void glsl_lower_expr(struct glsl_lowering *l, const struct glsl_expr *e, ir_value *result);
/* The same, into new room on the stack. */
ir_value *glsl_evaluate(struct glsl_lowering *l, const struct glsl_expr *e);

/* calls.c */

void glsl_lower_call(struct glsl_lowering *l, const struct glsl_expr *e, ir_value *result);
/* Calls a function that has no parameters. */
void glsl_run(struct glsl_lowering *l, struct glsl_routine *routine);
/* In flat form, emits a function if anything has called it. */
void glsl_emit_shared(struct glsl_lowering *l, const struct glsl_routine *routine);

/* statements.c */

void glsl_lower_body(struct glsl_lowering *l, struct glsl_frame *frame);

/* flow.c */

void glsl_if(struct glsl_lowering *l, ir_value condition);
void glsl_else(struct glsl_lowering *l);
void glsl_end_if(struct glsl_lowering *l);
void glsl_loop(struct glsl_lowering *l);
void glsl_break_if(struct glsl_lowering *l, ir_value condition);
void glsl_end_loop(struct glsl_lowering *l);
/* For flat form. Label 0 is where the stage starts. */
unsigned glsl_new_label(struct glsl_lowering *l);
ir_value glsl_label(struct glsl_lowering *l, unsigned label);
void glsl_begin_block(struct glsl_lowering *l, unsigned label);
void glsl_end_block(struct glsl_lowering *l, ir_value next_label);
