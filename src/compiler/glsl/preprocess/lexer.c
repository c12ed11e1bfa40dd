/* Cuts source text into tokens. The text is first copied with one kind of line end and without
 * line continuations; comments may hold any bytes. No character class depends on the locale. */
#include "compiler/glsl/preprocess/preprocessor.h"

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

static void refuse_wide_encodings(struct glsl_lexer *lexer, const char *source, size_t length)
{
   if (length < 2)
      return;
   bool marked = !memcmp(source, "\xff\xfe", 2) || !memcmp(source, "\xfe\xff", 2);
   bool alternates = length >= 4 && ((source[0] && !source[1] && source[2] && !source[3]) ||
                                     (!source[0] && source[1] && !source[2] && source[3]));
   bool wider =
      length >= 8 && ((source[0] && !source[2] && !source[3] && source[4] && !source[5]) ||
                      (!source[0] && !source[1] && source[3] && !source[4]));
   if (marked || alternates || wider) {
      glsl_error(lexer->s, (struct glsl_location){1, 1, 0},
                 "the source is encoded as %s; save it as UTF-8 or ASCII",
                 wider ? "UTF-32" : "UTF-16");
   }
}

/* The length of the line end at `at`: LF, CR, or a pair of them (GLSL 1.20, section 3.1). */
static size_t line_end_length(const char *at, const char *end)
{
   if (at == end || (*at != '\n' && *at != '\r'))
      return 0;
   return at + 1 < end && at[1] == (*at == '\n' ? '\r' : '\n') ? 2 : 1;
}

void glsl_lexer_init(struct glsl_lexer *lexer, const char *source, size_t length)
{
   if (length > GLSL_MAX_SOURCE_BYTES)
      glsl_fail(lexer->s, "the source is longer than %u MiB", GLSL_MAX_SOURCE_BYTES >> 20);
   refuse_wide_encodings(lexer, source, length);

   /* Programs often count the terminator in the length. */
   source = length ? source : "";
   const char *end = source + strnlen(source, length);
   for (size_t i = (size_t)(end - source); i < length; i++)
      lexer->truncated |= source[i] != 0;
   char *text = glsl_scratch(lexer->s, length + 1);
   lexer->at = lexer->line_start = text;
   for (const char *at = source; at < end;) {
      size_t skip = line_end_length(at + (*at == '\\'), end);
      if (!skip) {
         *text++ = *at++;
      } else if (*at == '\\') {
         glsl_push(lexer->s, &lexer->splices, text);
         at += 1 + skip;
      } else {
         *text++ = '\n';
         at += skip;
      }
   }
   lexer->end = text;
   lexer->line = 1;
   lexer->at_line_start = true;
}

static struct glsl_location here(struct glsl_lexer *lexer)
{
   while (lexer->next_splice < lexer->splices.count &&
          lexer->splices.data[lexer->next_splice] <= lexer->at) {
      const char *splice = lexer->splices.data[lexer->next_splice++];
      lexer->line_start = MAX2(lexer->line_start, splice);
      lexer->line++;
   }
   size_t column = (size_t)(lexer->at - lexer->line_start) + 1;
   return (struct glsl_location){lexer->line, MIN2(column, UINT16_MAX),
                                 MIN2(lexer->source, UINT16_MAX)};
}

static void pass_newline(struct glsl_lexer *lexer)
{
   lexer->line++;
   lexer->line_start = ++lexer->at;
}

static void skip_block_comment(struct glsl_lexer *lexer)
{
   struct glsl_location start = here(lexer);
   lexer->at += 2;
   while (lexer->at[0] != '*' || lexer->at[1] != '/') {
      if (lexer->at == lexer->end)
         glsl_error(lexer->s, start, "unterminated comment");
      if (*lexer->at == '\n')
         pass_newline(lexer);
      else
         lexer->at++;
   }
   lexer->at += 2;
}

/* Stops at a newline. A byte-order mark may stand anywhere, since programs join files. */
static void skip_blanks(struct glsl_lexer *lexer)
{
   for (;;) {
      const char *at = lexer->at;
      if (*at == ' ' || *at == '\t' || *at == '\v' || *at == '\f') {
         lexer->at++;
      } else if (at[0] == '/' && at[1] == '/') {
         lexer->at += strcspn(at, "\n");
      } else if (at[0] == '/' && at[1] == '*') {
         skip_block_comment(lexer);
      } else if (*at == BYTE_ORDER_MARK[0] && !strncmp(at, BYTE_ORDER_MARK, 3)) {
         lexer->at += 3;
         lexer->line_start += 3;
      } else {
         return;
      }
   }
}

