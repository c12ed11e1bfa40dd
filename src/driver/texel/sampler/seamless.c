/* Filtering across the edges of a cube map's faces (GL 3.3, 3.8.10). It all happens in a branch
 * that is taken only when some lane reaches over an edge. */
#include <stdlib.h>

#include "driver/texel/pixel.h"
#include "driver/texel/sampler/lookup.h"

/* The directions of s, of t and of the outward normal for each face, with x, y and z as 1, 2, 3. */
static const int frames[6][3] = {{-3, -2, 1}, {3, -2, -1}, {1, 3, 2},
                                 {1, -3, -2}, {1, -2, 3},  {-1, -2, -3}};

/* How the face beyond an edge meets it. */
enum joint {
   JOINT_ACROSS_T = 1, /* it is one of that face's rows, not a column */
   JOINT_LAST = 2,     /* the last one, not the first */
   JOINT_REVERSED = 4, /* and runs the other way */
};

/* Four bits for each face that one may be leaving. */
struct edge_table {
   int32_t faces, joints;
};

static struct edge_table edge_table(unsigned axis, int direction)
{
   struct edge_table table = {0};
   for (int face = 0; face < 6; face++) {
      const int *old = frames[face];
      int normal = direction * old[axis], next = 2 * (abs(normal) - 1) + (normal < 0);
      int across = abs(frames[next][1]) == abs(old[2]);
      int joint = (across ? JOINT_ACROSS_T : 0) |
                  (frames[next][across] == old[2] ? JOINT_LAST : 0) |
                  (frames[next][!across] != old[!axis] ? JOINT_REVERSED : 0);
      table.faces |= next << 4 * face;
      table.joints |= joint << 4 * face;
   }
   return table;
}

/* The edge that each lane crosses along one axis, if it crosses one. */
struct crossing {
   ir_value face, joint;
};

static struct crossing find_crossing(const struct sp_lookup *lookup, const struct sp_axis axes[2],
                                     unsigned axis)
{
   struct ir_builder *b = lookup->b;
   struct edge_table low = edge_table(axis, -1), high = edge_table(axis, 1);
   ir_value below = axes[axis].border[0], shift = ir_shl(b, lookup->layer, ir_int(b, 2));
   ir_value faces = ir_select(b, below, ir_int(b, low.faces), ir_int(b, high.faces));
   ir_value joints = ir_select(b, below, ir_int(b, low.joints), ir_int(b, high.joints));
   return (struct crossing){ir_and(b, ir_ushr(b, faces, shift), ir_int(b, 7)),
                            ir_ushr(b, joints, shift)};
}

static ir_value has(struct ir_builder *b, struct crossing crossing, enum joint flag)
{
   return ir_ine(b, ir_and(b, crossing.joint, ir_int(b, flag)), ir_int(b, 0));
}

/* Moves the lanes that `cross` to the texel beyond the edge; `along` is their index along it. */
static void cross_edge(struct sp_lookup *single, struct sp_axis place[2], struct crossing crossing,
                       ir_value cross, ir_value along, ir_value last)
{
   struct ir_builder *b = single->b;
   along = ir_select(b, has(b, crossing, JOINT_REVERSED), ir_isub(b, last, along), along);
   ir_value across = ir_select(b, has(b, crossing, JOINT_LAST), last, ir_int(b, 0));
   ir_value in_row = has(b, crossing, JOINT_ACROSS_T);
   place[0].index[0] = ir_select(b, cross, ir_select(b, in_row, along, across), place[0].index[0]);
   place[1].index[0] = ir_select(b, cross, ir_select(b, in_row, across, along), place[1].index[0]);
   single->layer = ir_select(b, cross, crossing.face, single->layer);
}

