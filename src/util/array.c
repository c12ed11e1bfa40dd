#include "util/array.h"

#include <stdio.h>
#include <stdlib.h>

bool util_array_grow(void *data_pointer, size_t *capacity, size_t wanted, size_t element_size)
{
   size_t grown = MAX2(wanted, MAX2(*capacity * 2, 8));
   void *data;
   memcpy(&data, data_pointer, sizeof data);
   data = reallocarray(data, grown, element_size);
   if (!data)
      return false;
   memcpy(data_pointer, &data, sizeof data);
   *capacity = grown;
   return true;
}

void util_text_vprintf(struct util_text *text, const char *format, va_list args)
{
   va_list measuring;
   va_copy(measuring, args);
   int length = vsnprintf(NULL, 0, format, measuring);
   va_end(measuring);
   if (length < 0 || !util_array_reserve(text, text->length + length + 1))
      return;
   vsnprintf(text->data + text->length, (size_t)length + 1, format, args);
   text->length += length;
}

void util_text_printf(struct util_text *text, const char *format, ...)
{
   va_list args;
   va_start(args, format);
   util_text_vprintf(text, format, args);
   va_end(args);
}
