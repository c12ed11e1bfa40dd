/* The state tracker: GL state as plain structs, translated to pipe state when it is dirty.
 *
 * A draw calls st_validate() and then the pipe. An internal draw, such as glDrawPixels, calls
 * st_validate_only() for the state that it keeps, binds its own in place of the rest, and
 * afterwards sets the dirty bits of whatever it replaced. It binds shaders and state objects with
 * st_bind_shader() and the functions of st_cache.h, and the rest on the pipe itself. */
#pragma once

#include "pipe/p_context.h"
#include "state_tracker/st_cache.h"
#include "state_tracker/st_dirty.h"
#include "state_tracker/st_shader.h"
#include "state_tracker/state/gl_state.h"

#include "state_tracker/framebuffer/context_part.h"
#include "state_tracker/program/context_part.h"
#include "state_tracker/texture/context_part.h"
#include "state_tracker/vertex/context_part.h"

struct st_context {
   struct pipe_context *pipe;
   uint64_t dirty;    /* enum st_dirty */
   bool prints_state; /* STENCILPIPE_DEBUG=state */

   struct st_stencil stencil;
   struct st_depth depth;
   struct st_color color;
   struct st_polygon polygon;
   struct pipe_poly_stipple polygon_stipple;
   struct st_line line;
   struct st_point point;
   struct st_multisample multisample;
   struct st_scissor scissor;
   struct st_viewport viewport;
   struct st_transform transform;
   struct st_matrix matrix[ST_MATRIX_COUNT]; /* the top of each stack */
   uint8_t texture_matrices;                 /* a bit for each that is not the identity */
   struct st_lighting lighting;
   struct st_fog fog;

   /* The programs in use; NULL for fixed function. */
   const struct st_program_hook *programs[PIPE_SHADER_TYPES];
   bool program_point_size, program_two_side;

   struct st_stage stage[PIPE_SHADER_TYPES];
   struct st_object_cache objects[ST_OBJECT_KINDS];
   struct st_shader_cache fixed_shaders[PIPE_SHADER_TYPES];

   struct st_vertex_part vertex;
   struct st_texture_part texture;
   struct st_framebuffer_part framebuffer;
   struct st_program_part program;
};

/* The struct starts zeroed, but for its pipe. The GL layer gives the state its initial values. */
void st_context_init(struct st_context *st);
/* Frees what the atoms of state/ and fixed/ have created. The pipe stays the caller's. */
void st_context_fini(struct st_context *st);

/* Runs those of `atoms` that are dirty. False when memory runs out: the draw must then be dropped,
 * and a later call tries again. */
bool st_validate_only(struct st_context *st, uint64_t atoms);

static inline bool st_validate(struct st_context *st)
{
   return !(st->dirty & ST_DIRTY_ATOMS) || st_validate_only(st, ST_DIRTY_ATOMS);
}

/* The scissor box cut to the framebuffer, or the whole of that if the test is off. */
struct pipe_scissor_state st_scissor_bounds(const struct st_context *st);

/* The output slots of the last shader before rasterization. */
static inline uint64_t st_rasterized_slots(const struct st_context *st)
{
   const struct st_stage *geometry = &st->stage[PIPE_SHADER_GEOMETRY];
   return (geometry->serial ? geometry : &st->stage[PIPE_SHADER_VERTEX])->output_slots;
}

static inline bool st_is_multisampling(const struct st_context *st)
{
   return st->multisample.enabled && st->framebuffer.state.samples;
}

/* A component of one of the constant colours that fragments meet. */
static inline float st_fragment_constant(const struct st_context *st, float value)
{
   return st->framebuffer.clamps_fragment_color ? CLAMP(value, 0.0f, 1.0f) : value;
}

/* The alpha test and alpha to coverage need a real number in the first draw buffer. */
static inline bool st_has_fragment_alpha(const struct st_context *st)
{
   return !(st->framebuffer.integer_buffers & 1);
}

/* ARB_blend_func_extended: whether drawing to this many buffers is GL_INVALID_OPERATION. */
bool st_blend_misuses_dual_source(const struct st_context *st, unsigned draw_buffers);

/* The stencil reference value as tests and queries see it. */
static inline uint8_t st_stencil_ref(const struct st_context *st,
                                     const struct st_stencil_face *face)
{
   int largest = (1 << st->framebuffer.stencil_bits) - 1;
   return (uint8_t)CLAMP(face->ref, 0, largest);
}

/* The ST_MATERIAL()s that follow the current colour. */
static inline unsigned st_color_materials(const struct st_context *st)
{
   return st->lighting.color_material ? st->lighting.tracked_materials : 0;
}

static inline const float *st_material(const struct st_context *st, unsigned material)
{
   return st_color_materials(st) & BIT(material) ? st->vertex.current[ST_ATTRIB_COLOR0].f
                                                 : st->lighting.material[material];
}

static inline uint32_t st_matrix_dirty_bits(enum st_matrix_id id)
{
   switch (id) {
   case ST_MATRIX_MODELVIEW: return ST_DIRTY_MODELVIEW;
   case ST_MATRIX_PROJECTION: return ST_DIRTY_PROJECTION | ST_DIRTY_CLIP;
   case ST_MATRIX_MODELVIEW_PROJECTION: return ST_DIRTY_MODELVIEW | ST_DIRTY_PROJECTION;
   default: return id < ST_MATRIX_PROGRAM0 ? ST_DIRTY_TEXTURE_MATRIX : ST_DIRTY_PROGRAM_MATRIX;
   }
}
