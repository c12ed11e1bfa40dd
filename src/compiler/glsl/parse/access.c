/* Checks the expressions that name storage or a part of it: variables, elements, members and
 * swizzles. */
#include "compiler/glsl/parse/parser.h"

struct glsl_expr *glsl_variable_expr(struct glsl_parser *p, struct glsl_location where,
                                     struct glsl_variable *variable)
{
   if (variable->storage == GLSL_STORAGE_CONSTANT)
      return glsl_constant(p, where, variable->type, variable->value);
   if (variable->storage != GLSL_STORAGE_LOCAL && variable->last_user != p->function) {
      variable->last_user = p->function;
      glsl_push(p->s, &p->references.globals, variable);
   }
   variable->used = true;
   struct glsl_expr *e = glsl_new_expr(p, GLSL_EXPR_VARIABLE, where, variable->type, NULL, 0);
   e->variable = variable;
   return e;
}

static struct glsl_variable *root_variable(const struct glsl_expr *e)
{
   while (e->kind == GLSL_EXPR_INDEX || e->kind == GLSL_EXPR_FIELD || e->kind == GLSL_EXPR_SWIZZLE)
      e = e->operands[0];
   return e->kind == GLSL_EXPR_VARIABLE ? e->variable : NULL;
}

static void check_constant_index(struct glsl_parser *p, const struct glsl_expr *base,
                                 const struct glsl_expr *index)
{
   const struct glsl_type *type = base->type;
   unsigned count = glsl_index_count(type), value = index->constant[0];
   if (!count) {
      count = base->kind == GLSL_EXPR_VARIABLE ? glsl_array_capacity(p, base->variable)
                                               : type->size / type->element->size;
   }
   if (value >= count) {
      glsl_error(p->s, index->where, "index %d is out of range: the %s has %s%u elements",
                 (int)value, glsl_type_name(p->s, type), glsl_is_unsized(type) ? "at most " : "",
                 count);
   }
   if (base->kind == GLSL_EXPR_VARIABLE)
      base->variable->used_length = MAX2(base->variable->used_length, value + 1);
   if (base->kind == GLSL_EXPR_FIELD)
      base->field->used_length = MAX2(base->field->used_length, value + 1);
}

static void check_dynamic_index(struct glsl_parser *p, const struct glsl_expr *base,
                                struct glsl_location where)
{
   const struct glsl_type *type = base->type;
   struct glsl_variable *root = root_variable(base);
   if (glsl_is_unsized(type))
      glsl_error(p->s, where, "an array without a size needs a constant index");
   if (glsl_contains(type, GLSL_SAMPLER) && glsl_allows(p, GLSL_HAS_V130))
      glsl_error(p->s, where, "an array of samplers needs a constant index");
   if (!root)
      return;
   if (glsl_is_block(type) && root->storage == GLSL_STORAGE_UNIFORM)
      glsl_error(p->s, where, "an array of uniform blocks needs a constant index");
   if (glsl_is_array(type) && root->storage == GLSL_STORAGE_OUTPUT &&
       p->language->stage == GLSL_FRAGMENT && glsl_allows(p, GLSL_HAS_ES_300))
      glsl_error(p->s, where, "an array of fragment outputs needs a constant index");
   root->indexed_dynamically = true;
   if (base->kind == GLSL_EXPR_VARIABLE)
      root->used_length = glsl_index_count(type);
}

struct glsl_expr *glsl_index(struct glsl_parser *p, struct glsl_location where,
                             struct glsl_expr *base, struct glsl_expr *index)
{
   if (!glsl_is_array(base->type) && (!glsl_is_plain(base->type) || glsl_is_scalar(base->type)))
      glsl_error(p->s, where, "cannot index a value of type %s", glsl_type_name(p->s, base->type));
   if (!glsl_is_integer(index->type) || !glsl_is_scalar(index->type)) {
      glsl_error(p->s, index->where, "an index must be an integer, not %s",
                 glsl_type_name(p->s, index->type));
   }
   const struct glsl_type *type = glsl_indexed_type(base->type);
   if (index->kind != GLSL_EXPR_CONSTANT) {
      check_dynamic_index(p, base, index->where);
   } else {
      check_constant_index(p, base, index);
      if (base->kind == GLSL_EXPR_CONSTANT)
         return glsl_constant(p, base->where, type,
                              base->constant + (size_t)index->constant[0] * type->size);
   }
   struct glsl_expr *e =
      glsl_new_expr(p, GLSL_EXPR_INDEX, base->where, type, (struct glsl_expr *[]){base, index}, 2);
   if (index->kind != GLSL_EXPR_CONSTANT)
      e->cost = GLSL_HIGH_COST;
   return e;
}

