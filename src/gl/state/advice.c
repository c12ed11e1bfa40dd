#include "gl/state/advice.h"

#include <stdio.h>

#include "gl/core/debug.h"

static const struct gl_advice texts[] = {
   [GL_MISTAKE_NO_STENCIL_BUFFER] =
      {"no-stencil-buffer", "The stencil test has no stencil buffer",
       "Ask for 8 stencil bits when choosing the config or pixel format, or attach a "
       "GL_DEPTH24_STENCIL8 image at GL_DEPTH_STENCIL_ATTACHMENT."},
   [GL_MISTAKE_REFERENCE_OUT_OF_RANGE] = {"reference-out-of-range",
                                          "The stencil reference is out of range",
                                          "Give glStencilFunc a reference from 0 to 255. For all "
                                          "bits, write 0xff and not ~0 or -1."},
   [GL_MISTAKE_NEVER_CLEARED] = {"never-cleared", "Stencil is read before it was ever cleared",
                                 "Call glClear(GL_STENCIL_BUFFER_BIT) before the draw."},
   [GL_MISTAKE_CLEAR_MASKED] = {"clear-masked", "The write mask blocks a stencil clear",
                                "Call glStencilMask(0xff) before the clear."},
   [GL_MISTAKE_CLEAR_SCISSORED] = {"clear-scissored", "The scissor test blocks a stencil clear",
                                   "Call glDisable(GL_SCISSOR_TEST) before the clear."},
   [GL_MISTAKE_CLEAR_PARTLY_MASKED] = {"clear-partly-masked",
                                       "The write mask keeps bits from a stencil clear",
                                       "Unless that is meant, call glStencilMask(0xff) before the "
                                       "clear.",
                                       .may_be_meant = true},
   [GL_MISTAKE_CLEAR_PARTLY_SCISSORED] = {"clear-partly-scissored",
                                          "The scissor test keeps pixels from a stencil clear",
                                          "Unless that is meant, call glDisable(GL_SCISSOR_TEST) "
                                          "before the clear.",
                                          .may_be_meant = true},
   [GL_MISTAKE_DEPTH_CLEAR_MASKED] = {"depth-clear-masked", "The write mask blocks a depth clear",
                                      "Call glDepthMask(GL_TRUE) before the clear."},
};

static bool compares(const struct st_stencil_face *face)
{
   return face->func != GL_ALWAYS && face->func != GL_NEVER && (uint8_t)face->value_mask;
}

static bool writes_with(const struct st_stencil_face *face, GLenum op)
{
   return (uint8_t)face->write_mask &&
          ((face->fail_op == op && face->func != GL_ALWAYS) ||
           ((face->zfail_op == op || face->zpass_op == op) && face->func != GL_NEVER));
}

static bool reads_stored_value(const struct st_stencil_face *face)
{
   return compares(face) || writes_with(face, GL_INCR) || writes_with(face, GL_DECR) ||
          writes_with(face, GL_INCR_WRAP) || writes_with(face, GL_DECR_WRAP) ||
          writes_with(face, GL_INVERT);
}

static bool clamps_reference(const struct st_stencil_face *face)
{
   return (face->ref < 0 || face->ref > UINT8_MAX) &&
          (compares(face) || writes_with(face, GL_REPLACE));
}

unsigned gl_find_draw_mistakes(struct gl_context *ctx)
{
   const struct st_context *st = &ctx->st;
   if (!st->stencil.test || st->vertex.rasterizer_discard || ctx->vertex.render_mode != GL_RENDER)
      return 0;
   if (!st->framebuffer.stencil_bits)
      return BIT(GL_MISTAKE_NO_STENCIL_BUFFER);

   const struct st_stencil_face *front = &st->stencil.face[ST_FRONT];
   const struct st_stencil_face *back = gl_back_stencil_face(ctx);
   unsigned mistakes = 0;
   if (clamps_reference(front) || clamps_reference(back))
      mistakes |= BIT(GL_MISTAKE_REFERENCE_OUT_OF_RANGE);
   if (!st->pipe->stencil_was_written(st->pipe) &&
       (reads_stored_value(front) || reads_stored_value(back)))
      mistakes |= BIT(GL_MISTAKE_NEVER_CLEARED);
   return mistakes;
}

