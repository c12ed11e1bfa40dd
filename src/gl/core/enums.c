/* The names of enumerants, for messages. */
#include <stdio.h>
#include <stdlib.h>

#include "gl/core/context.h"
#include "gl/core/registry.h"

static int compare_value(const void *value, const void *row)
{
   GLenum a = *(const GLenum *)value, b = ((const struct gl_enum_row *)row)->value;
   return (a > b) - (a < b);
}

const char *gl_enum_name(GLenum value)
{
   static _Thread_local char numbers[4][sizeof "0xffffffff"];
   static _Thread_local uint8_t next;

   const struct gl_enum_row *row =
      bsearch(&value, gl_enum_rows, gl_enum_row_count, sizeof *row, compare_value);
   if (row)
      return gl_registry_names + row->name;

   char *text = numbers[next++ % ARRAY_SIZE(numbers)];
   snprintf(text, sizeof numbers[0], "0x%x", value);
   return text;
}
