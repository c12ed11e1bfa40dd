/* A stage's inputs and outputs. Varyings are packed scalar by scalar, in the order that the later
 * stage reads them; those in one slot are interpolated alike. */
#include "compiler/glsl/lower/lowering.h"

#define NO_LOCATION UINT32_MAX

unsigned glsl_place_varying(struct glsl_linkage *linkage, struct glsl_packer *packer,
                            const struct glsl_global *varying, unsigned scalar,
                            enum ir_interpolation interpolation)
{
   uint8_t *location = &varying->locations[scalar], *open = &packer->open[interpolation];
   if (*location)
      return *location;
   bool needs_slot = *open % 4 == 0;
   if (++packer->components > linkage->limits->varying_components ||
       (needs_slot && IR_SLOT_GENERIC0 + packer->slots == IR_MAX_SLOTS))
      glsl_fail(linkage->s, "more than %u components of varyings pass between two stages",
                linkage->limits->varying_components);
   if (needs_slot)
      *open = (uint8_t)(4 * (IR_SLOT_GENERIC0 + packer->slots++));
   return *location = (*open)++;
}

/* An attribute or fragment output takes a slot for each column and element. */
static unsigned column_location(const struct glsl_global *global, unsigned scalar)
{
   unsigned rows = glsl_without_array(global->merged.type)->basic.rows;
   return 4 * (global->slot + scalar / rows) + scalar % rows;
}

static enum ir_interpolation interpolation_of(unsigned qualifiers, enum ir_type type,
                                              const struct glsl_builtin_variable *builtin)
{
   if (qualifiers & GLSL_FLAT || type != IR_F32)
      return IR_INTERPOLATE_FLAT;
   bool is_color = builtin && (builtin->slot == IR_SLOT_COLOR0 || builtin->slot == IR_SLOT_COLOR1);
   enum ir_interpolation mode = qualifiers & GLSL_NOPERSPECTIVE           ? IR_INTERPOLATE_LINEAR
                                : is_color && !(qualifiers & GLSL_SMOOTH) ? IR_INTERPOLATE_COLOR
                                                                          : IR_INTERPOLATE_SMOOTH;
   return qualifiers & GLSL_CENTROID ? mode | IR_INTERPOLATE_CENTROID : mode;
}

static ir_value apply_coord_conventions(struct glsl_lowering *l, unsigned qualifiers,
                                        unsigned component, ir_value value)
{
   if (qualifiers & GLSL_ORIGIN_UPPER_LEFT && component == 1)
      value = ir_fsub(l->b, glsl_framebuffer_height(l), value);
   if (qualifiers & GLSL_PIXEL_CENTER_INTEGER && component < 2)
      value = ir_fsub(l->b, value, ir_float(l->b, 0.5f));
   return value;
}

static ir_value load_varying(struct glsl_lowering *l, const struct glsl_global *input,
                             enum ir_type type, unsigned scalar)
{
   const struct glsl_type *whole = input->merged.type, *element = glsl_without_array(whole);
   const struct glsl_builtin_variable *builtin = input->merged.builtin;
   unsigned qualifiers = input->merged.qualifiers.flags, vertex = 0;
   bool geometry = l->stage->stage == GLSL_GEOMETRY;
   if (geometry) {
      vertex = scalar / element->size;
      scalar %= element->size;
   }
   if (element->kind == GLSL_TYPE_BLOCK) {
      const struct glsl_field *field = glsl_field_at(element, scalar % element->size);
      const struct glsl_member_length *length = &input->member_lengths[field - element->fields];
      unsigned elements = MAX2(MAX2(length->declared, length->used), 1);
      if (scalar % element->size - field->offset >=
          elements * glsl_without_array(field->type)->size)
         return IR_NONE;
      qualifiers |= field->qualifiers;
      builtin = field->builtin;
      scalar -= builtin ? field->offset : 0;
   }
   if (!builtin && !input->locations)
      return ir_constant(l->b, type, 0);

   enum ir_interpolation interpolation =
      geometry ? IR_INTERPOLATE_FLAT : interpolation_of(qualifiers, type, builtin);
   unsigned location =
      builtin ? 4 * builtin->slot + scalar
              : glsl_place_varying(l->linkage, &l->stage->inputs, input, scalar, interpolation);
   ir_value value =
      ir_load_input(l->b, type, location / 4, 4 * vertex + location % 4, interpolation);
   return apply_coord_conventions(l, qualifiers, scalar, value);
}

