/* The indexed binding points of buffers: those of uniform blocks and of transform feedback. */
#include "gl/state/arguments.h"
#include "gl/vertex/transform_feedback.h"

#define UNIFORM_ALIGNMENT 16
#define FEEDBACK_ALIGNMENT 4

static const struct indexed_target {
   GLenum name, binding_pname, start_pname, size_pname;
   enum gl_buffer_binding general;
   unsigned count, offset_alignment, size_alignment;
   struct gl_availability where;
} targets[] = {
#define TARGET(NAME, ...)                                                       \
   {                                                                            \
      GL_##NAME##_BUFFER, GL_##NAME##_BUFFER_BINDING, GL_##NAME##_BUFFER_START, \
         GL_##NAME##_BUFFER_SIZE, GL_BINDING_##NAME, __VA_ARGS__                \
   }
   TARGET(UNIFORM, MAX_UNIFORM_BUFFER_BINDINGS, UNIFORM_ALIGNMENT, 1, AVAIL_UNIFORM_BUFFERS),
   TARGET(TRANSFORM_FEEDBACK, PIPE_MAX_SO_BUFFERS, FEEDBACK_ALIGNMENT, FEEDBACK_ALIGNMENT,
          AVAIL_FEEDBACK_BUFFERS),
};

static struct gl_buffer_range *ranges_of(struct gl_context *ctx,
                                         const struct indexed_target *target)
{
   return target->general == GL_BINDING_UNIFORM ? ctx->vertex.uniform_buffers
                                                : ctx->vertex.transform_feedback.bound->buffers;
}

/* NULL after raising the error. */
static const struct indexed_target *find_target(struct gl_context *ctx, GLenum name)
{
   for (const struct indexed_target *t = targets; t < targets + ARRAY_SIZE(targets); t++) {
      if (t->name == name && gl_available(ctx, &t->where))
         return t;
   }
   gl_check_enum(ctx, false, "target", name);
   return NULL;
}

static bool check_index(struct gl_context *ctx, const struct indexed_target *target, GLuint index)
{
   if (index >= target->count)
      gl_error(ctx, GL_INVALID_VALUE, "index = %u", index);
   return index < target->count;
}

/* A `size` of 0 binds all that follows the offset. The range may lie outside the buffer, whose size
 * can change before it is used. */
static void bind_range(struct gl_context *ctx, GLenum target_name, GLuint index, GLuint name,
                       GLintptr offset, GLsizeiptr size)
{
   const struct indexed_target *target = find_target(ctx, target_name);
   if (!target || !check_index(ctx, target, index))
      return;
   struct gl_buffer **general = &ctx->vertex.buffers[target->general];
   if (!name)
      offset = size = 0;

   if (target->general != GL_BINDING_UNIFORM && ctx->vertex.transform_feedback.bound->program) {
      gl_error(ctx, GL_INVALID_OPERATION, "transform feedback is active");
   } else if (offset < 0 || offset % target->offset_alignment || size % target->size_alignment) {
      gl_error(ctx, GL_INVALID_VALUE, "offset = %td, size = %td", (ptrdiff_t)offset,
               (ptrdiff_t)size);
   } else if (gl_buffer_bind(ctx, general, name)) {
      struct gl_buffer_range *range = &ranges_of(ctx, target)[index];
      gl_object_reference(&range->buffer, *general);
      range->offset = offset;
      range->size = size;
   }
}

void gl_BindBufferRange(struct gl_context *ctx, GLenum target, GLuint index, GLuint buffer,
                        GLintptr offset, GLsizeiptr size)
{
   if (gl_check_value(ctx, size > 0 || !buffer, "size must be positive"))
      bind_range(ctx, target, index, buffer, offset, size);
}

void gl_BindBufferBase(struct gl_context *ctx, GLenum target, GLuint index, GLuint buffer)
{
   bind_range(ctx, target, index, buffer, 0, 0);
}

void gl_BindBufferOffsetEXT(struct gl_context *ctx, GLenum target, GLuint index, GLuint buffer,
                            GLintptr offset)
{
   if (gl_check_enum(ctx, target == GL_TRANSFORM_FEEDBACK_BUFFER, "target", target))
      bind_range(ctx, target, index, buffer, offset, 0);
}

void gl_indexed_bindings_detach(struct gl_context *ctx, const struct gl_buffer *buffer)
{
   for (const struct indexed_target *t = targets; t < targets + ARRAY_SIZE(targets); t++) {
      struct gl_buffer_range *ranges = ranges_of(ctx, t);
      for (unsigned i = 0; i < t->count; i++) {
         if (ranges[i].buffer == buffer) {
            gl_object_unref(ranges[i].buffer);
            ranges[i] = (struct gl_buffer_range){0};
         }
      }
   }
}

static void answer_range(struct gl_context *ctx, struct gl_get *get)
{
   GLenum pname = get->pname;
   const struct indexed_target *t = targets;
   while (pname != t->binding_pname && pname != t->start_pname && pname != t->size_pname)
      t++;
   if (!check_index(ctx, t, get->index))
      return;
   const struct gl_buffer_range *range = &ranges_of(ctx, t)[get->index];
   gl_answer_integer(get, pname == t->binding_pname ? (int64_t)gl_buffer_name(range->buffer)
                          : pname == t->start_pname ? range->offset
                                                    : range->size);
}

#define RANGE_QUERIES(NAME, ...)                                                            \
   QUERY_FUNCTION(GL_##NAME##_BUFFER_BINDING, answer_range, __VA_ARGS__, .indexed = true),  \
      QUERY_FUNCTION(GL_##NAME##_BUFFER_START, answer_range, __VA_ARGS__, .indexed = true), \
      QUERY_FUNCTION(GL_##NAME##_BUFFER_SIZE, answer_range, __VA_ARGS__, .indexed = true)

static const struct gl_query_row queries[] = {
   RANGE_QUERIES(UNIFORM, AVAIL_UNIFORM_BUFFERS),
   RANGE_QUERIES(TRANSFORM_FEEDBACK, AVAIL_FEEDBACK_BUFFERS),
   QUERY_CONSTANT(GL_MAX_UNIFORM_BUFFER_BINDINGS, MAX_UNIFORM_BUFFER_BINDINGS,
                  AVAIL_UNIFORM_BUFFERS),
   QUERY_CONSTANT(GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT, UNIFORM_ALIGNMENT, AVAIL_UNIFORM_BUFFERS),
};

static void fini(struct gl_context *ctx)
{
   for (unsigned i = 0; i < MAX_UNIFORM_BUFFER_BINDINGS; i++)
      gl_object_unref(ctx->vertex.uniform_buffers[i].buffer);
}

const struct gl_state_group gl_indexed_binding_group = {.fini = fini, GROUP_QUERIES(queries)};
