/* The outputs of a vertex or geometry shader, from the shader to the rows of a vertex. */
#pragma once

#include "driver/kernel/pipeline.h"

/* One vertex; IR_NONE where the shader stored nothing. */
struct sp_vertex_values {
   ir_value slots[IR_MAX_SLOTS][4];
};

struct sp_output_writer {
   struct ir_builder *b;
   const struct ir_shader_info *info;
   const struct sp_raster_key *key; /* all zeros for vertices that go on to a geometry shader */
   ir_value draw;
};

/* A copy of a shader that computes only what the layout keeps. */
struct ir_function *sp_without_unread_outputs(const struct ir_function *shader,
                                              const struct sp_vertex_layout *layout);

/* Stores a group of vertices. `is_varying`, unless NULL, learns which rows can differ among them.
 */
void sp_emit_vertex_rows(const struct sp_output_writer *writer,
                         const struct sp_vertex_layout *layout,
                         const struct sp_vertex_values *values, ir_value rows,
                         bool is_varying[SP_MAX_ROWS]);
