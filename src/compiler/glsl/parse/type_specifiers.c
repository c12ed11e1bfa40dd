/* The grammar of types: arrays, structs and their members, and precision. */
#include "compiler/glsl/parse/parser.h"

bool glsl_starts_type(struct glsl_parser *p, const struct glsl_token *token)
{
   if (token->kind != TOKEN_NAME)
      return token->kind == TOKEN_TYPE || token->kind == TOKEN_STRUCT;
   const struct glsl_symbol *symbol = glsl_lookup(p, token->name);
   return symbol && symbol->type;
}

/* array_suffix: ('[' constant? ']')? */
const struct glsl_type *glsl_parse_array_suffix(struct glsl_parser *p, const struct glsl_type *type)
{
   while (p->token->kind == '[') {
      struct glsl_location where = p->token++->where;
      if (glsl_is_array(type) || type == &glsl_void)
         glsl_error(p->s, where, "there are no arrays of %s",
                    type == &glsl_void ? "void" : "arrays");
      uint32_t length = 0;
      if (p->token->kind != ']') {
         length = glsl_parse_integer_constant(p, "an array's size")->constant[0];
         if ((int32_t)length <= 0)
            glsl_error(p->s, where, "an array's size must be greater than 0");
      }
      glsl_expect(p, ']');
      type = glsl_array(p->s, where, type, length);
   }
   return type;
}

static void check_member(struct glsl_parser *p, const struct glsl_token *name,
                         const struct glsl_qualifiers *block, struct glsl_field *field)
{
   if (field->type == &glsl_void)
      glsl_error(p->s, name->where, "member `%s' cannot be void", field->name);
   if (block) {
      glsl_check_block_member(p, name->where, block, field);
   } else {
      glsl_refuse_reserved_name(p, name);
      glsl_restrict_qualifiers(p, name->where, field->qualifiers, 0, "a struct's member");
   }
   if (!field->type->size)
      glsl_error(p->s, name->where, "member `%s' needs an array size", field->name);
}

/* members: '{' (qualifiers type name array_suffix (',' name array_suffix)* ';')+ '}' */
glsl_field_list glsl_parse_members(struct glsl_parser *p, const struct glsl_qualifiers *block)
{
   glsl_field_list fields = {0};
   bool in_struct = p->in_struct;
   p->in_struct = true;
   glsl_nest(p);
   glsl_expect(p, '{');
   do {
      struct glsl_qualifiers q = glsl_parse_qualifiers(p);
      const struct glsl_type *type = glsl_parse_type(p);
      do {
         const struct glsl_token *name = glsl_expect_name(p);
         struct glsl_field field = {
            .name = name->name->text,
            .type = glsl_parse_array_suffix(p, type),
            .qualifiers = q.flags,
            .precision = glsl_resolve_precision(p, name->where, q.precision, type),
         };
         check_member(p, name, block, &field);
         glsl_push(p->s, &fields, field);
      } while (glsl_accept(p, ','));
      glsl_expect(p, ';');
   } while (!glsl_accept(p, '}'));
   p->nesting--;
   p->in_struct = in_struct;
   return fields;
}

/* struct: 'struct' name? members */
static const struct glsl_type *parse_struct(struct glsl_parser *p)
{
   struct glsl_location where = p->token++->where;
   if (p->in_struct && p->language->version != 110)
      glsl_error(p->s, where, "a struct cannot be defined within a struct or block");
   const struct glsl_token *name = p->token->kind == '{' ? NULL : glsl_expect_name(p);
   glsl_field_list fields = glsl_parse_members(p, NULL);
   const struct glsl_type *type = glsl_new_record(
      p, where, GLSL_TYPE_STRUCT, name ? name->name->text : "struct", fields.data, fields.count);
   if (name && name->name->functions && glsl_at_global_scope(p))
      glsl_error(p->s, name->where, "`%s' is already the name of a function", name->name->text);
   if (name)
      glsl_declare(p, name)->type = type;
   return type;
}

/* type: (keyword | struct | name) array_suffix */
const struct glsl_type *glsl_parse_type(struct glsl_parser *p)
{
   const struct glsl_token *token = p->token;
   if (!glsl_starts_type(p, token))
      glsl_syntax_error(p, "a type");
   const struct glsl_type *type;
   if (token->kind == TOKEN_STRUCT) {
      type = parse_struct(p);
   } else {
      type = token->kind == TOKEN_TYPE ? token->name->type : token->name->symbol->type;
      p->token++;
   }
   if (p->token->kind == '[')
      glsl_need(p, GLSL_HAS_ARRAY_TYPES, p->token->where, "an array size after the type");
   return glsl_parse_array_suffix(p, type);
}

static uint64_t sampler_bit(const struct glsl_type *type)
{
   unsigned count;
   return BIT64(type - glsl_sampler_types(&count));
}

/* GLSL ES 3.00, section 4.5.4. */
static bool has_default_precision(const struct glsl_parser *p, const struct glsl_type *type)
{
   if (type->basic.base == GLSL_SAMPLER)
      return type->feature == GLSL_HAS_ALWAYS || type->basic.external ||
             p->scope->samplers_with_precision & sampler_bit(type);
   return type->basic.base != GLSL_FLOAT || p->scope->float_precision;
}

enum glsl_precision glsl_resolve_precision(struct glsl_parser *p, struct glsl_location where,
                                           enum glsl_precision written,
                                           const struct glsl_type *type)
{
   type = glsl_without_array(type);
   bool takes_precision = type->kind == GLSL_TYPE_BASIC && type->basic.base != GLSL_BOOL;
   if (written && !takes_precision)
      glsl_error(p->s, where, "a %s cannot have a precision qualifier", type->basic.name);
   if (!p->language->es || !takes_precision)
      return GLSL_NO_PRECISION;
   if (written)
      return written;
   if (!has_default_precision(p, type)) {
      glsl_error(p->s, where,
                 "no precision is given for %s in this scope; add `precision mediump %s;'",
                 type->basic.name, glsl_is_plain(type) ? "float" : type->basic.name);
   }
   if (!glsl_is_plain(type))
      return GLSL_NO_PRECISION;
   return glsl_is_integer(type) ? p->scope->int_precision : p->scope->float_precision;
}

/* default_precision: 'precision' ('lowp' | 'mediump' | 'highp') type ';' */
void glsl_parse_default_precision(struct glsl_parser *p)
{
   const struct glsl_token *qualifier = ++p->token;
   if (!glsl_accept(p, TOKEN_PRECISION_QUALIFIER))
      glsl_syntax_error(p, "lowp, mediump or highp");
   const struct glsl_type *type = glsl_parse_type(p);
   if (type == glsl_vector(GLSL_FLOAT, 1))
      p->scope->float_precision = qualifier->name->value;
   else if (type == glsl_vector(GLSL_INT, 1))
      p->scope->int_precision = qualifier->name->value;
   else if (type->basic.base == GLSL_SAMPLER)
      p->scope->samplers_with_precision |= sampler_bit(type);
   else
      glsl_error(p->s, qualifier->where,
                 "only float, int and samplers can have a default precision");
   glsl_expect(p, ';');
}
