/* Transform feedback: its objects, which belong to one context, and GL_RASTERIZER_DISCARD. */
#include "gl/vertex/transform_feedback.h"

#include <stdlib.h>

#include "gl/program/program.h"
#include "gl/state/arguments.h"
#include "gl/vertex/names.h"

#define AVAIL_OBJECTS AVAIL(40, 40, 0, 30, EXT_ID(ARB_transform_feedback2))

_Static_assert(GLSL_MAX_FEEDBACK_BUFFERS == PIPE_MAX_SO_BUFFERS, "each stride needs a buffer");

static void deactivate(struct gl_transform_feedback *feedback)
{
   if (feedback->program)
      gl_program_hold_for_feedback(feedback->program, -1);
   feedback->program = NULL;
   feedback->paused = false;
   for (unsigned i = 0; i < PIPE_MAX_SO_BUFFERS; i++)
      pipe_resource_reference(&feedback->targets[i].buffer, NULL);
}

static void destroy_feedback(struct gl_object *object)
{
   struct gl_transform_feedback *feedback = (struct gl_transform_feedback *)object;
   deactivate(feedback);
   for (unsigned i = 0; i < PIPE_MAX_SO_BUFFERS; i++)
      gl_object_unref(feedback->buffers[i].buffer);
   free(feedback);
}

static void *create_feedback(UNUSED struct gl_context *ctx, GLuint name)
{
   struct gl_transform_feedback *feedback = calloc(1, sizeof *feedback);
   if (feedback)
      gl_object_init(&feedback->object, name, destroy_feedback);
   return feedback;
}

/* Returns `allowed`, after raising the error if it is not. */
static bool check_state(struct gl_context *ctx, bool allowed, const char *problem)
{
   if (!allowed)
      gl_error(ctx, GL_INVALID_OPERATION, "%s", problem);
   return allowed;
}

struct gl_transform_feedback *gl_lookup_transform_feedback(struct gl_context *ctx, GLuint name)
{
   struct gl_transform_feedback_state *state = &ctx->vertex.transform_feedback;
   return name ? gl_names_lookup(&state->objects, name) : state->default_object;
}

void gl_GenTransformFeedbacks(struct gl_context *ctx, GLsizei n, GLuint *ids)
{
   gl_vertex_gen_names(ctx, &ctx->vertex.transform_feedback.objects, n, ids);
}

GLboolean gl_IsTransformFeedback(struct gl_context *ctx, GLuint id)
{
   return gl_names_has_object(&ctx->vertex.transform_feedback.objects, id);
}

void gl_BindTransformFeedback(struct gl_context *ctx, GLenum target, GLuint id)
{
   struct gl_transform_feedback_state *state = &ctx->vertex.transform_feedback;
   if (!gl_check_enum(ctx, target == GL_TRANSFORM_FEEDBACK, "target", target) ||
       !check_state(ctx, !ctx->program.capturing, "transform feedback is active and not paused"))
      return;
   struct gl_transform_feedback *feedback =
      id ? gl_vertex_acquire_or_create(ctx, &state->objects, id, true, create_feedback)
         : gl_object_ref(state->default_object);
   if (!feedback)
      return;
   gl_object_unref(state->bound);
   state->bound = feedback;
}

static void unbind_feedback(struct gl_context *ctx, void *object)
{
   struct gl_transform_feedback_state *state = &ctx->vertex.transform_feedback;
   if (state->bound == object)
      gl_object_reference(&state->bound, state->default_object);
}

void gl_DeleteTransformFeedbacks(struct gl_context *ctx, GLsizei n, const GLuint *ids)
{
   struct gl_name_table *objects = &ctx->vertex.transform_feedback.objects;
   for (GLsizei i = 0; ids && i < n; i++) {
      const struct gl_transform_feedback *feedback = gl_names_lookup(objects, ids[i]);
      if (!check_state(ctx, !feedback || !feedback->program, "one of the objects is active"))
         return;
   }
   gl_vertex_delete_names(ctx, objects, n, ids, unbind_feedback);
}

void gl_transform_feedback_bind_targets(struct gl_context *ctx)
{
   struct gl_transform_feedback *feedback = ctx->vertex.transform_feedback.bound;
   for (unsigned i = 0; i < PIPE_MAX_SO_BUFFERS; i++) {
      const struct gl_buffer_range *range = &feedback->buffers[i];
      struct pipe_stream_output_target *target = &feedback->targets[i];
      gl_buffer_reference_storage(feedback->stride[i] ? range->buffer : NULL, &target->buffer);
      target->buffer_size =
         target->buffer ? gl_buffer_range_size(range, target->buffer->width0) : 0;
      target->buffer_offset = target->buffer_size ? (uint32_t)range->offset : 0;
      target->filled = MIN2(target->filled, target->buffer_size); /* the buffer may have shrunk */
   }
   ctx->st.pipe->set_stream_output_targets(ctx->st.pipe, PIPE_MAX_SO_BUFFERS, feedback->targets);
}

