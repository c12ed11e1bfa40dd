/* Machine code in executable memory. A zeroed struct holds none. */
#pragma once

#include "exec/protocol.h"

struct jit_code {
   jit_entry *entry;
   size_t scratch_size;
   void *pages;
   size_t size;
};

/* False, with errno set, if the system refuses. `name` is for profilers. */
bool jit_code_load(struct jit_code *code, const void *image, size_t size, const char *name);
void jit_code_unload(struct jit_code *code);
