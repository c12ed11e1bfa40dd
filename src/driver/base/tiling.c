#include "driver/base/tiling.h"

#define REPEAT4(F, i) F(i), F((i) + 1), F((i) + 2), F((i) + 3)
#define REPEAT16(F, i) REPEAT4(F, i), REPEAT4(F, (i) + 4), REPEAT4(F, (i) + 8), REPEAT4(F, (i) + 12)
#define REPEAT64(F, i) \
   REPEAT16(F, i), REPEAT16(F, (i) + 16), REPEAT16(F, (i) + 32), REPEAT16(F, (i) + 48)

const uint64_t sp_block_columns[9] = {
   0,
   0x0000111100001111,
   0x0000333300003333,
   0x0000777700007777,
   0x0000ffff0000ffff,
   0x1111ffff1111ffff,
   0x3333ffff3333ffff,
   0x7777ffff7777ffff,
   SP_ALL,
};

const uint64_t sp_block_rows[9] = {
   0,
   0x00000000000f000f,
   0x0000000000ff00ff,
   0x000000000fff0fff,
   0x00000000ffffffff,
   0x000f000fffffffff,
   0x00ff00ffffffffff,
   0x0fff0fffffffffff,
   SP_ALL,
};

/* clang-format off */
#define CORNER(group) {SP_BLOCK_X((group) >> 2) * 8 + ((group) & 1) * 4, \
                       SP_BLOCK_Y((group) >> 2) * 8 + ((group) & 2) * 2}
#define AT(x, y) {(x) / 16.0f, (y) / 16.0f}
#define IN(x, y) AT((x) + 0.5f, (y) + 0.5f)
#define CENTRE(i) AT(8, 8)
/* clang-format on */

const float sp_group_corner[][2] = {REPEAT64(CORNER, 0), REPEAT64(CORNER, 64),
                                    REPEAT64(CORNER, 128), REPEAT64(CORNER, 192)};

/* The standard sample locations of Vulkan and Direct3D, by the logarithm of the count. Those of
 * 16 move to the middles of their cells, so that they centre on the pixel and none is on its edge.
 */
static const struct sp_sample_pattern patterns[] = {
   {{REPEAT16(CENTRE, 0)}},
   {{AT(12, 12), AT(4, 4)}},
   {{AT(6, 2), AT(14, 6), AT(2, 10), AT(10, 14)}},
   {{AT(9, 5), AT(7, 11), AT(13, 9), AT(5, 3), AT(3, 13), AT(1, 7), AT(11, 15), AT(15, 1)}},
   {{IN(9, 9), IN(7, 5), IN(5, 10), IN(12, 7), IN(3, 6), IN(10, 13), IN(13, 11), IN(11, 3),
     IN(6, 14), IN(8, 1), IN(4, 2), IN(2, 12), IN(0, 8), IN(15, 4), IN(14, 15), IN(1, 0)}},
};

const struct sp_sample_pattern *sp_sample_pattern(unsigned samples)
{
   return &patterns[util_log2(MAX2(samples, 1))];
}
