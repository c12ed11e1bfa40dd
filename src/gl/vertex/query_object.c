/* Query objects. They belong to one context, as their pipe queries do. */
#include <stdlib.h>

#include "gl/state/group.h"
#include "gl/vertex/names.h"

static const struct query_target {
   GLenum name;
   enum gl_query_slot slot;
   enum pipe_query_type type;
   uint8_t bits;
   struct gl_availability where;
} targets[] = {
   {GL_SAMPLES_PASSED, GL_QUERY_SLOT_OCCLUSION, PIPE_QUERY_OCCLUSION_COUNTER, 64,
    AVAIL_DESKTOP(15, EXT_ID(ARB_occlusion_query))},
   {GL_ANY_SAMPLES_PASSED, GL_QUERY_SLOT_OCCLUSION, PIPE_QUERY_OCCLUSION_PREDICATE, 1,
    AVAIL(33, 33, 0, 30, EXT_ID(ARB_occlusion_query2))},
};

struct gl_query_object {
   struct gl_object object;
   struct pipe_context *pipe;
   struct pipe_query *query;          /* NULL until it is first begun, */
   const struct query_target *target; /* as is this */
   bool has_result;
   uint64_t result;
};

static const struct query_target *find_target(struct gl_context *ctx, GLenum name)
{
   for (unsigned i = 0; i < ARRAY_SIZE(targets); i++) {
      if (targets[i].name == name && gl_available(ctx, &targets[i].where))
         return &targets[i];
   }
   gl_error(ctx, GL_INVALID_ENUM, "target = %s", gl_enum_name(name));
   return NULL;
}

static struct gl_query_object *active_query(const struct gl_context *ctx,
                                            const struct query_target *target)
{
   struct gl_query_object *query = ctx->vertex.active_queries[target->slot];
   return query && query->target == target ? query : NULL;
}

static bool is_active(const struct gl_context *ctx, const struct gl_query_object *query)
{
   return query->target && active_query(ctx, query->target) == query;
}

static void destroy_query(struct gl_object *object)
{
   struct gl_query_object *query = (struct gl_query_object *)object;
   if (query->query)
      query->pipe->destroy_query(query->pipe, query->query);
   free(query);
}

static void *create_query(struct gl_context *ctx, GLuint name)
{
   struct gl_query_object *query = calloc(1, sizeof *query);
   if (query) {
      gl_object_init(&query->object, name, destroy_query);
      query->pipe = ctx->st.pipe;
   }
   return query;
}

static void end_if_active(struct gl_context *ctx, void *object)
{
   struct gl_query_object *query = object;
   if (!query || !is_active(ctx, query))
      return;
   query->pipe->end_query(query->pipe, query->query);
   ctx->vertex.active_queries[query->target->slot] = NULL;
}

void gl_GenQueries(struct gl_context *ctx, GLsizei n, GLuint *ids)
{
   gl_vertex_gen_names(ctx, &ctx->vertex.queries, n, ids);
}

void gl_DeleteQueries(struct gl_context *ctx, GLsizei n, const GLuint *ids)
{
   gl_vertex_delete_names(ctx, &ctx->vertex.queries, n, ids, end_if_active);
}

GLboolean gl_IsQuery(struct gl_context *ctx, GLuint id)
{
   return gl_names_has_object(&ctx->vertex.queries, id);
}

static void begin(struct gl_context *ctx, struct gl_query_object *query,
                  const struct query_target *target)
{
   if (query->target && query->target != target) {
      gl_error(ctx, GL_INVALID_OPERATION, "query %u is of type %s", query->object.name,
               gl_enum_name(query->target->name));
      return;
   }
   if (!query->query)
      query->query = query->pipe->create_query(query->pipe, target->type);
   if (!query->query) {
      gl_error(ctx, GL_OUT_OF_MEMORY, "creating query %u", query->object.name);
      return;
   }
   query->target = target;
   query->has_result = false;
   query->pipe->begin_query(query->pipe, query->query);
   ctx->vertex.active_queries[target->slot] = query;
}

