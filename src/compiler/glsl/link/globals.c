/* Merges the declarations that share a name: all globals within a stage, and uniforms across
 * stages (GLSL 3.30, sections 4.2 and 4.3). */
#include "compiler/glsl/link/linker.h"

static const char *key_for(struct glsl_linker *k, unsigned stage, unsigned space, const char *name)
{
   size_t length = strlen(name);
   char *key = glsl_scratch(k->s, length + 3);
   key[0] = (char)('a' + stage);
   key[1] = (char)('a' + space);
   memcpy(key + 2, name, length + 1);
   return key;
}

void *glsl_find(struct glsl_linker *k, unsigned stage, unsigned space, const char *name)
{
   const char *key = key_for(k, stage, space, name);
   return util_map_get(&k->names, key, strlen(key));
}

void glsl_register(struct glsl_linker *k, unsigned stage, unsigned space, const char *name,
                   void *value)
{
   const char *key = key_for(k, stage, space, name);
   glsl_map_set(k->s, &k->names, key, strlen(key), value);
}

static unsigned space_of(const struct glsl_type *type, enum glsl_storage storage)
{
   return glsl_is_block(type) ? GLSL_BLOCKS + storage : GLSL_VARIABLES;
}

struct glsl_global *glsl_find_counterpart(struct glsl_linker *k, enum glsl_stage stage,
                                          const struct glsl_global *global,
                                          enum glsl_storage storage)
{
   struct glsl_global *found =
      glsl_find(k, stage, space_of(global->merged.type, storage), global->name);
   bool suits = found && found->merged.storage == storage &&
                glsl_is_block(found->merged.type) == glsl_is_block(global->merged.type);
   return suits ? found : NULL;
}

const struct glsl_variable *glsl_stage_builtin(struct glsl_linker *k, enum glsl_stage stage,
                                               const char *name)
{
   const struct glsl_global *global = glsl_find(k, stage, GLSL_VARIABLES, name);
   return global ? &global->merged : NULL;
}

void glsl_match_blocks(struct glsl_linker *k, const struct glsl_type *a, const struct glsl_type *b,
                       unsigned mask)
{
   a = glsl_without_array(a);
   b = glsl_without_array(b);
   if (a->length != b->length)
      glsl_fail(k->s, "block `%s' is declared with different members", a->basic.name);
   for (unsigned i = 0; i < a->length; i++) {
      const struct glsl_field *x = &a->fields[i], *y = &b->fields[i];
      if (strcmp(x->name, y->name) != 0 || x->type->kind != y->type->kind ||
          !glsl_types_match(glsl_without_array(x->type), glsl_without_array(y->type)))
         glsl_fail(k->s, "block `%s' is declared with different members, `%s %s' and `%s %s'",
                   a->basic.name, glsl_type_name(k->s, x->type), x->name,
                   glsl_type_name(k->s, y->type), y->name);
      if ((x->qualifiers ^ y->qualifiers) & mask)
         glsl_fail(k->s, "member `%s' of block `%s' is declared with different qualifiers", x->name,
                   a->basic.name);
   }
}

static void merge_member_lengths(struct glsl_linker *k, struct glsl_global *global,
                                 const struct glsl_type *block)
{
   if (!global->member_lengths)
      global->member_lengths = glsl_scratch(k->s, block->length * sizeof *global->member_lengths);
   for (unsigned i = 0; i < block->length; i++) {
      const struct glsl_field *field = &block->fields[i];
      struct glsl_member_length *length = &global->member_lengths[i];
      unsigned declared = glsl_is_array(field->type) ? field->type->length : 0;
      bool differs = declared && length->declared && declared != length->declared;
      length->declared = MAX2(length->declared, declared);
      length->used = MAX2(length->used, field->used_length);
      if (differs || (length->declared && length->used > length->declared))
         glsl_fail(k->s, "member `%s' of block `%s' has different sizes", field->name,
                   global->name);
   }
}

