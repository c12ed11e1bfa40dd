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
   return (struct sp_rect){listed->first[0] >> more, listed->first[1] >> more,
                           (listed->last[0] >> more) + 1, (listed->last[1] >> more) + 1};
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

/* Lists the cells of a box that reach inside all three edges, and returns the end of the list. */
static struct sp_bin_entry *list_touched_cells(struct sp_bin_entry *entry,
                                               const struct sp_primitive *primitive,
                                               uint32_t number, struct sp_rect cells,
                                               const struct sp_bins *bins)
{
   int64_t size = INT64_C(1) << (bins->shift + SP_SUBPIXEL_BITS), step_x[3], step_y[3], row[3];
#pragma GCC unroll 3
   for (unsigned i = 0; i < 3; i++) {
      step_x[i] = primitive->a[i] * size;
      step_y[i] = primitive->b[i] * size;
      row[i] = primitive->c[i] + step_x[i] * cells.x0 + step_y[i] * cells.y0 + MAX2(step_x[i], 0) +
               MAX2(step_y[i], 0);
   }
   int width = bins->cells.x1 - bins->cells.x0;
   for (int y = cells.y0; y < cells.y1; y++) {
      int64_t e0 = row[0], e1 = row[1], e2 = row[2];
      for (int x = cells.x0; x < cells.x1; x++) {
         *entry = (struct sp_bin_entry){(y - bins->cells.y0) * width + x - bins->cells.x0, number};
         entry += (e0 | e1 | e2) >= 0;
         e0 += step_x[0];
         e1 += step_x[1];
         e2 += step_x[2];
      }
#pragma GCC unroll 3
      for (unsigned i = 0; i < 3; i++)
         row[i] += step_y[i];
   }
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
      if (cells_are_tiles && memcmp(listed->first, listed->last, sizeof listed->first) == 0)
         *entry++ =
            (struct sp_bin_entry){listed->first[1] * width + listed->first[0] - first_cell, i};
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
