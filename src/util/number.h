/* Reads numbers the same way whatever the program's locale and rounding mode. */
#pragma once

/* As strtof() does by default. Returns where the number ends, or NULL when memory runs out. */
const char *util_read_float(const char *text, float *value);