static void merge_type(struct glsl_linker *k, struct glsl_global *global,
                       const struct glsl_variable *other)
{
   struct glsl_variable *merged = &global->merged;
   const struct glsl_type *a = merged->type, *b = other->type;
   bool same_shape = a->kind == b->kind &&
                     (!glsl_is_array(a) || !a->length || !b->length || a->length == b->length);
   if (!same_shape ||
       (!glsl_is_block(a) && !glsl_types_match(glsl_without_array(a), glsl_without_array(b)))) {
      glsl_fail(k->s, "`%s' is declared with different types, %s and %s", global->name,
                glsl_type_name(k->s, a), glsl_type_name(k->s, b));
   }
   if (glsl_is_unsized(a))
      merged->type = b;
   merged->used_length = MAX2(merged->used_length, other->used_length);
}

static void merge_number(struct glsl_linker *k, struct glsl_global *global,
                         const struct glsl_variable *other, enum glsl_qualifier flag,
                         unsigned *number, unsigned other_number)
{
   if (!(other->qualifiers.flags & flag))
      return;
   if (global->merged.qualifiers.flags & flag && *number != other_number)
      glsl_fail(k->s, "`%s' is declared with different locations or bindings", global->name);
   global->merged.qualifiers.flags |= flag;
   *number = other_number;
}

static void merge_qualifiers(struct glsl_linker *k, struct glsl_global *global,
                             const struct glsl_variable *other)
{
   struct glsl_variable *merged = &global->merged;
   struct glsl_qualifiers *q = &merged->qualifiers;
   unsigned must_agree = GLSL_INVARIANT | GLSL_CENTROID | GLSL_FLAT | GLSL_NOPERSPECTIVE |
                         GLSL_ANY_PACKING | GLSL_ANY_MATRIX_ORDER | GLSL_ANY_COORD_CONVENTION;
   if (merged->storage != other->storage || (q->flags ^ other->qualifiers.flags) & must_agree)
      glsl_fail(k->s, "`%s' is declared with different qualifiers", global->name);
   /* GLSL ES 1.00 programs often get this wrong for uniforms that one stage does not use. */
   if (q->precision != other->qualifiers.precision &&
       (k->program->version >= 300 || (merged->used && other->used)))
      glsl_fail(k->s, "`%s' is declared with different precisions", global->name);
   merge_number(k, global, other, GLSL_LOCATION, &q->location, other->qualifiers.location);
   merge_number(k, global, other, GLSL_INDEX, &q->index, other->qualifiers.index);
   merge_number(k, global, other, GLSL_BINDING, &q->binding, other->qualifiers.binding);
}

static void merge_initializer(struct glsl_linker *k, struct glsl_global *global,
                              const struct glsl_variable *other)
{
   struct glsl_variable *merged = &global->merged;
   if (!other->initialized)
      return;
   if (merged->initialized &&
       (!merged->value || !other->value ||
        memcmp(merged->value, other->value, other->type->size * sizeof(uint32_t)) != 0))
      glsl_fail(k->s, "the initializers of `%s' are not the same constant", global->name);
   merged->initialized = true;
   merged->value = other->value;
}

static void merge(struct glsl_linker *k, struct glsl_global *global,
                  const struct glsl_variable *other)
{
   struct glsl_variable *merged = &global->merged;
   if (glsl_is_block(merged->type) != glsl_is_block(other->type))
      glsl_fail(k->s, "`%s' is declared both in a block and outside one", other->name);
   if (glsl_is_block(other->type)) {
      glsl_match_blocks(k, merged->type, other->type, ~GLSL_SMOOTH);
      merge_member_lengths(k, global, glsl_without_array(other->type));
   }
   merge_type(k, global, other);
   merge_qualifiers(k, global, other);
   merge_initializer(k, global, other);
   if (glsl_is_block(other->type)) {

      /* Only uniform blocks may differ in their instance names. */
      if (!merged->name != !other->name || (other->name && other->storage != GLSL_STORAGE_UNIFORM &&
                                            strcmp(merged->name, other->name) != 0))
         glsl_fail(k->s, "block `%s' is declared with different instance names", global->name);
   }
   merged->used |= other->used;
   merged->written |= other->written;
   merged->indexed_dynamically |= other->indexed_dynamically;
}

