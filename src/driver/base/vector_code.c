#include "driver/base/vector_code.h"

extern const struct sp_vector_code sp_vector_code_base, sp_vector_code_sse4, sp_vector_code_avx2,
   sp_vector_code_avx512;

const struct sp_vector_code *sp_vector_code_for(enum util_isa isa)
{
   switch (isa) {
#if defined(__x86_64__) && !defined(BASE_ISA_ONLY)
   case UTIL_ISA_AVX512: return &sp_vector_code_avx512;
   case UTIL_ISA_AVX2: return &sp_vector_code_avx2;
   case UTIL_ISA_SSE4: return &sp_vector_code_sse4;
#endif
   default: return &sp_vector_code_base;
   }
}
