/* The fast paths for formats made of normalised bytes: shuffles, and conversion to and from
 * floats. */
#include "util/format/channel.h"
#include "util/options.h"

#ifdef __x86_64__
#include <tmmintrin.h>
#define SHUFFLE_TARGET __attribute__((target("ssse3")))
#define SHUFFLE_ISA UTIL_ISA_SSE4
#define PICK_BYTES(bytes, control) (bytes16) _mm_shuffle_epi8((__m128i)(bytes), (__m128i)(control))
#else
#include <arm_neon.h>
#define SHUFFLE_TARGET
#define SHUFFLE_ISA UTIL_ISA_BASE
#define PICK_BYTES(bytes, control) vqtbl1q_u8(bytes, control)
#endif

#define NO_SOURCE 0x80

typedef uint8_t bytes16 __attribute__((vector_size(16)));

/* Byte i of a new pixel is byte source[i] of the old one, or else constant[i]. */
struct shuffle {
   size_t dst_bytes, src_bytes;
   uint8_t source[4], constant[4];
};

static struct shuffle plan_shuffle(const struct util_format_description *dst,
                                   const struct util_format_description *src)
{
   struct shuffle shuffle = {.dst_bytes = dst->bytes, .src_bytes = src->bytes};
   for (unsigned i = 0; i < dst->bytes; i++) {
      int component = util_format_channel_component(dst, i);
      uint8_t source = component < 0 ? PIPE_SWIZZLE_1 : src->swizzle[component];
      shuffle.source[i] = source <= PIPE_SWIZZLE_W ? source : NO_SOURCE;
      shuffle.constant[i] = source == PIPE_SWIZZLE_1 ? 0xff : 0;
   }
   return shuffle;
}

/* Takes four pixels a step while 16 bytes are left in both rows. Returns how many it did. */
SHUFFLE_TARGET static size_t shuffle_vectors(const struct shuffle *shuffle, uint8_t *dst,
                                             const uint8_t *src, size_t count)
{
   size_t dst_bytes = shuffle->dst_bytes, src_bytes = shuffle->src_bytes;
   bytes16 sources = {0}, constants = {0};
   for (size_t pixel = 0; pixel < 4; pixel++) {
      for (size_t i = 0; i < dst_bytes; i++) {
         sources[pixel * dst_bytes + i] = (uint8_t)(shuffle->source[i] + pixel * src_bytes);
         constants[pixel * dst_bytes + i] = shuffle->constant[i];
      }
   }

   size_t done = 0, narrower = MIN2(dst_bytes, src_bytes);
   for (; (count - done) * narrower >= 16; done += 4) {
      bytes16 pixels;
      memcpy(&pixels, src + done * src_bytes, sizeof pixels);
      pixels = PICK_BYTES(pixels, sources) | constants;
      memcpy(dst + done * dst_bytes, &pixels, sizeof pixels);
   }
   return done;
}

void util_unorm8_shuffle(enum pipe_format dst_format, uint8_t *dst, enum pipe_format src_format,
                         const uint8_t *src, size_t count)
{
   struct shuffle shuffle =
      plan_shuffle(util_format_describe(dst_format), util_format_describe(src_format));
   size_t done = 0;
   if (count >= 8 && util_options()->isa >= SHUFFLE_ISA)
      done = shuffle_vectors(&shuffle, dst, src, count);
   for (size_t byte = 0; byte < shuffle.dst_bytes; byte++) {
      uint8_t source = shuffle.source[byte], constant = shuffle.constant[byte];
      for (size_t i = done; i < count; i++) {
         dst[i * shuffle.dst_bytes + byte] =
            source == NO_SOURCE ? constant : src[i * shuffle.src_bytes + source];
      }
   }
}

/* The loops below have a fixed length and no float comparison, which lets the compiler make vector
 * code of them. */

static ALWAYS_INLINE void bytes_to_floats(uint8_t *restrict floats, const uint8_t *restrict bytes,
                                          size_t length)
{
   for (size_t i = 0; i < length; i++) {
      float value = (float)bytes[i] / 255.0f;
      memcpy(floats + i * sizeof value, &value, sizeof value);
   }
}

void util_rgba8_to_float(uint8_t *restrict floats, const uint8_t *restrict bytes, size_t count)
{
   size_t i = 0;
   for (; i + 4 <= count; i += 4)
      bytes_to_floats(floats + i * 16, bytes + i * 4, 16);
   for (; i < count; i++)
      bytes_to_floats(floats + i * 16, bytes + i * 4, 4);
}

static ALWAYS_INLINE void floats_to_bytes(uint8_t *restrict bytes, const uint8_t *restrict floats,
                                          size_t length)
{
   const int32_t one = 0x3f800000, infinity = 0x7f800000;
   for (size_t i = 0; i < length; i++) {
      int32_t bits;
      memcpy(&bits, floats + i * sizeof bits, sizeof bits);
      int32_t positive = -(int32_t)((uint32_t)bits <= (uint32_t)infinity), large = -(bits > one);
      float clamped = util_bits_float((uint32_t)(((bits & ~large) | (one & large)) & positive));
      /* The sum has no bits left for a fraction, so the addition rounds. */
      bytes[i] = (uint8_t)util_float_bits(clamped * 255.0f + 0x1p23f);
   }
}

void util_float_to_rgba8(uint8_t *restrict bytes, const uint8_t *restrict floats, size_t count)
{
   size_t i = 0;
   for (; i + 4 <= count; i += 4)
      floats_to_bytes(bytes + i * 4, floats + i * 16, 16);
   for (; i < count; i++)
      floats_to_bytes(bytes + i * 4, floats + i * 16, 4);
}
