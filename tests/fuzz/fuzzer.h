/* What libFuzzer calls, and what the targets share. */
#pragma once

#include <stdio.h>
#include <stdlib.h>

#include "util/macros.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A broken promise that no sanitizer would see. */
#define REQUIRE(condition)                                                   \
   do {                                                                      \
      if (!(condition)) {                                                    \
         fprintf(stderr, "%s:%d: not %s\n", __FILE__, __LINE__, #condition); \
         abort();                                                            \
      }                                                                      \
   } while (0)