static bool is_digit(char c)
{
   return c >= '0' && c <= '9';
}

static bool is_word_character(char c)
{
   return is_digit(c) || c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/* Takes whatever looks like a number; glsl_read_number() judges it. */
static const char *end_of_number(const char *at)
{
   bool hexadecimal = at[0] == '0' && (at[1] | 0x20) == 'x';
   while (is_digit(*at))
      at++;
   if (*at == '.')
      at++;
   for (; is_word_character(*at); at++) {
      if (!hexadecimal && (*at | 0x20) == 'e' && (at[1] == '+' || at[1] == '-'))
         at++;
   }
   return at;
}

static const char *read_punctuator(const char *at, struct glsl_token *token)
{
   /* In the order of enum glsl_token_kind, longest first. */
   static const char longer[][4] = {
      "<<=", ">>=", "<<", ">>", "++", "--", "<=", ">=", "==", "!=", "&&",
      "||",  "^^",  "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "##"};
   for (unsigned i = 0; i < ARRAY_SIZE(longer); i++) {
      const char *text = longer[i];
      if (text[0] == at[0] && text[1] == at[1] && (!text[2] || text[2] == at[2])) {
         token->kind = TOKEN_SHIFT_LEFT_ASSIGN + i;
         return at + strlen(text);
      }
   }
   token->kind = strchr("+-*/%<>[](){}^|&~=!:;,?.#", *at) ? (uint8_t)*at : TOKEN_STRAY;
   return at + 1;
}

struct glsl_token glsl_lex_in_line(struct glsl_lexer *lexer)
{
   const char *before = lexer->at;
   skip_blanks(lexer);
   const char *start = lexer->at, *at = start;
   struct glsl_token token = {.starts_line = lexer->at_line_start,
                              .follows_space = start != before,
                              .where = here(lexer),
                              .text = start};
   if (at == lexer->end && lexer->truncated) {
      glsl_warning(lexer->s, token.where, "a NUL ends the source here; the rest is ignored");
      lexer->truncated = false;
   }
   if (at == lexer->end || *at == '\n')
      return token;

   if (is_digit(*at) || (*at == '.' && is_digit(at[1]))) {
      token.kind = TOKEN_NUMBER;
      at = end_of_number(at);
   } else if (is_word_character(*at)) {
      token.kind = TOKEN_NAME;
      while (is_word_character(*at))
         at++;
   } else {
      at = read_punctuator(at, &token);
   }
   int longest = token.kind == TOKEN_NUMBER ? GLSL_MAX_NUMBER_LENGTH : GLSL_MAX_NAME_LENGTH;
   if (at - start > longest)
      glsl_error(lexer->s, token.where, "a name or number is longer than %d characters", longest);
   token.length = (uint16_t)(at - start);
   if (token.kind == TOKEN_NAME)
      token.name = glsl_intern(lexer->s, lexer->names, start, token.length);
   lexer->at = at;
   lexer->at_line_start = false;
   return token;
}

struct glsl_token glsl_lex(struct glsl_lexer *lexer)
{
   for (;;) {
      struct glsl_token token = glsl_lex_in_line(lexer);
      if (token.kind != TOKEN_END || lexer->at == lexer->end)
         return token;
      pass_newline(lexer);
      lexer->at_line_start = true;
   }
}

struct glsl_name *glsl_intern(struct glsl_session *s, struct util_map *names, const char *text,
                              size_t length)
{
   struct glsl_name *name = util_map_get(names, text, length);
   if (!name) {
      name = glsl_scratch(s, sizeof *name);
      name->text = memcpy(glsl_alloc(s, length + 1), text, length);
      glsl_map_set(s, names, text, length, name);
   }
   return name;
}

const char *glsl_describe_token(struct glsl_session *s, const struct glsl_token *token)
{
   if (token->kind == TOKEN_END)
      return token->text && *token->text ? "end of line" : "end of file";
   unsigned char first = (unsigned char)*glsl_token_text(token);
   if (first < ' ' || first > '~')
      return glsl_format(s, "%s byte 0x%02x", first > 127 ? "non-ASCII" : "control", first);
   return glsl_format(s, "%s`%.*s'", token->kind == TOKEN_RESERVED ? "reserved word " : "",
                      token->length, glsl_token_text(token));
}
