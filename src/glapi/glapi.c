/* The current context, and the table of exported functions that stubs.h describes. */
#include "glapi/glapi.h"

#include <stdlib.h>

#include "glapi/entry.h"

_Thread_local struct gl_dispatch *glapi_dispatch = (struct gl_dispatch *)&gl_no_context;

/* Both are in the order of the names. Their elements are offsets from their own starts. */
extern const int32_t glapi_slots[], glapi_slot_names[];
extern const uint32_t glapi_slot_count;
extern const char glapi_refusals[], glapi_refusals_end[];

void glapi_set_context(struct gl_context *ctx)
{
   glapi_dispatch = ctx ? (struct gl_dispatch *)ctx : (struct gl_dispatch *)&gl_no_context;
}

static const char *name_at(int32_t offset)
{
   return (const char *)glapi_slot_names + offset;
}

static int compare_name(const void *name, const void *offset)
{
   return strcmp(name, name_at(*(const int32_t *)offset));
}

static glapi_proc function_in(size_t slot)
{
   return (glapi_proc)((const char *)glapi_slots + glapi_slots[slot]);
}

glapi_proc glapi_get_proc_address(const char *name)
{
   if (!name)
      return NULL;
   const int32_t *found =
      bsearch(name, glapi_slot_names, glapi_slot_count, sizeof *found, compare_name);
   return found ? function_in((size_t)(found - glapi_slot_names)) : NULL;
}

bool glapi_only_refuses(glapi_proc function)
{
   uintptr_t address = (uintptr_t)function;
   return address >= (uintptr_t)glapi_refusals && address < (uintptr_t)glapi_refusals_end;
}

const char *glapi_next_synonym(const char *name, unsigned *cursor)
{
   glapi_proc function = glapi_get_proc_address(name);
   while (*cursor < glapi_slot_count) {
      unsigned slot = (*cursor)++;
      if (function_in(slot) == function)
         return name_at(glapi_slot_names[slot]);
   }
   return NULL;
}

/* Where the functions that the driver lacks end up. */
intptr_t glapi_refuse(unsigned slot);
intptr_t glapi_refuse(unsigned slot)
{
   const char *name = name_at(glapi_slot_names[slot]);
   if (glapi_dispatch != &gl_no_context && strncmp(name, "glX", 3) != 0)
      gl_error_unknown_function(glapi_context(), name);
   return 0;
}
