/* Sync objects. Making a fence finishes the work before it, so every fence is born signalled and
 * no thread ever waits for another's. A GLsync is a name, not an address, so that any value can be
 * checked. */
#include <stdlib.h>

#include "gl/core/reset.h"
#include "gl/state/group.h"

static GLuint name_of(GLsync sync)
{
   uintptr_t name = (uintptr_t)sync;
   return name == (GLuint)name ? (GLuint)name : 0;
}

GLboolean gl_IsSync(struct gl_context *ctx, GLsync sync)
{
   return gl_names_has_object(&ctx->shared->vertex.syncs, name_of(sync));
}

static bool check_sync(struct gl_context *ctx, GLsync sync)
{
   if (gl_IsSync(ctx, sync))
      return true;
   gl_error(ctx, GL_INVALID_VALUE, "sync = %p is not a sync object", (void *)sync);
   return false;
}

static void destroy_fence(struct gl_object *fence)
{
   free(fence);
}

/* Returns its name, or 0 when memory runs out. */
static GLuint create_fence(struct gl_name_table *table)
{
   GLuint name;
   if (!gl_names_generate(table, 1, &name))
      return 0;
   struct gl_object *fence = calloc(1, sizeof *fence);
   if (fence) {
      gl_object_init(fence, name, destroy_fence);
      fence = gl_names_insert(table, fence);
   }
   if (!fence) {
      gl_names_remove(table, name);
      return 0;
   }
   gl_object_unref(fence);
   return name;
}

GLsync gl_FenceSync(struct gl_context *ctx, GLenum condition, GLbitfield flags)
{
   if (condition != GL_SYNC_GPU_COMMANDS_COMPLETE) {
      gl_error(ctx, GL_INVALID_ENUM, "condition = %s", gl_enum_name(condition));
      return NULL;
   }
   if (flags) {
      gl_error(ctx, GL_INVALID_VALUE, "flags = %#x", flags);
      return NULL;
   }
   GLuint name = create_fence(&ctx->shared->vertex.syncs);
   ctx->st.pipe->flush(ctx->st.pipe);
   if (!name)
      gl_error(ctx, GL_OUT_OF_MEMORY, "making a fence");
   return (GLsync)(uintptr_t)name;
}

void gl_DeleteSync(struct gl_context *ctx, GLsync sync)
{
   if (sync && check_sync(ctx, sync))
      gl_object_unref(gl_names_remove(&ctx->shared->vertex.syncs, name_of(sync)));
}

GLenum gl_ClientWaitSync(struct gl_context *ctx, GLsync sync, GLbitfield flags,
                         UNUSED GLuint64 timeout)
{
   if (gl_context_is_lost(ctx))
      return GL_ALREADY_SIGNALED;
   if (flags & ~GL_SYNC_FLUSH_COMMANDS_BIT) {
      gl_error(ctx, GL_INVALID_VALUE, "flags = %#x", flags);
      return GL_WAIT_FAILED;
   }
   return check_sync(ctx, sync) ? GL_ALREADY_SIGNALED : GL_WAIT_FAILED;
}

void gl_WaitSync(struct gl_context *ctx, GLsync sync, GLbitfield flags, GLuint64 timeout)
{
   if (flags)
      gl_error(ctx, GL_INVALID_VALUE, "flags = %#x", flags);
   else if (timeout != GL_TIMEOUT_IGNORED)
      gl_error(ctx, GL_INVALID_VALUE, "timeout is not GL_TIMEOUT_IGNORED");
   else
      check_sync(ctx, sync);
}

void gl_GetSynciv(struct gl_context *ctx, GLsync sync, GLenum pname, GLsizei count, GLsizei *length,
                  GLint *values)
{
   if (gl_context_is_lost(ctx)) {
      if (pname == GL_SYNC_STATUS && count > 0)
         *values = GL_SIGNALED;
      return;
   }
   if (!check_sync(ctx, sync))
      return;

   GLint value;
   switch (pname) {
   case GL_OBJECT_TYPE: value = GL_SYNC_FENCE; break;
   case GL_SYNC_CONDITION: value = GL_SYNC_GPU_COMMANDS_COMPLETE; break;
   case GL_SYNC_STATUS: value = GL_SIGNALED; break;
   case GL_SYNC_FLAGS: value = 0; break;
   default: gl_error(ctx, GL_INVALID_ENUM, "pname = %s", gl_enum_name(pname)); return;
   }
   if (count < 0) {
      gl_error(ctx, GL_INVALID_VALUE, "count = %d", count);
      return;
   }
   if (count)
      *values = value;
   if (length)
      *length = count != 0;
}

static const struct gl_query_row queries[] = {
   QUERY_CONSTANT(GL_MAX_SERVER_WAIT_TIMEOUT, INT32_MAX, AVAIL(32, 32, 0, 30, EXT_ID(ARB_sync))),
};

static void fini_shared(struct gl_context *ctx)
{
   gl_names_fini(&ctx->shared->vertex.syncs);
}

const struct gl_state_group gl_sync_group = {.fini_shared = fini_shared, GROUP_QUERIES(queries)};