ir_value glsl_load_input(struct glsl_lowering *l, const struct glsl_global *input, unsigned scalar)
{
   if (input->merged.storage == GLSL_STORAGE_SYSTEM)
      return ir_load_system_value(l->b, input->merged.builtin->slot);
   enum ir_type type = glsl_ir_type(glsl_basic_type_at(input->merged.type, scalar)->basic.base);
   if (l->stage->stage != GLSL_VERTEX)
      return load_varying(l, input, type, scalar);
   unsigned location = column_location(input, scalar);
   l->linkage->program->vertex_sources |= BIT(location / 4);
   return ir_load_input(l->b, type, location / 4, location % 4, IR_INTERPOLATE_SMOOTH);
}

static unsigned output_location(const struct glsl_lowering *l, const struct glsl_global *output,
                                unsigned scalar)
{
   if (output->merged.builtin)
      return 4 * output->merged.builtin->slot + scalar;
   if (l->stage->stage == GLSL_FRAGMENT)
      return column_location(output, scalar);
   return output->locations && output->locations[scalar] ? output->locations[scalar] : NO_LOCATION;
}

static bool is_written_output(const struct glsl_global *global)
{
   return global->merged.storage == GLSL_STORAGE_OUTPUT && global->merged.written;
}

/* A geometry shader collects its vertices in arrays, whose last element takes any too many. */
void glsl_begin_outputs(struct glsl_lowering *l)
{
   if (l->stage->stage != GLSL_GEOMETRY)
      return;
   unsigned vertices = l->linkage->program->geometry.max_vertices;
   l->emitted = ir_declare(l->b, IR_I32, true, 1);
   l->strip_continues = glsl_declare_flag(l);
   l->emit_flags = ir_declare(l->b, IR_I32, true, vertices + 1);
   for (size_t i = 0; i < l->stage->globals.count; i++) {
      struct glsl_global *output = l->stage->globals.data[i];
      for (unsigned scalar = 0; is_written_output(output) && scalar < output->merged.type->size;
           scalar++) {
         if (output_location(l, output, scalar) == NO_LOCATION)
            continue;
         enum ir_type type =
            glsl_ir_type(glsl_basic_type_at(output->merged.type, scalar)->basic.base);
         glsl_push(
            l->s, &l->emitted_scalars,
            (struct glsl_emitted){output, scalar, ir_declare(l->b, type, true, vertices + 1)});
      }
   }
   unsigned limit = l->linkage->limits->geometry_total_output_components;
   if (l->emitted_scalars.count * vertices > limit)
      glsl_fail(l->s, "the geometry shader may emit more than %u components in all", limit);
}

void glsl_emit_vertex(struct glsl_lowering *l)
{
   struct ir_builder *b = l->b;
   ir_value vertex = ir_get(b, l->emitted);
   for (size_t i = 0; i < l->emitted_scalars.count; i++) {
      const struct glsl_emitted *emitted = &l->emitted_scalars.data[i];
      ir_set_element(
         b, emitted->vertices, vertex,
         glsl_get_cell(l, glsl_global_cells(l, emitted->output), emitted->scalar, IR_NONE));
   }
   ir_set_element(b, l->emit_flags, vertex,
                  ir_select(b, ir_get(b, l->strip_continues), ir_int(b, 1), ir_int(b, 2)));
   ir_set(b, l->strip_continues, ir_bool(b, true));
   ir_set(b, l->emitted, ir_iadd(b, vertex, ir_int(b, 1)));
}

static void store_emitted_vertex(struct glsl_lowering *l, unsigned vertex)
{
   ir_value index = ir_int(l->b, (int32_t)vertex);
   ir_store_output(l->b, IR_SLOT_EMITTED, 4 * vertex, ir_get_element(l->b, l->emit_flags, index));
   for (size_t i = 0; i < l->emitted_scalars.count; i++) {
      const struct glsl_emitted *emitted = &l->emitted_scalars.data[i];
      unsigned location = output_location(l, emitted->output, emitted->scalar);
      ir_store_output(l->b, location / 4, 4 * vertex + location % 4,
                      ir_get_element(l->b, emitted->vertices, index));
   }
}

void glsl_store_outputs(struct glsl_lowering *l)
{
   if (l->stage->stage == GLSL_GEOMETRY) {
      for (unsigned vertex = 0; vertex < l->linkage->program->geometry.max_vertices; vertex++)
         store_emitted_vertex(l, vertex);
      return;
   }
   for (size_t i = 0; i < l->stage->globals.count; i++) {
      const struct glsl_global *output = l->stage->globals.data[i];
      struct glsl_cells *cells = is_written_output(output) ? output->cells : NULL;
      for (unsigned scalar = 0; cells && scalar < cells->type->size; scalar++) {
         unsigned location = output_location(l, output, scalar);
         if (location != NO_LOCATION && (cells->cells[scalar].written || output->locations))
            ir_store_output(l->b, location / 4, location % 4,
                            glsl_get_cell(l, cells, scalar, IR_NONE));
      }
   }
}
