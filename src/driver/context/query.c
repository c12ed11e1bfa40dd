/* Queries. Tiles add to an occlusion query as they finish each draw; primitives are counted before
 * the draw call returns. */
#include <stdlib.h>

#include "driver/context/context.h"

static struct sp_query *settle(struct pipe_context *pipe, struct pipe_query *handle)
{
   struct sp_query *query = (struct sp_query *)handle;
   if (query->last_scene == sp_context(pipe)->scene.serial)
      sp_flush(sp_context(pipe));
   return query;
}

static struct pipe_query *create_query(UNUSED struct pipe_context *pipe, enum pipe_query_type type)
{
   struct sp_query *query = calloc(1, sizeof *query);
   if (query)
      query->type = type;
   return (struct pipe_query *)query;
}

static struct sp_query **slot_for(struct sp_context *ctx, const struct sp_query *query)
{
   ctx->dirty |= SP_DIRTY_TESTS;
   return &ctx->queries[query->type == PIPE_QUERY_OCCLUSION_PREDICATE ? PIPE_QUERY_OCCLUSION_COUNTER
                                                                      : query->type];
}

static void begin_query(struct pipe_context *pipe, struct pipe_query *handle)
{
   struct sp_query *query = settle(pipe, handle);
   query->result = 0;
   *slot_for(sp_context(pipe), query) = query;
}

static void end_query(struct pipe_context *pipe, struct pipe_query *handle)
{
   struct sp_query *query = (struct sp_query *)handle, **slot = slot_for(sp_context(pipe), query);
   if (*slot == query)
      *slot = NULL;
}

static void destroy_query(struct pipe_context *pipe, struct pipe_query *handle)
{
   end_query(pipe, handle);
   free(settle(pipe, handle));
}

static uint64_t get_query_result(struct pipe_context *pipe, struct pipe_query *handle)
{
   struct sp_query *query = settle(pipe, handle);
   return query->type == PIPE_QUERY_OCCLUSION_PREDICATE ? query->result != 0 : query->result;
}

static void set_active_query_state(struct pipe_context *pipe, bool enable)
{
   sp_context(pipe)->queries_paused = !enable;
   sp_context(pipe)->dirty |= SP_DIRTY_TESTS;
}

void sp_init_query_functions(struct pipe_context *pipe)
{
   pipe->create_query = create_query;
   pipe->destroy_query = destroy_query;
   pipe->begin_query = begin_query;
   pipe->end_query = end_query;
   pipe->get_query_result = get_query_result;
   pipe->set_active_query_state = set_active_query_state;
}
