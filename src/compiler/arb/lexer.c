/* Tokens, numbers and errors. */
#include <stdio.h>
#include <stdlib.h>

#include "compiler/arb/parser.h"
#include "util/number.h"

void arb_fail(struct arb_parser *p, const char *where, const char *format, ...)
{
   size_t line = 1;
   const char *line_start = p->text;
   for (const char *at = p->text; at < where; at++) {
      if (*at == '\n') {
         line++;
         line_start = at + 1;
      }
   }
   struct arb_error *error = p->error;
   error->position = (size_t)(where - p->text);
   int prefix = snprintf(error->message, sizeof error->message, "line %zu, char %td: error: ", line,
                         where - line_start + 1);
   va_list args;
   va_start(args, format);
   vsnprintf(error->message + prefix, sizeof error->message - (size_t)prefix, format, args);
   va_end(args);
   longjmp(p->failure, 1);
}

void arb_fail_expecting(struct arb_parser *p, const char *expected)
{
   const char *at = p->token.text;
   if (p->token.kind == ARB_END_OF_TEXT)
      arb_fail(p, at, "expected %s, but the program ends", expected);
   if (*at < ' ' || *at > '~')
      arb_fail(p, at, "expected %s, not the byte 0x%02x", expected, (unsigned char)*at);
   arb_fail(p, at, "expected %s, not `%.*s'", expected, ARB_QUOTE(p->token));
}

void arb_out_of_memory(struct arb_parser *p)
{
   p->error->out_of_memory = true;
   arb_fail(p, p->text, "out of memory");
}

void *arb_allocate(struct arb_parser *p, size_t size)
{
   void *memory = util_arena_zalloc(&p->arena, size);
   if (!memory)
      arb_out_of_memory(p);
   return memory;
}

static char peek(const struct arb_parser *p, const char *at, ptrdiff_t ahead)
{
   return (char)(p->end - at > ahead ? at[ahead] : 0);
}

static bool is_digit(char c)
{
   return c >= '0' && c <= '9';
}

static bool is_letter(char c)
{
   return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '$';
}

static const char *skip_space(const struct arb_parser *p, const char *at)
{
   for (bool in_comment = false; at < p->end; at++) {
      if (*at == '\n' || *at == '\r')
         in_comment = false;
      else if (*at == '#')
         in_comment = true;
      else if (!in_comment && *at != ' ' && *at != '\t')
         break;
   }
   return at;
}

static const char *skip_digits(const struct arb_parser *p, const char *at)
{
   while (is_digit(peek(p, at, 0)))
      at++;
   return at;
}

/* number: digit* ["." digit*] [("e" | "E") sign digit+]; but "1..2" is a range. */
static const char *skip_number(const struct arb_parser *p, const char *at)
{
   at = skip_digits(p, at);
   if (peek(p, at, 0) == '.' && peek(p, at, 1) != '.')
      at = skip_digits(p, at + 1);
   int marks = peek(p, at, 1) == '+' || peek(p, at, 1) == '-' ? 2 : 1;
   if ((peek(p, at, 0) | 0x20) == 'e' && is_digit(peek(p, at, marks)))
      at = skip_digits(p, at + marks);
   return at;
}

struct arb_token arb_advance(struct arb_parser *p)
{
   struct arb_token passed = p->token;
   const char *start = skip_space(p, passed.text + passed.length), *at = start;
   char first = peek(p, at, 0), second = peek(p, at, 1);
   enum arb_token_kind kind = ARB_OTHER;

   if (at == p->end) {
      kind = ARB_END_OF_TEXT;
   } else if (is_letter(first) || (is_digit(first) && second == 'D')) { /* such as the target 2D */
      kind = ARB_WORD;
      while (is_letter(peek(p, at, 0)) || is_digit(peek(p, at, 0)))
         at++;
   } else if (is_digit(first) || (first == '.' && is_digit(second))) {
      at = skip_number(p, at);
      kind = at == skip_digits(p, start) ? ARB_INTEGER : ARB_FLOAT;
   } else {
      at += first == '.' && second == '.' ? 2 : 1;
   }
   p->token = (struct arb_token){kind, start, (size_t)(at - start)};
   return passed;
}

bool arb_token_is(struct arb_token token, const char *text)
{
   return token.length == strlen(text) && !memcmp(token.text, text, token.length);
}

int arb_token_among(struct arb_token token, const char *alternatives)
{
   for (int number = 0; token.kind == ARB_WORD; number++) {
      size_t length = strcspn(alternatives, "|");
      if (length == token.length && !memcmp(token.text, alternatives, length))
         return number;
      if (!alternatives[length])
         break;
      alternatives += length + 1;
   }
   return -1;
}

bool arb_accept(struct arb_parser *p, const char *text)
{
   bool found = arb_token_is(p->token, text);
   if (found)
      arb_advance(p);
   return found;
}

void arb_expect(struct arb_parser *p, const char *text)
{
   if (arb_accept(p, text))
      return;
   char quoted[16];
   snprintf(quoted, sizeof quoted, "`%s'", text);
   arb_fail_expecting(p, quoted);
}

unsigned arb_parse_integer(struct arb_parser *p, unsigned limit)
{
   if (p->token.kind != ARB_INTEGER)
      arb_fail_expecting(p, "an integer");
   struct arb_token token = arb_advance(p);
   uint64_t value = 0;
   for (size_t i = 0; i < token.length; i++) {
      value = 10 * value + (unsigned)(token.text[i] - '0');
      if (value >= limit)
         arb_fail(p, token.text, "%.*s is out of range: the most is %u", ARB_QUOTE(token),
                  limit - 1);
   }
   return (unsigned)value;
}

float arb_parse_float(struct arb_parser *p)
{
   if (p->token.kind != ARB_INTEGER && p->token.kind != ARB_FLOAT)
      arb_fail_expecting(p, "a number");
   struct arb_token token = arb_advance(p);
   const char *text = util_arena_strndup(&p->arena, token.text, token.length);
   float value;
   if (!text || !util_read_float(text, &value))
      arb_out_of_memory(p);
   return value;
}

/* sign: ["+" | "-"] */
bool arb_parse_sign(struct arb_parser *p)
{
   return !arb_accept(p, "+") && arb_accept(p, "-");
}
