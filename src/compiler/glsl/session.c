/* Memory and messages for one compilation or link. */
#include "compiler/glsl/session.h"

#include <errno.h>
#include <stdio.h>

#include "util/fp_mode.h"

static bool run_until_error(struct glsl_session *s, void (*job)(void *data), void *data)
{
   if (setjmp(s->escape))
      return false;
   job(data);
   return true;
}

bool glsl_session_run(struct glsl_session *s, void (*job)(void *data), void *data)
{
   uint64_t fp_mode = util_fp_mode_enter();
   bool succeeded = run_until_error(s, job, data);
   util_fp_mode_leave(fp_mode);
   util_arena_fini(&s->scratch);
   if (!succeeded)
      util_arena_fini(&s->kept);
   return succeeded;
}

PRINTF_LIKE(4, 0)
static void report(struct glsl_session *s, const struct glsl_location *where, const char *severity,
                   const char *format, va_list args)
{
   if (where)
      util_text_printf(s->log, "%u:%u(%u): ", where->source, where->line, where->column);
   util_text_printf(s->log, "%s: ", severity);
   util_text_vprintf(s->log, format, args);
   util_text_printf(s->log, "\n");
}

static NORETURN void escape(struct glsl_session *s, int reason)
{
   errno = reason;
   longjmp(s->escape, 1);
}

void glsl_error(struct glsl_session *s, struct glsl_location where, const char *format, ...)
{
   va_list args;
   va_start(args, format);
   report(s, &where, "error", format, args);
   va_end(args);
   escape(s, EINVAL);
}

void glsl_fail(struct glsl_session *s, const char *format, ...)
{
   va_list args;
   va_start(args, format);
   report(s, NULL, "error", format, args);
   va_end(args);
   escape(s, EINVAL);
}

void glsl_out_of_memory(struct glsl_session *s)
{
   util_text_printf(s->log, "error: out of memory\n");
   escape(s, ENOMEM);
}

void glsl_warning(struct glsl_session *s, struct glsl_location where, const char *format, ...)
{
   if (s->warnings >= GLSL_MAX_WARNINGS)
      return;
   s->warnings++;
   va_list args;
   va_start(args, format);
   report(s, &where, "warning", format, args);
   va_end(args);
}

static void *allocate(struct glsl_session *s, struct util_arena *arena, size_t size)
{
   if (size > GLSL_MAX_MEMORY_BYTES ||
       s->kept.size + s->scratch.size + size > GLSL_MAX_MEMORY_BYTES)
      glsl_fail(s, "the shader needs more than %u MiB to compile", GLSL_MAX_MEMORY_BYTES >> 20);
   void *memory = util_arena_alloc_aligned(arena, MAX2(size, 1), 8);
   if (!memory)
      glsl_out_of_memory(s);
   return memory;
}

void *glsl_alloc(struct glsl_session *s, size_t size)
{
   return memset(allocate(s, &s->kept, size), 0, size);
}

void *glsl_scratch(struct glsl_session *s, size_t size)
{
   return memset(allocate(s, &s->scratch, size), 0, size);
}

void *glsl_keep(struct glsl_session *s, const void *data, size_t size)
{
   return size ? memcpy(allocate(s, &s->kept, size), data, size) : NULL;
}

const char *glsl_keep_string(struct glsl_session *s, const char *text)
{
   return glsl_keep(s, text, strlen(text) + 1);
}

const char *glsl_format(struct glsl_session *s, const char *format, ...)
{
   va_list args;
   va_start(args, format);
   size_t size = (size_t)vsnprintf(NULL, 0, format, args) + 1;
   va_end(args);
   char *text = glsl_scratch(s, size);
   va_start(args, format);
   vsnprintf(text, size, format, args);
   va_end(args);
   return text;
}

void glsl_map_set(struct glsl_session *s, struct util_map *map, const void *key, size_t key_size,
                  void *value)
{
   if (!util_map_set(map, key, key_size, value))
      glsl_out_of_memory(s);
}

void *glsl_grow(struct glsl_session *s, const void *data, size_t *capacity, size_t element_size)
{
   size_t grown = MAX2(*capacity * 2, 4);
   void *larger = allocate(s, &s->scratch, grown * element_size);
   if (*capacity)
      memcpy(larger, data, *capacity * element_size);
   *capacity = grown;
   return larger;
}

bool glsl_word_in(const char *list, const char *word)
{
   size_t length = strlen(word);
   for (const char *at = list; (at = strstr(at, word)); at += length) {
      if ((at == list || at[-1] == ' ') && (at[length] == ' ' || !at[length]))
         return true;
   }
   return false;
}
