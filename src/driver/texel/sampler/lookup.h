/* One texture look-up while it is being emitted, and the steps that it is made of:
 *
 *   lookup.c    the kinds of look-up, and the swizzle
 *   probes.c    a filtered look-up: the loops over probes and levels
 *   cube.c      a direction to a face and two coordinates
 *   lod.c       derivatives to a level of detail, and to a line of probes if anisotropic
 *   wrap.c      a coordinate to texel indices and a weight
 *   fetch.c     texel indices to packed texels
 *   seamless.c  the texels beyond the edges of a cube's face
 *   filter.c    packed texels to a filtered colour
 *
 * Branches only skip work that no lane needs, so a lane's result never depends on the others. */
#pragma once

#include "driver/texel/sampler.h"
#include "ir/math.h"

struct sp_lookup {
   struct ir_builder *b;
   const struct sp_sampler_key *key;
   const struct util_format_description *format;
   ir_value data;

   unsigned dimensions;
   const int8_t *offset; /* in texels, along each axis */
   bool normalized;      /* coordinates run from 0 to 1 */
   bool linear;          /* some lanes may filter between texels */
   bool seamless;        /* and between the faces of a cube */
   bool fixed_point;     /* see struct sp_color */
   unsigned parts;       /* a mask of those of a struct sp_color that the result needs */

   /* These are IR_NONE where they do not apply. */
   ir_value nearest;   /* the lanes that do not filter, if minifying and magnifying differ */
   ir_value layer;     /* IR_I32 */
   ir_value reference; /* for depth comparison, encoded as the texels are unless they are floats */
};

#define SP_LOOKUP_DATA(lookup, type, field) \
   sp_lookup_load(lookup, type, offsetof(struct sp_sampler_data, field))

static inline ir_value sp_lookup_load(const struct sp_lookup *lookup, enum ir_type type,
                                      size_t offset)
{
   return ir_load(lookup->b, type, lookup->data, (int)offset, IR_READ_ONLY);
}

/* Texels along an axis of the first level, as an IR_I32. */
static inline ir_value sp_lookup_size(const struct sp_lookup *lookup, unsigned axis)
{
   return sp_lookup_load(lookup, IR_I32,
                         offsetof(struct sp_sampler_data, size) + axis * sizeof(uint32_t));
}

static inline ir_value sp_lookup_level_size(const struct sp_lookup *lookup, unsigned axis,
                                            ir_value level)
{
   ir_value halved = ir_ushr(lookup->b, sp_lookup_size(lookup, axis), level);
   return ir_umax(lookup->b, halved, ir_int(lookup->b, 1));
}

static inline ir_variable sp_declare(struct ir_builder *b, bool varying, ir_value initial)
{
   ir_variable variable = ir_declare(b, ir_type_of(b, initial), varying, 1);
   ir_set(b, variable, initial);
   return variable;
}

/* A mask of the format's channels that reach the result. */
static inline unsigned sp_lookup_channels(const struct sp_sampler_key *key)
{
   unsigned mask = 0;
   for (unsigned i = 0; i < 4; i++)
      mask |= key->swizzle[i] <= PIPE_SWIZZLE_W ? BIT(key->swizzle[i]) : 0;
   return mask;
}

/* A colour being filtered: one part for each channel of the format. In fixed point there are two
 * parts, the even and the odd bytes of the texel, each a pair of numbers with 8 bits of fraction.
 */
struct sp_color {
   ir_value part[4];
};

/* The value of each channel in sp_lookup_channels(), filtered. */
void sp_probe_texture(struct sp_lookup *lookup, const struct ir_sample *sample, bool in_quads,
                      ir_value channels[4]);

/* A point in the texture and, if they are needed, its derivatives along the window's x and y. */
struct sp_coordinates {
   ir_value position[3];
   ir_value derivative[2][3];
};

/* Replaces a direction by coordinates on a face, and returns the face. */
ir_value sp_cube_project(struct ir_builder *b, struct sp_coordinates *coordinates);

struct sp_footprint {
   ir_value lambda;  /* before bias and clamping */
   ir_value probes;  /* how many, as an IR_F32; IR_NONE unless anisotropic */
   ir_value line[2]; /* that they are spread along */
};

struct sp_footprint sp_lod_footprint(const struct sp_lookup *lookup,
                                     const struct sp_coordinates *coordinates);

/* A position between two texels or levels. In fixed point the weight of the second is the low byte
 * of an IR_I32; otherwise it is an IR_F32. */
struct sp_split {
   ir_value index, weight;
};

struct sp_split sp_split_position(const struct sp_lookup *lookup, ir_value position);

/* The one or two texels that a look-up takes along one axis. */
struct sp_axis {
   ir_value index[2];  /* always inside the level */
   ir_value border[2]; /* lanes where the border takes the texel's place, or IR_NONE */
   ir_value weight;
   /* Lanes where the second texel counts and does not follow the first in memory, or IR_NONE. */
   ir_value seam;
};

struct sp_axis sp_wrap_axis(const struct sp_lookup *lookup, unsigned axis, ir_value coordinate,
                            ir_value size);

/* Bit i of a texel's number says which of the two along axis i it is. */
struct sp_texels {
   unsigned count;
   ir_value words[8][4];
};

void sp_fetch_texels(const struct sp_lookup *lookup, ir_value level, const struct sp_axis axes[3],
                     struct sp_texels *texels);

/* Replaces the texels that lie beyond the face's edges, and the weights at its corners. */
void sp_seamless_mend(const struct sp_lookup *lookup, ir_value level, struct sp_axis axes[2],
                      struct sp_texels *texels);

struct sp_color sp_filter_level(const struct sp_lookup *lookup, ir_value level,
                                const ir_value position[3]);
/* Gives exactly `first` where the weight is 0, whatever `second` is. */
struct sp_color sp_filter_mix(const struct sp_lookup *lookup, struct sp_color first,
                              struct sp_color second, ir_value weight);
/* The value of one channel of a filtered colour. */
ir_value sp_filter_result(const struct sp_lookup *lookup, struct sp_color color, unsigned channel);
