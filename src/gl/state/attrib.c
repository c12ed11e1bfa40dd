/* The attribute stacks. A frame holds what each chosen row of the state groups saved, in their
 * order, and under GL_ENABLE_BIT a byte for each capability before that. */
#include <stdlib.h>

#include "gl/state/arguments.h"
#include "gl/state/registry.h"

struct gl_attrib_frame {
   struct gl_attrib_frame *below;
   GLbitfield mask;
   bool client;
   _Alignas(max_align_t) uint8_t data[];
};

enum action { MEASURE, SAVE, RESTORE, RELEASE };

static void act_on_capability(struct gl_context *ctx, const struct gl_capability_row *row,
                              enum action action, uint8_t *saved)
{
   uint8_t *place = gl_place(ctx, row->place);
   if (action == SAVE) {
      *saved = *place & row->mask;
   } else if (action == RESTORE && *saved != (*place & row->mask)) {
      if (row->set)
         row->set(ctx, row->cap, *saved);
      else
         *place = (*place & ~row->mask) | *saved;
      ctx->st.dirty |= row->dirty;
   }
}

static void act_on_attrib(struct gl_context *ctx, const struct gl_attrib_row *row,
                          enum action action, uint8_t *saved)
{
   if (action == SAVE && row->save) {
      memset(saved, 0, row->size);
      row->save(ctx, saved);
   } else if (action == SAVE) {
      memcpy(saved, gl_place(ctx, row->place), row->size);
   } else if (action == RESTORE && row->restore) {
      row->restore(ctx, saved);
      ctx->st.dirty |= row->dirty;
   } else if (action == RESTORE) {
      gl_update(ctx, gl_place(ctx, row->place), saved, row->size, row->dirty);
   } else if (action == RELEASE && row->release) {
      row->release(ctx, saved);
   }
}

static size_t walk_capabilities(struct gl_context *ctx, struct gl_attrib_frame *frame,
                                enum action action)
{
   size_t offset = 0;
   for (unsigned g = 0; g < gl_state_group_count; g++) {
      const struct gl_state_group *group = gl_state_groups[g];
      for (unsigned i = 0; (action == SAVE || action == RESTORE) && i < group->capability_count;
           i++) {
         const struct gl_capability_row *row = &group->capabilities[i];
         if (row->mask && !row->not_pushed)
            act_on_capability(ctx, row, action, &frame->data[offset + i]);
      }
      offset += group->capability_count;
   }
   return offset;
}

/* Returns the size of the frame's data. MEASURE leaves that alone. */
static size_t walk_frame(struct gl_context *ctx, struct gl_attrib_frame *frame, enum action action)
{
   size_t offset = 0;
   if (!frame->client && frame->mask & GL_ENABLE_BIT)
      offset = walk_capabilities(ctx, frame, action);

   for (unsigned g = 0; g < gl_state_group_count; g++) {
      const struct gl_state_group *group = gl_state_groups[g];
      for (unsigned i = 0; i < group->attrib_count; i++) {
         const struct gl_attrib_row *row = &group->attribs[i];
         if (row->client != frame->client || !(row->bits & frame->mask))
            continue;
         offset = ALIGN_UP(offset, _Alignof(max_align_t));
         if (action != MEASURE)
            act_on_attrib(ctx, row, action, &frame->data[offset]);
         offset += row->size;
      }
   }
   return offset;
}

/* NULL when memory runs out. */
static struct gl_attrib_frame *save_frame(struct gl_context *ctx, GLbitfield mask, bool client)
{
   struct gl_attrib_frame header = {.mask = mask, .client = client};
   struct gl_attrib_frame *frame = malloc(sizeof header + walk_frame(ctx, &header, MEASURE));
   if (frame) {
      *frame = header;
      walk_frame(ctx, frame, SAVE);
   }
   return frame;
}

static void destroy_frame(struct gl_context *ctx, struct gl_attrib_frame *frame)
{
   walk_frame(ctx, frame, RELEASE);
   free(frame);
}

static void push(struct gl_context *ctx, struct gl_attrib_stack *stack, GLbitfield mask)
{
   bool client = stack == &ctx->state.client_attribs;
   const unsigned limits[] = {MAX_ATTRIB_STACK_DEPTH, MAX_CLIENT_ATTRIB_STACK_DEPTH};
   if (stack->depth == limits[client]) {
      gl_error(ctx, GL_STACK_OVERFLOW, "the stack already holds %u entries", stack->depth);
      return;
   }
   struct gl_attrib_frame *frame = save_frame(ctx, mask, client);
   if (!frame) {
      gl_error(ctx, GL_OUT_OF_MEMORY, "no room for the saved state");
      return;
   }
   frame->below = stack->top;
   stack->top = frame;
   stack->depth++;
}

static void drop_top(struct gl_context *ctx, struct gl_attrib_stack *stack)
{
   struct gl_attrib_frame *frame = stack->top;
   stack->top = frame->below;
   stack->depth--;
   destroy_frame(ctx, frame);
}

static void pop(struct gl_context *ctx, struct gl_attrib_stack *stack)
{
   if (!stack->top) {
      gl_error(ctx, GL_STACK_UNDERFLOW, "the stack is empty");
      return;
   }
   walk_frame(ctx, stack->top, RESTORE);
   drop_top(ctx, stack);
}

void gl_PushAttrib(struct gl_context *ctx, GLbitfield mask)
{
   push(ctx, &ctx->state.attribs, mask);
}

void gl_PopAttrib(struct gl_context *ctx)
{
   pop(ctx, &ctx->state.attribs);
}

void gl_PushClientAttrib(struct gl_context *ctx, GLbitfield mask)
{
   push(ctx, &ctx->state.client_attribs, mask);
}

void gl_PopClientAttrib(struct gl_context *ctx)
{
   pop(ctx, &ctx->state.client_attribs);
}

bool gl_copy_attribs(struct gl_context *to, struct gl_context *from, GLbitfield mask)
{
   struct gl_attrib_frame *frame = save_frame(from, mask, false);
   if (!frame)
      return false;
   walk_frame(to, frame, RESTORE);
   destroy_frame(from, frame);
   return true;
}

static void fini(struct gl_context *ctx)
{
   while (ctx->state.attribs.top)
      drop_top(ctx, &ctx->state.attribs);
   while (ctx->state.client_attribs.top)
      drop_top(ctx, &ctx->state.client_attribs);
}

static const struct gl_query_row queries[] = {
   QUERY(GL_ATTRIB_STACK_DEPTH, state.attribs.depth, AVAIL_COMPAT(10)),
   QUERY(GL_CLIENT_ATTRIB_STACK_DEPTH, state.client_attribs.depth, AVAIL_COMPAT(11)),
   QUERY_CONSTANT(GL_MAX_ATTRIB_STACK_DEPTH, MAX_ATTRIB_STACK_DEPTH, AVAIL_COMPAT(10)),
   QUERY_CONSTANT(GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, MAX_CLIENT_ATTRIB_STACK_DEPTH,
                  AVAIL_COMPAT(11)),
};

const struct gl_state_group gl_attrib_group = {.fini = fini, GROUP_QUERIES(queries)};
