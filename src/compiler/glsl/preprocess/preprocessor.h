/* What the parts of the preprocessor share. The lexer cuts the text into tokens, directives.c
 * takes out directives and skipped lines, and macros.c expands what is left. */
#pragma once

#include "compiler/glsl/preprocess/token.h"

struct glsl_lexer {
   struct glsl_session *s;
   struct util_map *names;
   const char *at, *end, *line_start;
   uint32_t line, source;
   bool at_line_start;
   bool truncated; /* by a NUL with text after it */
   /* Where a backslash and a newline were taken out, so that lines are still counted. */
   UTIL_ARRAY(const char *) splices;
   size_t next_splice;
};

void glsl_lexer_init(struct glsl_lexer *lexer, const char *source, size_t length);
struct glsl_token glsl_lex(struct glsl_lexer *lexer);
/* The same, but gives TOKEN_END, and stays there, at the end of the line. */
struct glsl_token glsl_lex_in_line(struct glsl_lexer *lexer);

enum glsl_macro_kind { MACRO_OBJECT, MACRO_FUNCTION, MACRO_LINE, MACRO_FILE };

struct glsl_macro {
   enum glsl_macro_kind kind;
   bool predefined, expanding;
   unsigned parameter_count;
   glsl_token_list body;
};

/* Tokens that are read before those of the source. */
struct glsl_expansion {
   const struct glsl_token *next, *end;
   struct glsl_macro *macro;
};

struct glsl_conditional {
   struct glsl_location where;
   bool taken; /* a branch has been, or none may be */
   bool skipping, seen_else;
};

struct glsl_preprocessor {
   struct glsl_session *s;
   const struct glsl_options *options;
   struct glsl_language *language;
   struct glsl_lexer lexer;
   UTIL_ARRAY(struct glsl_conditional) conditionals;
   bool seen_code;
   int open_braces;

   UTIL_ARRAY(struct glsl_expansion) expansions;
   size_t floor;     /* expansions below this are not for the list being expanded */
   unsigned nesting; /* of lists being expanded; 0 while reading the source */
   size_t copied_tokens;
   bool in_condition; /* `defined` is an operator */
};

/* The next token of the source that is no part of a directive and is not skipped. */
struct glsl_token glsl_next_source_token(struct glsl_preprocessor *pp);

struct glsl_token glsl_next_expanded_token(struct glsl_preprocessor *pp);
glsl_token_list glsl_expand_list(struct glsl_preprocessor *pp, glsl_token_list tokens);
/* These two take the rest of the directive's line, with its TOKEN_END. */
void glsl_define_macro(struct glsl_preprocessor *pp, const struct glsl_token *line);
void glsl_undefine_macro(struct glsl_preprocessor *pp, const struct glsl_token *line);
void glsl_predefine_macro(struct glsl_preprocessor *pp, const char *name, enum glsl_macro_kind kind,
                          unsigned value);

/* Evaluates the expression at *cursor, and moves past it. */
int64_t glsl_evaluate_directive(struct glsl_preprocessor *pp, const struct glsl_token **cursor);
