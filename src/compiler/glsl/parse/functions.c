/* Function prototypes and definitions (GLSL 3.30, section 6.1). */
#include "compiler/glsl/parse/parser.h"

/* A function's header as it is written. A parameter's name may be NULL. */
struct header {
   const struct glsl_token *name;
   const struct glsl_type *result;
   enum glsl_precision precision;
   UTIL_ARRAY(struct glsl_variable *) parameters;
   UTIL_ARRAY(const struct glsl_token *) parameter_names;
};

static void check_parameter(struct glsl_parser *p, struct glsl_location where, unsigned flags,
                            const struct glsl_type *type)
{
   glsl_restrict_qualifiers(p, where, flags, GLSL_CONST | GLSL_IN | GLSL_OUT, "a parameter");
   if (type == &glsl_void)
      glsl_error(p->s, where, "`void' must be the only parameter, and have no name");
   if (glsl_is_unsized(type))
      glsl_error(p->s, where, "an array parameter needs a size");
   if (flags & GLSL_OUT && (flags & GLSL_CONST || glsl_contains(type, GLSL_SAMPLER)))
      glsl_error(p->s, where, "an `out' or `inout' parameter cannot be `const' or a sampler");
   if (flags & GLSL_OUT && glsl_is_array(type) && !p->language->es)
      glsl_need(p, GLSL_HAS_ARRAY_VALUES, where, "an array as an `out' or `inout' parameter");
}

/* parameter: qualifiers type (name array_suffix)? */
static void parse_parameter(struct glsl_parser *p, struct header *header)
{
   struct glsl_location where = p->token->where;
   if (header->parameters.count == GLSL_MAX_PARAMETERS)
      glsl_error(p->s, where, "a function has more than %u parameters", GLSL_MAX_PARAMETERS);
   struct glsl_qualifiers q = glsl_parse_qualifiers(p);
   const struct glsl_type *type = glsl_parse_type(p);
   const struct glsl_token *name = p->token->kind == TOKEN_NAME ? p->token++ : NULL;
   type = glsl_parse_array_suffix(p, type);
   check_parameter(p, where, q.flags, type);
   q.precision = glsl_resolve_precision(p, where, q.precision, type);
   if (!(q.flags & GLSL_OUT))
      q.flags |= GLSL_IN;

   struct glsl_variable parameter = {.name = name ? name->name->text : NULL,
                                     .type = type,
                                     .qualifiers = q,
                                     .index = (unsigned)header->parameters.count};
   glsl_push(p->s, &header->parameters, glsl_keep(p->s, &parameter, sizeof parameter));
   glsl_push(p->s, &header->parameter_names, name);
}

/* parameters: '(' ('void' | parameter (',' parameter)*)? ')' */
static void parse_parameters(struct glsl_parser *p, struct header *header)
{
   glsl_expect(p, '(');
   if (glsl_token_is(p->token, "void") && p->token[1].kind == ')')
      p->token++;
   if (glsl_accept(p, ')'))
      return;
   do {
      parse_parameter(p, header);
   } while (glsl_accept(p, ','));
   glsl_expect(p, ')');
}

/* GLSL ES 1.00 lets a built-in be overloaded but not replaced; ES 3.00 allows neither. */
static bool clashes_with_builtin(struct glsl_parser *p, const struct header *header)
{
   const struct glsl_overloads *builtins = glsl_builtins_named(p, header->name->name);
   for (size_t k = 0; k < builtins->count; k++) {
      const struct glsl_overload *overload = &builtins->data[k];
      bool same = overload->count == header->parameters.count;
      for (unsigned i = 0; same && i < overload->count; i++)
         same = overload->parameters[i] == header->parameters.data[i]->type;
      if (same || glsl_allows(p, GLSL_HAS_ES_300))
         return true;
   }
   return false;
}

static void check_header(struct glsl_parser *p, const struct header *header)
{
   struct glsl_location where = header->name->where;
   const struct glsl_name *name = header->name->name;
   const struct glsl_type *result = header->result;
   glsl_refuse_reserved_name(p, header->name);
   glsl_refuse_block_name(p, header->name);
   if (!glsl_at_global_scope(p) && (p->language->version != 110 || p->token->kind == '{'))
      glsl_error(p->s, where, "function `%s' must be declared at global scope", name->text);
   if (name->symbol && name->symbol->scope == p->scope &&
       (name->symbol->type || p->language->version != 110))
      glsl_error(p->s, where, "`%s' is already declared in this scope", name->text);
   if (glsl_is_unsized(result) || glsl_contains(result, GLSL_SAMPLER))
      glsl_error(p->s, where, "a function cannot return %s", glsl_type_name(p->s, result));
   if (glsl_is_array(result) || (result->has_array && p->language->es))
      glsl_need(p, GLSL_HAS_ARRAY_VALUES, where, "returning an array");
   if (glsl_token_is(header->name, "main") && (result != &glsl_void || header->parameters.count))
      glsl_error(p->s, where, "main() must return void and take no parameters");
   if (p->language->es && clashes_with_builtin(p, header))
      glsl_error(p->s, where, "the built-in function `%s' cannot be redefined", name->text);
}

