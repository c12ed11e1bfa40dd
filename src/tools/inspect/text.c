#include "tools/inspect/text.h"

#include <stdbool.h>
#include <stdint.h>

#define REPLACEMENT "\xef\xbf\xbd"

/* The length of the character that `text` starts with, or 0 if it is not well-formed UTF-8. */
static unsigned decode(const unsigned char *text, uint32_t *code)
{
   static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
   *code = text[0];
   if (text[0] < 0x80)
      return 1;
   unsigned length = text[0] >= 0xf8 ? 0 : text[0] >= 0xf0 ? 4 : text[0] >= 0xe0 ? 3 : 2;
   if (text[0] < 0xc0 || !length)
      return 0;
   *code &= 0xffu >> (length + 1);
   for (unsigned i = 1; i < length; i++) {
      if ((text[i] & 0xc0) != 0x80)
         return 0;
      *code = *code << 6 | (text[i] & 0x3f);
   }
   bool is_surrogate = *code >= 0xd800 && *code <= 0xdfff;
   return *code < least[length] || *code > 0x10ffff || is_surrogate ? 0 : length;
}

static void print_text(FILE *out, const char *text, bool as_json)
{
   while (*text) {
      uint32_t code;
      unsigned length = decode((const unsigned char *)text, &code);
      bool is_control = code < ' ' || (code >= 0x7f && code < 0xa0);
      if (!length || (is_control && !as_json))
         fputs(REPLACEMENT, out);
      else if (code == '\n')
         fputs("\\n", out);
      else if (is_control)
         fprintf(out, "\\u%04x", code);
      else if (as_json && (code == '"' || code == '\\'))
         fprintf(out, "\\%c", (int)code);
      else
         fwrite(text, 1, length, out);
      text += length ? length : 1;
   }
}

void print_plain(FILE *out, const char *text)
{
   print_text(out, text, false);
}

void print_json_string(FILE *out, const char *text)
{
   fputc('"', out);
   print_text(out, text, true);
   fputc('"', out);
}
