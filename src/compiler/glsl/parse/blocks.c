/* Uniform, input and output blocks (GLSL 1.50, section 4.3.7). */
#include "compiler/glsl/parse/parser.h"

unsigned glsl_block_layout(const struct glsl_parser *p, unsigned flags)
{
   unsigned packing = flags & GLSL_ANY_PACKING ? flags : p->default_block_layout;
   unsigned order = flags & GLSL_ANY_MATRIX_ORDER ? flags : p->default_block_layout;
   return (packing & GLSL_ANY_PACKING) | (order & GLSL_ANY_MATRIX_ORDER);
}

void glsl_check_block_member(struct glsl_parser *p, struct glsl_location where,
                             const struct glsl_qualifiers *block, struct glsl_field *member)
{
   unsigned storage = block->flags & GLSL_ANY_STORAGE;
   glsl_restrict_qualifiers(p, where, member->qualifiers & GLSL_ANY_STORAGE, storage,
                            "a member of this block");
   member->qualifiers &= ~storage;
   if (glsl_contains(member->type, GLSL_SAMPLER))
      glsl_error(p->s, where, "a block cannot hold samplers");
   if (storage == GLSL_UNIFORM) {
      glsl_restrict_qualifiers(p, where, member->qualifiers, GLSL_ANY_MATRIX_ORDER,
                               "a member of a uniform block");
      return;
   }
   struct glsl_qualifiers q = {.flags = member->qualifiers | storage};
   glsl_check_variable(p, where, &q, glsl_storage_of(p, where, storage), member->type);
   if (glsl_is_array(member->type)) {
      /* Another shader may give the array another size, or none, and must agree on the offsets. */
      const struct glsl_type *element = member->type->element;
      unsigned capacity = DIV_ROUND_UP(p->limits->varying_components, element->size);
      member->span = capacity * element->size;
      if (!member->type->length)
         member->type = glsl_open_array(p, where, element, capacity);
      else if (member->type->length > capacity)
         glsl_error(p->s, where,
                    "member `%s' has more than the %u components that can pass between stages",
                    member->name, p->limits->varying_components);
   }
}

static enum glsl_storage block_storage(struct glsl_parser *p, struct glsl_location where,
                                       unsigned flags)
{
   enum glsl_stage stage = p->language->stage;
   if (!glsl_at_global_scope(p))
      glsl_error(p->s, where, "a block must be declared at global scope");
   enum glsl_storage storage = glsl_storage_of(p, where, flags);
   if (storage == GLSL_STORAGE_UNIFORM) {
      glsl_need(p, GLSL_HAS_UNIFORM_BLOCKS, where, "uniform blocks");
      glsl_restrict_qualifiers(
         p, where, flags, GLSL_UNIFORM | GLSL_ANY_PACKING | GLSL_ANY_MATRIX_ORDER | GLSL_BINDING,
         "a uniform block");
      return storage;
   }
   glsl_need(p, GLSL_HAS_IN_OUT_BLOCKS, where, "input and output blocks");
   glsl_restrict_qualifiers(p, where, flags, GLSL_IN | GLSL_OUT, "an input or output block");
   if (storage == GLSL_STORAGE_INPUT ? stage == GLSL_VERTEX
                                     : storage != GLSL_STORAGE_OUTPUT || stage == GLSL_FRAGMENT)
      glsl_error(p->s, where, "a %s shader cannot have such a block", glsl_stage_name(stage));
   return storage;
}

static void declare_members(struct glsl_parser *p, struct glsl_variable *variable,
                            struct glsl_location where)
{
   const struct glsl_type *block = glsl_without_array(variable->type);
   for (struct glsl_field *field = block->fields; field < block->fields + block->length; field++) {
      struct glsl_token name = {
         .where = where, .name = glsl_intern(p->s, &p->names, field->name, strlen(field->name))};
      glsl_refuse_reserved_name(p, &name);
      if (!variable->name) {
         struct glsl_symbol *symbol = glsl_declare(p, &name);
         symbol->variable = variable;
         symbol->member = field;
      }
   }
}

static void check_uniform_block(struct glsl_parser *p, struct glsl_location where,
                                struct glsl_variable *variable)
{
   struct glsl_qualifiers *q = &variable->qualifiers;
   q->flags |= glsl_block_layout(p, q->flags);
   if (glsl_is_unsized(variable->type))
      glsl_error(p->s, where, "an array of uniform blocks needs a size");
   unsigned count = glsl_is_array(variable->type) ? variable->type->length : 1;
   if (q->flags & GLSL_BINDING && q->binding + count > p->limits->uniform_buffer_bindings) {
      glsl_error(p->s, where, "the binding goes past the last of the %u uniform buffer bindings",
                 p->limits->uniform_buffer_bindings);
   }
}

/* block: qualifiers name members (name array_suffix)? ';' */
void glsl_parse_block(struct glsl_parser *p, const struct glsl_qualifiers *qualifiers)
{
   const struct glsl_token *name = p->token++, *instance = NULL;
   struct glsl_location where = name->where;
   enum glsl_storage storage = block_storage(p, where, qualifiers->flags);
   glsl_field_list fields = glsl_parse_members(p, qualifiers);
   const struct glsl_type *type =
      glsl_new_record(p, where, GLSL_TYPE_BLOCK, name->name->text, fields.data, fields.count);
   if (p->token->kind != ';') {
      instance = glsl_expect_name(p);
      glsl_need(p, GLSL_HAS_BLOCK_INSTANCE_NAMES, instance->where, "instance names");
      type = glsl_parse_array_suffix(p, type);
   }
   glsl_expect(p, ';');
   if (glsl_token_is(name, "gl_PerVertex")) {
      glsl_redeclare_per_vertex(p, where, storage, type, instance);
      return;
   }

   glsl_refuse_reserved_name(p, name);
   if (name->name->symbol || name->name->functions || name->name->blocks & BIT(storage))
      glsl_error(p->s, where, "the name of block `%s' is already in use", name->name->text);
   struct glsl_variable *variable =
      glsl_new_variable(p, instance ? instance->name->text : NULL, type, storage);
   variable->qualifiers = *qualifiers;
   if (instance)
      glsl_declare(p, instance)->variable = variable;
   declare_members(p, variable, where);
   name->name->blocks |= BIT(storage);
   if (storage == GLSL_STORAGE_UNIFORM)
      check_uniform_block(p, where, variable);
   else if (storage == GLSL_STORAGE_INPUT && p->language->stage == GLSL_GEOMETRY)
      glsl_size_geometry_input(p, where, variable);
}
