/* Reads the texels of a look-up. Gathers cost by the element, whatever its width, so two texels
 * that are neighbours in a row come in one element where they fit. */
#include "driver/texel/pixel.h"
#include "driver/texel/sampler/lookup.h"

#define MAX_ROWS 4

/* The byte offsets of the rows that a look-up touches, and of its columns within them. */
struct addresses {
   ir_value texels;
   unsigned row_count;
   ir_value row[MAX_ROWS], column[2];
};

/* Each lane's entry in a table of the sampler data. */
static ir_value level_entry(const struct sp_lookup *lookup, size_t table, ir_value level)
{
   struct ir_builder *b = lookup->b;
   ir_value entries = ir_offset(b, lookup->data, ir_int(b, (int)table));
   ir_value offset = ir_shl(b, level, ir_int(b, 2));
   if (!ir_is_varying(b, level))
      return ir_load(b, IR_I32, ir_offset(b, entries, offset), 0, IR_READ_ONLY);
   if (ir_builder_lanes(b) > 2 * SP_LEVEL_TABLE_SIZE) /* a vector would pass the end of the data */
      return ir_gather(b, IR_I32, entries, offset);
   return ir_permute(b, ir_load_vector(b, IR_I32, entries, 0, IR_READ_ONLY), level);
}

/* Between texels along axis 1 or 2. */
static ir_value stride(const struct sp_lookup *lookup, unsigned axis, ir_value level)
{
   size_t table_size = SP_LEVEL_TABLE_SIZE * sizeof(uint32_t);
   return level_entry(lookup, offsetof(struct sp_sampler_data, stride) + (axis - 1) * table_size,
                      level);
}

static struct addresses find_addresses(const struct sp_lookup *lookup, ir_value level,
                                       const struct sp_axis axes[3])
{
   struct ir_builder *b = lookup->b;
   struct addresses at = {.texels = SP_LOOKUP_DATA(lookup, IR_PTR, texels), .row_count = 1};
   ir_value image = level_entry(lookup, offsetof(struct sp_sampler_data, level_offset), level);
   if (lookup->layer != IR_NONE)
      image = ir_iadd(b, image, ir_imul(b, lookup->layer, stride(lookup, 2, level)));
   ir_value bytes = ir_int(b, lookup->format->bytes);
   for (unsigned i = 0; i < BIT(lookup->linear); i++)
      at.column[i] = ir_iadd(b, image, ir_imul(b, axes[0].index[i], bytes));

   at.row[0] = ir_int(b, 0);
   for (unsigned axis = 1; axis < lookup->dimensions; axis++) {
      ir_value step = stride(lookup, axis, level);
      for (unsigned i = 0; i < at.row_count; i++) {
         if (lookup->linear)
            at.row[at.row_count + i] = ir_iadd(b, at.row[i], ir_imul(b, axes[axis].index[1], step));
         at.row[i] = ir_iadd(b, at.row[i], ir_imul(b, axes[axis].index[0], step));
      }
      at.row_count <<= lookup->linear;
   }
   return at;
}

static void gather_words(struct ir_builder *b, const struct addresses *at, unsigned row,
                         unsigned column, unsigned count, ir_value *words)
{
   ir_value offset = ir_iadd(b, at->row[row], at->column[column]);
   for (unsigned i = 0; i < count; i += 2) {
      ir_value start = i ? ir_offset(b, at->texels, ir_int(b, 4 * (int)i)) : at->texels;
      if (i + 1 == count) {
         words[i] = ir_gather(b, IR_I32, start, offset);
      } else {
         ir_value both = ir_gather(b, IR_I64, start, offset);
         words[i] = ir_low32(b, both);
         words[i + 1] = ir_high32(b, both);
      }
   }
}

/* Reads the second texel of each row again, on its own, if any lane is on the seam. */
static void mend_seam(struct ir_builder *b, const struct addresses *at, ir_value seam,
                      struct sp_texels *texels)
{
   ir_variable second[MAX_ROWS];
   for (unsigned row = 0; row < at->row_count; row++)
      second[row] = sp_declare(b, true, texels->words[2 * row + 1][0]);
   ir_if(b, ir_any(b, seam));
   for (unsigned row = 0; row < at->row_count; row++) {
      ir_value word;
      gather_words(b, at, row, 1, 1, &word);
      ir_set(b, second[row], word);
   }
   ir_end_if(b);
   for (unsigned row = 0; row < at->row_count; row++)
      texels->words[2 * row + 1][0] = ir_get(b, second[row]);
}

/* For texels of up to four bytes. */
static void fetch_pairs(struct ir_builder *b, const struct addresses *at, int bytes,
                        struct sp_texels *texels)
{
   for (unsigned row = 0; row < at->row_count; row++) {
      ir_value pair[2] = {IR_NONE, ir_int(b, 0)};
      gather_words(b, at, row, 0, bytes > 2 ? 2 : 1, pair);
      ir_value second = pair[1];
      if (bytes < 4) {
         ir_value low = ir_ushr(b, pair[0], ir_int(b, 8 * bytes));
         second = ir_or(b, low, ir_shl(b, pair[1], ir_int(b, 32 - 8 * bytes)));
      }
      texels->words[2 * (size_t)row][0] = pair[0];
      texels->words[2 * row + 1][0] = second;
   }
}

static void apply_border(const struct sp_lookup *lookup, const struct sp_axis axes[3],
                         unsigned texel, ir_value words[4])
{
   struct ir_builder *b = lookup->b;
   ir_value outside = IR_NONE;
   for (unsigned axis = 0; axis < lookup->dimensions; axis++) {
      ir_value border = axes[axis].border[texel >> axis & 1];
      if (border != IR_NONE)
         outside = outside == IR_NONE ? border : ir_or(b, outside, border);
   }
   for (unsigned i = 0; outside != IR_NONE && i < sp_pixel_words(lookup->format); i++) {
      size_t offset = offsetof(struct sp_sampler_data, border) + i * sizeof(uint32_t);
      words[i] = ir_select(b, outside, sp_lookup_load(lookup, IR_I32, offset), words[i]);
   }
}

void sp_fetch_texels(const struct sp_lookup *lookup, ir_value level, const struct sp_axis axes[3],
                     struct sp_texels *texels)
{
   struct ir_builder *b = lookup->b;
   struct addresses at = find_addresses(lookup, level, axes);
   unsigned words = sp_pixel_words(lookup->format);
   texels->count = at.row_count << lookup->linear;

   if (lookup->linear && words == 1) {
      fetch_pairs(b, &at, lookup->format->bytes, texels);
      if (axes[0].seam != IR_NONE && !lookup->seamless)
         mend_seam(b, &at, axes[0].seam, texels);
   } else {
      for (unsigned i = 0; i < texels->count; i++)
         gather_words(b, &at, i / 2, i % 2, words, texels->words[i]);
   }
   for (unsigned i = 0; i < texels->count && !lookup->seamless; i++)
      apply_border(lookup, axes, i, texels->words[i]);
}
