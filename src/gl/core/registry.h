/* The tables that are generated from gl.xml. */
#pragma once

#include "gl/core/availability.h"
#include "gl/core/dispatch.h"
#include "gl/core/entry_points.h"

/* Names are offsets into this. */
extern const char gl_registry_names[];

struct gl_function_row {
   uint32_t name;
   uint8_t since[GL_API_COUNT]; /* as in gl_availability */
   uint8_t diverted;            /* the modes that divert it, where it is offered */
};

/* An extension brings a function to some APIs. */
struct gl_extension_function {
   uint16_t function;
   uint8_t extension, api_mask;
};

struct gl_enum_row {
   uint32_t value, name;
};

extern const struct gl_function_row gl_function_rows[GL_FUNCTION_COUNT];
extern const struct gl_extension_function gl_extension_functions[];
extern const size_t gl_extension_function_count;
extern const struct gl_enum_row gl_enum_rows[]; /* by rising value */
extern const size_t gl_enum_row_count;

static inline const char *gl_function_name(enum gl_function function)
{
   return gl_registry_names + gl_function_rows[function].name;
}
