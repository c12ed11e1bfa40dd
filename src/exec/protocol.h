/* What the driver and its compiler process, stencilpipe-jit, say to each other.
 *
 * They share one stream socket, the compiler's standard input. The compiler first sends its build
 * identity, then answers each request, and exits at the end of the stream or when left idle. */
#pragma once

#include "util/macros.h"

#define JIT_IDLE_SECONDS 5
#define JIT_COMPILE_SECONDS 60 /* after which the compiler gives up and exits */

#define JIT_MAX_STACK 65536 /* code runs on the stacks of the program's threads */

/* A hash of the sources of src/ir and src/exec, and of LLVM's version. */
extern const uint64_t jit_build_identity;

/* Followed by ir_serialize()'s bytes. */
struct jit_request {
   uint64_t size;
   uint32_t isa; /* enum util_isa */
   uint32_t wants_assembly;
};

/* Followed by the image and the text: assembly if there is an image, and otherwise the reason. */
struct jit_reply {
   uint64_t image_size, text_size;
   uint64_t is_too_large; /* the code would need more than JIT_MAX_STACK bytes of the stack */
};

/* An image runs at any page boundary. The entry point follows its header, then the constants. */
struct jit_image_header {
   _Alignas(CACHE_LINE) uint64_t scratch_size;
};

typedef void jit_entry(void *args, void *scratch);

/* Move all the bytes, or return false. They raise no SIGPIPE. */
bool jit_send(int socket, const void *data, size_t size);
/* `is_open`, unless NULL, is asked after each wait whether the number still names the socket. */
bool jit_receive(int socket, void *data, size_t size, int timeout_seconds, bool (*is_open)(void));
