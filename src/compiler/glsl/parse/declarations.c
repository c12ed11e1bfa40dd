/* The grammar of declarations, and the variables that they make. */
#include "compiler/glsl/parse/parser.h"

/* What the declarators of one declaration share. */
struct specifiers {
   struct glsl_qualifiers qualifiers;
   enum glsl_storage storage;
   const struct glsl_type *type;
};

void glsl_resize_array(struct glsl_parser *p, struct glsl_location where,
                       struct glsl_variable *variable, const struct glsl_type *type)
{
   if (type->length && type->length < variable->used_length) {
      glsl_error(p->s, where, "`%s' has been indexed with %u, so it cannot have %u elements",
                 variable->name, variable->used_length - 1, type->length);
   }
   if (type->length > glsl_array_capacity(p, variable))
      glsl_error(p->s, where, "`%s' may have at most %u elements", variable->name,
                 glsl_array_capacity(p, variable));
   variable->type = type;
}

/* An array without a size may be declared again with one (GLSL 1.20, section 4.1.9). */
static struct glsl_variable *earlier_array(const struct glsl_parser *p,
                                           const struct glsl_name *name, enum glsl_storage storage,
                                           const struct glsl_type *type)
{
   const struct glsl_symbol *symbol = name->symbol;
   struct glsl_variable *variable =
      symbol && symbol->scope == p->scope && !symbol->member ? symbol->variable : NULL;
   bool resizes = variable && variable->storage == storage && glsl_is_unsized(variable->type) &&
                  glsl_is_array(type) && type->element == variable->type->element;
   return resizes ? variable : NULL;
}

static struct glsl_expr *parse_initializer(struct glsl_parser *p,
                                           const struct specifiers *specifiers,
                                           const struct glsl_token *name,
                                           const struct glsl_type *type)
{
   enum glsl_storage storage = specifiers->storage;
   bool is_const = specifiers->qualifiers.flags & GLSL_CONST;
   const char *text = name->name->text;
   if (!glsl_accept(p, '=')) {
      if (is_const)
         glsl_error(p->s, name->where, "constant `%s' needs an initializer", text);
      if (glsl_is_unsized(type) && p->language->es)
         glsl_error(p->s, name->where, "array `%s' needs a size", text);
      return NULL;
   }
   if (storage == GLSL_STORAGE_INPUT || storage == GLSL_STORAGE_OUTPUT ||
       glsl_contains(type, GLSL_SAMPLER))
      glsl_error(p->s, name->where,
                 "`%s' is an input, output or sampler and cannot have an initializer", text);
   if (storage == GLSL_STORAGE_UNIFORM)
      glsl_need(p, GLSL_HAS_UNIFORM_INITIALIZERS, name->where, "initializing a uniform");
   if (glsl_is_array(type))
      glsl_need(p, GLSL_HAS_ARRAY_VALUES, name->where, "initializing an array");

   struct glsl_expr *value = glsl_parse_initializer(p, type);
   bool must_be_constant = storage == GLSL_STORAGE_LOCAL
                              ? is_const && !glsl_allows(p, GLSL_HAS_PACK_420)
                              : is_const || storage == GLSL_STORAGE_UNIFORM || p->language->es;
   if (must_be_constant && value->kind != GLSL_EXPR_CONSTANT)
      glsl_error(p->s, value->where, "the initializer of `%s' must be a constant expression", text);
   return value;
}

/* Returns the assignment to make at run time, if there is one. */
static struct glsl_expr *initialize(struct glsl_parser *p, struct glsl_variable *variable,
                                    struct glsl_expr *value)
{
   variable->initialized = true;
   if (value->kind == GLSL_EXPR_CONSTANT)
      variable->value = value->constant;
   if (variable->storage == GLSL_STORAGE_CONSTANT || variable->storage == GLSL_STORAGE_UNIFORM)
      return NULL;
   struct glsl_expr *operands[] = {glsl_variable_expr(p, value->where, variable), value};
   return glsl_new_expr(p, GLSL_EXPR_ASSIGN, value->where, variable->type, operands, 2);
}

/* declarator: name array_suffix ('=' initializer)? */
static struct glsl_expr *parse_declarator(struct glsl_parser *p,
                                          const struct specifiers *specifiers)
{
   const struct glsl_token *name = glsl_expect_name(p);
   const struct glsl_type *type = glsl_parse_array_suffix(p, specifiers->type);
   struct glsl_qualifiers q = specifiers->qualifiers;
   enum glsl_storage storage = specifiers->storage;
   if (glsl_token_is(name, "gl_FragCoord"))
      q.flags &= ~GLSL_ANY_COORD_CONVENTION;
   glsl_check_variable(p, name->where, &q, storage, type);
   q.precision = glsl_resolve_precision(p, name->where, q.precision, type);

   const struct glsl_symbol *earlier = glsl_lookup(p, name->name);
   if (earlier && !earlier->scope && earlier->variable && glsl_at_global_scope(p)) {
      glsl_redeclare_builtin(p, name, &specifiers->qualifiers, storage, type);
      return NULL;
   }

   struct glsl_expr *value = parse_initializer(p, specifiers, name, type);
   if (value)
      type = value->type;
   if (value && q.flags & GLSL_CONST && value->kind == GLSL_EXPR_CONSTANT)
      storage = GLSL_STORAGE_CONSTANT;
   struct glsl_variable *variable = earlier_array(p, name->name, storage, type);
   if (variable) {
      glsl_resize_array(p, name->where, variable, type);
   } else {
      variable = glsl_new_variable(p, name->name->text, type, storage);
      variable->qualifiers = q;
      glsl_declare(p, name)->variable = variable;
   }
   if (storage == GLSL_STORAGE_INPUT && p->language->stage == GLSL_GEOMETRY)
      glsl_size_geometry_input(p, name->where, variable);
   return value ? initialize(p, variable, value) : NULL;
}

