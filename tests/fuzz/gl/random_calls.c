/* The fuzzer of GL calls without libFuzzer, for ordinary builds, where it can run on the JIT and
 * under guard pages.
 *
 *    random_calls SEED COUNT
 */
#include <sys/resource.h>

#include "calls.h"

/* Larger allocations only take time, and the driver must survive their failure. */
#define MAX_MEMORY (256 << 20)

int main(int argc, char **argv)
{
   if (argc != 3) {
      fprintf(stderr, "usage: %s SEED COUNT\n", argv[0]);
      return 2;
   }
   REQUIRE(setrlimit(RLIMIT_DATA, &(struct rlimit){MAX_MEMORY, MAX_MEMORY}) == 0);
   static uint8_t input[MAX_CALLS * sizeof(struct call)];
   uint32_t state = strtoul(argv[1], NULL, 10);
   for (unsigned long left = strtoul(argv[2], NULL, 10); left; left--)
      LLVMFuzzerTestOneInput(input,
                             LLVMFuzzerCustomMutator(input, 0, sizeof input, random_word(&state)));
   return 0;
}
