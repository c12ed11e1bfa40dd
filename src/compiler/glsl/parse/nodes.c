/* Makes expression nodes, converts them and folds them. Constants are folded by emitting the
 * operation into an IR builder, so that they have the bits they would have at run time. */
#include "compiler/glsl/lower/operations.h"
#include "compiler/glsl/parse/parser.h"

/* The builder keeps every constant that it has seen, so it is replaced now and then. */
#define FOLDER_INSTRUCTIONS 4096

struct glsl_expr *glsl_new_expr(struct glsl_parser *p, enum glsl_expr_kind kind,
                                struct glsl_location where, const struct glsl_type *type,
                                struct glsl_expr *const *operands, size_t count)
{
   struct glsl_expr *e = glsl_alloc(p->s, sizeof *e + count * sizeof(struct glsl_expr *));
   *e = (struct glsl_expr){
      .kind = kind, .where = where, .type = type, .operand_count = (unsigned)count};
   e->has_effects =
      kind == GLSL_EXPR_CALL || kind == GLSL_EXPR_ASSIGN || kind == GLSL_EXPR_POST_ASSIGN;
   size_t cost = kind >= GLSL_EXPR_UNARY ? type->size : 0;
   for (size_t i = 0; i < count; i++) {
      struct glsl_expr *operand = e->operands[i] = operands[i];
      bool continues_chain = i == 0 && kind == GLSL_EXPR_BINARY && operand->kind == kind;
      e->depth = MAX2(e->depth, operand->depth + !continues_chain);
      e->has_effects |= operand->has_effects;
      cost += operand->cost;
   }
   e->cost = MIN2(cost, GLSL_HIGH_COST);
   if (e->depth > GLSL_MAX_NESTING)
      glsl_error(p->s, where, "the expression is nested more than %u deep", GLSL_MAX_NESTING);
   return e;
}

struct glsl_expr *glsl_constant(struct glsl_parser *p, struct glsl_location where,
                                const struct glsl_type *type, const uint32_t *value)
{
   struct glsl_expr *e = glsl_new_expr(p, GLSL_EXPR_CONSTANT, where, type, NULL, 0);
   e->constant = value;
   return e;
}

struct glsl_expr *glsl_scalar(struct glsl_parser *p, struct glsl_location where,
                              enum glsl_base base, uint32_t bits)
{
   return glsl_constant(p, where, glsl_vector(base, 1), glsl_keep(p->s, &bits, sizeof bits));
}

static void prepare_folder(struct glsl_parser *p, size_t values)
{
   if (p->folder && ir_builder_size(p->folder) > FOLDER_INSTRUCTIONS) {
      ir_builder_destroy(p->folder);
      p->folder = NULL;
   }
   if (!p->folder)
      p->folder = ir_builder_create("constants", 0);
   if (!p->folder || !util_array_reserve(&p->fold_values, values))
      glsl_out_of_memory(p->s);
}

static void evaluate(struct glsl_parser *p, const struct glsl_expr *e, size_t scalars,
                     uint32_t *result)
{
   prepare_folder(p, scalars);
   ir_value *values = p->fold_values.data, *next = values;
   for (unsigned i = 0; i < e->operand_count; i++) {
      const struct glsl_expr *operand = e->operands[i];
      glsl_emit_constant(p->folder, operand->type, operand->constant, next);
      next += operand->type->size;
   }
   glsl_emit_operation(p->folder, e, values, next);
   for (unsigned i = 0; i < e->type->size; i++) {
      uint64_t bits;
      if (!ir_as_constant(p->folder, next[i], &bits))
         glsl_out_of_memory(p->s);
      result[i] = (uint32_t)bits;
   }
}

/* Most constructors only put their arguments side by side. */
static bool only_joins(const struct glsl_expr *e, size_t operand_scalars)
{
   bool joins = e->kind == GLSL_EXPR_CONSTRUCT && operand_scalars == e->type->size;
   for (unsigned i = 0; joins && glsl_is_plain(e->type) && i < e->operand_count; i++) {
      const struct glsl_type *type = e->operands[i]->type;
      joins = type->bases == e->type->bases && !glsl_is_matrix(type);
   }
   return joins;
}

struct glsl_expr *glsl_fold(struct glsl_parser *p, struct glsl_expr *e)
{
   size_t scalars = 0;
   for (unsigned i = 0; i < e->operand_count; i++) {
      if (e->operands[i]->kind != GLSL_EXPR_CONSTANT)
         return e;
      scalars += e->operands[i]->type->size;
   }
   p->folded += scalars + e->type->size;
   if (p->folded > GLSL_MAX_FOLDED)
      glsl_error(p->s, e->where, "constant expressions compute more than %u scalars",
                 GLSL_MAX_FOLDED);

   uint32_t *result = glsl_alloc(p->s, e->type->size * sizeof *result), *next = result;
   if (only_joins(e, scalars)) {
      for (unsigned i = 0; i < e->operand_count; i++)
         next = mempcpy(next, e->operands[i]->constant, e->operands[i]->type->size * sizeof *next);
   } else {
      evaluate(p, e, scalars + e->type->size, result);
   }
   return glsl_constant(p, e->where, e->type, result);
}

bool glsl_converts(const struct glsl_parser *p, const struct glsl_type *from,
                   const struct glsl_type *to)
{
   return glsl_same_type(from, to) ||
          (glsl_is_integer(from) && to == glsl_vector(GLSL_FLOAT, from->size) &&
           glsl_allows(p, GLSL_HAS_IMPLICIT_CONVERSIONS));
}

struct glsl_expr *glsl_convert(struct glsl_parser *p, struct glsl_expr *e,
                               const struct glsl_type *type, const char *what)
{
   if (glsl_same_type(e->type, type))
      return e;
   if (!glsl_converts(p, e->type, type)) {
      glsl_error(p->s, e->where, "%s must be of type %s, not %s", what, glsl_type_name(p->s, type),
                 glsl_type_name(p->s, e->type));
   }
   return glsl_fold(p, glsl_new_expr(p, GLSL_EXPR_CONSTRUCT, e->where, type, &e, 1));
}
