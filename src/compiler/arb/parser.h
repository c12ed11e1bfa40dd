/* The parser's state. The languages have no branches, so a register is just the IR values last
 * written to it, and each instruction is emitted as soon as it is read. An error jumps out. */
#pragma once

#include <setjmp.h>

#include "compiler/arb/arb.h"
#include "util/arena.h"

#define IN_VERTEX BIT(ARB_VERTEX)
#define IN_FRAGMENT BIT(ARB_FRAGMENT)
#define IN_BOTH (IN_VERTEX | IN_FRAGMENT)

enum arb_token_kind { ARB_END_OF_TEXT, ARB_WORD, ARB_INTEGER, ARB_FLOAT, ARB_OTHER };

struct arb_token {
   enum arb_token_kind kind;
   const char *text;
   size_t length;
};

struct arb_vector {
   ir_value v[4];
};

struct arb_register {
   struct arb_vector value;
   uint8_t written; /* a mask of components */
   /* The last texture indirection that wrote it, and the last whose arithmetic used it. */
   unsigned written_in, computed_in;
};

/* What a name or a binding stands for. */
struct arb_symbol {
   enum { ARB_TEMP, ARB_ADDRESS, ARB_ATTRIB, ARB_OUTPUT, ARB_PARAM, ARB_ARRAY } kind;
   struct arb_register reg; /* of a temporary or an address */
   unsigned slot;           /* of an attribute or an output */
   unsigned first, count;   /* of a parameter or an array, in arb_parser.elements */
   bool in_table;           /* an array has been addressed relatively, */
   unsigned table_start;    /* and stands here among the program's parameters */
};

/* A distinct parameter, however often it is bound. */
struct arb_element {
   struct arb_parameter parameter;
   bool in_table, in_addressed_array;
   unsigned table_index;
};

struct arb_parser {
   const char *text, *end;
   struct arb_token token; /* the next to be read */
   struct arb_program *program;
   struct arb_error *error;
   jmp_buf failure;

   struct ir_builder *b;
   struct util_arena arena;
   struct util_map symbols, distinct_elements;
   UTIL_ARRAY(struct arb_element *) elements;
   uint64_t bound_inputs;
   struct arb_register outputs[IR_MAX_SLOTS];
};

static inline bool arb_speaks(const struct arb_parser *p, unsigned languages)
{
   return languages & BIT(p->program->language);
}

/* lexer.c */

_Noreturn void arb_fail(struct arb_parser *p, const char *where, const char *format, ...)
   PRINTF_LIKE(3, 4);
_Noreturn void arb_fail_expecting(struct arb_parser *p, const char *expected);
_Noreturn void arb_out_of_memory(struct arb_parser *p);
void *arb_allocate(struct arb_parser *p, size_t size);

/* Arguments for "%.*s". */
#define ARB_QUOTE(token) (int)MIN2((token).length, 40), (token).text

/* Returns the token that it passes. */
struct arb_token arb_advance(struct arb_parser *p);
bool arb_token_is(struct arb_token token, const char *text);
/* The number of the token among alternatives that are written "a|b|c", or -1. */
int arb_token_among(struct arb_token token, const char *alternatives);
bool arb_accept(struct arb_parser *p, const char *text);
void arb_expect(struct arb_parser *p, const char *text);
unsigned arb_parse_integer(struct arb_parser *p, unsigned limit); /* less than the limit */
float arb_parse_float(struct arb_parser *p);
bool arb_parse_sign(struct arb_parser *p); /* true if negative */

/* bindings.c */

unsigned arb_parse_attrib_binding(struct arb_parser *p); /* these two return the slot */
unsigned arb_parse_result_binding(struct arb_parser *p);
/* Appends to p->elements; only one unless `in_array`. */
void arb_parse_parameter_binding(struct arb_parser *p, bool in_array);

/* parameters.c */

void arb_append_element(struct arb_parser *p, const struct arb_parameter *parameter);
/* Takes off the last element, which has no name, and returns its value. */
struct arb_vector arb_pop_element(struct arb_parser *p);
struct arb_vector arb_load_element(struct arb_parser *p, struct arb_element *element);
struct arb_vector arb_load_relative(struct arb_parser *p, struct arb_symbol *array, ir_value index);

/* registers.c */

/* Counts one more, and fails past the limit. */
void arb_use(struct arb_parser *p, enum arb_resource resource);
void arb_init_register(struct arb_parser *p, struct arb_register *reg);
void arb_bind_input(struct arb_parser *p, unsigned slot, const char *where);
struct arb_vector arb_load_input(struct arb_parser *p, unsigned slot);
void arb_store_outputs(struct arb_parser *p);

/* operands.c */

enum arb_operand_form { ARB_VECTOR, ARB_SCALAR, ARB_EXTENDED_SWIZZLE };

struct arb_source {
   struct arb_vector value;        /* a scalar is in every component */
   struct arb_register *temporary; /* NULL for any other */
};

struct arb_destination {
   struct arb_register *reg;
   unsigned mask;
   bool is_temporary;
};

struct arb_symbol *arb_parse_established_name(struct arb_parser *p);
struct arb_source arb_parse_source(struct arb_parser *p, enum arb_operand_form form);
struct arb_destination arb_parse_destination(struct arb_parser *p);
struct arb_register *arb_parse_address(struct arb_parser *p);

/* operations.c */

enum arb_syntax { ARB_ARITHMETIC, ARB_LOAD_ADDRESS, ARB_KILL, ARB_SAMPLE };

struct arb_operation {
   char name[4];
   uint8_t languages;
   uint8_t syntax; /* enum arb_syntax */
   uint8_t sources;
   uint8_t form; /* enum arb_operand_form */
   /* Arithmetic has one of these; the first works on each component alone. */
   ir_value (*component)(struct ir_builder *b, const ir_value *x);
   struct arb_vector (*vector)(struct ir_builder *b, const struct arb_vector *x);
   bool projects, biases;
};

/* NULL if the word is no instruction of the language. */
const struct arb_operation *arb_find_operation(const struct arb_parser *p, struct arb_token word,
                                               bool *saturates);

/* instructions.c */

void arb_parse_instruction(struct arb_parser *p);
