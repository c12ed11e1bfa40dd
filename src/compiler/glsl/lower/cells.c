/* The storage of variables: an IR variable for each scalar that is touched, or one IR array if the
 * variable is indexed at run time. */
#include "compiler/glsl/lower/lowering.h"

ir_value glsl_to_word(struct ir_builder *b, ir_value value)
{
   enum ir_type type = ir_type_of(b, value);
   return type == IR_BOOL  ? ir_resize(b, IR_I32, value)
          : type == IR_F32 ? ir_bitcast(b, IR_I32, value)
                           : value;
}

ir_value glsl_from_word(struct ir_builder *b, enum ir_type type, ir_value word)
{
   return type == IR_BOOL  ? ir_ine(b, word, ir_int(b, 0))
          : type == IR_F32 ? ir_bitcast(b, IR_F32, word)
                           : word;
}

static bool holds_only_floats(const struct glsl_cells *cells)
{
   return cells->type->bases == BIT(GLSL_FLOAT);
}

struct glsl_cells *glsl_new_cells(struct glsl_lowering *l, const struct glsl_type *type,
                                  bool indexed)
{
   glsl_charge(l, type->size);
   struct glsl_cells *cells = glsl_scratch(l->s, sizeof *cells);
   cells->type = type;
   cells->cells = glsl_scratch(l->s, type->size * sizeof *cells->cells);
   cells->indexed = indexed;
   if (indexed) {
      l->indexed_scalars += type->size;
      if (l->indexed_scalars > GLSL_MAX_INDEXED_SCALARS) {
         glsl_fail(l->s,
                   "the variables that the %s shader indexes at run time hold more than %u scalars",
                   glsl_stage_name(l->stage->stage), GLSL_MAX_INDEXED_SCALARS);
      }
      cells->array = ir_declare(l->b, holds_only_floats(cells) ? IR_F32 : IR_I32, true, type->size);
   }
   return cells;
}

struct glsl_cells *glsl_local_cells(struct glsl_lowering *l, struct glsl_frame *frame,
                                    const struct glsl_variable *variable)
{
   struct glsl_cells **cells = &frame->locals[variable->index];
   if (!*cells) {
      const struct glsl_type *type = variable->type;
      if (glsl_is_unsized(type))
         type = glsl_array(l->s, (struct glsl_location){0}, type->element,
                           MAX2(variable->used_length, 1));
      *cells = glsl_new_cells(l, type, variable->indexed_dynamically);
   }
   return *cells;
}

struct glsl_cells *glsl_global_cells(struct glsl_lowering *l, struct glsl_global *global)
{
   if (!global->cells)
      global->cells = glsl_new_cells(l, global->merged.type, global->merged.indexed_dynamically);
   return global->cells;
}

static enum ir_type cell_type(const struct glsl_cells *cells, unsigned scalar)
{
   return glsl_ir_type(glsl_basic_type_at(cells->type, scalar)->basic.base);
}

static ir_variable cell_variable(struct glsl_lowering *l, struct glsl_cells *cells, unsigned scalar)
{
   struct glsl_cell *cell = &cells->cells[scalar];
   if (!cell->declared)
      cell->variable = ir_declare(l->b, cell_type(cells, scalar), true, 1);
   cell->declared = true;
   return cell->variable;
}

static ir_value element_index(struct ir_builder *b, unsigned scalar, ir_value dynamic)
{
   ir_value index = ir_int(b, (int32_t)scalar);
   return dynamic == IR_NONE ? index : ir_iadd(b, dynamic, index);
}

ir_value glsl_get_cell(struct glsl_lowering *l, struct glsl_cells *cells, unsigned scalar,
                       ir_value dynamic)
{
   if (!cells->indexed)
      return ir_get(l->b, cell_variable(l, cells, scalar));
   ir_value element = ir_get_element(l->b, cells->array, element_index(l->b, scalar, dynamic));
   return holds_only_floats(cells) ? element
                                   : glsl_from_word(l->b, cell_type(cells, scalar), element);
}

void glsl_set_cell(struct glsl_lowering *l, struct glsl_cells *cells, unsigned scalar,
                   ir_value dynamic, ir_value value)
{
   cells->cells[scalar].written = true;
   if (!cells->indexed) {
      ir_set(l->b, cell_variable(l, cells, scalar), value);
      return;
   }
   ir_set_element(l->b, cells->array, element_index(l->b, scalar, dynamic),
                  holds_only_floats(cells) ? value : glsl_to_word(l->b, value));
}

void glsl_get_cells(struct glsl_lowering *l, struct glsl_cells *cells, ir_value *values)
{
   for (unsigned i = 0; i < cells->type->size; i++)
      values[i] = glsl_get_cell(l, cells, i, IR_NONE);
}

void glsl_set_cells(struct glsl_lowering *l, struct glsl_cells *cells, const ir_value *values)
{
   for (unsigned i = 0; i < cells->type->size; i++)
      glsl_set_cell(l, cells, i, IR_NONE, values[i]);
}