static void register_members(struct glsl_linker *k, unsigned stage, struct glsl_global *global)
{
   const struct glsl_type *block = global->merged.type;
   for (unsigned i = 0; i < block->length; i++) {
      if (glsl_find(k, stage, GLSL_VARIABLES, block->fields[i].name))
         glsl_fail(k->s, "`%s' is declared both in block `%s' and outside it",
                   block->fields[i].name, global->name);
      glsl_register(k, stage, GLSL_VARIABLES, block->fields[i].name, global);
   }
}

static struct glsl_global *add_declaration(struct glsl_linker *k, unsigned stage,
                                           const struct glsl_variable *variable)
{
   bool is_block = glsl_is_block(variable->type);
   const char *name = is_block ? glsl_without_array(variable->type)->basic.name : variable->name;
   unsigned space = space_of(variable->type, variable->storage);
   /* Each shader's gl_in has the members of its own version, so those are not merged. */
   struct glsl_global *global =
      is_block && variable->builtin ? NULL : glsl_find(k, stage, space, name);
   if (global) {
      merge(k, global, variable);
      return global;
   }
   global = glsl_scratch(k->s, sizeof *global);
   global->merged = *variable;
   global->name = name;
   glsl_register(k, stage, space, name, global);
   if (is_block)
      merge_member_lengths(k, global, glsl_without_array(variable->type));
   if (!variable->name)
      register_members(k, stage, global);
   if (stage == GLSL_WHOLE_PROGRAM)
      glsl_push(k->s, &k->uniforms, global);
   else
      glsl_push(k->s, &k->stages[stage].globals, global);
   return global;
}

void glsl_merge_globals(struct glsl_linker *k, struct glsl_program_stage *stage)
{
   for (size_t u = 0; u < stage->units.count; u++) {
      struct glsl_unit *unit = stage->units.data[u];
      unit->globals = glsl_scratch(k->s, unit->shader->global_count * sizeof(struct glsl_global *));
      for (unsigned i = 0; i < unit->shader->global_count; i++) {
         const struct glsl_variable *variable = unit->shader->globals[i];
         unit->globals[i] = add_declaration(k, stage->stage, variable);
         if (variable->storage == GLSL_STORAGE_UNIFORM)
            unit->globals[i]->uniform = add_declaration(k, GLSL_WHOLE_PROGRAM, variable);
      }
   }
}

/* `length` is what the array must have, or 0 if anything will do. */
static void size_array(struct glsl_linker *k, struct glsl_global *global, unsigned length)
{
   struct glsl_variable *merged = &global->merged;
   const struct glsl_type *type = merged->type;
   if (!glsl_is_array(type))
      return;
   if (length && type->length && type->length != length) {
      glsl_fail(k->s, "`%s' has %u elements, but the input primitive has %u vertices", global->name,
                type->length, length);
   }
   if (!type->length)
      merged->type = glsl_array(k->s, (struct glsl_location){0}, type->element,
                                length ? length : MAX2(merged->used_length, 1));
   if (merged->used_length > merged->type->length) {
      glsl_fail(k->s, "`%s' has %u elements, but is indexed with %u", global->name,
                merged->type->length, merged->used_length - 1);
   }
}

void glsl_size_arrays(struct glsl_linker *k)
{
   for (size_t i = 0; i < k->uniforms.count; i++)
      size_array(k, k->uniforms.data[i], 0);
   for (enum glsl_stage stage = 0; stage < GLSL_STAGE_COUNT; stage++) {
      for (size_t i = 0; i < k->stages[stage].globals.count; i++) {
         struct glsl_global *global = k->stages[stage].globals.data[i];
         bool per_vertex = stage == GLSL_GEOMETRY && global->merged.storage == GLSL_STORAGE_INPUT;
         size_array(k, global,
                    per_vertex ? glsl_primitive_vertices(k->program->geometry.input) : 0);
      }
   }
}
