/* Tokens and names: what the preprocessor hands to the parser. */
#pragma once

#include "compiler/glsl/language.h"

/* A punctuator of one character is that character. */
enum glsl_token_kind {
   TOKEN_END,
   TOKEN_NUMBER = 128,
   TOKEN_STRAY, /* a byte that the language has no use for */
   TOKEN_SHIFT_LEFT_ASSIGN,
   TOKEN_SHIFT_RIGHT_ASSIGN,
   TOKEN_SHIFT_LEFT,
   TOKEN_SHIFT_RIGHT,
   TOKEN_INCREMENT,
   TOKEN_DECREMENT,
   TOKEN_LESS_EQUAL,
   TOKEN_GREATER_EQUAL,
   TOKEN_EQUAL,
   TOKEN_NOT_EQUAL,
   TOKEN_AND,
   TOKEN_OR,
   TOKEN_XOR,
   TOKEN_ADD_ASSIGN,
   TOKEN_SUBTRACT_ASSIGN,
   TOKEN_MULTIPLY_ASSIGN,
   TOKEN_DIVIDE_ASSIGN,
   TOKEN_MODULO_ASSIGN,
   TOKEN_AND_ASSIGN,
   TOKEN_OR_ASSIGN,
   TOKEN_XOR_ASSIGN,
   TOKEN_PASTE,

   /* Words. The parser tells keywords from other names. */
   TOKEN_NAME,
   TOKEN_RESERVED,
   TOKEN_TYPE,
   TOKEN_QUALIFIER,
   TOKEN_PRECISION_QUALIFIER,
   TOKEN_LAYOUT,
   TOKEN_PRECISION,
   TOKEN_STRUCT,
   TOKEN_BOOLEAN,
   TOKEN_IF,
   TOKEN_ELSE,
   TOKEN_FOR,
   TOKEN_WHILE,
   TOKEN_DO,
   TOKEN_SWITCH,
   TOKEN_CASE,
   TOKEN_DEFAULT,
   TOKEN_BREAK,
   TOKEN_CONTINUE,
   TOKEN_RETURN,
   TOKEN_DISCARD,
};

/* One for each different word of a shader, with what the word means at present. */
struct glsl_name {
   const char *text; /* in the kept arena */
   struct glsl_macro *macro;
   unsigned macro_parameter; /* while a definition is read: its place in the list, from 1 */

   uint8_t kind;   /* enum glsl_token_kind; 0 until the parser has met it */
   unsigned value; /* of a qualifier, precision or boolean */
   uint8_t blocks; /* BIT(enum glsl_storage) for each block of this name */
   const struct glsl_type *type;
   struct glsl_symbol *symbol;
   struct glsl_function *functions;
   const struct glsl_overloads *builtins;
};

struct glsl_token {
   uint8_t kind; /* enum glsl_token_kind */
   bool starts_line : 1, follows_space : 1;
   bool unexpandable : 1; /* met within the expansion of the macro that it names */
   uint16_t length;
   uint16_t macro_parameter;
   struct glsl_location where;
   union {
      struct glsl_name *name; /* of a word */
      const char *text;       /* of the others; not terminated */
   };
};

typedef UTIL_ARRAY(struct glsl_token) glsl_token_list;

struct glsl_name *glsl_intern(struct glsl_session *s, struct util_map *names, const char *text,
                              size_t length);
/* For messages: the token in quotes, or what it is. */
const char *glsl_describe_token(struct glsl_session *s, const struct glsl_token *token);

static inline bool glsl_is_word(const struct glsl_token *token)
{
   return token->kind >= TOKEN_NAME;
}

static inline const char *glsl_token_text(const struct glsl_token *token)
{
   return glsl_is_word(token) ? token->name->text : token->text;
}

static inline bool glsl_token_is(const struct glsl_token *token, const char *word)
{
   return glsl_is_word(token) && !strcmp(token->name->text, word);
}

struct glsl_number {
   enum glsl_base base;
   uint64_t value; /* the bits of a float; an integer saturates */
   bool decimal, float_suffix;
};

struct glsl_number glsl_read_number(struct glsl_session *s, const struct glsl_token *token);

/* Runs the preprocessor. Fills in the language, given its stage, and returns tokens that end in
 * TOKEN_END. */
struct glsl_token *glsl_preprocess(struct glsl_session *s, const struct glsl_options *options,
                                   struct glsl_language *language, struct util_map *names,
                                   const char *source, size_t length);
