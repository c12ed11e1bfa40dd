/* The words that the switches take, for the `stencilpipe` command to check and list. */
#pragma once

struct util_words {
   const char *const *words;
   unsigned count;
};

/* The instruction sets are in the order of enum util_isa. */
extern const struct util_words util_jit_words, util_isa_words, util_debug_words;
