/* A compiled shader: a tree of checked, typed statements and expressions. Implicit conversions
 * have become constructors, initialisers assignments, and constant expressions constants. */
#pragma once

#include <stdatomic.h>

#include "compiler/glsl/types.h"

enum glsl_qualifier {
   GLSL_CONST = BIT(0),
   GLSL_ATTRIBUTE = BIT(1),
   GLSL_VARYING = BIT(2),
   GLSL_UNIFORM = BIT(3),
   GLSL_IN = BIT(4),
   GLSL_OUT = BIT(5),
   GLSL_CENTROID = BIT(6),
   GLSL_INVARIANT = BIT(7),
   GLSL_SMOOTH = BIT(8),
   GLSL_FLAT = BIT(9),
   GLSL_NOPERSPECTIVE = BIT(10),
   GLSL_LOCATION = BIT(11),
   GLSL_INDEX = BIT(12),
   GLSL_BINDING = BIT(13),
   GLSL_SHARED = BIT(14),
   GLSL_PACKED = BIT(15),
   GLSL_STD140 = BIT(16),
   GLSL_ROW_MAJOR = BIT(17),
   GLSL_COLUMN_MAJOR = BIT(18),
   GLSL_ORIGIN_UPPER_LEFT = BIT(19),
   GLSL_PIXEL_CENTER_INTEGER = BIT(20),
   GLSL_PRIMITIVE = BIT(21),
   GLSL_MAX_VERTICES = BIT(22),

   GLSL_ANY_STORAGE =
      GLSL_CONST | GLSL_ATTRIBUTE | GLSL_VARYING | GLSL_UNIFORM | GLSL_IN | GLSL_OUT,
   GLSL_ANY_INTERPOLATION = GLSL_SMOOTH | GLSL_FLAT | GLSL_NOPERSPECTIVE,
   GLSL_ANY_PACKING = GLSL_SHARED | GLSL_PACKED | GLSL_STD140,
   GLSL_ANY_MATRIX_ORDER = GLSL_ROW_MAJOR | GLSL_COLUMN_MAJOR,
   GLSL_ANY_COORD_CONVENTION = GLSL_ORIGIN_UPPER_LEFT | GLSL_PIXEL_CENTER_INTEGER,
};

struct glsl_qualifiers {
   unsigned flags; /* enum glsl_qualifier */
   enum glsl_precision precision;
   enum glsl_primitive primitive;
   unsigned location, index, binding, max_vertices;
};

enum glsl_storage {
   GLSL_STORAGE_LOCAL, /* parameters too */
   GLSL_STORAGE_GLOBAL,
   GLSL_STORAGE_CONSTANT,
   GLSL_STORAGE_UNIFORM,
   GLSL_STORAGE_INPUT,
   GLSL_STORAGE_OUTPUT,
   GLSL_STORAGE_SYSTEM,
};

/* An interface block is one variable, whether or not it has an instance name. */
struct glsl_variable {
   const char *name; /* NULL for a block without an instance name */
   const struct glsl_type *type;
   enum glsl_storage storage;
   struct glsl_qualifiers qualifiers;
   const struct glsl_builtin_variable *builtin;
   const uint32_t *value; /* of a constant, or the constant initialiser of a global or uniform */
   unsigned index;        /* among its function's locals, or its shader's globals */
   unsigned used_length;  /* one more than the highest constant index */
   const struct glsl_function *last_user; /* while parsing */
   bool used, written, indexed_dynamically;
   bool initialized, redeclared;
};

enum glsl_operator {
   GLSL_OP_NONE,
   GLSL_OP_ADD,
   GLSL_OP_SUBTRACT,
   GLSL_OP_MULTIPLY,
   GLSL_OP_DIVIDE,
   GLSL_OP_MODULO,
   GLSL_OP_BIT_AND,
   GLSL_OP_BIT_OR,
   GLSL_OP_BIT_XOR,
   GLSL_OP_SHIFT_LEFT,
   GLSL_OP_SHIFT_RIGHT,
   GLSL_OP_LESS,
   GLSL_OP_GREATER,
   GLSL_OP_LESS_EQUAL,
   GLSL_OP_GREATER_EQUAL,
   GLSL_OP_EQUAL,
   GLSL_OP_NOT_EQUAL,
   GLSL_OP_AND,
   GLSL_OP_OR,
   GLSL_OP_XOR,
   GLSL_OP_COMMA,
   GLSL_OP_PLUS,
   GLSL_OP_NEGATE,
   GLSL_OP_NOT,
   GLSL_OP_BIT_NOT,
};

