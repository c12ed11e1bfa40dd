#include "tools/inspect/pack.h"

#define ZLIB_CONST
#include <zlib.h>

#define LEVEL 4

void pack(byte_array *stream, const void *data, size_t size, bool is_last)
{
   static z_stream packer;
   if (!packer.state)
      need_memory(deflateInit2(&packer, LEVEL, Z_DEFLATED, -MAX_WBITS, 8, Z_DEFAULT_STRATEGY) ==
                  Z_OK);
   deflateReset(&packer);
   packer.next_in = data;
   packer.avail_in = (uInt)size;
   do {
      uint8_t out[16 << 10];
      packer.next_out = out;
      packer.avail_out = sizeof out;
      deflate(&packer, is_last ? Z_FINISH : Z_SYNC_FLUSH);
      bytes_append(stream, out, sizeof out - packer.avail_out);
   } while (!packer.avail_out);
}
