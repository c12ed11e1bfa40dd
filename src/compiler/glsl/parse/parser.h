/* What the parts of the parser share. It works by recursive descent, and checks types and folds
 * constants as it builds the tree. */
#pragma once

#include "compiler/glsl/builtin/builtin.h"
#include "compiler/glsl/preprocess/token.h"

/* A variable, a member of a block without an instance name, or a struct. */
struct glsl_symbol {
   struct glsl_name *name;
   struct glsl_variable *variable;
   struct glsl_field *member;
   const struct glsl_type *type;
   const struct glsl_scope *scope; /* NULL for a built-in */
   struct glsl_symbol *shadowed, *next_in_scope;
};

struct glsl_scope {
   struct glsl_scope *outer;
   struct glsl_symbol *symbols;
   enum glsl_precision float_precision, int_precision;
   uint64_t samplers_with_precision; /* by their place in glsl_sampler_types() */
};

typedef UTIL_ARRAY(struct glsl_expr *) glsl_expr_list;

struct glsl_parser {
   struct glsl_session *s;
   const struct glsl_limits *limits;
   const struct glsl_language *language;
   struct glsl_shader *shader;
   struct glsl_token *token;
   unsigned nesting;

   struct util_map names;
   struct util_map pairs; /* see glsl_pair() */
   struct glsl_scope *scope;
   UTIL_ARRAY(struct glsl_variable *) globals;
   UTIL_ARRAY(struct glsl_function *) functions;
   unsigned default_block_layout; /* enum glsl_qualifier */
   unsigned input_vertices;       /* of a geometry shader, once a layout or an array has said */
   bool in_struct;

   /* The function being read; outside any, the shader's initializer. */
   struct glsl_function *function;
   struct glsl_references {
      UTIL_ARRAY(const struct glsl_function *) callees;
      UTIL_ARRAY(const struct glsl_variable *) globals;
   } references;
   struct glsl_statement **tail; /* where the next statement goes */
   unsigned loops, switches;     /* around it */
   bool seen_return;

   struct ir_builder *folder;
   size_t folded;
   UTIL_ARRAY(ir_value) fold_values;
};

/* tokens.c */

void glsl_classify_words(struct glsl_parser *p);
NORETURN void glsl_syntax_error(struct glsl_parser *p, const char *expected);
const struct glsl_token *glsl_expect(struct glsl_parser *p, char punctuator);
const struct glsl_token *glsl_expect_name(struct glsl_parser *p);
/* Each is paired with `p->nesting--`. */
void glsl_nest(struct glsl_parser *p);

static inline bool glsl_accept(struct glsl_parser *p, unsigned kind)
{
   bool found = p->token->kind == kind;
   p->token += found;
   return found;
}

static inline bool glsl_allows(const struct glsl_parser *p, enum glsl_feature feature)
{
   return glsl_has(p->language, feature);
}

static inline void glsl_need(struct glsl_parser *p, enum glsl_feature feature,
                             struct glsl_location where, const char *what)
{
   glsl_require(p->s, p->language, feature, where, what);
}

/* scope.c */

void glsl_open_scope(struct glsl_parser *p);
void glsl_close_scope(struct glsl_parser *p);
void glsl_refuse_reserved_name(struct glsl_parser *p, const struct glsl_token *name);
/* A block's name can mean nothing else at global scope. */
void glsl_refuse_block_name(struct glsl_parser *p, const struct glsl_token *name);
struct glsl_symbol *glsl_declare(struct glsl_parser *p, const struct glsl_token *token);
/* NULL if the name is not declared. Built-ins come to be when they are first looked up. */
struct glsl_symbol *glsl_lookup(struct glsl_parser *p, struct glsl_name *name);
struct glsl_symbol *glsl_lookup_text(struct glsl_parser *p, const char *name);
struct glsl_variable *glsl_new_variable(struct glsl_parser *p, const char *name,
                                        const struct glsl_type *type, enum glsl_storage storage);
/* A map from an object and a key, such as a struct and a member's name. Setting gives false if the
 * pair has a value. */
void *glsl_pair(struct glsl_parser *p, const void *object, uintptr_t key);
bool glsl_set_pair(struct glsl_parser *p, const void *object, uintptr_t key, void *value);
/* Makes a struct or block whose members can be found by name. */
const struct glsl_type *glsl_new_record(struct glsl_parser *p, struct glsl_location where,
                                        enum glsl_type_kind kind, const char *name,
                                        struct glsl_field *fields, size_t count);

