/* Framebuffer objects: their names, lifetime and bindings. */
#include <stdlib.h>

#include "gl/framebuffer/objects.h"
#include "gl/framebuffer/pixel/stored.h"
#include "gl/state/group.h"

static void destroy_framebuffer(struct gl_object *object)
{
   struct gl_framebuffer *framebuffer = CONTAINER_OF(object, struct gl_framebuffer, object);
   for (unsigned i = 0; i < GL_ATTACHMENT_COUNT; i++)
      gl_attachment_set(&framebuffer->attachment[i], NULL);
   free(framebuffer);
}

static void *create_framebuffer(GLuint name)
{
   struct gl_framebuffer *framebuffer = calloc(1, sizeof *framebuffer);
   if (!framebuffer)
      return NULL;
   gl_object_init(&framebuffer->object, name, destroy_framebuffer);
   framebuffer->draw_buffers[0] = framebuffer->read_buffer = name ? GL_COLOR_ATTACHMENT0 : GL_NONE;
   return framebuffer;
}

void gl_generate_names(struct gl_context *ctx, struct gl_name_table *table, GLsizei n,
                       GLuint *names)
{
   if (n < 0)
      gl_error(ctx, GL_INVALID_VALUE, "n = %d", n);
   else if (!gl_names_generate(table, n, names))
      gl_error(ctx, GL_OUT_OF_MEMORY, "n = %d", n);
}

void *gl_object_to_bind(struct gl_context *ctx, struct gl_name_table *table, GLuint name,
                        bool takes_any_name, void *(*create)(GLuint name))
{
   void *object = gl_names_acquire(table, name);
   if (object)
      return object;
   if (!takes_any_name && !gl_names_in_use(table, name)) {
      gl_error(ctx, GL_INVALID_OPERATION, "the name %u was not generated", name);
      return NULL;
   }
   object = create(name);
   object = object ? gl_names_insert(table, object) : NULL;
   if (!object)
      gl_error(ctx, GL_OUT_OF_MEMORY, "cannot create the object %u", name);
   return object;
}

bool gl_framebuffer_role_of(struct gl_context *ctx, GLenum target, enum gl_framebuffer_role *role)
{
   *role = target == GL_READ_FRAMEBUFFER ? GL_ROLE_READ : GL_ROLE_DRAW;
   bool is_one_role = target == GL_READ_FRAMEBUFFER || target == GL_DRAW_FRAMEBUFFER;
   if (target == GL_FRAMEBUFFER || (is_one_role && gl_offers(ctx, AVAIL_FRAMEBUFFER_BLIT)))
      return true;
   gl_error(ctx, GL_INVALID_ENUM, "target = %s", gl_enum_name(target));
   return false;
}

static void bind(struct gl_context *ctx, enum gl_framebuffer_role role,
                 struct gl_framebuffer *framebuffer)
{
   if (role == GL_ROLE_DRAW && ctx->framebuffer.bound[role] != framebuffer)
      gl_framebuffer_invalidate(ctx);
   gl_object_reference(&ctx->framebuffer.bound[role], framebuffer);
}

static void bind_name(struct gl_context *ctx, GLenum target, GLuint name, bool takes_any_name)
{
   enum gl_framebuffer_role role;
   if (!gl_framebuffer_role_of(ctx, target, &role))
      return;
   struct gl_framebuffer *framebuffer =
      name ? gl_object_to_bind(ctx, &ctx->shared->framebuffer.framebuffers, name, takes_any_name,
                               create_framebuffer)
           : gl_object_ref(ctx->framebuffer.window);
   if (!framebuffer)
      return;
   bind(ctx, role, framebuffer);
   if (target == GL_FRAMEBUFFER)
      bind(ctx, GL_ROLE_READ, framebuffer);
   gl_object_unref(framebuffer);
}

void gl_GenFramebuffers(struct gl_context *ctx, GLsizei n, GLuint *framebuffers)
{
   gl_generate_names(ctx, &ctx->shared->framebuffer.framebuffers, n, framebuffers);
}

