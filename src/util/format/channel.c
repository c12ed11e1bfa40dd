/* Reading, writing, decoding and encoding one channel.
 *
 * A normalised channel of up to 24 bits is encoded as generated code does it, by a multiplication
 * in single precision and rounding to nearest even, so that clearing to a value and drawing it
 * store the same bits. */
#include "util/format/channel.h"

#include <math.h>

/* The 1, 2 or 4 bytes of a pixel that hold a channel. */
struct container {
   unsigned offset, bytes, shift;
   uint32_t mask;
};

static struct container container_of_channel(const struct util_format_description *description,
                                             unsigned index)
{
   struct util_channel channel = description->channel[index];
   uint32_t mask = util_channel_mask(channel);
   if (channel.shift % 8 == 0 && (channel.bits == 8 || channel.bits == 16))
      return (struct container){channel.shift / 8, channel.bits / 8, 0, mask};
   return (struct container){channel.shift / 32 * 4, MIN2(description->bytes, 4),
                             channel.shift % 32, mask};
}

static ALWAYS_INLINE void read_run(struct container from, size_t bytes, uint32_t *values,
                                   const uint8_t *pixels, size_t stride, size_t count)
{
   for (size_t i = 0; i < count; i++) {
      uint32_t word = 0;
      memcpy(&word, pixels + i * stride + from.offset, bytes);
      values[i] = word >> from.shift & from.mask;
   }
}

void util_channel_read(const struct util_format_description *description, unsigned channel,
                       uint32_t *values, const uint8_t *pixels, size_t count)
{
   struct container from = container_of_channel(description, channel);
   switch (from.bytes) {
   case 1: read_run(from, 1, values, pixels, description->bytes, count); break;
   case 2: read_run(from, 2, values, pixels, description->bytes, count); break;
   default: read_run(from, 4, values, pixels, description->bytes, count); break;
   }
}

static ALWAYS_INLINE void write_run(struct container to, size_t bytes, uint8_t *pixels,
                                    size_t stride, const uint32_t *values, size_t count)
{
   for (size_t i = 0; i < count; i++) {
      uint32_t word = 0;
      memcpy(&word, pixels + i * stride + to.offset, bytes);
      word = (word & ~(to.mask << to.shift)) | (values[i] & to.mask) << to.shift;
      memcpy(pixels + i * stride + to.offset, &word, bytes);
   }
}

void util_channel_write(const struct util_format_description *description, unsigned channel,
                        uint8_t *pixels, const uint32_t *values, size_t count)
{
   struct container to = container_of_channel(description, channel);
   switch (to.bytes) {
   case 1: write_run(to, 1, pixels, description->bytes, values, count); break;
   case 2: write_run(to, 2, pixels, description->bytes, values, count); break;
   default: write_run(to, 4, pixels, description->bytes, values, count); break;
   }
}

static int32_t sign_extend(uint32_t value, unsigned bits)
{
   return (int32_t)(value << (32 - bits)) >> (32 - bits);
}

void util_channel_decode(struct util_channel channel, uint32_t *values, size_t count)
{
   uint32_t max = util_channel_mask(channel), signed_max = max >> 1;
   switch (channel.type) {
   case UTIL_CHANNEL_UNORM:
      for (size_t i = 0; i < count; i++)
         values[i] = util_float_bits((float)values[i] / (float)max);
      break;
   case UTIL_CHANNEL_SNORM:
      for (size_t i = 0; i < count; i++) {
         float value = (float)sign_extend(values[i], channel.bits) / (float)signed_max;
         values[i] = util_float_bits(MAX2(value, -1.0f));
      }
      break;
   case UTIL_CHANNEL_SINT:
      for (size_t i = 0; i < count; i++)
         values[i] = (uint32_t)sign_extend(values[i], channel.bits);
      break;
   case UTIL_CHANNEL_FLOAT:
      for (size_t i = 0; channel.bits < 32 && i < count; i++)
         values[i] = util_float_bits(util_small_float_decode(values[i], channel.bits));
      break;
   default: break;
   }
}

static void encode_normalized(uint32_t *values, size_t count, float low, uint32_t max)
{
   for (size_t i = 0; i < count; i++) {
      float value = util_bits_float(values[i]);
      value = isnan(value) ? 0.0f : CLAMP(value, low, 1.0f);
      values[i] =
         (uint32_t)(max < BIT(24) ? llrintf(value * (float)max) : llrint((double)value * max));
   }
}

void util_channel_encode(struct util_channel channel, uint32_t *values, size_t count)
{
   uint32_t max = util_channel_mask(channel);
   int32_t signed_max = (int32_t)(max >> 1);
   switch (channel.type) {
   case UTIL_CHANNEL_UNORM: encode_normalized(values, count, 0.0f, max); break;
   case UTIL_CHANNEL_SNORM: encode_normalized(values, count, -1.0f, max >> 1); break;
   case UTIL_CHANNEL_UINT:
      for (size_t i = 0; i < count; i++)
         values[i] = MIN2(values[i], max);
      break;
   case UTIL_CHANNEL_SINT:
      for (size_t i = 0; i < count; i++)
         values[i] = (uint32_t)CLAMP((int32_t)values[i], -signed_max - 1, signed_max);
      break;
   case UTIL_CHANNEL_FLOAT:
      for (size_t i = 0; channel.bits < 32 && i < count; i++)
         values[i] = util_small_float_encode(util_bits_float(values[i]), channel.bits);
      break;
   default: break;
   }
}
