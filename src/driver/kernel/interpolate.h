/* A fragment shader's inputs as IR. Varyings are read straight from the three vertices and weighted
 * for each pixel, so a primitive that is never shaded costs no set-up for them. */
#pragma once

#include "driver/kernel/pipeline.h"

struct sp_interpolator {
   struct ir_builder *b;
   const struct sp_vertex_layout *layout;
   const struct sp_raster_key *key;
   ir_value draw, primitive;
   ir_value window[2];   /* of the pixels' centres */
   ir_value offset[2];   /* of the same from the primitive's origin */
   ir_value centroid[2]; /* from the centres, if multisampling */
};

ir_value sp_emit_has_flag(const struct sp_interpolator *in, enum sp_primitive_flag flag);
ir_value sp_emit_fragment_input(const struct sp_interpolator *in, enum ir_type type, unsigned slot,
                                unsigned component);
/* How much of each pixel a smooth point or line covers; 1 for any other primitive. */
ir_value sp_emit_smooth_coverage(const struct sp_interpolator *in);
