/* Counters, which STENCILPIPE_DEBUG=stats prints when the program ends. */
#pragma once

#include <stdint.h>

#define SP_STATS(X)                                                             \
   X(scenes, "scenes")                                                          \
   X(draws, "draws")                                                            \
   X(vertices, "vertices shaded")                                               \
   X(primitives, "primitives binned")                                           \
   X(clipped, "primitives clipped")                                             \
   X(tile_visits, "primitives rasterized, once for each tile")                  \
   X(blocks_tested, "blocks tested pixel by pixel")                             \
   X(blocks_by_depth_range, "blocks whose depth test a summary decided")        \
   X(blocks_by_stencil_summary, "blocks whose stencil was tested in a summary") \
   X(groups_shaded, "4x4 groups shaded")                                        \
   X(shared_nanoseconds, "ns in tasks that threads can share")                  \
   X(longest_nanoseconds, "ns in the longest task of each stage")

struct sp_stats {
#define SP_DECLARE_COUNTER(name, text) uint64_t name;
   SP_STATS(SP_DECLARE_COUNTER)
#undef SP_DECLARE_COUNTER
};

/* Moves one thread's counts into the totals. */
void sp_stats_collect(struct sp_stats *stats);
