/* What the two libglvnd vendor interfaces share.
 *
 * libglvnd routes the core of GLX and EGL by itself. For an extension's function it hands the
 * program a "dispatcher" from the first vendor that has one, which must find the vendor that owns
 * the arguments, perhaps another, and call that vendor's function by its index in a table. */
#pragma once

#include <stdatomic.h>
#include <string.h>

#include "glapi/glapi.h"

struct glvnd_function {
   const char *name;
   glapi_proc dispatcher;
   atomic_int index; /* -1 until libglvnd gives one */
};

static inline struct glvnd_function *glvnd_find_function(struct glvnd_function *functions,
                                                         size_t count, const char *name)
{
   for (size_t i = 0; i < count; i++) {
      if (!strcmp(functions[i].name, name))
         return &functions[i];
   }
   return NULL;
}

#define GLVND_ENUMERATOR(type, name, ...) FUNCTION_##name,
#define GLVND_ROW(type, name, ...) {#name, (glapi_proc)dispatch_##name, -1},