/* Like Mesa, only the core profile insists on generated names: programs mix the EXT and ARB entry
 * points freely. */
void gl_BindFramebuffer(struct gl_context *ctx, GLenum target, GLuint framebuffer)
{
   bind_name(ctx, target, framebuffer, ctx->api != GL_API_CORE);
}

void gl_BindFramebufferEXT(struct gl_context *ctx, GLenum target, GLuint framebuffer)
{
   bind_name(ctx, target, framebuffer, true);
}

void gl_DeleteFramebuffers(struct gl_context *ctx, GLsizei n, const GLuint *framebuffers)
{
   if (n < 0)
      gl_error(ctx, GL_INVALID_VALUE, "n = %d", n);
   for (GLsizei i = 0; i < n; i++) {
      struct gl_framebuffer *framebuffer =
         gl_names_remove(&ctx->shared->framebuffer.framebuffers, framebuffers[i]);
      for (unsigned role = 0; role < GL_ROLE_COUNT; role++)
         if (ctx->framebuffer.bound[role] == framebuffer)
            bind(ctx, role, ctx->framebuffer.window);
      gl_object_unref(framebuffer);
   }
}

GLboolean gl_IsFramebuffer(struct gl_context *ctx, GLuint framebuffer)
{
   return gl_names_has_object(&ctx->shared->framebuffer.framebuffers, framebuffer);
}

GLenum gl_CheckFramebufferStatus(struct gl_context *ctx, GLenum target)
{
   enum gl_framebuffer_role role;
   if (!gl_framebuffer_role_of(ctx, target, &role))
      return 0;
   struct gl_buffer_set set;
   gl_buffers_describe(ctx, role, &set);
   gl_buffers_release(&set);
   return set.status;
}

static void fini_shared(struct gl_context *ctx)
{
   gl_names_fini(&ctx->shared->framebuffer.framebuffers);
   gl_names_fini(&ctx->shared->framebuffer.renderbuffers);
}

static bool init(struct gl_context *ctx)
{
   ctx->framebuffer.window = create_framebuffer(0);
   for (unsigned role = 0; role < GL_ROLE_COUNT; role++)
      bind(ctx, role, ctx->framebuffer.window);
   return ctx->framebuffer.window;
}

static void fini(struct gl_context *ctx)
{
   for (unsigned role = 0; role < GL_ROLE_COUNT; role++) {
      bind(ctx, role, NULL);
      gl_drawable_reference(&ctx->framebuffer.drawable[role], NULL);
   }
   gl_object_unref(ctx->framebuffer.window);
   gl_source_release(&ctx->framebuffer.copy_source);
   st_framebuffer_fini(&ctx->st);
}

static void get_binding(struct gl_context *ctx, struct gl_get *get)
{
   bool reads = get->pname == GL_READ_FRAMEBUFFER_BINDING;
   gl_answer_integer(get, ctx->framebuffer.bound[reads ? GL_ROLE_READ : GL_ROLE_DRAW]->object.name);
}

static const struct gl_query_row queries[] = {
   QUERY_FUNCTION(GL_FRAMEBUFFER_BINDING, get_binding, AVAIL_FRAMEBUFFER_OBJECT),
   QUERY_FUNCTION(GL_READ_FRAMEBUFFER_BINDING, get_binding, AVAIL_FRAMEBUFFER_BLIT),
   QUERY_CONSTANT(GL_MAX_COLOR_ATTACHMENTS, MAX_COLOR_ATTACHMENTS,
                  AVAIL(30, 30, 0, 30, EXT_ID(ARB_framebuffer_object),
                        EXT_ID(EXT_framebuffer_object), EXT_ID(EXT_draw_buffers))),
};

const struct gl_state_group gl_framebuffer_group = {
   .fini_shared = fini_shared,
   .init = init,
   .fini = fini,
   GROUP_QUERIES(queries),
};