static inline bool glsl_at_global_scope(const struct glsl_parser *p)
{
   return !p->scope->outer;
}

/* predeclared.c */

void glsl_declare_builtin(struct glsl_parser *p, struct glsl_name *name);
/* For a block's member: an array without a size, but with room for `capacity` elements. */
const struct glsl_type *glsl_open_array(struct glsl_parser *p, struct glsl_location where,
                                        const struct glsl_type *element, unsigned capacity);
/* The most elements that an array without a size may have. */
unsigned glsl_array_capacity(const struct glsl_parser *p, const struct glsl_variable *variable);
void glsl_redeclare_builtin(struct glsl_parser *p, const struct glsl_token *name,
                            const struct glsl_qualifiers *qualifiers, enum glsl_storage storage,
                            const struct glsl_type *type);
void glsl_redeclare_per_vertex(struct glsl_parser *p, struct glsl_location where,
                               enum glsl_storage storage, const struct glsl_type *type,
                               const struct glsl_token *instance);

/* nodes.c */

struct glsl_expr *glsl_new_expr(struct glsl_parser *p, enum glsl_expr_kind kind,
                                struct glsl_location where, const struct glsl_type *type,
                                struct glsl_expr *const *operands, size_t count);
struct glsl_expr *glsl_constant(struct glsl_parser *p, struct glsl_location where,
                                const struct glsl_type *type, const uint32_t *value);
struct glsl_expr *glsl_scalar(struct glsl_parser *p, struct glsl_location where,
                              enum glsl_base base, uint32_t bits);
/* Returns a constant if the operands of an operator, constructor or built-in are. */
struct glsl_expr *glsl_fold(struct glsl_parser *p, struct glsl_expr *e);
bool glsl_converts(const struct glsl_parser *p, const struct glsl_type *from,
                   const struct glsl_type *to);
/* Converts implicitly, or ends in an error about `what`. */
struct glsl_expr *glsl_convert(struct glsl_parser *p, struct glsl_expr *e,
                               const struct glsl_type *type, const char *what);

/* access.c */

struct glsl_expr *glsl_variable_expr(struct glsl_parser *p, struct glsl_location where,
                                     struct glsl_variable *variable);
struct glsl_expr *glsl_index(struct glsl_parser *p, struct glsl_location where,
                             struct glsl_expr *base, struct glsl_expr *index);
struct glsl_expr *glsl_member(struct glsl_parser *p, struct glsl_location where,
                              struct glsl_expr *base, struct glsl_field *field);
/* A member or a swizzle. */
struct glsl_expr *glsl_select(struct glsl_parser *p, struct glsl_expr *base,
                              const struct glsl_token *name);
struct glsl_expr *glsl_length(struct glsl_parser *p, struct glsl_location where,
                              struct glsl_expr *base);
/* Checks that the expression is an l-value. */
void glsl_mark_written(struct glsl_parser *p, const struct glsl_expr *e);

/* operators.c */

struct glsl_expr *glsl_unary(struct glsl_parser *p, const struct glsl_token *token,
                             enum glsl_operator op, struct glsl_expr *operand);
struct glsl_expr *glsl_binary(struct glsl_parser *p, const struct glsl_token *token,
                              enum glsl_operator op, struct glsl_expr *left,
                              struct glsl_expr *right);
struct glsl_expr *glsl_assign(struct glsl_parser *p, const struct glsl_token *token,
                              enum glsl_operator op, struct glsl_expr *left,
                              struct glsl_expr *right);
struct glsl_expr *glsl_increment(struct glsl_parser *p, const struct glsl_token *token,
                                 enum glsl_expr_kind kind, struct glsl_expr *operand);
struct glsl_expr *glsl_conditional(struct glsl_parser *p, struct glsl_location where,
                                   struct glsl_expr *condition, struct glsl_expr *first,
                                   struct glsl_expr *second);
struct glsl_expr *glsl_check_condition(struct glsl_parser *p, struct glsl_expr *e);

/* calls.c */

