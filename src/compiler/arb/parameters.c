/* Counts a program's parameters, and lays out the table of those that it reads at run time. A
 * constant is there only if its array is addressed relatively. */
#include "compiler/arb/parser.h"

void arb_append_element(struct arb_parser *p, const struct arb_parameter *parameter)
{
   if (p->elements.count > ARB_MAX_ARRAY_ELEMENTS)
      arb_fail(p, p->token.text, "more than %d array elements", ARB_MAX_ARRAY_ELEMENTS);
   struct arb_element *element = util_map_get(&p->distinct_elements, parameter, sizeof *parameter);
   if (!element) {
      if (parameter->kind != ARB_FRAMEBUFFER_SIZE) /* which no program asks for by name */
         arb_use(p, ARB_PARAMETERS);
      element = arb_allocate(p, sizeof *element);
      element->parameter = *parameter;
      if (!util_map_set(&p->distinct_elements, parameter, sizeof *parameter, element))
         arb_out_of_memory(p);
   }
   if (!util_array_push(&p->elements, element))
      arb_out_of_memory(p);
}

static void add_to_table(struct arb_parser *p, struct arb_element *element)
{
   element->in_table = true;
   element->table_index = (unsigned)p->program->parameters.count;
   if (!util_array_push(&p->program->parameters, element->parameter))
      arb_out_of_memory(p);
}

static struct arb_vector load_from_table(struct ir_builder *b, unsigned start, ir_value index)
{
   ir_value offset = ir_shl(b, index, ir_int(b, 4));
   struct arb_vector vector;
   for (unsigned c = 0; c < 4; c++) {
      ir_value base = ir_int(b, (int32_t)((4 * start + c) * sizeof(float)));
      vector.v[c] = ir_load_uniform(b, IR_F32, 0, ir_iadd(b, offset, base));
   }
   return vector;
}

struct arb_vector arb_load_element(struct arb_parser *p, struct arb_element *element)
{
   if (element->parameter.kind == ARB_LITERAL) {
      struct arb_vector vector;
      for (unsigned c = 0; c < 4; c++)
         vector.v[c] = ir_float(p->b, element->parameter.literal[c]);
      return vector;
   }
   if (!element->in_table)
      add_to_table(p, element);
   return load_from_table(p->b, element->table_index, ir_int(p->b, 0));
}

struct arb_vector arb_pop_element(struct arb_parser *p)
{
   return arb_load_element(p, p->elements.data[--p->elements.count]);
}

/* ARB_vertex_program, sections 2.14.3.2 and 2.14.3.7: among such arrays state may appear only
 * once, and a constant counts each time. */
static void add_array_to_table(struct arb_parser *p, struct arb_symbol *array)
{
   array->in_table = true;
   array->table_start = (unsigned)p->program->parameters.count;
   for (unsigned i = 0; i < array->count; i++) {
      struct arb_element *element = p->elements.data[array->first + i];
      if (element->in_addressed_array && element->parameter.kind != ARB_LITERAL)
         arb_fail(p, p->token.text, "arrays that are addressed relatively bind a vector twice");
      if (element->in_addressed_array)
         arb_use(p, ARB_PARAMETERS);
      element->in_addressed_array = true;
      add_to_table(p, element);
   }
}

struct arb_vector arb_load_relative(struct arb_parser *p, struct arb_symbol *array, ir_value index)
{
   if (!array->in_table)
      add_array_to_table(p, array);
   /* Outside the array the result is undefined: it is the last element. */
   index = ir_umin(p->b, index, ir_int(p->b, (int32_t)array->count - 1));
   return load_from_table(p->b, array->table_start, index);
}