void gl_BeginQuery(struct gl_context *ctx, GLenum target_name, GLuint id)
{
   const struct query_target *target = find_target(ctx, target_name);
   if (!target)
      return;
   if (!id || ctx->vertex.active_queries[target->slot]) {
      gl_error(ctx, GL_INVALID_OPERATION, id ? "a query of that kind is active" : "id = 0");
      return;
   }
   struct gl_query_object *query = gl_vertex_acquire_or_create(
      ctx, &ctx->vertex.queries, id, ctx->api != GL_API_COMPAT, create_query);
   if (query)
      begin(ctx, query, target);
   gl_object_unref(query);
}

void gl_EndQuery(struct gl_context *ctx, GLenum target_name)
{
   const struct query_target *target = find_target(ctx, target_name);
   if (!target)
      return;
   struct gl_query_object *query = active_query(ctx, target);
   if (query)
      end_if_active(ctx, query);
   else
      gl_error(ctx, GL_INVALID_OPERATION, "no query of %s is active", gl_enum_name(target_name));
}

void gl_GetQueryiv(struct gl_context *ctx, GLenum target_name, GLenum pname, GLint *params)
{
   const struct query_target *target = find_target(ctx, target_name);
   if (!target)
      return;
   const struct gl_query_object *query = active_query(ctx, target);
   if (pname == GL_CURRENT_QUERY)
      *params = query ? (GLint)query->object.name : 0;
   else if (pname == GL_QUERY_COUNTER_BITS && !gl_is_es(ctx))
      *params = target->bits;
   else
      gl_error(ctx, GL_INVALID_ENUM, "pname = %s", gl_enum_name(pname));
}

/* Queued work advances only when something waits for it, so asking whether a result is available
 * makes it so. False after raising the error. */
static bool ask_query(struct gl_context *ctx, GLuint id, GLenum pname, uint64_t *answer)
{
   struct gl_query_object *query = gl_names_lookup(&ctx->vertex.queries, id);
   if (!query || !query->target || is_active(ctx, query)) {
      gl_error(ctx, GL_INVALID_OPERATION, "id = %u is not a finished query", id);
      return false;
   }
   if (pname != GL_QUERY_RESULT && pname != GL_QUERY_RESULT_AVAILABLE) {
      gl_error(ctx, GL_INVALID_ENUM, "pname = %s", gl_enum_name(pname));
      return false;
   }
   if (!query->has_result) {
      uint64_t result = query->pipe->get_query_result(query->pipe, query->query);
      query->result = query->target->bits == 1 ? result != 0 : result;
      query->has_result = true;
   }
   *answer = pname == GL_QUERY_RESULT ? query->result : GL_TRUE;
   return true;
}

#define GET_QUERY_OBJECT(suffix, type, largest)                                                   \
   void gl_GetQueryObject##suffix(struct gl_context *ctx, GLuint id, GLenum pname, type params[]) \
   {                                                                                              \
      uint64_t answer;                                                                            \
      if (ask_query(ctx, id, pname, &answer))                                                     \
         *params = (type)MIN2(answer, (uint64_t)(largest));                                       \
   }

GET_QUERY_OBJECT(iv, GLint, INT32_MAX)
GET_QUERY_OBJECT(uiv, GLuint, UINT32_MAX)
GET_QUERY_OBJECT(i64v, GLint64, INT64_MAX)
GET_QUERY_OBJECT(ui64v, GLuint64, UINT64_MAX)

static void fini(struct gl_context *ctx)
{
   for (unsigned slot = 0; slot < GL_QUERY_SLOT_COUNT; slot++)
      end_if_active(ctx, ctx->vertex.active_queries[slot]);
   gl_names_fini(&ctx->vertex.queries);
}

const struct gl_state_group gl_query_object_group = {.fini = fini};
