/* Lists a program's uniform blocks, its active uniforms and the state that it reads, and makes the
 * first contents of its default block. */
#include "compiler/glsl/link/linker.h"

struct listing {
   struct glsl_linker *k;
   UTIL_ARRAY(struct glsl_uniform) uniforms;
   UTIL_ARRAY(struct glsl_state_uniform) state;
   const struct glsl_global *global; /* being listed */
};

void glsl_number_blocks(struct glsl_linker *k)
{
   const struct glsl_limits *limits = &k->options->limits;
   for (size_t i = 0; i < k->uniforms.count; i++) {
      struct glsl_global *global = k->uniforms.data[i];
      const struct glsl_type *type = global->merged.type;
      const struct glsl_qualifiers *q = &global->merged.qualifiers;
      if (!glsl_is_block(type))
         continue;
      unsigned size = 4 * glsl_std140_size(glsl_without_array(type), q->flags & GLSL_ROW_MAJOR);
      unsigned count = glsl_is_array(type) ? type->length : 1;
      if (size > limits->uniform_block_size)
         glsl_fail(k->s, "uniform block `%s' takes %u bytes, more than the %u allowed",
                   global->name, size, limits->uniform_block_size);
      if (k->blocks.count + count > (size_t)GLSL_STAGE_COUNT * limits->uniform_blocks)
         glsl_fail(k->s, "the program has more than %u uniform blocks",
                   GLSL_STAGE_COUNT * limits->uniform_blocks);

      global->offset = (unsigned)k->blocks.count;
      for (unsigned element = 0; element < count; element++) {
         const char *name =
            glsl_is_array(type) ? glsl_format(k->s, "%s[%u]", global->name, element) : global->name;
         struct glsl_block block = {
            .name = glsl_keep_string(k->s, name),
            .size = size,
            .binding = q->flags & GLSL_BINDING ? q->binding + element : 0,
            .members_of = (int)global->offset,
         };
         glsl_push(k->s, &k->blocks, block);
      }
   }
}

static bool is_read(const struct glsl_global *global, unsigned offset, unsigned size)
{
   return !global->words_read || memchr(global->words_read + offset, true, size);
}

static void list_leaf(struct listing *listing, const char *name, const struct glsl_type *type,
                      unsigned offset, bool row_major)
{
   const struct glsl_global *global = listing->global;
   const struct glsl_type *element = glsl_without_array(type);
   if (!is_read(global, offset, type->size))
      return;
   struct glsl_uniform uniform = {
      .name = glsl_keep_string(listing->k->s, name),
      .type = &element->basic,
      .array_length = glsl_is_array(type) ? type->length : 0,
      .built_in = global->merged.builtin,
      .block = -1,
      .offset = global->offset + offset,
      .stages = global->stages,
   };
   if (glsl_is_block(global->merged.type)) {
      uniform.block = (int)global->offset;
      uniform.offset = 4 * offset;
      uniform.array_stride =
         glsl_is_array(type) ? 4 * glsl_std140_array_stride(element, row_major) : 0;
      uniform.matrix_stride = glsl_is_matrix(element) ? 16 : 0;
      uniform.row_major = row_major && glsl_is_matrix(element);
   }
   glsl_push(listing->k->s, &listing->uniforms, uniform);
}

/* `offset` counts scalars, or within a block std140 words. An empty name has no dot after it. */
static void list_parts(struct listing *listing, const char *name, const struct glsl_type *type,
                       unsigned offset, bool row_major)
{
   struct glsl_session *s = listing->k->s;
   bool std140 = glsl_is_block(listing->global->merged.type);
   if (type->fields) {
      for (const struct glsl_field *field = type->fields; field < type->fields + type->length;
           field++) {
         list_parts(listing, glsl_format(s, "%s%s%s", name, *name ? "." : "", field->name),
                    field->type,
                    offset + (std140 ? field->std140_offset[row_major] : field->offset),
                    glsl_field_is_row_major(field, row_major));
      }
   } else if (glsl_without_array(type)->fields) {
      unsigned stride =
         std140 ? glsl_std140_array_stride(type->element, row_major) : type->element->size;
      for (unsigned i = 0; i < type->length; i++)
         list_parts(listing, glsl_format(s, "%s[%u]", name, i), type->element, offset + i * stride,
                    row_major);
   } else {
      list_leaf(listing, name, type, offset, row_major);
   }
}

