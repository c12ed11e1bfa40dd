/* Exact conversion between sRGB bytes and linear values, through tables made on first use. */
#include <math.h>
#include <pthread.h>

#include "util/format.h"
#include "util/fp_mode.h"

static pthread_once_t tables_once = PTHREAD_ONCE_INIT;
static float linear_values[256];
/* The linear value at which rounding starts to give each byte. */
static float thresholds[256];

static float decode(double encoded)
{
   return (float)(encoded <= 0.04045 ? encoded / 12.92 : pow((encoded + 0.055) / 1.055, 2.4));
}

static void fill_tables(void)
{
   uint64_t mode = util_fp_mode_enter();
   for (unsigned i = 0; i < 256; i++) {
      linear_values[i] = decode(i / 255.0);
      thresholds[i] = decode((i - 0.5) / 255.0);
   }
   util_fp_mode_leave(mode);
}

float util_srgb8_to_linear(uint8_t encoded)
{
   pthread_once(&tables_once, fill_tables);
   return linear_values[encoded];
}

uint8_t util_linear_to_srgb8(float value)
{
   pthread_once(&tables_once, fill_tables);
   unsigned encoded = 0;
   for (unsigned step = 128; step; step /= 2)
      encoded += value >= thresholds[encoded + step] ? step : 0;
   return (uint8_t)encoded;
}
