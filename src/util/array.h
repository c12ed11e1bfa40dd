/* Growable arrays and text. Zeroed structs are empty. */
#pragma once

#include <stdarg.h>

#include "util/macros.h"

#define UTIL_ARRAY(type)      \
   struct {                   \
      type *data;             \
      size_t count, capacity; \
   }

bool util_array_grow(void *data_pointer, size_t *capacity, size_t wanted, size_t element_size);

/* Makes room for `wanted` elements in all. False, with nothing changed, when memory runs out. */
#define util_array_reserve(array, wanted)                                                        \
   ((wanted) <= (array)->capacity || util_array_grow(&(array)->data, &(array)->capacity, wanted, \
                                                     sizeof(__typeof__(*(array)->data))))

/* Appends one element. False, with nothing changed, when memory runs out. */
#define util_array_push(array, ...)                  \
   (util_array_reserve(array, (array)->count + 1) && \
    ((array)->data[(array)->count] = (__VA_ARGS__), ++(array)->count))

/* `data` is NULL or NUL-terminated, and the owner frees it. Text that cannot be stored is lost. */
struct util_text {
   char *data;
   size_t length, capacity;
};

void util_text_printf(struct util_text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void util_text_vprintf(struct util_text *text, const char *format, va_list args) PRINTF_LIKE(2, 0);
