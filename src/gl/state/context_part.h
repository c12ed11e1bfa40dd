/* State of this folder that drawing does not depend on. */
#pragma once

#include "state_tracker/state/gl_state.h"

/* clang-format off */
#define GL_STATE_GROUPS(X) \
   X(gl_stencil_group) X(gl_depth_group) X(gl_color_group) X(gl_polygon_group) X(gl_line_group) \
   X(gl_point_group) X(gl_multisample_group) X(gl_viewport_group) X(gl_hint_group) \
   X(gl_matrix_group) X(gl_clip_group) X(gl_light_group) X(gl_material_group) X(gl_fog_group) \
   X(gl_attrib_group)
/* clang-format on */

/* What lies under the top of a stack. */
struct gl_matrix_stack {
   struct st_matrix *saved; /* allocated by the first push */
   unsigned count;
};

struct gl_attrib_stack {
   struct gl_attrib_frame *top;
   unsigned depth;
};

struct gl_hints {
   GLenum perspective_correction, point_smooth, line_smooth, polygon_smooth, fog;
   GLenum texture_compression, generate_mipmap, fragment_shader_derivative;
};

/* No framebuffer has colour indices, so these are only kept. */
struct gl_index_state {
   GLint write_mask;
   bool logic_op_enabled;
};

struct gl_state_part {
   GLenum matrix_mode;
   struct gl_matrix_stack matrix_stacks[ST_MATRIX_COUNT];
   struct gl_attrib_stack attribs, client_attribs;
   struct gl_hints hints;
   struct gl_index_state index;
};
