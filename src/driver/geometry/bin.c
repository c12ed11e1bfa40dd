/* A counting sort: list each primitive's cells, count them, then scatter. */
#include "driver/geometry/bin.h"

/* Above this, cells double in size. The tile stage rejects what then reaches it needlessly. */
#define MAX_ENTRIES 65536

static size_t cell_count(struct sp_rect cells)
{
   return (size_t)(cells.x1 - cells.x0) * (cells.y1 - cells.y0);
}

static ALWAYS_INLINE struct sp_rect cells_of(const struct sp_listed_primitive *listed,
                                             unsigned shift)
{
   unsigned more = shift - SP_TILE_SHIFT;
   return (struct sp_rect){listed->tiles.first[0] >> more, listed->tiles.first[1] >> more,
                           (listed->tiles.last[0] >> more) + 1,
                           (listed->tiles.last[1] >> more) + 1};
}

/* Sets the cells for the current shift, and returns how many entries there can be. */
static ALWAYS_INLINE size_t measure(const struct sp_geometry *geometry, struct sp_bins *bins)
{
   struct sp_rect all = {INT32_MAX, INT32_MAX, 0, 0};
   size_t entries = 0;
   for (size_t i = 0; i < geometry->primitives.count; i++) {
      struct sp_rect cells = cells_of(&geometry->primitives.data[i], bins->shift);
      all = sp_rect_union(all, cells);
      entries += cell_count(cells);
   }
   bins->cells = all;
   return entries;
}

/* An edge, as it bounds one row of cells after another where it leaves out the least. */
struct cell_edge {
   double left_out, step;
};

static ALWAYS_INLINE struct cell_edge cell_edge(const struct sp_edge *edge, enum sp_side side,
                                                double bottom, double size)
{
   /* Samples may lie anywhere in their pixels. */
   double shift = sp_edge_shift(side, side == SP_LEFT, SP_MAX_SURFACE_SIZE);
   double step = edge->slope * size;
   return (struct cell_edge){edge->offset + shift + edge->slope * bottom + MIN2(step, 0.0), step};
}

/* Lists the cells of a box that reach inside all three edges, and returns the end of the list. */
static struct sp_bin_entry *list_touched_cells(struct sp_bin_entry *entry,
                                               const struct sp_primitive *primitive,
                                               uint32_t number, struct sp_rect cells,
                                               const struct sp_bins *bins)
{
   unsigned shift = bins->shift, third_side = sp_third_side(primitive);
   struct cell_edge edges[3];
#pragma GCC unroll 3
   for (unsigned i = 0; i < 3; i++)
      edges[i] =
         cell_edge(&primitive->edges[i], i < 2 ? i : third_side, cells.y0 << shift, BIT(shift));
   int width = bins->cells.x1 - bins->cells.x0;
   int row = (cells.y0 - bins->cells.y0) * width - bins->cells.x0;
   for (int y = cells.y0; y < cells.y1; y++, row += width) {
      int left_out[3];
#pragma GCC unroll 3
      for (unsigned i = 0; i < 3; i++) {
         double at_least_none = MAX2(edges[i].left_out, 0.0);
         left_out[i] = (int)MIN2(at_least_none, (double)SP_MAX_SURFACE_SIZE);
         edges[i].left_out += edges[i].step;
      }
      int left = MAX2(left_out[SP_LEFT], left_out[2] & ((int)third_side - 1));
      int right = MAX2(left_out[SP_RIGHT], left_out[2] & -(int)third_side);
      int last = MIN2((SP_MAX_SURFACE_SIZE - 1 - right) >> shift, cells.x1 - 1);
      for (int x = MAX2(left >> shift, cells.x0); x <= last; x++)
         *entry++ = (struct sp_bin_entry){row + x, number};
   }
   return entry;
}

/* For one row or column of cells, where the edges would seldom rule any out. */
static ALWAYS_INLINE struct sp_bin_entry *list_strip(struct sp_bin_entry *entry, uint32_t number,
                                                     struct sp_rect cells,
                                                     const struct sp_bins *bins)
{
   int width = bins->cells.x1 - bins->cells.x0, step = cells.x1 - cells.x0 > 1 ? 1 : width;
   int cell = (cells.y0 - bins->cells.y0) * width + cells.x0 - bins->cells.x0;
   for (size_t left = cell_count(cells); left; left--, cell += step)
      *entry++ = (struct sp_bin_entry){cell, number};
   return entry;
}

static unsigned list_entries(struct sp_geometry *geometry, const struct sp_bins *bins)
{
   struct sp_bin_entry *entry = geometry->entries.data;
   int width = bins->cells.x1 - bins->cells.x0,
       first_cell = bins->cells.y0 * width + bins->cells.x0;
   bool cells_are_tiles = bins->shift == SP_TILE_SHIFT;
   for (uint32_t i = 0, count = geometry->primitives.count; i < count; i++) {
      const struct sp_listed_primitive *listed = &geometry->primitives.data[i];
      const uint8_t *first = listed->tiles.first, *last = listed->tiles.last;
      if (cells_are_tiles && memcmp(first, last, sizeof listed->tiles.first) == 0)
         *entry++ = (struct sp_bin_entry){first[1] * width + first[0] - first_cell, i};
      else if (first[0] == last[0] || first[1] == last[1])
         entry = list_strip(entry, i, cells_of(listed, bins->shift), bins);
      else
         entry =
            list_touched_cells(entry, listed->primitive, i, cells_of(listed, bins->shift), bins);
   }
   return entry - geometry->entries.data;
}

static bool sort_entries(struct sp_geometry *geometry, struct sp_bins *bins)
{
   size_t cells = cell_count(bins->cells);
   uint32_t *starts = sp_geometry_alloc(geometry, (cells + 2) * sizeof *starts);
   const struct sp_primitive **sorted = sp_geometry_alloc(geometry, bins->count * sizeof(void *));
   if (!starts || !sorted)
      return false;
   /* Counted two places up and used as cursors one place up, the starts end where they belong. */
   const struct sp_bin_entry *entries = geometry->entries.data;
   memset(starts, 0, (cells + 2) * sizeof *starts);
   for (unsigned i = 0; i < bins->count; i++)
      starts[entries[i].cell + 2]++;
   for (size_t cell = 2; cell <= cells; cell++)
      starts[cell] += starts[cell - 1];
   for (unsigned i = 0; i < bins->count; i++)
      sorted[starts[entries[i].cell + 1]++] =
         geometry->primitives.data[entries[i].primitive].primitive;
   bins->starts = starts;
   bins->primitives = sorted;
   return true;
}

bool sp_bin_primitives(struct sp_geometry *geometry, struct sp_bins *bins)
{
   *bins = (struct sp_bins){0};
   if (!geometry->primitives.count)
      return true;
   struct sp_bins made = {.shift = SP_TILE_SHIFT};
   size_t entries = measure(geometry, &made);
   while (entries > MAX2(MAX_ENTRIES, geometry->primitives.count)) {
      made.shift++;
      entries = measure(geometry, &made);
   }
   if (!util_array_reserve(&geometry->entries, entries))
      return false;
   made.count = list_entries(geometry, &made);
   if (!sort_entries(geometry, &made))
      return false;
   *bins = made;
   return true;
}
