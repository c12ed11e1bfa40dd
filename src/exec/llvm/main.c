/* stencilpipe-jit: compiles kernels for the driver that started it (see exec/protocol.h).
 *
 * In a process of its own, LLVM cannot clash with the program's copy, abort the program, or be
 * caught by its fork() or exit(). */
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "exec/llvm/compile.h"
#include "ir/function.h"

#define DRIVER STDIN_FILENO
#define OLD_KERNEL_DESCRIPTORS 1024

void *allocate(size_t count, size_t size)
{
   void *memory = calloc(MAX2(count, 1), size);
   if (!memory)
      exit(EXIT_FAILURE);
   return memory;
}

/* Undoes what was inherited from the driver's program. */
static void start_afresh(void)
{
   /* Linux before 5.9 cannot close them in one call. */
   for (int file = STDERR_FILENO + 1; file < OLD_KERNEL_DESCRIPTORS; file++)
      close(file);
   for (int file = STDOUT_FILENO; file <= STDERR_FILENO; file++) {
      if (fcntl(file, F_GETFD) < 0 && open("/dev/null", O_WRONLY) < 0)
         break;
   }
   sigset_t none;
   sigemptyset(&none);
   sigprocmask(SIG_SETMASK, &none, NULL);
   signal(SIGALRM, SIG_DFL);
   if (chdir("/") != 0)
      perror("stencilpipe-jit: chdir");
}

static bool answer(const struct jit_request *request, const void *ir)
{
   struct util_text text = {0};
   struct image image = {0};
   struct ir_function *kernel = ir_deserialize(ir, request->size);
   alarm(JIT_COMPILE_SECONDS);
   if (kernel && kernel->lanes)
      image = compile_kernel(kernel, request, &text);
   else
      util_text_printf(&text, "it is not a valid kernel");
   alarm(0);
   struct jit_reply reply = {image.size, text.length, image.is_too_large};
   bool sent = jit_send(DRIVER, &reply, sizeof reply) &&
               jit_send(DRIVER, image.bytes, image.size) &&
               jit_send(DRIVER, text.data, text.length);
   ir_function_destroy(kernel);
   free(image.bytes);
   free(text.data);
   return sent;
}

int main(void)
{
   if (!jit_send(DRIVER, &jit_build_identity, sizeof jit_build_identity)) {
      fputs("stencilpipe-jit is started by the stencilpipe driver, not by hand.\n", stderr);
      return EXIT_FAILURE;
   }
   start_afresh();
   struct jit_request request;
   for (bool ok = true;
        ok && jit_receive(DRIVER, &request, sizeof request, JIT_IDLE_SECONDS, NULL);) {
      void *ir = allocate(request.size, 1);
      ok = jit_receive(DRIVER, ir, request.size, JIT_IDLE_SECONDS, NULL) && answer(&request, ir);
      free(ir);
   }
   _exit(EXIT_SUCCESS); /* LLVM's destructors have nothing to save */
}