static void list_state(struct listing *listing)
{
   const struct glsl_global *global = listing->global;
   const struct glsl_type *element = glsl_without_array(global->merged.type);
   for (unsigned offset = 0, words; offset < global->merged.type->size; offset += words) {
      const struct glsl_field *field =
         element->fields ? glsl_field_at(element, offset % element->size) : NULL;
      words = field ? field->type->size : element->size;
      if (!is_read(global, offset, words))
         continue;
      struct glsl_state_uniform state = {
         .variable = global->merged.builtin->name,
         .member = field ? glsl_keep_string(listing->k->s, field->name) : NULL,
         .index = offset / element->size,
         .offset = global->offset + offset,
         .words = words,
      };
      glsl_push(listing->k->s, &listing->state, state);
   }
}

static void set_initial_value(const struct glsl_global *global, uint32_t *words)
{
   const struct glsl_variable *uniform = &global->merged;
   if (uniform->value)
      memcpy(words, uniform->value, uniform->type->size * sizeof *words);
   for (unsigned i = 0; uniform->qualifiers.flags & GLSL_BINDING && i < uniform->type->size; i++)
      words[i] = uniform->qualifiers.binding + i;
}

static void keep_blocks(struct glsl_linker *k)
{
   for (enum glsl_stage stage = 0; stage < GLSL_STAGE_COUNT; stage++) {
      const struct glsl_linked_stage *linked = &k->program->stages[stage];
      for (unsigned i = 0; i < linked->block_count; i++)
         k->blocks.data[linked->blocks[i]].stages |= BIT(stage);
   }
   k->program->blocks = glsl_keep_list(k->s, &k->blocks);
   k->program->block_count = (unsigned)k->blocks.count;
}

/* A uniform with an initialiser is active whether it is read or not, as applications expect from
 * Mesa. */
static void place_unread_uniforms(struct glsl_linker *k)
{
   unsigned *words = &k->program->default_block_words;
   for (size_t i = 0; i < k->uniforms.count; i++) {
      struct glsl_global *global = k->uniforms.data[i];
      if (!global->stages && global->merged.value &&
          *words + global->merged.type->size <= GLSL_MAX_TYPE_SIZE) {
         global->offset = *words;
         global->placed = true;
         *words += global->merged.type->size;
      }
   }
}

/* OpenGL 2.1, section 2.15.3: an array is listed as far as its highest element in use. */
static const struct glsl_type *active_type(struct glsl_linker *k, const struct glsl_global *global)
{
   const struct glsl_variable *uniform = &global->merged;
   if (!glsl_is_array(uniform->type) || uniform->builtin || uniform->value)
      return uniform->type;
   const struct glsl_type *element = uniform->type->element;
   unsigned reached = DIV_ROUND_UP(global->words_reached, element->size);
   return glsl_array(k->s, (struct glsl_location){0}, element, MAX2(uniform->used_length, reached));
}

void glsl_list_uniforms(struct glsl_linker *k)
{
   struct glsl_program *program = k->program;
   struct listing listing = {.k = k};
   place_unread_uniforms(k);
   uint32_t *words = glsl_alloc(k->s, program->default_block_words * sizeof *words);
   for (size_t i = 0; i < k->uniforms.count; i++) {
      const struct glsl_global *global = listing.global = k->uniforms.data[i];
      const struct glsl_variable *uniform = &global->merged;
      if (glsl_is_block(uniform->type)) {
         list_parts(&listing, uniform->name ? global->name : "", glsl_without_array(uniform->type),
                    0, uniform->qualifiers.flags & GLSL_ROW_MAJOR);
      } else if (global->stages || global->placed) {
         list_parts(&listing, global->name, active_type(k, global), 0, false);
         set_initial_value(global, words + global->offset);
         if (uniform->builtin)
            list_state(&listing);
      }
   }
   if (k->linkage.reads_height)
      glsl_push(
         k->s, &listing.state,
         (struct glsl_state_uniform){"gl_FramebufferHeight", NULL, 0, k->linkage.height_offset, 1});
   for (size_t i = 0; i < k->linkage.tables.count; i++) {
      const struct glsl_table *table = &k->linkage.tables.data[i];
      memcpy(words + table->offset, table->words, table->size * sizeof *words);
   }
   program->initial_values = words;
   program->uniforms = glsl_keep_list(k->s, &listing.uniforms);
   program->uniform_count = (unsigned)listing.uniforms.count;
   program->state_uniforms = glsl_keep_list(k->s, &listing.state);
   program->state_uniform_count = (unsigned)listing.state.count;
   keep_blocks(k);
}
