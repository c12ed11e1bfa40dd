/* Translates the stencil, depth and alpha tests. The fields of a test that is off, or that has no
 * buffer, stay zero, so that states that draw alike share an object. */
#include "state_tracker/st_context.h"
#include "state_tracker/st_print.h"

static enum pipe_compare_func translate_function(GLenum func)
{
   return func - GL_NEVER;
}

static enum pipe_stencil_op translate_operation(GLenum op)
{
   switch (op) {
   case GL_ZERO: return PIPE_STENCIL_OP_ZERO;
   case GL_REPLACE: return PIPE_STENCIL_OP_REPLACE;
   case GL_INCR: return PIPE_STENCIL_OP_INCR;
   case GL_DECR: return PIPE_STENCIL_OP_DECR;
   case GL_INCR_WRAP: return PIPE_STENCIL_OP_INCR_WRAP;
   case GL_DECR_WRAP: return PIPE_STENCIL_OP_DECR_WRAP;
   case GL_INVERT: return PIPE_STENCIL_OP_INVERT;
   default: return PIPE_STENCIL_OP_KEEP;
   }
}

static void translate_face(struct pipe_stencil_state *out, const struct st_stencil_face *face)
{
   out->enabled = 1;
   out->func = translate_function(face->func);
   out->fail_op = translate_operation(face->fail_op);
   out->zpass_op = translate_operation(face->zpass_op);
   out->zfail_op = translate_operation(face->zfail_op);
   out->valuemask = face->value_mask & UINT8_MAX;
   out->writemask = face->write_mask & UINT8_MAX;
}

static bool tests_stencil(const struct st_context *st)
{
   return st->stencil.test && st->framebuffer.stencil_bits;
}

static const struct st_stencil_face *back_face(const struct st_stencil *stencil)
{
   return &stencil->face[stencil->two_side ? ST_STENCIL_TWO_SIDE_BACK : ST_BACK];
}

static void translate_stencil(struct pipe_stencil_state out[ST_FACES],
                              const struct st_stencil *stencil)
{
   const struct st_stencil_face *front = &stencil->face[ST_FRONT], *back = back_face(stencil);
   translate_face(&out[ST_FRONT], front);
   if (memcmp(front, back, sizeof *front) != 0) {
      translate_face(&out[ST_BACK], back);
   } else {
      out[ST_BACK] = out[ST_FRONT];
      out[ST_BACK].enabled = 0;
   }
}

static void translate_depth(struct pipe_depth_stencil_alpha_state *out,
                            const struct st_depth *depth)
{
   if (depth->test) {
      out->depth_enabled = 1;
      out->depth_func = translate_function(depth->func);
      /* What passes GL_EQUAL is in the buffer already. */
      out->depth_writemask = depth->write && depth->func != GL_EQUAL;
   }
   if (depth->bounds_test) {
      out->depth_bounds_test = 1;
      out->depth_bounds_min = depth->bounds[0];
      out->depth_bounds_max = depth->bounds[1];
   }
}

bool st_update_depth_stencil_alpha(struct st_context *st)
{
   struct pipe_depth_stencil_alpha_state state;
   memset(&state, 0, sizeof state);

   if (tests_stencil(st))
      translate_stencil(state.stencil, &st->stencil);
   if (st->framebuffer.depth_bits)
      translate_depth(&state, &st->depth);
   if (st->color.alpha_test && st_has_fragment_alpha(st)) {
      state.alpha_enabled = 1;
      state.alpha_func = translate_function(st->color.alpha_func);
      state.alpha_ref_value = st_fragment_constant(st, st->color.alpha_ref);
   }
   return st_bind_depth_stencil_alpha(st, &state);
}

bool st_update_stencil_ref(struct st_context *st)
{
   struct pipe_stencil_ref ref = {{0, 0}};
   if (tests_stencil(st)) {
      ref.ref_value[ST_FRONT] = st_stencil_ref(st, &st->stencil.face[ST_FRONT]);
      ref.ref_value[ST_BACK] = st_stencil_ref(st, back_face(&st->stencil));
   }
   st->pipe->set_stencil_ref(st->pipe, ref);
   if (unlikely(st->prints_state))
      st_print_stencil_ref(ref);
   return true;
}