/* invariant: 'invariant' name (',' name)* ';' */
static void parse_invariant(struct glsl_parser *p)
{
   do {
      const struct glsl_token *name = glsl_expect_name(p);
      const struct glsl_symbol *symbol = glsl_lookup(p, name->name);
      const char *text = name->name->text;
      if (!glsl_at_global_scope(p))
         glsl_error(p->s, name->where, "`invariant' can be used only at global scope");
      if (!symbol || !symbol->variable)
         glsl_error(p->s, name->where, "`%s' undeclared", text);
      if (!glsl_may_be_invariant(p, symbol->variable->storage))
         glsl_error(p->s, name->where, "`%s' cannot be invariant: it does not pass between stages",
                    text);
      if (symbol->variable->used)
         glsl_error(p->s, name->where, "`%s' must be made invariant before it is used", text);
      if (!symbol->member)
         symbol->variable->qualifiers.flags |= GLSL_INVARIANT;
   } while (glsl_accept(p, ','));
   glsl_expect(p, ';');
}

bool glsl_starts_declaration(struct glsl_parser *p)
{
   const struct glsl_token *token = p->token;
   if (glsl_starts_qualifier(token) || token->kind == TOKEN_PRECISION)
      return true;
   if (!glsl_starts_type(p, token))
      return false;
   /* A type before '(' is a constructor. */
   unsigned depth = 0;
   for (token++; token->kind != TOKEN_END && (depth || token->kind == '['); token++)
      depth += (token->kind == '[') - (token->kind == ']');
   return token->kind != '(';
}

/* typed_declaration: type (function | (declarator (',' declarator)*)? ';') */
static void parse_typed_declaration(struct glsl_parser *p, struct specifiers *specifiers)
{
   struct glsl_location where = p->token->where;
   specifiers->type = glsl_parse_type(p);
   if (p->token->kind == TOKEN_NAME && p->token[1].kind == '(') {
      glsl_parse_function(p, &specifiers->qualifiers, specifiers->type);
      return;
   }
   specifiers->storage = glsl_storage_of(p, where, specifiers->qualifiers.flags);
   if (glsl_accept(p, ';')) {
      if (glsl_is_unsized(specifiers->type) && p->language->es)
         glsl_error(p->s, where, "the array needs a size");
      if (specifiers->qualifiers.precision)
         glsl_resolve_precision(p, where, specifiers->qualifiers.precision, specifiers->type);
      return;
   }
   do {
      const struct glsl_expr *assignment = parse_declarator(p, specifiers);
      if (assignment)
         glsl_add_statement(p, GLSL_STATEMENT_EXPRESSION, assignment);
   } while (glsl_accept(p, ','));
   glsl_expect(p, ';');
}

/* declaration: default_precision | invariant | qualifiers (';' | block | typed_declaration) */
void glsl_parse_declaration(struct glsl_parser *p)
{
   struct glsl_location where = p->token->where;
   if (p->token->kind == TOKEN_PRECISION) {
      glsl_parse_default_precision(p);
      return;
   }
   struct specifiers specifiers = {.qualifiers = glsl_parse_qualifiers(p)};
   const struct glsl_qualifiers *q = &specifiers.qualifiers;
   bool at_name = p->token->kind == TOKEN_NAME;
   if (q->flags && at_name && p->token[1].kind == '{') {
      glsl_parse_block(p, q);
   } else if (q->flags == GLSL_INVARIANT && !q->precision && at_name &&
              !glsl_starts_type(p, p->token)) {
      parse_invariant(p);
   } else if (p->token->kind == ';') {
      glsl_set_default_layout(p, where, q);
      p->token++;
   } else {
      parse_typed_declaration(p, &specifiers);
   }
}

/* condition_declaration: qualifiers type name '=' initializer */
struct glsl_expr *glsl_parse_condition_declaration(struct glsl_parser *p)
{
   struct specifiers specifiers = {.qualifiers = glsl_parse_qualifiers(p),
                                   .storage = GLSL_STORAGE_LOCAL};
   specifiers.type = glsl_parse_type(p);
   const struct glsl_token *name = p->token;
   struct glsl_expr *assignment = parse_declarator(p, &specifiers);
   struct glsl_variable *variable = name->name->symbol->variable;
   if (!variable->initialized)
      glsl_syntax_error(p, "`='");
   return assignment ? assignment : glsl_variable_expr(p, name->where, variable);
}
