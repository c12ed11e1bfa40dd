/* Fuzzes the compiler of ARB vertex and fragment programs. */
#include "compiler/arb/arb.h"
#include "fuzzer.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
   for (enum arb_language language = 0; language < ARB_LANGUAGES; language++) {
      struct arb_program program;
      struct arb_error error = {0};
      if (!arb_compile(language, (const char *)data, size, &program, &error)) {
         REQUIRE(error.message[0] && error.position <= size);
         continue;
      }
      for (enum arb_resource resource = 0; resource < ARB_RESOURCES; resource++)
         REQUIRE(program.used[resource] <= arb_limit(language, resource));
      REQUIRE(ir_validate(program.ir, NULL));
      program.ir = ir_lower_divergence(program.ir);
      REQUIRE(program.ir && ir_validate(program.ir, NULL));
      arb_program_fini(&program);
   }
   return 0;
}
