/* Checks constructors, and chooses among the overloads of a function. */
#include "compiler/glsl/parse/parser.h"

/* GLSL 3.30, sections 5.4.1 and 5.4.2. */
static void check_plain_arguments(struct glsl_parser *p, struct glsl_location where,
                                  const struct glsl_type *type, glsl_expr_list arguments)
{
   const char *name = type->basic.name;
   unsigned given = 0;
   for (size_t i = 0; i < arguments.count; i++) {
      const struct glsl_expr *argument = arguments.data[i];
      if (!glsl_is_plain(argument->type)) {
         glsl_error(p->s, argument->where, "a %s cannot be constructed from %s", name,
                    glsl_type_name(p->s, argument->type));
      }
      if (given >= type->size)
         glsl_error(p->s, argument->where, "too many arguments to construct a %s", name);
      if (glsl_is_matrix(type) && glsl_is_matrix(argument->type)) {
         glsl_need(p, GLSL_HAS_MATRIX_FROM_MATRIX, where, "constructing a matrix from a matrix");
         if (arguments.count > 1)
            glsl_error(p->s, argument->where, "a matrix must be the only argument of a matrix");
         return;
      }
      given += argument->type->size;
   }
   if (given < type->size && given != 1)
      glsl_error(p->s, where, "too few components to construct a %s", name);
}

struct glsl_expr *glsl_construct(struct glsl_parser *p, struct glsl_location where,
                                 const struct glsl_type *type, glsl_expr_list arguments)
{
   if (glsl_without_array(type) == &glsl_void || glsl_contains(type, GLSL_SAMPLER) ||
       !arguments.count) {
      glsl_error(p->s, where, "cannot construct a %s%s", glsl_type_name(p->s, type),
                 arguments.count ? "" : " from nothing");
   }
   if (glsl_is_unsized(type))
      type = glsl_array(p->s, where, type->element, (unsigned)arguments.count);
   if (glsl_is_plain(type)) {
      check_plain_arguments(p, where, type, arguments);
   } else {
      if (arguments.count != type->length) {
         glsl_error(p->s, where, "constructing a %s takes %u arguments, not %zu",
                    glsl_type_name(p->s, type), type->length, arguments.count);
      }
      for (size_t i = 0; i < arguments.count; i++) {
         const struct glsl_type *wanted = type->fields ? type->fields[i].type : type->element;
         arguments.data[i] =
            glsl_convert(p, arguments.data[i], wanted, "the constructor's argument");
      }
   }
   return glsl_fold(
      p, glsl_new_expr(p, GLSL_EXPR_CONSTRUCT, where, type, arguments.data, arguments.count));
}

enum match { NO_MATCH, CONVERTED, EXACT };

static enum match match_argument(const struct glsl_parser *p, const struct glsl_type *argument,
                                 const struct glsl_type *parameter, unsigned direction)
{
   if (glsl_same_type(argument, parameter))
      return EXACT;
   bool fits = (!(direction & GLSL_IN) || glsl_converts(p, argument, parameter)) &&
               (!(direction & GLSL_OUT) || glsl_converts(p, parameter, argument));
   return fits ? CONVERTED : NO_MATCH;
}

/* The best overload so far, which is a function or a built-in. */
struct choice {
   enum match match;
   bool ambiguous;
   const struct glsl_function *function;
   const struct glsl_overload *builtin;
};

static void consider(struct choice *best, struct choice candidate)
{
   if (candidate.match > best->match)
      *best = candidate;
   else if (candidate.match == CONVERTED && best->match == CONVERTED)
      best->ambiguous = true;
}

static void consider_function(const struct glsl_parser *p, struct choice *best,
                              const struct glsl_function *function, glsl_expr_list arguments)
{
   enum match worst = function->parameter_count == arguments.count ? EXACT : NO_MATCH;
   for (size_t i = 0; worst && i < arguments.count; i++) {
      const struct glsl_variable *parameter = function->parameters[i];
      enum match match =
         match_argument(p, arguments.data[i]->type, parameter->type, parameter->qualifiers.flags);
      worst = MIN2(worst, match);
   }
   consider(best, (struct choice){.match = worst, .function = function});
}

static unsigned builtin_direction(const struct glsl_overload *overload, size_t parameter)
{
   return overload->builtin->flags & GLSL_LAST_IS_OUTPUT && parameter + 1 == overload->count
             ? GLSL_OUT
             : GLSL_IN;
}

static void consider_builtin(const struct glsl_parser *p, struct choice *best,
                             const struct glsl_overload *overload, glsl_expr_list arguments)
{
   enum match worst = overload->count == arguments.count ? EXACT : NO_MATCH;
   for (size_t i = 0; worst && i < arguments.count; i++) {
      enum match match = match_argument(p, arguments.data[i]->type, overload->parameters[i],
                                        builtin_direction(overload, i));
      worst = MIN2(worst, match);
   }
   consider(best, (struct choice){.match = worst, .builtin = overload});
}

const struct glsl_overloads *glsl_builtins_named(struct glsl_parser *p, struct glsl_name *name)
{
   if (!name->builtins)
      name->builtins = glsl_list_overloads(p->s, p->language, name->text);
   return name->builtins;
}