uint32_t gl_transform_feedback_room(const struct gl_transform_feedback *feedback)
{
   uint32_t room = UINT32_MAX;
   for (unsigned i = 0; i < PIPE_MAX_SO_BUFFERS; i++) {
      const struct pipe_stream_output_target *target = &feedback->targets[i];
      if (feedback->stride[i])
         room = MIN2(room, (target->buffer_size - target->filled) / feedback->stride[i]);
   }
   return room;
}

static void stop_capturing(struct gl_context *ctx)
{
   if (ctx->program.capturing)
      ctx->st.pipe->set_stream_output_targets(ctx->st.pipe, 0, NULL);
   ctx->program.capturing = false;
}

static bool has_buffers_for(const struct gl_transform_feedback *feedback,
                            const struct glsl_program *program)
{
   for (unsigned i = 0; i < PIPE_MAX_SO_BUFFERS; i++) {
      if (program->feedback.stride[i] && !feedback->buffers[i].buffer)
         return false;
   }
   return true;
}

void gl_BeginTransformFeedback(struct gl_context *ctx, GLenum mode)
{
   struct gl_transform_feedback *feedback = ctx->vertex.transform_feedback.bound;
   const struct glsl_program *program = gl_program_in_use(ctx);
   bool is_mode = mode == GL_POINTS || mode == GL_LINES || mode == GL_TRIANGLES;
   if (!gl_check_enum(ctx, is_mode, "primitiveMode", mode) ||
       !check_state(ctx, !feedback->program, "transform feedback is active already") ||
       !check_state(ctx, program && program->feedback.varying_count, "nothing would be recorded") ||
       !check_state(ctx, has_buffers_for(feedback, program), "a binding point has no buffer"))
      return;

   feedback->program = ctx->program.current;
   feedback->mode = mode;
   for (unsigned i = 0; i < PIPE_MAX_SO_BUFFERS; i++) {
      feedback->stride[i] = program->feedback.stride[i] * sizeof(uint32_t);
      feedback->targets[i].filled = 0;
   }
   gl_program_hold_for_feedback(feedback->program, 1);
   ctx->program.capturing = true;
}

void gl_EndTransformFeedback(struct gl_context *ctx)
{
   struct gl_transform_feedback *feedback = ctx->vertex.transform_feedback.bound;
   if (!check_state(ctx, feedback->program, "transform feedback is not active"))
      return;
   feedback->has_ended = true;
   feedback->vertex_count =
      feedback->stride[0] ? feedback->targets[0].filled / feedback->stride[0] : 0;
   stop_capturing(ctx);
   deactivate(feedback);
}

void gl_PauseTransformFeedback(struct gl_context *ctx)
{
   if (!check_state(ctx, ctx->program.capturing, "transform feedback is paused or not active"))
      return;
   ctx->vertex.transform_feedback.bound->paused = true;
   stop_capturing(ctx);
}

void gl_ResumeTransformFeedback(struct gl_context *ctx)
{
   struct gl_transform_feedback *feedback = ctx->vertex.transform_feedback.bound;
   if (!check_state(ctx, feedback->paused, "transform feedback is not paused") ||
       !check_state(ctx, feedback->program == ctx->program.current, "another program is in use"))
      return;
   feedback->paused = false;
   ctx->program.capturing = true;
}

static void answer_bound_object(struct gl_context *ctx, struct gl_get *get)
{
   const struct gl_transform_feedback *feedback = ctx->vertex.transform_feedback.bound;
   switch (get->pname) {
   case GL_TRANSFORM_FEEDBACK_ACTIVE: gl_answer_integer(get, feedback->program != NULL); break;
   case GL_TRANSFORM_FEEDBACK_PAUSED: gl_answer_integer(get, feedback->paused); break;
   default: gl_answer_integer(get, feedback->object.name); break;
   }
}

static const struct gl_query_row queries[] = {
   QUERY_FUNCTION(GL_TRANSFORM_FEEDBACK_BINDING, answer_bound_object, AVAIL_OBJECTS),
   QUERY_FUNCTION(GL_TRANSFORM_FEEDBACK_ACTIVE, answer_bound_object, AVAIL_OBJECTS),
   QUERY_FUNCTION(GL_TRANSFORM_FEEDBACK_PAUSED, answer_bound_object, AVAIL_OBJECTS),
};

static const struct gl_capability_row capabilities[] = {
   CAPABILITY(GL_RASTERIZER_DISCARD, st.vertex.rasterizer_discard, ST_DIRTY_RASTERIZER,
              AVAIL_FEEDBACK_BUFFERS, .not_pushed = true),
};

static bool init(struct gl_context *ctx)
{
   struct gl_transform_feedback_state *state = &ctx->vertex.transform_feedback;
   state->default_object = create_feedback(ctx, 0);
   state->bound = gl_object_ref(state->default_object);
   return state->bound != NULL;
}

static void fini(struct gl_context *ctx)
{
   struct gl_transform_feedback_state *state = &ctx->vertex.transform_feedback;
   stop_capturing(ctx);
   gl_object_unref(state->bound);
   gl_object_unref(state->default_object);
   gl_names_fini(&state->objects);
}

const struct gl_state_group gl_transform_feedback_group = {
   .init = init, .fini = fini, GROUP_QUERIES(queries), GROUP_CAPABILITIES(capabilities)};
