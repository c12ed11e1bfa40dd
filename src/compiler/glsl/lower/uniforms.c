/* Loads from the default block and from uniform blocks, and looks up textures. Uniforms, blocks and
 * samplers get their offsets and numbers when they are first read. */
#include "compiler/glsl/lower/lowering.h"

static unsigned reserve_words(struct glsl_lowering *l, unsigned count)
{
   struct glsl_program *program = l->linkage->program;
   if (program->default_block_words + count > GLSL_MAX_TYPE_SIZE)
      glsl_fail(l->s, "uniforms and tables of constants take more than %u words",
                GLSL_MAX_TYPE_SIZE);
   program->default_block_words += count;
   return program->default_block_words - count;
}

/* The word offset of something in a place. */
static ir_value word_offset(struct glsl_lowering *l, const struct glsl_place *place, unsigned word)
{
   ir_value offset = ir_int(l->b, (int32_t)word);
   return place->dynamic ? ir_iadd(l->b, *place->dynamic, offset) : offset;
}

static ir_value load_word(struct glsl_lowering *l, const struct glsl_place *place,
                          enum glsl_base base, unsigned buffer, unsigned word)
{
   ir_value offset = ir_int(l->b, (int32_t)(4 * word));
   if (place->dynamic)
      offset = ir_iadd(l->b, ir_shl(l->b, *place->dynamic, ir_int(l->b, 2)), offset);
   ir_value value = ir_load_uniform(l->b, base == GLSL_FLOAT ? IR_F32 : IR_I32, buffer, offset);
   return base == GLSL_BOOL ? glsl_from_word(l->b, IR_BOOL, value) : value;
}

static void activate(struct glsl_lowering *l, struct glsl_global *uniform)
{
   const struct glsl_type *type = uniform->merged.type;
   if (uniform->stages & BIT(l->stage->stage))
      return;
   if (!uniform->merged.builtin)
      l->stage->uniform_components += type->size;
   if (l->stage->uniform_components > l->linkage->limits->uniform_components) {
      glsl_fail(l->s, "the %s shader uses more than %u components of uniforms",
                glsl_stage_name(l->stage->stage), l->linkage->limits->uniform_components);
   }
   if (!uniform->stages) {
      uniform->offset = reserve_words(l, type->size);
      if (uniform->merged.builtin)
         uniform->words_read = glsl_scratch(l->s, type->size * sizeof(bool));
   }
   uniform->stages |= BIT(l->stage->stage);
}

/* `sampler_count` if it has no number. */
static unsigned sampler_number(const struct glsl_linked_stage *linked, uint64_t offset)
{
   unsigned i = 0;
   while (i < linked->sampler_count && linked->samplers[i].offset != offset)
      i++;
   return i;
}

static void use_sampler(struct glsl_lowering *l, const struct glsl_type *type, unsigned offset)
{
   struct glsl_linked_stage *linked = l->linked;
   if (sampler_number(linked, offset) < linked->sampler_count)
      return;
   if (linked->sampler_count == l->linkage->limits->texture_image_units)
      glsl_fail(l->s, "the %s shader uses more than %u samplers", glsl_stage_name(l->stage->stage),
                linked->sampler_count);
   linked->samplers[linked->sampler_count++] = (struct glsl_sampler){&type->basic, offset};
}

/* Takes note of each sampler or word of state that a scalar of the place may turn out to be. */
static void note_reads(struct glsl_lowering *l, const struct glsl_place *place,
                       const struct glsl_type *type, unsigned scalar)
{
   struct glsl_global *uniform = place->global;
   for (unsigned k = 0; k <= place->reach; k += MAX2(place->step, 1)) {
      glsl_charge(l, 1);
      if (uniform->words_read)
         uniform->words_read[scalar + k] = true;
      else if (glsl_basic_type_at(uniform->merged.type, scalar + k) == type)
         use_sampler(l, type, uniform->offset + scalar + k);
   }
}

void glsl_load_uniform(struct glsl_lowering *l, const struct glsl_place *place, ir_value *values)
{
   struct glsl_global *uniform = place->global;
   activate(l, uniform);
   unsigned buffer = uniform->merged.builtin ? GLSL_STATE_BUFFER : 0;
   for (unsigned i = 0; i < place->type->size; i++) {
      const struct glsl_type *type = glsl_basic_type_at(place->type, i);
      unsigned scalar = glsl_place_scalar(place, i), word = uniform->offset + scalar;
      bool is_sampler = type->basic.base == GLSL_SAMPLER;
      uniform->words_reached = MAX2(uniform->words_reached, scalar + place->reach + 1);
      if (is_sampler || uniform->words_read)
         note_reads(l, place, type, scalar);
      values[i] = is_sampler ? word_offset(l, place, word)
                             : load_word(l, place, type->basic.base, buffer, word);
   }
}