struct glsl_expr *glsl_member(struct glsl_parser *p, struct glsl_location where,
                              struct glsl_expr *base, struct glsl_field *field)
{
   if (base->kind == GLSL_EXPR_CONSTANT)
      return glsl_constant(p, where, field->type, base->constant + field->offset);
   struct glsl_expr *e = glsl_new_expr(p, GLSL_EXPR_FIELD, where, field->type, &base, 1);
   e->field = field;
   return e;
}

static struct glsl_expr *swizzle(struct glsl_parser *p, struct glsl_expr *base,
                                 const struct glsl_token *name)
{
   static const char letters[] = "xyzwrgbastpq";
   const char *text = name->name->text;
   if (name->length > 4)
      glsl_error(p->s, name->where, "`%s' is not a swizzle: it has more than four letters", text);
   struct glsl_expr *e = glsl_new_expr(p, GLSL_EXPR_SWIZZLE, base->where,
                                       glsl_vector(base->type->basic.base, name->length), &base, 1);
   unsigned sets = 0;
   for (unsigned i = 0; i < name->length; i++) {
      unsigned letter = (unsigned)(strchrnul(letters, text[i]) - letters);
      if (!letters[letter] || letter % 4 >= base->type->size)
         glsl_error(p->s, name->where, "a %s has no component `%c'", base->type->basic.name,
                    text[i]);
      sets |= BIT(letter / 4);
      e->swizzle[i] = letter % 4;
   }
   if (sets & (sets - 1))
      glsl_error(p->s, name->where, "the swizzle `%s' mixes xyzw, rgba and stpq", text);
   return glsl_fold(p, e);
}

struct glsl_expr *glsl_select(struct glsl_parser *p, struct glsl_expr *base,
                              const struct glsl_token *name)
{
   if (glsl_is_scalar(base->type))
      glsl_need(p, GLSL_HAS_PACK_420, name->where, "swizzling a scalar");
   if (glsl_is_plain(base->type) && !glsl_is_matrix(base->type))
      return swizzle(p, base, name);
   struct glsl_field *field = glsl_pair(p, base->type, (uintptr_t)name->name);
   if (!field) {
      glsl_error(p->s, name->where, "%s has no member `%s'", glsl_type_name(p->s, base->type),
                 name->name->text);
   }
   return glsl_member(p, base->where, base, field);
}

struct glsl_expr *glsl_length(struct glsl_parser *p, struct glsl_location where,
                              struct glsl_expr *base)
{
   if (glsl_is_array(base->type))
      glsl_need(p, GLSL_HAS_V120, where, "the method length()");
   else if (glsl_is_plain(base->type) && !glsl_is_scalar(base->type))
      glsl_need(p, GLSL_HAS_PACK_420, where, "length() of a vector or matrix");
   else
      glsl_error(p->s, where, "%s has no method length()", glsl_type_name(p->s, base->type));
   if (glsl_is_unsized(base->type))
      glsl_error(p->s, where, "length() of an array without a size");

   struct glsl_expr *length = glsl_scalar(p, base->where, GLSL_INT, glsl_index_count(base->type));
   if (!base->has_effects)
      return length;
   struct glsl_expr *both = glsl_new_expr(p, GLSL_EXPR_BINARY, base->where, length->type,
                                          (struct glsl_expr *[]){base, length}, 2);
   both->op = GLSL_OP_COMMA;
   return both;
}

static void refuse_repeated_components(struct glsl_parser *p, const struct glsl_expr *e)
{
   for (; e->operand_count; e = e->operands[0]) {
      unsigned seen = 0;
      for (unsigned i = 0; e->kind == GLSL_EXPR_SWIZZLE && i < e->type->size; i++) {
         if (seen & BIT(e->swizzle[i]))
            glsl_error(p->s, e->where, "a swizzle that repeats a component cannot be assigned to");
         seen |= BIT(e->swizzle[i]);
      }
   }
}

void glsl_mark_written(struct glsl_parser *p, const struct glsl_expr *e)
{
   struct glsl_variable *variable = root_variable(e);
   if (!variable) {
      glsl_error(p->s, e->where, "%s cannot be assigned to",
                 e->kind == GLSL_EXPR_CONSTANT ? "a constant" : "this is not an l-value and");
   }
   refuse_repeated_components(p, e);
   bool writable = variable->storage == GLSL_STORAGE_LOCAL ||
                   variable->storage == GLSL_STORAGE_GLOBAL ||
                   variable->storage == GLSL_STORAGE_OUTPUT;
   if (!writable || variable->qualifiers.flags & GLSL_CONST ||
       glsl_contains(e->type, GLSL_SAMPLER)) {
      glsl_error(p->s, e->where, "`%s' is read-only and cannot be assigned to",
                 variable->name ? variable->name : variable->type->basic.name);
   }

   variable->written = true;
}