struct glsl_expr *glsl_construct(struct glsl_parser *p, struct glsl_location where,
                                 const struct glsl_type *type, glsl_expr_list arguments);
struct glsl_expr *glsl_call(struct glsl_parser *p, const struct glsl_token *token,
                            glsl_expr_list arguments);
const struct glsl_overloads *glsl_builtins_named(struct glsl_parser *p, struct glsl_name *name);

/* expressions.c */

struct glsl_expr *glsl_parse_expression(struct glsl_parser *p);
struct glsl_expr *glsl_parse_assignment(struct glsl_parser *p);
struct glsl_expr *glsl_parse_initializer(struct glsl_parser *p, const struct glsl_type *type);
/* A constant int or uint. */
const struct glsl_expr *glsl_parse_integer_constant(struct glsl_parser *p, const char *what);

/* qualifiers.c */

bool glsl_starts_qualifier(const struct glsl_token *token);
struct glsl_qualifiers glsl_parse_qualifiers(struct glsl_parser *p);
/* Ends in an error if there is a qualifier that is not among `allowed`. */
void glsl_restrict_qualifiers(struct glsl_parser *p, struct glsl_location where, unsigned flags,
                              unsigned allowed, const char *what);

/* interface.c */

enum glsl_storage glsl_storage_of(struct glsl_parser *p, struct glsl_location where,
                                  unsigned flags);
/* Checks that the qualifiers and the type suit the storage and the stage. */
void glsl_check_variable(struct glsl_parser *p, struct glsl_location where,
                         const struct glsl_qualifiers *qualifiers, enum glsl_storage storage,
                         const struct glsl_type *type);
bool glsl_may_be_invariant(const struct glsl_parser *p, enum glsl_storage storage);
/* Sizes or checks a geometry shader's input array. */
void glsl_size_geometry_input(struct glsl_parser *p, struct glsl_location where,
                              struct glsl_variable *variable);
void glsl_set_default_layout(struct glsl_parser *p, struct glsl_location where,
                             const struct glsl_qualifiers *qualifiers);

/* type_specifiers.c */

typedef UTIL_ARRAY(struct glsl_field) glsl_field_list;

bool glsl_starts_type(struct glsl_parser *p, const struct glsl_token *token);
const struct glsl_type *glsl_parse_type(struct glsl_parser *p);
const struct glsl_type *glsl_parse_array_suffix(struct glsl_parser *p,
                                                const struct glsl_type *type);
/* The precision that a declaration has, from its qualifier or its scope. */
enum glsl_precision glsl_resolve_precision(struct glsl_parser *p, struct glsl_location where,
                                           enum glsl_precision written,
                                           const struct glsl_type *type);
void glsl_parse_default_precision(struct glsl_parser *p);
/* `block` is NULL for a struct's. */
glsl_field_list glsl_parse_members(struct glsl_parser *p, const struct glsl_qualifiers *block);

/* blocks.c */

void glsl_check_block_member(struct glsl_parser *p, struct glsl_location where,
                             const struct glsl_qualifiers *block, struct glsl_field *member);
void glsl_parse_block(struct glsl_parser *p, const struct glsl_qualifiers *qualifiers);
/* The packing and matrix order in `flags`, with the defaults for what they leave out. */
unsigned glsl_block_layout(const struct glsl_parser *p, unsigned flags);

/* declarations.c */

bool glsl_starts_declaration(struct glsl_parser *p);
void glsl_parse_declaration(struct glsl_parser *p);
/* `bool b = ...` as a loop's condition. */
struct glsl_expr *glsl_parse_condition_declaration(struct glsl_parser *p);
/* Gives an array without a size the size of `type`. */
void glsl_resize_array(struct glsl_parser *p, struct glsl_location where,
                       struct glsl_variable *variable, const struct glsl_type *type);

/* functions.c */

void glsl_parse_function(struct glsl_parser *p, const struct glsl_qualifiers *qualifiers,
                         const struct glsl_type *result);
/* Moves p->references to p->function. */
void glsl_keep_references(struct glsl_parser *p);

/* statements.c */

struct glsl_statement *glsl_add_statement(struct glsl_parser *p, enum glsl_statement_kind kind,
                                          const struct glsl_expr *expr);
/* A compound statement in the scope that is open. */
struct glsl_statement *glsl_parse_body(struct glsl_parser *p);
