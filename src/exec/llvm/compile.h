/* From a kernel to an image, in the compiler process. Running out of memory ends that process. */
#pragma once

#include "exec/protocol.h"
#include "ir/ir.h"

struct image {
   char *bytes; /* NULL after a failure */
   size_t size;
   bool is_too_large;
};

/* `text` gets the assembly, if that is asked for, or the reason for a failure. */
struct image compile_kernel(const struct ir_function *kernel, const struct jit_request *request,
                            struct util_text *text);

/* Lays out an ELF object with one function behind an empty header, and applies its relocations. */
struct image link_object(const char *object, struct util_text *problem);

/* Zeroed. */
void *allocate(size_t count, size_t size);
