/* Finds the storage that an expression names, and loads and stores it. An index that is known only
 * at run time is clamped, so it stays within its own array. */
#include "compiler/glsl/lower/lowering.h"

/* Constants are picked by selects among up to this many, and otherwise loaded from a table. */
#define MAX_SELECTED_CONSTANTS 8

static void cells_place(struct glsl_cells *cells, struct glsl_place *place)
{
   place->kind = cells->values ? PLACE_VALUES : PLACE_CELLS;
   if (cells->values)
      place->values = cells->values;
   else
      place->cells = cells;
}

static void variable_place(struct glsl_lowering *l, const struct glsl_variable *variable,
                           struct glsl_place *place)
{
   if (variable->storage == GLSL_STORAGE_LOCAL) {
      cells_place(glsl_local_cells(l, l->frame, variable), place);
      return;
   }
   struct glsl_global *global = l->frame->routine->unit->globals[variable->index];
   if (variable->storage == GLSL_STORAGE_UNIFORM) {
      place->global = global->uniform;
      place->kind = glsl_is_block(variable->type) ? PLACE_BLOCK : PLACE_UNIFORM;
      place->block = global->uniform->offset;
      place->row_major = variable->qualifiers.flags & GLSL_ROW_MAJOR;
   } else if (variable->storage == GLSL_STORAGE_INPUT || variable->storage == GLSL_STORAGE_SYSTEM) {
      place->kind = PLACE_INPUT;
      place->global = global;
   } else {
      cells_place(glsl_global_cells(l, global), place);
   }
}

static unsigned greatest_common_divisor(unsigned x, unsigned y)
{
   while (y) {
      unsigned rest = x % y;
      x = y;
      y = rest;
   }
   return x;
}

static void add_dynamic(struct glsl_lowering *l, struct glsl_place *place, ir_value offset,
                        unsigned reach, unsigned step)
{
   if (place->dynamic)
      offset = ir_iadd(l->b, *place->dynamic, offset);
   else
      place->dynamic = glsl_push_values(l, 1);
   *place->dynamic = offset;
   place->reach += reach;
   place->step = greatest_common_divisor(place->step, step);
}

static void index_swizzled(struct glsl_lowering *l, struct glsl_place *place, ir_value index)
{
   ir_value offset = ir_int(l->b, place->swizzle[0]);
   unsigned reach = place->swizzle[0];
   for (unsigned i = 1; i < place->type->size; i++) {
      offset = ir_select(l->b, ir_ieq(l->b, index, ir_int(l->b, (int32_t)i)),
                         ir_int(l->b, place->swizzle[i]), offset);
      reach = MAX2(reach, place->swizzle[i]);
   }
   add_dynamic(l, place, offset, reach, 1);
}

static unsigned index_stride(const struct glsl_place *place)
{
   const struct glsl_type *type = place->type;
   if (place->kind != PLACE_BLOCK)
      return glsl_indexed_type(type)->size;
   if (glsl_is_array(type))
      return glsl_std140_array_stride(type->element, place->row_major);
   return glsl_is_matrix(type) && !place->row_major ? 4 : 1;
}

static NOINLINE void apply_index(struct glsl_lowering *l, struct glsl_place *place, ir_value index)
{
   unsigned stride = index_stride(place), last = glsl_index_count(place->type) - 1;
   uint64_t constant = 0;
   bool is_constant = ir_as_constant(l->b, index, &constant);
   unsigned known = (unsigned)MIN2(constant, last);
   if (place->kind == PLACE_BLOCK && glsl_is_block(place->type)) {
      place->block += known;
   } else if (is_constant) {
      place->offset += place->swizzled ? place->swizzle[known] : known * stride;
   } else if (place->swizzled) {
      index_swizzled(l, place, index);
   } else {
      ir_value clamped = ir_umin(l->b, index, ir_int(l->b, (int32_t)last));
      add_dynamic(l, place, ir_imul(l->b, clamped, ir_int(l->b, (int32_t)stride)), last * stride,
                  stride);
   }
   /* A column of a row-major matrix has a component in each row. */
   place->swizzled = place->kind == PLACE_BLOCK && place->row_major && glsl_is_matrix(place->type);
   for (unsigned i = 0; i < 4; i++)
      place->swizzle[i] = 4 * i;
}