static NORETURN void refuse_call(struct glsl_parser *p, const struct glsl_token *name,
                                 glsl_expr_list arguments, bool ambiguous)
{
   const char *text = name->name->text, *types = "";
   if (!name->name->functions && !glsl_builtins_named(p, name->name)->count) {
      glsl_refuse_foreign_builtin(p->s, p->language, name->where, text);
      glsl_error(p->s, name->where, "no function with name `%s'", text);
   }
   for (size_t i = 0; i < MIN2(arguments.count, 16); i++)
      types = glsl_format(p->s, "%s%s%s", types, i ? ", " : "",
                          glsl_type_name(p->s, arguments.data[i]->type));
   glsl_error(p->s, name->where, "%s for call to `%s(%s)'",
              ambiguous ? "more than one matching function" : "no matching function", text, types);
}

static void pass_argument(struct glsl_parser *p, struct glsl_expr **argument,
                          const struct glsl_type *type, unsigned direction)
{
   if (direction & GLSL_OUT)
      glsl_mark_written(p, *argument);
   else
      *argument = glsl_convert(p, *argument, type, "the argument");
}

static struct glsl_expr *call_function(struct glsl_parser *p, struct glsl_location where,
                                       const struct glsl_function *function,
                                       glsl_expr_list arguments)
{
   for (size_t i = 0; i < arguments.count; i++) {
      const struct glsl_variable *parameter = function->parameters[i];
      pass_argument(p, &arguments.data[i], parameter->type, parameter->qualifiers.flags);
   }
   glsl_push(p->s, &p->references.callees, function);
   struct glsl_expr *e =
      glsl_new_expr(p, GLSL_EXPR_CALL, where, function->result, arguments.data, arguments.count);
   e->function = function;
   return e;
}

static struct glsl_expr *ftransform(struct glsl_parser *p, const struct glsl_token *name)
{
   const struct glsl_symbol *matrix = glsl_lookup_text(p, "gl_ModelViewProjectionMatrix");
   const struct glsl_symbol *vertex = glsl_lookup_text(p, "gl_Vertex");
   return glsl_binary(p, name, GLSL_OP_MULTIPLY,
                      glsl_variable_expr(p, name->where, matrix->variable),
                      glsl_variable_expr(p, name->where, vertex->variable));
}

static void check_texel_offset(struct glsl_parser *p, const struct glsl_expr *offset)
{
   if (offset->kind != GLSL_EXPR_CONSTANT)
      glsl_error(p->s, offset->where, "a texel offset must be a constant expression");
   for (unsigned i = 0; i < offset->type->size; i++) {
      int32_t value = (int32_t)offset->constant[i];
      if (value < p->limits->min_texel_offset || value > p->limits->max_texel_offset) {
         glsl_error(p->s, offset->where, "texel offset %d is not between %d and %d", value,
                    p->limits->min_texel_offset, p->limits->max_texel_offset);
      }
   }
}

static struct glsl_expr *call_builtin(struct glsl_parser *p, const struct glsl_token *name,
                                      const struct glsl_overload *overload,
                                      glsl_expr_list arguments)
{
   const struct glsl_builtin *builtin = overload->builtin;
   if (builtin->kind == GLSL_BUILTIN_FTRANSFORM)
      return ftransform(p, name);
   for (size_t i = 0; i < arguments.count; i++) {
      pass_argument(p, &arguments.data[i], overload->parameters[i], builtin_direction(overload, i));
      if (i && i == overload->texel_offset)
         check_texel_offset(p, arguments.data[i]);
   }
   struct glsl_expr *e = glsl_new_expr(p, GLSL_EXPR_BUILTIN, name->where, overload->result,
                                       arguments.data, arguments.count);
   e->builtin = builtin;
   e->has_effects |= builtin->flags & GLSL_LAST_IS_OUTPUT || overload->result == &glsl_void;
   if (builtin->kind != GLSL_BUILTIN_PURE || builtin->flags & GLSL_COSTLY)
      e->cost = GLSL_HIGH_COST;
   bool foldable = builtin->kind == GLSL_BUILTIN_PURE && !(builtin->flags & GLSL_NEVER_CONSTANT);
   return foldable && glsl_allows(p, GLSL_HAS_CONSTANT_BUILTIN_CALLS) ? glsl_fold(p, e) : e;
}

struct glsl_expr *glsl_call(struct glsl_parser *p, const struct glsl_token *token,
                            glsl_expr_list arguments)
{
   struct glsl_name *name = token->name;
   if (name->symbol && p->language->version != 110)
      glsl_error(p->s, token->where, "`%s' is a variable here, not a function", name->text);

   struct choice best = {0};
   for (const struct glsl_function *f = name->functions; f; f = f->next_overload)
      consider_function(p, &best, f, arguments);
   /* On the desktop a function hides the built-ins of its name (GLSL 1.20, section 4.2). */
   if (!name->functions || p->language->es) {
      const struct glsl_overloads *builtins = glsl_builtins_named(p, name);
      for (size_t i = 0; i < builtins->count && best.match != EXACT; i++)
         consider_builtin(p, &best, &builtins->data[i], arguments);
   }
   if (best.function && !best.ambiguous)
      return call_function(p, token->where, best.function, arguments);
   if (best.builtin && !best.ambiguous)
      return call_builtin(p, token, best.builtin, arguments);
   refuse_call(p, token, arguments, best.ambiguous);
}
