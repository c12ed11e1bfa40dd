/* The values of integer and floating-point literals, whatever the program's locale. */
#include "util/number.h"
#include "compiler/glsl/preprocess/token.h"

static unsigned digit_value(char c)
{
   if (c >= '0' && c <= '9')
      return (unsigned)(c - '0');
   c |= 0x20;
   return c >= 'a' && c <= 'f' ? (unsigned)(c - 'a' + 10) : 16;
}

/* These two return where the number ends. */

static const char *read_integer(const char *at, struct glsl_number *number)
{
   unsigned radix = *at == '0' ? 8 : 10;
   if (*at == '0' && (at[1] | 0x20) == 'x' && digit_value(at[2]) < 16) {
      radix = 16;
      at += 2;
   }
   for (; digit_value(*at) < radix; at++) {
      if (__builtin_mul_overflow(number->value, radix, &number->value) ||
          __builtin_add_overflow(number->value, digit_value(*at), &number->value))
         number->value = UINT64_MAX;
   }
   number->decimal = radix == 10;
   number->base = (*at | 0x20) == 'u' ? GLSL_UINT : GLSL_INT;
   return at + (number->base == GLSL_UINT);
}

static const char *read_float(struct glsl_session *s, const char *at, struct glsl_number *number)
{
   float value;
   const char *end = util_read_float(at, &value);
   if (!end)
      glsl_out_of_memory(s);
   number->value = util_float_bits(value);
   number->base = GLSL_FLOAT;
   number->float_suffix = (*end | 0x20) == 'f';
   return end + number->float_suffix;
}

struct glsl_number glsl_read_number(struct glsl_session *s, const struct glsl_token *token)
{
   char text[GLSL_MAX_NUMBER_LENGTH + 1];
   memcpy(text, token->text, token->length);
   text[token->length] = '\0';

   struct glsl_number number = {0};
   char after_digits = text[strspn(text, "0123456789")];
   bool is_float = after_digits == '.' || (after_digits | 0x20) == 'e';
   if (*(is_float ? read_float(s, text, &number) : read_integer(text, &number)))
      glsl_error(s, token->where, "`%s' is not a valid number", text);
   return number;
}