/* Beyond a corner there is no texel; the other one of its row stands in. */
static void fetch_one(const struct sp_lookup *lookup, ir_value level, const struct sp_axis axes[2],
                      unsigned texel, struct sp_texels *result)
{
   struct ir_builder *b = lookup->b;
   unsigned column = texel % 2, row = texel / 2;
   ir_value last = ir_isub(b, sp_lookup_level_size(lookup, 0, level), ir_int(b, 1));
   ir_value off_side = axes[0].border[column], off_end = axes[1].border[row];
   ir_value x = ir_select(b, off_side, axes[0].index[!column], axes[0].index[column]);
   ir_value y = axes[1].index[row];

   struct sp_lookup single = *lookup;
   single.linear = false;
   struct sp_axis place[3] = {{.index = {x}}, {.index = {y}}};
   cross_edge(&single, place, find_crossing(lookup, axes, 0), off_side, y, last);
   cross_edge(&single, place, find_crossing(lookup, axes, 1), off_end, x, last);
   sp_fetch_texels(&single, level, place, result);
}

static ir_value crosses(struct ir_builder *b, const struct sp_axis *axis)
{
   return ir_or(b, axis->border[0], axis->border[1]);
}

/* Between the weight of the second texel and that of the one beyond the edge, either way. */
static ir_value flip_if_below(struct ir_builder *b, const struct sp_axis *axis, ir_value weight)
{
   return ir_select(b, axis->border[0], ir_fsub(b, ir_float(b, 1), weight), weight);
}

/* Gives each of the three texels at a corner a third of the weight of the missing one. */
static void share_corner(const struct sp_lookup *lookup, const struct sp_axis axes[2],
                         ir_value weights[2])
{
   struct ir_builder *b = lookup->b;
   ir_value outer[2];
   for (unsigned i = 0; i < 2; i++) {
      ir_value weight = axes[i].weight;
      if (lookup->fixed_point)
         weight = ir_fmul(b, ir_i2f(b, ir_and(b, weight, ir_int(b, 255))), ir_float(b, 1.0f / 256));
      outer[i] = flip_if_below(b, &axes[i], weight);
   }
   ir_value moved = ir_fmul(b, ir_fmul(b, outer[0], outer[1]), ir_float(b, 2.0f / 3));
   outer[1] = ir_fsub(b, outer[1], moved);
   outer[0] = ir_fdiv(b, ir_fsub(b, outer[0], moved), ir_fsub(b, ir_float(b, 1), outer[1]));

   ir_value at_corner = ir_and(b, crosses(b, &axes[0]), crosses(b, &axes[1]));
   for (unsigned i = 0; i < 2; i++) {
      ir_value weight = flip_if_below(b, &axes[i], outer[i]);
      if (lookup->fixed_point)
         weight = sp_split_position(lookup, weight).weight;
      weights[i] = ir_select(b, at_corner, weight, axes[i].weight);
   }
}

void sp_seamless_mend(const struct sp_lookup *lookup, ir_value level, struct sp_axis axes[2],
                      struct sp_texels *texels)
{
   struct ir_builder *b = lookup->b;
   unsigned count = sp_pixel_words(lookup->format);
   ir_variable words[4][4] = {0}, weights[2];
   for (unsigned i = 0; i < 4 * count; i++)
      words[i % 4][i / 4] = sp_declare(b, true, texels->words[i % 4][i / 4]);
   for (unsigned i = 0; i < 2; i++)
      weights[i] = sp_declare(b, true, axes[i].weight);

   ir_if(b, ir_any(b, ir_or(b, crosses(b, &axes[0]), crosses(b, &axes[1]))));
   for (unsigned texel = 0; texel < 4; texel++) {
      struct sp_texels one;
      fetch_one(lookup, level, axes, texel, &one);
      for (unsigned i = 0; i < count; i++)
         ir_set(b, words[texel][i], one.words[0][i]);
   }
   ir_value shared[2];
   share_corner(lookup, axes, shared);
   for (unsigned i = 0; i < 2; i++)
      ir_set(b, weights[i], shared[i]);
   ir_end_if(b);

   for (unsigned i = 0; i < 4 * count; i++)
      texels->words[i % 4][i / 4] = ir_get(b, words[i % 4][i / 4]);
   for (unsigned i = 0; i < 2; i++)
      axes[i].weight = ir_get(b, weights[i]);
}