unsigned gl_find_clear_mistakes(const struct gl_context *ctx, unsigned buffers)
{
   const struct st_context *st = &ctx->st;
   unsigned mistakes = 0;
   if (buffers & PIPE_CLEAR_DEPTH && st->framebuffer.depth_bits && !st->depth.write)
      mistakes |= BIT(GL_MISTAKE_DEPTH_CLEAR_MASKED);
   if (!(buffers & PIPE_CLEAR_STENCIL) || !st->framebuffer.stencil_bits)
      return mistakes;

   uint8_t mask = (uint8_t)st->stencil.face[ST_FRONT].write_mask;
   if (mask != UINT8_MAX)
      mistakes |= BIT(mask ? GL_MISTAKE_CLEAR_PARTLY_MASKED : GL_MISTAKE_CLEAR_MASKED);
   const struct pipe_scissor_state box = st_scissor_bounds(st);
   if (box.minx >= box.maxx || box.miny >= box.maxy)
      mistakes |= BIT(GL_MISTAKE_CLEAR_SCISSORED);
   else if (box.maxx - box.minx < st->framebuffer.state.width ||
            box.maxy - box.miny < st->framebuffer.state.height)
      mistakes |= BIT(GL_MISTAKE_CLEAR_PARTLY_SCISSORED);
   return mistakes;
}

struct gl_advice gl_advise(const struct gl_context *ctx, enum gl_mistake mistake)
{
   struct gl_advice advice = texts[mistake];
   const struct st_context *st = &ctx->st;
   const struct st_stencil_face *face = &st->stencil.face[ST_FRONT];
   const GLint *box = st->scissor.box;
#define SAY(...) snprintf(advice.problem, sizeof advice.problem, __VA_ARGS__)
   switch (mistake) {
   case GL_MISTAKE_NO_STENCIL_BUFFER:
      SAY("GL_STENCIL_TEST is enabled, but the framebuffer has no stencil bits, so every fragment "
          "passes and nothing is stored.");
      break;
   case GL_MISTAKE_REFERENCE_OUT_OF_RANGE:
      face = clamps_reference(face) ? face : gl_back_stencil_face(ctx);
      SAY("The stencil reference %d does not fit in 8 bits, so it is clamped to %u.", face->ref,
          st_stencil_ref(st, face));
      break;
   case GL_MISTAKE_NEVER_CLEARED:
      SAY("A draw depends on stencil values that nothing has cleared or written. They are 0 here, "
          "but other drivers may leave anything there.");
      break;
   case GL_MISTAKE_CLEAR_MASKED:
   case GL_MISTAKE_CLEAR_PARTLY_MASKED:
      SAY("GL_STENCIL_WRITEMASK is 0x%02x, so the stencil clear %s.", (uint8_t)face->write_mask,
          mistake == GL_MISTAKE_CLEAR_MASKED ? "does nothing" : "changes only those bits");
      break;
   case GL_MISTAKE_CLEAR_SCISSORED:
   case GL_MISTAKE_CLEAR_PARTLY_SCISSORED:
      SAY("The scissor box, %dx%d at (%d, %d), lets the stencil clear reach %s of the %ux%u "
          "framebuffer.",
          box[2], box[3], box[0], box[1],
          mistake == GL_MISTAKE_CLEAR_SCISSORED ? "none" : "only a part",
          st->framebuffer.state.width, st->framebuffer.state.height);
      break;
   case GL_MISTAKE_DEPTH_CLEAR_MASKED:
      SAY("GL_DEPTH_WRITEMASK is GL_FALSE, so the depth clear does nothing.");
      break;
   }
#undef SAY
   return advice;
}

void gl_report_mistakes(struct gl_context *ctx, unsigned mistakes)
{
   mistakes &= ~ctx->core.debug.mistakes_reported;
   ctx->core.debug.mistakes_reported |= mistakes;
   FOR_EACH_BIT(mistake, mistakes) {
      const struct gl_advice advice = gl_advise(ctx, mistake);
      char text[2 * sizeof advice.problem];
      snprintf(text, sizeof text, "%s %s", advice.problem, advice.fix);
      gl_debug_emit(
         ctx, &(struct gl_debug_message){
                 .source = GL_DEBUG_SOURCE_API,
                 .type = mistake == GL_MISTAKE_NEVER_CLEARED ? GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR
                                                             : GL_DEBUG_TYPE_OTHER,
                 .severity = advice.may_be_meant ? GL_DEBUG_SEVERITY_LOW : GL_DEBUG_SEVERITY_MEDIUM,
                 .id = (GLuint)mistake,
                 .length = (GLsizei)strlen(text),
                 .text = text,
              });
   }
}
