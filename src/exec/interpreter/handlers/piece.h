/* Vectors as wide as the ISA's registers. A slot is one or more of them, called pieces. */
#pragma once

#include <stdint.h>

#if defined(__AVX512F__)
#include <immintrin.h>
#define PIECE 64
#define X86(name) _mm512_##name
typedef __m512i x86_int;
#elif defined(__AVX2__)
#include <immintrin.h>
#define PIECE 32
#define X86(name) _mm256_##name
typedef __m256i x86_int;
#elif defined(__SSE4_1__)
#include <smmintrin.h>
#define PIECE 16
#define X86(name) _mm_##name
typedef __m128i x86_int;
#elif defined(__aarch64__)
#include <arm_neon.h>
#define PIECE 16
#else
#define PIECE 16
#endif

#define DEFINE_PIECE(name, type) typedef type name __attribute__((vector_size(PIECE), may_alias))
DEFINE_PIECE(u8s, uint8_t);
DEFINE_PIECE(i8s, int8_t);
DEFINE_PIECE(u16s, uint16_t);
DEFINE_PIECE(i16s, int16_t);
DEFINE_PIECE(u32s, uint32_t);
DEFINE_PIECE(i32s, int32_t);
DEFINE_PIECE(u64s, uint64_t);
DEFINE_PIECE(f32s, float);