static bool same_parameters(const struct glsl_function *function, const struct header *header)
{
   bool same = function->parameter_count == header->parameters.count;
   for (unsigned i = 0; same && i < function->parameter_count; i++)
      same = glsl_same_type(function->parameters[i]->type, header->parameters.data[i]->type);
   return same;
}

static void check_redeclaration(struct glsl_parser *p, const struct glsl_function *function,
                                const struct header *header)
{
   struct glsl_location where = header->name->where;
   if (!glsl_same_type(function->result, header->result) ||
       function->precision != header->precision)
      glsl_error(p->s, where, "`%s' was declared with another return type", function->name);
   for (unsigned i = 0; i < function->parameter_count; i++) {
      if (function->parameters[i]->qualifiers.flags != header->parameters.data[i]->qualifiers.flags)
         glsl_error(p->s, where, "parameter %u of `%s' was declared with other qualifiers", i + 1,
                    function->name);
   }
   if (function->defined && p->token->kind == '{')
      glsl_error(p->s, where, "function `%s' is defined twice", function->name);
   if (!function->defined && p->token->kind != '{' && glsl_allows(p, GLSL_HAS_ES_100_ONLY))
      glsl_error(p->s, where, "function `%s' is declared twice", function->name);
}

static struct glsl_function *find_or_add(struct glsl_parser *p, const struct header *header)
{
   struct glsl_name *name = header->name->name;
   unsigned overloads = 0;
   for (struct glsl_function *function = name->functions; function;
        function = function->next_overload) {
      if (same_parameters(function, header)) {
         check_redeclaration(p, function, header);
         return function;
      }
      if (++overloads == GLSL_MAX_OVERLOADS)
         glsl_error(p->s, header->name->where, "`%s' has more than %u overloads", name->text,
                    GLSL_MAX_OVERLOADS);
   }
   struct glsl_function function = {
      .name = name->text,
      .result = header->result,
      .precision = header->precision,
      .parameters = glsl_keep_list(p->s, &header->parameters),
      .parameter_count = (unsigned)header->parameters.count,
      .index = (unsigned)p->functions.count,
      .next_overload = name->functions,
   };
   name->functions = glsl_keep(p->s, &function, sizeof function);
   glsl_push(p->s, &p->functions, name->functions);
   return name->functions;
}

void glsl_keep_references(struct glsl_parser *p)
{
   p->function->callees = glsl_keep_list(p->s, &p->references.callees);
   p->function->callee_count = (unsigned)p->references.callees.count;
   p->function->globals = glsl_keep_list(p->s, &p->references.globals);
   p->function->global_count = (unsigned)p->references.globals.count;
}

static void define(struct glsl_parser *p, struct glsl_function *function,
                   const struct header *header)
{
   struct glsl_references outer_references = p->references;
   p->references = (struct glsl_references){0};
   p->function = function;
   p->seen_return = false;
   function->defined = true;
   function->local_count = function->parameter_count;

   glsl_open_scope(p);
   for (size_t i = 0; i < header->parameters.count; i++) {
      function->parameters[i] = header->parameters.data[i];
      if (!header->parameter_names.data[i])
         glsl_error(p->s, header->name->where, "parameter %zu of `%s' needs a name", i + 1,
                    function->name);

      glsl_declare(p, header->parameter_names.data[i])->variable = function->parameters[i];
   }
   function->body = glsl_parse_body(p);
   glsl_close_scope(p);
   if (function->result != &glsl_void && !p->seen_return)
      glsl_error(p->s, header->name->where, "function `%s' has no return statement",
                 function->name);

   glsl_keep_references(p);
   p->references = outer_references;
   p->function = &p->shader->initializer;
}

/* function: name parameters (';' | body) */
void glsl_parse_function(struct glsl_parser *p, const struct glsl_qualifiers *qualifiers,
                         const struct glsl_type *result)
{
   struct header header = {.name = p->token++, .result = result};
   glsl_restrict_qualifiers(p, header.name->where, qualifiers->flags, 0, "a function's result");
   header.precision = glsl_resolve_precision(p, header.name->where, qualifiers->precision, result);
   parse_parameters(p, &header);
   check_header(p, &header);
   struct glsl_function *function = find_or_add(p, &header);
   if (p->token->kind == '{')
      define(p, function, &header);
   else
      glsl_expect(p, ';');
}
