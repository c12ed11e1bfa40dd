/* The GL state of transformation, rasterization and the per-fragment operations, as plain structs.
 * Values are kept as the queries return them; translation does the clamping. */
#pragma once

#include <GL/gl.h>
#include <GL/glext.h>

#include "pipe/p_state.h"
#include "state_tracker/st_limits.h"
#include "state_tracker/state/matrix.h"
#include "state_tracker/vertex/attributes.h"

#define ST_MAX_PROGRAM_MATRICES 8

enum st_face { ST_FRONT, ST_BACK, ST_FACES };

/* A bit for each enum st_face that a face argument names; none if it is not valid. */
static inline enum pipe_face st_faces_of(GLenum face)
{
   switch (face) {
   case GL_FRONT: return PIPE_FACE_FRONT;
   case GL_BACK: return PIPE_FACE_BACK;
   case GL_FRONT_AND_BACK: return PIPE_FACE_FRONT_AND_BACK;
   default: return PIPE_FACE_NONE;
   }
}

struct st_stencil_face {
   GLenum func, fail_op, zfail_op, zpass_op;
   GLint ref;
   GLuint value_mask, write_mask;
};

/* EXT_stencil_two_side has a back face of its own, apart from that of OpenGL 2.0. */
enum { ST_STENCIL_TWO_SIDE_BACK = ST_FACES, ST_STENCIL_FACES };

struct st_stencil {
   bool test, two_side;
   uint8_t active_face; /* ST_FRONT or ST_STENCIL_TWO_SIDE_BACK */
   struct st_stencil_face face[ST_STENCIL_FACES];
};

struct st_depth {
   bool test, write, bounds_test;
   GLenum func;
   double bounds[2];
};

struct st_blend_function {
   GLenum equation_rgb, equation_alpha;
   GLenum src_rgb, dst_rgb, src_alpha, dst_alpha;
};

struct st_color {
   bool alpha_test, logic_op_enabled, dither;
   uint8_t blend_enabled;                   /* a bit for each draw buffer */
   uint8_t write_mask[PIPE_MAX_COLOR_BUFS]; /* enum pipe_color_mask */
   GLenum alpha_func, logic_op;
   float alpha_ref;
   struct st_blend_function blend;
   float blend_color[4];
};

struct st_polygon {
   bool cull, smooth, stipple, offset_point, offset_line, offset_fill;
   GLenum cull_face, front_face, mode[ST_FACES];
   float offset_factor, offset_units;
};

struct st_line {
   bool smooth, stipple;
   GLint stipple_factor, stipple_pattern;
   float width;
};

struct st_point {
   bool smooth, sprite;
   bool clips_as_square; /* and not by its centre, as OpenGL ES programs expect */
   GLenum sprite_origin;
   float size, min_size, max_size, fade_threshold;
   float attenuation[3];
};

struct st_multisample {
   bool enabled, alpha_to_coverage, alpha_to_one, coverage, coverage_invert;
   bool masked;
   float coverage_value;
   GLbitfield mask;
};

struct st_scissor {
   bool test;
   GLint box[4]; /* x, y, width, height */
};

struct st_viewport {
   GLint box[4];
   double depth_range[2];
};

struct st_transform {
   bool normalize, rescale_normal, depth_clamp;
   uint8_t clip_planes_enabled;
   GLenum clip_origin, clip_depth_mode;
   float clip_plane[PIPE_MAX_CLIP_PLANES][4]; /* in eye space */
};

enum st_matrix_id {
   ST_MATRIX_MODELVIEW,
   ST_MATRIX_PROJECTION,
   ST_MATRIX_TEXTURE0,
   ST_MATRIX_PROGRAM0 = ST_MATRIX_TEXTURE0 + MAX_TEXTURE_UNITS,
   ST_MATRIX_COUNT = ST_MATRIX_PROGRAM0 + ST_MAX_PROGRAM_MATRICES,
   ST_MATRIX_MODELVIEW_PROJECTION = ST_MATRIX_COUNT, /* derived: only a state value names it */
};

/* The first three are also the colours of a light. */
enum st_material_property {
   ST_AMBIENT,
   ST_DIFFUSE,
   ST_SPECULAR,
   ST_EMISSION,
   ST_SHININESS,
   ST_MATERIAL_PROPERTIES,
};

/* Numbers the properties of both faces, in the order of ST_ATTRIB_MATERIAL(). */
#define ST_MATERIAL(face, property) ((face)*ST_MATERIAL_PROPERTIES + (property))
_Static_assert(ST_ATTRIB_GENERIC0 + ST_MATERIAL(ST_BACK, ST_SHININESS) ==
                  ST_ATTRIB_MATERIAL(1, ST_VERTEX_MATERIAL_SHININESS),
               "materials and their vertex attributes are out of step");
#define ST_MATERIAL_COUNT (ST_MATERIAL_PROPERTIES * ST_FACES)

struct st_light {
   float color[ST_SPECULAR + 1][4];
   float position[4], spot_direction[3]; /* in eye space */
   float spot_exponent, spot_cutoff;
   float attenuation[3]; /* constant, linear, quadratic */
};

struct st_lighting {
   bool enabled, local_viewer, two_side, color_material;
   uint8_t lights_enabled;
   uint16_t tracked_materials; /* a bit for each ST_MATERIAL() that glColorMaterial names */
   GLenum color_control, color_material_face, color_material_mode;
   GLenum shade_model, provoking_vertex;
   float ambient[4];
   struct st_light light[MAX_LIGHTS];
   /* While color_material is set, the current colour stands for the tracked ones. */
   float material[ST_MATERIAL_COUNT][4];
   float color_indexes[ST_FACES][3];
};

struct st_fog {
   bool enabled, color_sum;
   GLenum mode, source;
   float color[4];
   float density, start, end, index;
};
