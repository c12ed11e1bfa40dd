/* The driver's end of the compiler process. Any thread may call; they take turns. */
#pragma once

#include "exec/protocol.h"
#include "util/options.h"

enum jit_status {
   JIT_COMPILED,
   JIT_TOO_LARGE,
   JIT_FAILED,      /* for this kernel */
   JIT_UNAVAILABLE, /* the compiler does not start */
};

/* The caller frees both, whatever the status. */
struct jit_result {
   void *image;
   size_t image_size;
   char *text; /* assembly, the reason for a failure, or NULL */
};

/* `ir` is `request->size` bytes from ir_serialize(). */
enum jit_status jit_compile(const struct jit_request *request, const void *ir,
                            struct jit_result *result);

/* For a new child of fork(), which must not talk to its parent's compiler. */
void jit_compiler_forget(void);