static void apply_field(struct glsl_place *place, const struct glsl_field *field)
{
   place->offset +=
      place->kind == PLACE_BLOCK ? field->std140_offset[place->row_major] : field->offset;
   place->row_major = glsl_field_is_row_major(field, place->row_major);
}

static void apply_swizzle(struct glsl_place *place, const struct glsl_expr *e)
{
   uint8_t swizzle[4] = {0};
   for (unsigned i = 0; i < e->type->size; i++)
      swizzle[i] = place->swizzled ? place->swizzle[e->swizzle[i]] : e->swizzle[i];
   memcpy(place->swizzle, swizzle, sizeof swizzle);
   place->swizzled = true;
}

void glsl_lower_place(struct glsl_lowering *l, const struct glsl_expr *e, struct glsl_place *place)
{
   *place = (struct glsl_place){0};
   l->nesting++;
   switch (e->kind) {
   case GLSL_EXPR_VARIABLE: variable_place(l, e->variable, place); break;
   case GLSL_EXPR_CONSTANT:
      place->kind = PLACE_CONSTANT;
      place->constant = e->constant;
      break;
   case GLSL_EXPR_INDEX:
      glsl_lower_place(l, e->operands[0], place);
      apply_index(l, place, *glsl_evaluate(l, e->operands[1]));
      break;
   case GLSL_EXPR_FIELD:
      glsl_lower_place(l, e->operands[0], place);
      apply_field(place, e->field);
      break;
   case GLSL_EXPR_SWIZZLE:
      glsl_lower_place(l, e->operands[0], place);
      apply_swizzle(place, e);
      break;
   default: place->values = glsl_evaluate(l, e); break;
   }
   l->nesting--;
   place->type = e->type;
}

static ir_value load_at(struct glsl_lowering *l, const struct glsl_place *place, enum ir_type type,
                        unsigned scalar)
{
   if (place->kind == PLACE_INPUT)
      return glsl_load_input(l, place->global, scalar);
   if (place->kind == PLACE_VALUES)
      return place->values[scalar];
   uint32_t bits = place->constant[scalar];
   return ir_constant(l->b, type, type == IR_BOOL ? bits != 0 : bits);
}

/* For storage that the IR cannot index: selects among all the scalars that may be meant. */
static ir_value select_scalar(struct glsl_lowering *l, const struct glsl_place *place, unsigned i)
{
   enum ir_type type = glsl_ir_type(glsl_basic_type_at(place->type, i)->basic.base);
   unsigned first = glsl_place_scalar(place, i);
   ir_value result = load_at(l, place, type, first);
   for (unsigned k = place->step; place->dynamic && k <= place->reach; k += place->step) {
      glsl_charge(l, 1);
      ir_value candidate = load_at(l, place, type, first + k);
      if (candidate != IR_NONE && ir_type_of(l->b, candidate) == type)
         result = ir_select(l->b, ir_ieq(l->b, *place->dynamic, ir_int(l->b, (int32_t)k)),
                            candidate, result);
   }
   return result;
}

void glsl_load(struct glsl_lowering *l, const struct glsl_place *place, ir_value *values)
{
   ir_value dynamic = place->dynamic ? *place->dynamic : IR_NONE;
   if (place->kind == PLACE_UNIFORM) {
      glsl_load_uniform(l, place, values);
   } else if (place->kind == PLACE_BLOCK) {
      glsl_load_block(l, place, values);
   } else if (place->kind == PLACE_CONSTANT &&
              place->reach > (MAX_SELECTED_CONSTANTS - 1) * place->step) {
      glsl_load_table(l, place, values);
   } else {
      for (unsigned i = 0; i < place->type->size; i++) {
         values[i] = place->kind == PLACE_CELLS
                        ? glsl_get_cell(l, place->cells, glsl_place_scalar(place, i), dynamic)
                        : select_scalar(l, place, i);
      }
   }
}

void glsl_store(struct glsl_lowering *l, const struct glsl_place *place, const ir_value *values)
{
   for (unsigned i = 0; i < place->type->size; i++) {
      unsigned scalar = glsl_place_scalar(place, i);
      glsl_set_cell(l, place->cells, scalar, place->dynamic ? *place->dynamic : IR_NONE, values[i]);
      /* It matters only to outputs, and no output has more scalars than the slots. */
      for (unsigned k = place->step; place->dynamic && k <= MIN2(place->reach, 4 * IR_MAX_SLOTS);
           k += place->step)
         place->cells->cells[scalar + k].written = true;
   }
}
