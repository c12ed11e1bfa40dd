/* Sends a small kernel down the path that every hot kernel takes, and notes where it stops. */
#include "exec/status.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "exec/jit/cache.h"
#include "exec/jit/code.h"
#include "exec/jit/compiler.h"
#include "ir/builder.h"
#include "ir/function.h"

static const char switched_off[] = "STENCILPIPE_JIT is off";

static void *serialize_trial_kernel(size_t *size)
{
   struct ir_builder *b = ir_builder_create("trial", 16);
   if (!b)
      return NULL;
   ir_store_vector(b, ir_args(b), 0, ir_lane_index(b));
   struct ir_function *kernel = ir_builder_finish(b);
   kernel = kernel ? ir_optimize(kernel) : NULL;
   void *ir = kernel ? ir_serialize(kernel, size) : NULL;
   ir_function_destroy(kernel);
   return ir;
}

/* Returns the problem, which may be `result`'s text, or NULL. */
static const char *try_jit(struct jit_result *result)
{
   if (util_options()->jit == UTIL_JIT_OFF)
      return switched_off;
   size_t size = 0;
   void *ir = serialize_trial_kernel(&size);
   struct jit_request request = {.size = size, .isa = util_options()->isa};
   enum jit_status status = ir ? jit_compile(&request, ir, result) : JIT_FAILED;
   free(ir);
   if (status != JIT_COMPILED)
      return result->text ? result->text : "out of memory";
   struct jit_code code;
   if (!jit_code_load(&code, result->image, result->image_size, "trial"))
      return errno == ENOMEM ? "out of memory" : "executable memory is denied";
   jit_code_unload(&code);
   return NULL;
}

static const char *try_cache(char folder[PATH_MAX])
{
   if (util_options()->jit == UTIL_JIT_OFF)
      return switched_off;
   if (jit_cache_is_bypassed())
      return "STENCILPIPE_DEBUG bypasses it";
   char *path = jit_cache_path();
   if (!path)
      return "neither XDG_CACHE_HOME nor HOME is an absolute path";
   snprintf(folder, PATH_MAX, "%s", path);
   free(path);
   return jit_cache_problem();
}

static void note(char text[EXEC_PROBLEM_SIZE], const char *problem)
{
   snprintf(text, EXEC_PROBLEM_SIZE, "%s", problem ? problem : "");
}

void exec_get_status(struct exec_status *status)
{
   struct jit_result result = {0};
   note(status->jit_problem, try_jit(&result));
   free(result.image);
   free(result.text);
   status->cache_folder[0] = '\0';
   note(status->cache_problem, try_cache(status->cache_folder));
}
