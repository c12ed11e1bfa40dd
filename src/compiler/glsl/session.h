/* Memory and messages for one compilation or link.
 *
 * The first error ends the session: it is logged and control returns to glsl_session_run(). So
 * nothing here returns failure, and whatever a session allocates must belong to an arena or to a
 * struct that its caller cleans up. */
#pragma once

#include <setjmp.h>

#include "compiler/glsl/bounds.h"
#include "util/arena.h"
#include "util/array.h"
#include "util/hash.h"

#define NORETURN __attribute__((noreturn))

struct glsl_location {
   uint32_t line;
   uint16_t column, source;
};

struct glsl_session {
   struct util_arena kept; /* becomes the shader's or program's */
   struct util_arena scratch;
   struct util_text *log;
   unsigned warnings;
   jmp_buf escape;
};

/* Returns false if the job ended in an error. Frees the scratch arena, and after an error the kept
 * one too. */
bool glsl_session_run(struct glsl_session *s, void (*job)(void *data), void *data);

NORETURN void glsl_error(struct glsl_session *s, struct glsl_location where, const char *format,
                         ...) PRINTF_LIKE(3, 4);
/* An error of the whole shader or program. */
NORETURN void glsl_fail(struct glsl_session *s, const char *format, ...) PRINTF_LIKE(2, 3);
NORETURN void glsl_out_of_memory(struct glsl_session *s);
void glsl_warning(struct glsl_session *s, struct glsl_location where, const char *format, ...)
   PRINTF_LIKE(3, 4);

/* Zeroed memory. */
void *glsl_alloc(struct glsl_session *s, size_t size);
void *glsl_scratch(struct glsl_session *s, size_t size);
/* Copies into the kept arena. */
void *glsl_keep(struct glsl_session *s, const void *data, size_t size);
const char *glsl_keep_string(struct glsl_session *s, const char *text);
/* A string in the scratch arena. */
const char *glsl_format(struct glsl_session *s, const char *format, ...) PRINTF_LIKE(2, 3);

void glsl_map_set(struct glsl_session *s, struct util_map *map, const void *key, size_t key_size,
                  void *value);

/* Appends to a UTIL_ARRAY whose elements live in the scratch arena. */
#define glsl_push(s, list, ...)                                                                    \
   do {                                                                                            \
      __typeof__(*(list)->data) pushed = (__VA_ARGS__);                                            \
      if ((list)->count == (list)->capacity)                                                       \
         (list)->data = glsl_grow(s, (list)->data, &(list)->capacity, sizeof(__typeof__(pushed))); \
      (list)->data[(list)->count++] = pushed;                                                      \
   } while (0)
#define glsl_keep_list(s, list) \
   glsl_keep(s, (list)->data, (list)->count * sizeof(__typeof__(*(list)->data)))

void *glsl_grow(struct glsl_session *s, const void *data, size_t *capacity, size_t element_size);

/* Whether `word` is one of the words, separated by spaces, of `list`. */
bool glsl_word_in(const char *list, const char *word);