enum glsl_expr_kind {
   GLSL_EXPR_CONSTANT,
   GLSL_EXPR_VARIABLE,
   GLSL_EXPR_INDEX,
   GLSL_EXPR_FIELD,
   GLSL_EXPR_SWIZZLE,
   GLSL_EXPR_UNARY,
   GLSL_EXPR_BINARY,
   GLSL_EXPR_CONSTRUCT,
   GLSL_EXPR_BUILTIN,
   GLSL_EXPR_CALL,
   GLSL_EXPR_CONDITIONAL,
   GLSL_EXPR_ASSIGN,      /* with an operator unless that is GLSL_OP_NONE */
   GLSL_EXPR_POST_ASSIGN, /* the same, but its value is the old one */
};

#define GLSL_HIGH_COST UINT8_MAX

struct glsl_expr {
   uint8_t kind; /* enum glsl_expr_kind */
   uint8_t op;   /* enum glsl_operator */
   uint8_t cost; /* roughly, in instructions */
   bool has_effects;
   uint16_t depth;
   struct glsl_location where;
   const struct glsl_type *type;
   union {
      const uint32_t *constant; /* the bits of each scalar; a bool is 0 or 1 */
      struct glsl_variable *variable;
      struct glsl_field *field;
      uint8_t swizzle[4];
      const struct glsl_builtin *builtin;
      const struct glsl_function *function;
   };
   unsigned operand_count;
   struct glsl_expr *operands[];
};

enum glsl_statement_kind {
   GLSL_STATEMENT_EXPRESSION,
   GLSL_STATEMENT_IF,
   GLSL_STATEMENT_WHILE, /* `for` too; the condition may be NULL */
   GLSL_STATEMENT_DO,
   GLSL_STATEMENT_SWITCH, /* its body is a list with labels in it */
   GLSL_STATEMENT_LABEL,  /* `default` has no expression */
   GLSL_STATEMENT_BREAK,
   GLSL_STATEMENT_CONTINUE,
   GLSL_STATEMENT_RETURN,
   GLSL_STATEMENT_DISCARD,
};

/* `body` and `otherwise` are lists, and NULL when empty. */
struct glsl_statement {
   enum glsl_statement_kind kind;
   struct glsl_statement *next, *body, *otherwise;
   const struct glsl_expr *expr, *step;
};

/* One overload: a prototype, and perhaps its definition. */
struct glsl_function {
   const char *name;
   const struct glsl_type *result;
   enum glsl_precision precision;
   struct glsl_variable **parameters; /* its first locals */
   unsigned parameter_count, local_count;
   unsigned index; /* among its shader's functions */
   bool defined;
   const struct glsl_statement *body;
   /* What the body names. */
   const struct glsl_function **callees;
   const struct glsl_variable **globals;
   unsigned callee_count, global_count;
   struct glsl_function *next_overload;
};

struct glsl_geometry_layout {
   enum glsl_primitive input, output;
   bool has_max_vertices;
   unsigned max_vertices;
};

struct glsl_shader {
   atomic_int references;
   struct util_arena arena; /* holds the shader itself too */
   struct glsl_language language;
   struct glsl_variable **globals; /* built-in ones only if they are named */
   struct glsl_function **functions;
   unsigned global_count, function_count;
   struct glsl_function initializer; /* of the globals */
   struct glsl_geometry_layout geometry;
   /* The members of `in` [0] and `out` [1] gl_PerVertex, if it is redeclared. */
   const struct glsl_type *per_vertex[2];
};

/* The vertices that a geometry shader gets; 0 if the primitive is no input. */
static inline unsigned glsl_primitive_vertices(enum glsl_primitive primitive)
{
   static const uint8_t vertices[] = {
      [GLSL_POINTS] = 1,
      [GLSL_LINES] = 2,
      [GLSL_LINES_ADJACENCY] = 4,
      [GLSL_TRIANGLES] = 3,
      [GLSL_TRIANGLES_ADJACENCY] = 6,
      [GLSL_TRIANGLE_STRIP] = 0,
   };
   return vertices[primitive];
}