void glsl_load_table(struct glsl_lowering *l, const struct glsl_place *place, ir_value *values)
{
   struct glsl_linkage *linkage = l->linkage;
   unsigned span = 0;
   for (unsigned i = 0; i < place->type->size; i++)
      span = MAX2(span, glsl_place_scalar(place, i) + place->reach + 1);

   uintptr_t key[] = {(uintptr_t)place->constant, span};
   unsigned *offset = util_map_get(&linkage->table_offsets, key, sizeof key);
   if (!offset) {
      offset = glsl_scratch(l->s, sizeof *offset);
      *offset = reserve_words(l, span);
      glsl_push(l->s, &linkage->tables, (struct glsl_table){place->constant, span, *offset});
      glsl_map_set(l->s, &linkage->table_offsets, key, sizeof key, offset);
   }
   for (unsigned i = 0; i < place->type->size; i++)
      values[i] = load_word(l, place, glsl_basic_type_at(place->type, i)->basic.base, 0,
                            *offset + glsl_place_scalar(place, i));
}

ir_value glsl_framebuffer_height(struct glsl_lowering *l)
{
   if (!l->linkage->reads_height)
      l->linkage->height_offset = reserve_words(l, 1);
   l->linkage->reads_height = true;
   return load_word(l, &(struct glsl_place){0}, GLSL_FLOAT, GLSL_STATE_BUFFER,
                    l->linkage->height_offset);
}

static unsigned block_buffer(struct glsl_lowering *l, unsigned block)
{
   struct glsl_linked_stage *linked = l->linked;
   unsigned i = 0;
   while (i < linked->block_count && linked->blocks[i] != block)
      i++;
   if (i == l->linkage->limits->uniform_blocks)
      glsl_fail(l->s, "the %s shader uses more than %u uniform blocks",
                glsl_stage_name(l->stage->stage), i);
   if (i == linked->block_count)
      linked->blocks[linked->block_count++] = (uint8_t)block;
   return i + 1;
}

/* The word at which std140 puts a scalar of a type. */
static unsigned std140_word(const struct glsl_type *type, bool row_major, unsigned scalar)
{
   if (glsl_is_array(type)) {
      const struct glsl_type *element = type->element;
      return scalar / element->size * glsl_std140_array_stride(element, row_major) +
             std140_word(element, row_major, scalar % element->size);
   }
   if (type->fields) {
      const struct glsl_field *field = glsl_field_at(type, scalar);
      return field->std140_offset[row_major] +
             std140_word(field->type, glsl_field_is_row_major(field, row_major),
                         scalar - field->offset);
   }
   unsigned column = scalar / type->basic.rows, row = scalar % type->basic.rows;
   return row_major && glsl_is_matrix(type) ? 4 * row + column : 4 * column + row;
}

void glsl_load_block(struct glsl_lowering *l, const struct glsl_place *place, ir_value *values)
{
   unsigned buffer = block_buffer(l, place->block);
   place->global->stages |= BIT(l->stage->stage);
   for (unsigned i = 0; i < place->type->size; i++) {
      unsigned word =
         place->swizzled ? place->swizzle[i] : std140_word(place->type, place->row_major, i);
      values[i] = load_word(l, place, glsl_basic_type_at(place->type, i)->basic.base, buffer,
                            place->offset + word);
   }
}

static void look_up(struct glsl_lowering *l, const struct ir_sample *sample, ir_value texel[4])
{
   if (++l->lookups > GLSL_MAX_LOOKUPS) {
      if (l->flat)
         glsl_fail(l->s, "the %s shader has more than %u texture look-ups",
                   glsl_stage_name(l->stage->stage), GLSL_MAX_LOOKUPS);
      l->inlining_failed = true;
   }
   ir_sample(l->b, sample, texel);
}

/* For a sampler that is known only at run time: a branch for each one that it may be. */
static void sample_any(struct glsl_lowering *l, const struct glsl_call *call,
                       struct ir_sample *sample)
{
   struct glsl_cells *result = glsl_new_cells(l, call->result_type, false);
   for (sample->sampler = 0; sample->sampler < l->linked->sampler_count; sample->sampler++) {
      const struct glsl_sampler *sampler = &l->linked->samplers[sample->sampler];
      if (sampler->type != &call->types[0]->basic)
         continue;
      ir_value texel[4];
      ir_if(l->b, ir_ieq(l->b, call->arguments[0][0], ir_int(l->b, (int32_t)sampler->offset)));
      look_up(l, sample, texel);
      glsl_set_cells(l, result, texel);
      ir_end_if(l->b);
   }
   glsl_get_cells(l, result, call->result);
}

void glsl_lower_texture(struct glsl_lowering *l, const struct glsl_expr *e, ir_value *operands,
                        ir_value *result)
{
   struct glsl_call call = glsl_describe_call(l->b, e, operands, result);
   struct ir_sample sample;
   unsigned offset = glsl_describe_sample(e->builtin, &call, &sample);
   for (unsigned i = 0; offset && i < call.types[offset]->size; i++)
      sample.offset[i] = (int8_t)e->operands[offset]->constant[i];

   uint64_t word;
   if (!ir_as_constant(l->b, operands[0], &word)) {
      sample_any(l, &call, &sample);
      return;
   }
   ir_value texel[4];
   sample.sampler = sampler_number(l->linked, word);
   look_up(l, &sample, texel);
   memcpy(result, texel, e->type->size * sizeof *result);
}
